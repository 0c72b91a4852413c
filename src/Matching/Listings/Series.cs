using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>One option and its market. There are millions, so what few of them need is made on first use.</summary>
internal sealed class Series
{
    private readonly BothSides _sides;

    public Series(in ListSeries listing, OptionClass optionClass, Slab<OrderQueue.Fields> slab)
    {
        Listing = listing;
        Class = optionClass;
        BidsStopAt = listing.PutOrCall == PutOrCall.Put ? listing.Strike : Price.Of(long.MaxValue);
        _sides[(int)Side.Buy] = new BookSide(Side.Buy, slab);
        _sides[(int)Side.Sell] = new BookSide(Side.Sell, slab);
    }

    public ListSeries Listing { get; }
    public int Id => Listing.Series;
    public OptionClass Class { get; }

    /// <summary>A put is worth less than its strike. A call has no such bound.</summary>
    public Price BidsStopAt { get; }

    /// <summary>Here or on any other exchange.</summary>
    public Price? LastSale { get; private set; }

    public BookSide Bids => this[Side.Buy];
    public BookSide Offers => this[Side.Sell];

    /// <summary>The oldest of its running auctions. The others follow by <see cref="Auction.NextInSeries"/>.</summary>
    public Auction? FirstAuction { get; set; }

    /// <summary>The orders that rest short of their limits so as not to lock or cross the NBBO.</summary>
    public Watchlist? Adjusted { get; set; }

    /// <summary>Whether anything may have to react when its market moves.</summary>
    public bool IsWaitedOn => FirstAuction is not null || Adjusted is { HasAny: true } || Bids.HasStops || Offers.HasStops
        || Bids.Drill is { IsRunning: true } || Offers.Drill is { IsRunning: true };

    public bool IsNbboCrossed => Bids.NationalBest > Offers.NationalBest;

    public Price? NbboWidth => Offers.NationalBest - Bids.NationalBest;

    public BookSide this[Side side] => _sides[(int)side];

    /// <summary>What an order on this side trades with.</summary>
    public BookSide Facing(Side side) => this[side.Opposite()];

    public void NoteSale(Price price)
    {
        LastSale = price;
        Bids.NoteSale(price);
        Offers.NoteSale(price);
    }

    // Indexed rather than chosen by a test: buys and sells come at random, so that branch would be mispredicted half the time.
    [InlineArray(2)]
    private struct BothSides
    {
        private BookSide _side;
    }
}
