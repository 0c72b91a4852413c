using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Which resting interest an order may take.</summary>
internal enum Access
{
    All,
    NotMarketMakers,
    None,
}

/// <summary>
/// Takes an order through the opposite side of the book, best price first and each at the resting price. All-or-none orders rank
/// last at their price, and are passed over unless they can be filled whole.
/// </summary>
internal sealed class Sweep(
    BookAllocation allocation, Executions executions, Reserves reserves, RiskMonitor risk, MatchPrevention prevention,
    Members members)
{
    private readonly List<AllOrNone> _allOrNone = [];
    private int _nextAllOrNone;

    /// <summary>Through a quoting port only an appointed Market-Maker may take, and never from another Market-Maker.</summary>
    public static Access AccessOf(Order order, Members members) =>
        order.Has(Instructions.PostOnly) ? Access.None
        : !order.Has(Instructions.QuotingPort) ? Access.All
        : members.OwnerOf(order).IsAppointed ? Access.NotMarketMakers
        : Access.None;

    /// <summary>Trades what it can; or nothing, and returns false, if that is less than the order insists on.</summary>
    public bool TryTake(Order order, Series series, Price limit, Auction? auction = null)
    {
        if (order.MinimumFill == 0)
        {
            Take(order, series, limit, auction);
            return true;
        }

        if (Available(order, series, limit) < order.MinimumFill)
            return false;
        using (risk.WaitForWholeExecution())
            Take(order, series, limit, auction);
        return true;
    }

    /// <summary>
    /// How much the order is sure to fill. It counts nothing at or beyond a price where its own firm's order would stop it.
    /// </summary>
    public int Available(Order order, Series series, Price limit)
    {
        var (reach, access) = (Reach(order, series, limit), AccessOf(order, members));
        if (access == Access.None)
            return 0;

        GatherAllOrNone(order, series, reach, access);
        long left = order.Leaves;
        foreach (var level in series.Facing(order.Side).Levels)
        {
            if (left <= 0 || !order.Side.Reaches(reach, level.Price))
                break;
            while (NextAllOrNone(level.Price, left) is { } whole)
                left -= whole.Order.Leaves;
            left -= SizeFor(order, level, access, out var goesOn);
            if (!goesOn)
                return order.Leaves - (int)Math.Max(0, left);
        }

        while (NextAllOrNone(null, left) is { } whole)
            left -= whole.Order.Leaves;
        return order.Leaves - (int)Math.Max(0, left);
    }

    /// <summary>Only an ISO may trade through a better price on another exchange.</summary>
    private static Price Reach(Order order, Series series, Price limit) =>
        order.Has(Instructions.IntermarketSweep) ? limit : order.Side.Within(limit, series.Facing(order.Side).Away);

    private void Take(Order order, Series series, Price limit, Auction? auction)
    {
        var (facing, reach, access) = (series.Facing(order.Side), Reach(order, series, limit), AccessOf(order, members));
        if (access == Access.None)
            return;

        GatherAllOrNone(order, series, reach, access);
        var nationalBest = facing.NationalBest;
        while (order.Leaves > 0)
        {
            var level = facing.Levels.Best;
            var isInReach = level.Exists && order.Side.Reaches(reach, level.Price);
            if (NextAllOrNone(isInReach ? level.Price : null, order.Leaves) is { } whole)
            {
                executions.Trade(order, whole.Order, whole.Order.Leaves, whole.Price, auction);
                continue;
            }

            if (!isInReach)
                break;
            allocation.Allocate(new Taker(order, access, series.Class, level.Price == nationalBest, auction), level);
            if (!level.IsEmpty)
                break;
        }

        reserves.Reload();
    }

    private long SizeFor(Order order, OrderQueue level, Access access, out bool goesOn)
    {
        goesOn = true;
        if (access == Access.All && !order.HasMtp)
            return level.Size;

        long size = 0;
        foreach (var resting in level)
        {
            if (access == Access.NotMarketMakers && resting.IsMarketMaker)
            {
                goesOn = false;
            }
            else if (!prevention.Applies(order, resting))
            {
                size += resting.Leaves;
            }
            else if (order.Mtp.Mode != MtpMode.CancelOldest)
            {
                goesOn = false;
                return 0;
            }
        }

        return size;
    }

    /// <summary>
    /// A hidden order may lie through the displayed market. It then trades at the NBBO, so as to trade through no one.
    /// </summary>
    private void GatherAllOrNone(Order order, Series series, Price reach, Access access)
    {
        _allOrNone.Clear();
        _nextAllOrNone = 0;
        if (series.Facing(order.Side).AllOrNone is not { } levels)
            return;

        var (side, bound) = (order.Side.Opposite(), series[order.Side].NationalBest);
        foreach (var level in levels)
        {
            var price = side.RoundWorse(side.Within(level.Price, bound), series.Class.Ticks);
            if (!order.Side.Reaches(reach, price) || !Limits.IsPrice(price))
                break;
            foreach (var resting in level)
            {
                if (!(access == Access.NotMarketMakers && resting.IsMarketMaker) && !prevention.Applies(order, resting))
                    _allOrNone.Add(new AllOrNone(resting, price));
            }
        }

        CollectionsMarshal.AsSpan(_allOrNone).Sort();
    }

    /// <summary>
    /// The next that is priced better than the displayed level, if there is one, and that the quantity fills whole.
    /// </summary>
    private AllOrNone? NextAllOrNone(Price? displayed, long quantity)
    {
        while (_nextAllOrNone < _allOrNone.Count)
        {
            var next = _allOrNone[_nextAllOrNone];
            if (displayed is { } price && !next.Order.Side.IsBetter(next.Price, price))
                break;
            _nextAllOrNone++;
            if (next.Order.Leaves > 0 && next.Order.Leaves <= quantity)
                return next;
        }

        return null;
    }

    /// <summary>Sorts by price, then Priority Customers first, then by time.</summary>
    private readonly record struct AllOrNone(Order Order, Price Price) : IComparable<AllOrNone>
    {
        private (long, bool, long) SortKey => (-Order.Side.Rank(Price), !Order.IsPriorityCustomer, Order.Priority);

        public int CompareTo(AllOrNone other) => SortKey.CompareTo(other.SortKey);
    }
}
