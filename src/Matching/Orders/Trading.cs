using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.32: an incoming order trades with the book as far as it may, and what is left rests or is cancelled.</summary>
internal sealed class Trading(Ledger ledger, BookAllocation allocation, Auctioneer auctioneer, Reports reports)
{
    private readonly List<OrderRef> _adjusted = [];

    public void Work(Order order, Series series)
    {
        if (series.Facing(order.Side).Levels.MayReach(order.Limit))
            Take(order, series, Reach(order, series));
        if (order.Leaves == 0)
            return;
        if (MayRest(order))
            Rest(order, series);
        else
            ledger.Cancel(order, Reason.NoLiquidity);
    }

    /// <summary>Trades with the opposite side, best price first and each at the resting price.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Take(Order order, Series series, Price reach)
    {
        var levels = series.Facing(order.Side).Levels;
        while (order.Leaves > 0 && levels.Best is { Exists: true } level && order.Side.Reaches(reach, level.Price))
            allocation.Allocate(order, level, series.Class);
    }

    /// <summary>An auction that an order ends by coming to rest is allocated first, and the order is handled after it.</summary>
    public void EndAuctionsAheadOf(Order order, Series series)
    {
        if (series.FirstAuction is not null && WouldRestAt(order, series) is { } price)
            auctioneer.EndThoseEndedBy(order, price, series);
    }

    /// <summary>
    /// Rule 5.32(b): when the away market gives way, the adjusted orders move towards their limits, each with a new time priority
    /// and in their old order. An order that the away market has come to lock or cross stays where it is.
    /// </summary>
    public void Readjust(Series series)
    {
        if (series.Adjusted is null)
            return;
        series.Adjusted.CopyTo(_adjusted);
        foreach (var entry in _adjusted)
        {
            var order = entry.Order;
            if (!entry.IsCurrent || !order.Side.IsBetter(RestingPrice(order, series), order.Queue.Price))
                continue;
            Ledger.Withdraw(order);
            EndAuctionsAheadOf(order, series);
            Take(order, series, Reach(order, series));
            if (order.Leaves > 0)
                Rest(order, series, restate: true);
        }
    }

    private static bool MayRest(Order order) => order.Type == OrderType.Limit && order.TimeInForce == TimeInForce.Day;

    /// <summary>No order trades through a better price on another exchange.</summary>
    private static Price Reach(Order order, Series series) => order.Side.Within(order.Limit, series.Facing(order.Side).Away);

    /// <summary>The order's limit, or one tick short of the away market if the limit would lock or cross that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Price RestingPrice(Order order, Series series) =>
        series.Facing(order.Side).Away is { } away && order.Side.Reaches(order.Limit, away)
            ? order.Side.TickWorse(away, series.Class.Ticks)
            : order.Limit;

    private static Price? WouldRestAt(Order order, Series series) =>
        MayRest(order) && series.Facing(order.Side).SizeWithin(Reach(order, series), order.Leaves) < order.Leaves
            ? RestingPrice(order, series)
            : null;

    private void Rest(Order order, Series series, bool restate = false)
    {
        var price = RestingPrice(order, series);
        if (price != order.Limit)
        {
            PriceAdjust(order, series, price);
            return;
        }

        ledger.Enqueue(order, series[order.Side].Levels.At(price));
        if (restate)
            reports.Restated(order, price);
    }

    /// <summary>Rule 5.32(b): the order rests one tick short, and may later move up to the price that it would have locked.</summary>
    private void PriceAdjust(Order order, Series series, Price price)
    {
        if (!Limits.IsPrice(price))
        {
            ledger.Cancel(order, Reason.WouldLockOrCross);
            return;
        }

        order.Limit = order.Side.RoundWorse(Reach(order, series), series.Class.Ticks);
        ledger.Enqueue(order, series[order.Side].Levels.At(price));
        reports.Restated(order, price);
        if (price != order.Limit)
            (series.Adjusted ??= new Watchlist()).Add(order);
    }
}
