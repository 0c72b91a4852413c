using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>One order or response, and the price at which it would trade.</summary>
/// <param name="Ranked">The price by which it ranks. It differs only when an older resting order sets the price.</param>
/// <param name="GoesFirst">Whether it has a Priority Customer's priority here.</param>
internal readonly record struct Interest(Order Order, Price Price, Price Ranked, bool GoesFirst) : IComparable<Interest>
{
    public long Priority { get; } = Order.Priority;

    /// <summary>An order on a complex book is not summed with its EFID's other interest.</summary>
    public bool StandsAlone => Order.Role != Role.Response && SeriesIds.IsCreated(Order.Series);

    private (long, bool, long, uint, bool, long) SortKey => (
        -Order.Side.Rank(Ranked), !GoesFirst, -Order.Side.Rank(Price), GoesFirst ? 0 : MemoryMarshal.Read<uint>(Order.Efid),
        StandsAlone, Priority);

    public int CompareTo(Interest other) => SortKey.CompareTo(other.SortKey);
}

/// <summary>One EFID's interest at a price, summed and capped at the auction's size. It lies together, oldest first.</summary>
internal record struct User(Efid Efid, int Start, int End, int Size);

/// <summary>
/// What may trade with an auctioned or a complex order: any responses, and the opposite side of the book, taken one price at a
/// time from the best. At each price stand the Priority Customers, and then the <see cref="User"/>s.
/// </summary>
internal sealed class ContraInterest
{
    private readonly List<Interest> _interest = [];
    private readonly List<User> _users = [];
    private readonly ProRata<int> _proRata = new();
    private int _levelStart;
    private int _customersEnd;
    private int _levelEnd;

    public Order Taker { get; private set; }
    public Series Series { get; private set; } = null!;
    public Auction? Auction { get; private set; }

    /// <summary>The complex book and COA allocate as their class does. The other auctions have their own way.</summary>
    public bool FollowsClass => Auction is null or { Type: AuctionType.Coa };

    public Sharing Sharing =>
        FollowsClass ? (Series.Class.Algorithm == BaseAlgorithm.ProRata ? Sharing.Nearest : Sharing.Time)
        : Series.IsListed ? Sharing.Nearest
        : Sharing.LargestFraction;

    /// <summary>The price in hand.</summary>
    public Price Price => _interest[_levelStart].Price;

    /// <summary>All that was offered at the price in hand when it was last counted.</summary>
    public long Size { get; private set; }

    /// <summary>How many EFIDs have interest at the price in hand that is not a Priority Customer's.</summary>
    public int Competitors { get; private set; }

    public ReadOnlySpan<Interest> Level => CollectionsMarshal.AsSpan(_interest)[_levelStart.._levelEnd];

    /// <summary>In time order.</summary>
    public ReadOnlySpan<Interest> Customers => CollectionsMarshal.AsSpan(_interest)[_levelStart.._customersEnd];

    public Span<User> Users => CollectionsMarshal.AsSpan(_users);

    public ReadOnlySpan<Interest> Of(in User user) => CollectionsMarshal.AsSpan(_interest)[user.Start..user.End];

    /// <summary>Gathers what is priced at the auction's price or better.</summary>
    public void Gather(Auction auction) => Gather(auction.Order, auction.Series, auction.Price, auction);

    public void Gather(Order taker, Series series, Price limit, Auction? auction)
    {
        (Taker, Series, Auction, _levelEnd) = (taker, series, auction, 0);
        _interest.Clear();
        var (side, cap) = (taker.Side, auction is null ? null : ResponseCap(auction));
        if (auction is not null)
        {
            foreach (var response in auction.Responses)
                Add(response, response.Side.Within(response.Limit, cap), limit);
        }

        foreach (var level in series.Facing(side).Levels)
        {
            if (!side.Reaches(limit, level.Price))
                break;
            foreach (var order in level)
                Add(order, order.Side.Within(level.Price, taker.Has(Instructions.AllOrNone) ? cap : null), limit);
        }

        CollectionsMarshal.AsSpan(_interest).Sort();
    }

    /// <summary>Moves to the next price, if there is one.</summary>
    public bool NextPrice()
    {
        if (_levelEnd == _interest.Count)
            return false;
        _levelStart = _levelEnd;
        Count();
        return true;
    }

