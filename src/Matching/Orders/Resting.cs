using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.32(b) and (c): where a remainder rests. No displayed order may lock or cross the NBBO.</summary>
internal sealed class Resting(
    Ledger ledger, Reserves reserves, DrillThroughs drills, Members members, Watch watch, Reports reports)
{
    /// <summary>Post Only with Cancel Back is rejected if it would lock or cross anything.</summary>
    public static Reason CheckPostOnly(in NewOrder terms, Series series)
    {
        if (!terms.Has(Instructions.PostOnly) || terms.LockHandling != LockHandling.CancelBack || !series.IsOpen)
            return Reason.None;
        var facing = series.Facing(terms.Side);
        return facing.Best is { } best && terms.Side.Reaches(terms.Price, best) ? Reason.WouldRemove
            : terms.Has(Instructions.IntermarketSweep) ? Reason.None
            : facing.Away is { } away && terms.Side.Reaches(terms.Price, away) ? Reason.WouldLockOrCross
            : Reason.None;
    }

    /// <summary>The limit, or one tick short of what it would lock or cross.</summary>
    public Price PriceFor(Order order, Series series, Price limit) =>
        Locked(order, series, limit) is { } locked ? order.Side.TickWorse(locked, series.Class.Ticks) : limit;

    /// <summary>Where <see cref="Rest"/> would display it, if anywhere.</summary>
    public Price? WouldShowAt(Order order, Series series, Price limit)
    {
        var price = PriceFor(order, series, limit);
        return order.Has(Instructions.AllOrNone) || (price != limit && !MayAdjustTo(order, price)) ? null : price;
    }

    /// <param name="tell">Whether to restate it even if it rests at its own price.</param>
    public void Rest(Order order, Series series, DrillPrice? drill, bool tell)
    {
        var limit = order.LimitUnder(drill);
        if (order.Has(Instructions.AllOrNone))
            RestHidden(order, series);
        else if (Locked(order, series, limit) is { } locked)
            PriceAdjust(order, series, locked);
        else if (limit == order.Limit && IsMarketBuyOfPut(order))
            ledger.Cancel(order, Reason.PutAtStrike);
        else
            Display(order, series, limit, drill, tell);
    }

    /// <summary><see cref="PriceChecks.Bound"/> has stopped it a tick below the strike, where it may not rest.</summary>
    private static bool IsMarketBuyOfPut(Order order) =>
        order.IsMarket && order.Side == Side.Buy && order.Limit != Limits.HighestPrice;

    private static bool MayAdjustTo(Order order, Price price) =>
        order.LockHandling != LockHandling.CancelBack && !order.IsMarket && Limits.IsPrice(price);

    /// <summary>The best opposite price that the order reaches but may not trade with, if there is one.</summary>
    private Price? Locked(Order order, Series series, Price limit)
    {
        var (facing, opposite) = (series.Facing(order.Side), order.Side.Opposite());
        var here = Sweep.AccessOf(order, members) switch
        {
            Access.None => facing.Best,
            Access.NotMarketMakers => facing.BestMarketMakerWithin(limit),
            _ => null,
        };
        var barrier = order.Has(Instructions.IntermarketSweep) ? here : opposite.BestOf(here, facing.Away);
        return barrier is { } price && order.Side.Reaches(limit, price) ? price : null;
    }

    /// <summary>An all-or-none order is not displayed, so it locks nothing. One with no limit has nowhere to rest.</summary>
    private void RestHidden(Order order, Series series)
    {
        if (order.IsMarket)
            ledger.Cancel(order, Reason.NoLiquidity);
        else
            ledger.Enqueue(order, series[order.Side].AllOrNoneAt(order.Limit));
    }

    private void Display(Order order, Series series, Price price, DrillPrice? drill, bool tell)
    {
        Show(order, series, price, tell);
        if (price != order.Limit)
            drills.Join(order, series, drill!.Value);
    }

    /// <summary>
    /// It rests one tick short. It may later move up to the price that it would have locked, or with Multiple Price Adjust to its
    /// limit.
    /// </summary>
    private void PriceAdjust(Order order, Series series, Price locked)
    {
        var price = order.Side.TickWorse(locked, series.Class.Ticks);
        if (!MayAdjustTo(order, price))
        {
            ledger.Cancel(order, locked == series.Facing(order.Side).Best ? Reason.WouldRemove : Reason.WouldLockOrCross);
            return;
        }

        if (order.LockHandling == LockHandling.PriceAdjust)
            order.Limit = order.Side.RoundWorse(locked, series.Class.Ticks);
        Show(order, series, price, tell: true);
        if (price == order.Limit)
            return;
        (series.Adjusted ??= new Watchlist()).Add(order);
        watch.Add(series);
    }

    private void Show(Order order, Series series, Price price, bool tell)
    {
        reserves.Load(order);
        ledger.Display(order, series[order.Side].Levels.At(price));
        if (tell || price != order.Price)
            reports.Restated(order, Restatement.Repriced);
    }
}
