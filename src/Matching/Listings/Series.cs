using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// One option and its market. There are millions, so what few of them need is made on first use. What members create, a
/// <see cref="ComplexInstrument"/> or a <see cref="FlexSeries"/>, is a series too.
/// </summary>
internal partial class Series
{
    private readonly BothSides _sides;

    public Series(in ListSeries listing, OptionClass optionClass, Slab<OrderQueue.Fields> slab)
    {
        Listing = listing;
        Class = optionClass;
        BidsStopAt = listing.PutOrCall == PutOrCall.Put ? listing.Strike : Price.Of(long.MaxValue);
        optionClass.Day.OpenSeries += IsListed ? 1 : 0;
        _sides[(int)Side.Buy] = new BookSide(Side.Buy, slab);
        _sides[(int)Side.Sell] = new BookSide(Side.Sell, slab);
    }

    public ListSeries Listing { get; }
    public int Id => Listing.Series;
    public OptionClass Class { get; }
    public bool IsListed => !SeriesIds.IsCreated(Id);
    public bool IsFlex => SeriesIds.IsFlex(Id);
    public virtual TickTable Ticks => Class.Ticks;
    public virtual bool IsInPercent => false;

    /// <summary>The contracts that one unit of an order trades in that leg.</summary>
    public virtual int SmallestLeg => 1;

    /// <inheritdoc cref="SmallestLeg"/>
    public virtual int LargestLeg => 1;

    /// <summary>We take an index option whose root is its class's own name to settle in the morning, and no other.</summary>
    public bool SettlesInMorning => Class.IsIndex && Listing.Root == Class.Symbol;

    /// <summary>A put is worth less than its strike. A call has no such bound.</summary>
    public Price BidsStopAt { get; }

    public bool IsOpen { get; private set; } = true;
    public bool IsExpired { get; private set; }
    public bool IsQueuing => !IsOpen && !IsExpired;

    /// <summary>FLEX has no opening of its own, and trades while its class does.</summary>
    public SeriesState State => Class.Day.State switch
    {
        _ when IsExpired => SeriesState.Closed,
        ClassState.Closed => SeriesState.Closed,
        ClassState.Halted => SeriesState.Halted,
        ClassState.Queuing when IsFlex => SeriesState.Queuing,
        _ when IsOpen => SeriesState.Trading,
        ClassState.Open when IsListed => SeriesState.Rotation,
        _ => SeriesState.Queuing,
    };

    public (SeriesState State, Session Session)? ReportedStatus { get; set; }

    /// <summary>Open, and in regular hours.</summary>
    public bool TradesRegularly { get; private set; } = true;

    /// <summary>Its opening today sets the settlement value of VIX derivatives.</summary>
    public bool IsSettlement { get; set; }
    public bool UsesModifiedOpening => IsSettlement && Class.Day is { Session: Session.Regular, IsReopening: false };
    public bool IsPastCutoff => UsesModifiedOpening && !IsOpen && Class.Day.CutoffHasPassed;

    /// <summary>Whether it has changed since its last opening update, and whether that update had anything to say.</summary>
    public bool HasNews { get; set; }
    public bool WasPublished { get; set; }

    /// <summary>The orders that wait for another session, or for the close.</summary>
    public OrderQueue Parked { get; set; }
    public Price? CloseMidpoint { get; set; }

    /// <summary>In regular hours, here or on any other exchange.</summary>
    public Price? LastSale { get; private set; }

    public BookSide Bids => this[Side.Buy];
    public BookSide Offers => this[Side.Sell];

    /// <summary>The oldest of its running auctions. The others follow by <see cref="Auction.NextInSeries"/>.</summary>
    public Auction? FirstAuction { get; set; }

    /// <summary>The auctions of the complex instruments that have it as a leg, oldest first.</summary>
    public List<Auction>? ComplexAuctions { get; set; }

    /// <summary>Whether an order here might end an auction, its own or a complex one.</summary>
    public bool HasAuctions { get; set; }

    /// <summary>
    /// The complex instruments that have it as a leg and hold orders or are waiting to open, and which leg it is.
    /// </summary>
    public List<(ComplexInstrument Instrument, int Leg)>? Followers { get; set; }

    /// <summary>The orders that rest short of their limits so as not to lock or cross the NBBO.</summary>
    public Watchlist? Adjusted { get; set; }

    /// <summary>Whether anything may have to react when its market moves.</summary>
    public virtual bool IsWaitedOn =>
        IsQueuing || FirstAuction is not null || Adjusted is { HasAny: true } || Bids.HasStops || Offers.HasStops
        || Bids.Drill is { IsRunning: true } || Offers.Drill is { IsRunning: true } || Followers is { Count: > 0 };

    /// <summary>Whether some of its own bids and offers could trade with each other, as they may while it queues.</summary>
    public bool HasMarketableOrders => Bids.Best >= Offers.Best;

    public bool IsNbboCrossed => Bids.NationalBest > Offers.NationalBest;

    public Price? NbboWidth => Offers.NationalBest - Bids.NationalBest;

    public BookSide this[Side side] => _sides[(int)side];

    /// <summary>What an order on this side trades with.</summary>
    public BookSide Facing(Side side) => this[side.Opposite()];

    public void Prefetch()
    {
        Bids.Levels.Prefetch();
        Offers.Levels.Prefetch();
    }

    public virtual bool IsPrice(Price price) => Limits.IsPrice(price);

    /// <summary>An off-tick price is refused, never rounded.</summary>
    public Reason CheckPrice(Price price, TickTable ticks) =>
        !IsPrice(price) ? Reason.BadPrice : !ticks.Allows(price) ? Reason.OffTick : Reason.None;

    /// <summary>Rule 5.34(c)(3): the maximum size, the port's if it has one, applies to the largest leg.</summary>
    public Reason CheckSize(int quantity, int portMaximum) =>
        (long)quantity * LargestLeg > (Limits.IsQuantity(portMaximum) ? portMaximum : Limits.LargestQuantity)
            ? Reason.LegTooLarge
            : Reason.None;

    public void SetOpen(bool isOpen)
    {
        var change = isOpen == IsOpen || !IsListed ? 0 : isOpen ? 1 : -1;
        Class.Day.OpenSeries += change;
        Class.Day.QueuingSeries -= change;
        (IsOpen, TradesRegularly) = (isOpen, isOpen && Class.Day.IsRegularHours);
    }

    public void Expire()
    {
        SetOpen(false);
        Class.Day.QueuingSeries -= IsListed ? 1 : 0;
        IsExpired = true;
    }

    public void ForgetTheDay() => LastSale = Bids.Away = Offers.Away = null;

    public void NoteSale(Price price)
    {
        if (Class.Day.IsRegularHours)
            LastSale = price;
        if (!TradesRegularly)
            return;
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