    /// <summary>Counts the price in hand afresh: a trade may have tripped a risk limit, which pulls other interest.</summary>
    public void Count()
    {
        (_levelEnd, Size, Competitors) = (_levelStart, 0, 0);
        _users.Clear();
        for (; IsAtPrice(_levelEnd) && _interest[_levelEnd].GoesFirst; _levelEnd++)
            Size += _interest[_levelEnd].Order.Leaves;
        _customersEnd = _levelEnd;
        Efid? lastCompetitor = null;
        while (IsAtPrice(_levelEnd))
            AddUser(ref lastCompetitor);
    }

    /// <summary>
    /// Says who would supply a quantity at the price in hand, reserve and all, and returns how much they would.
    /// </summary>
    public long Choose(long quantity, List<(Order Order, int Quantity)> chosen)
    {
        chosen.Clear();
        var taken = ChooseOldest(Customers, quantity, chosen);
        _proRata.Clear();
        for (var i = 0; i < _users.Count; i++)
            _proRata.Add(i, _users[i].Size + _interest[_users[i].Start].Order.Hidden, _interest[_users[i].Start].Priority);
        foreach (var claim in _proRata.Share(quantity - taken, Sharing))
            taken += ChooseOldest(Of(_users[claim.Holder]), claim.Share, chosen);
        return taken;
    }

    private static long ChooseOldest(ReadOnlySpan<Interest> interest, long quantity, List<(Order, int)> chosen)
    {
        var left = quantity;
        foreach (var each in interest)
        {
            var part = (int)Math.Min(left, each.Order.Leaves);
            if (part > 0)
                chosen.Add((each.Order, part));
            left -= part;
        }

        return quantity - left;
    }

    /// <summary>
    /// A response may not trade through the book or the SBBO on the auctioned order's side, nor at the price of a Priority
    /// Customer there. One that is priced beyond is treated as being at this cap.
    /// </summary>
    private static Price? ResponseCap(Auction auction)
    {
        var (side, series) = (auction.Side, auction.Series);
        Price? book = series[side].Levels.Best is not { Exists: true } best ? null
            : best.HasPriorityCustomer ? side.TickBetter(best.Price, auction.Rules.TicksIn(series))
            : best.Price;
        return series is not ComplexInstrument { IsFlex: false } instrument ? book
            : auction.Order.Has(Instructions.AllOrNone) ? side.BestOf(book, Synthetic.InsideFor(instrument, side.Opposite()))
            : side.BestOf(book, Synthetic.BoundFor(instrument, side.Opposite()));
    }

    private void Add(Order order, Price ranked, Price limit)
    {
        if (!Taker.Side.Reaches(limit, ranked))
            return;

        // Of two orders that both rest on a complex book, the older sets the price.
        var price = Taker.Role == Role.Ordinary && Taker.Queue.Exists && Taker.Priority < order.Priority
            ? order.Side.Within(ranked, ComplexTrading.BookPriceOf(Taker, (ComplexInstrument)Series))
            : ranked;
        var hasPriority = FollowsClass ? Series.Class.HasCustomerPriority : order.Role != Role.Response || Series.IsFlex;
        _interest.Add(new Interest(order, price, ranked, order.IsPriorityCustomer && hasPriority));
    }

    private bool IsAtPrice(int index) =>
        index < _interest.Count && _interest[index].Price == Price && _interest[index].Ranked == _interest[_levelStart].Ranked;

    private void AddUser(ref Efid? lastCompetitor)
    {
        var (start, first, size) = (_levelEnd, _interest[_levelEnd], 0L);
        do
        {
            var order = _interest[_levelEnd++].Order;
            size += order.Shown;
            Size += order.Hidden;
            if (order.Leaves > 0 && !order.IsPriorityCustomer && order.Efid != lastCompetitor)
                (lastCompetitor, Competitors) = (order.Efid, Competitors + 1);
        }
        while (IsAtPrice(_levelEnd) && _interest[_levelEnd] is { StandsAlone: false } next
            && next.Order.Efid == first.Order.Efid);

        var capped = (int)(first.StandsAlone ? size : Math.Min(size, Auction!.Quantity));
        _users.Add(new User(first.Order.Efid, start, _levelEnd, capped));
        Size += capped;
    }
}
