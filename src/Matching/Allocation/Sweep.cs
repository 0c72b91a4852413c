using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Takes an order through the opposite side of the book, best price first and each at the resting price. All-or-none orders rank
/// last at their price, and are passed over unless they can be filled whole.
/// </summary>
internal sealed class Sweep(
    BookAllocation allocation, Executions executions, Reserves reserves, RiskMonitor risk, MatchPrevention prevention,
    Members members)
{
    private readonly AllOrNoneOrders _allOrNone = new(prevention);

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

        _allOrNone.Gather(order, series, reach, access);
        var (left, goesOn) = ((long)order.Leaves, true);
        foreach (var level in series.Facing(order.Side).Levels)
        {
            if (!goesOn || left <= 0 || !order.Side.Reaches(reach, level.Price))
                break;
            (var size, goesOn) = SizeFor(order, level, access);
            left = _allOrNone.LeftOf(left, level.Price) - size;
        }

        if (goesOn)
            left = _allOrNone.LeftOf(left, displayed: null);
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

        _allOrNone.Gather(order, series, reach, access);
        var nationalBest = facing.NationalBest;
        while (order.Leaves > 0)
        {
            var level = facing.Levels.Best;
            var isInReach = level.Exists && order.Side.Reaches(reach, level.Price);
            if (_allOrNone.Next(isInReach ? level.Price : null, order.Leaves) is { } whole)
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

    /// <summary>What the order can count on at a level, and whether it would then go on to the next.</summary>
    private (long Size, bool GoesOn) SizeFor(Order order, OrderQueue level, Access access)
    {
        if (access == Access.All && !order.HasMtp)
            return (level.Size, true);

        var (size, goesOn) = (0L, true);
        foreach (var resting in level)
        {
            if (!access.Allows(resting))
                goesOn = false;
            else if (!prevention.Applies(order, resting))
                size += resting.Leaves;
            else if (order.Mtp.Mode != MtpMode.CancelOldest)
                return (0, false);
        }

        return (size, goesOn);
    }
}
