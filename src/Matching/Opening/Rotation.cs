using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.31: opens each queuing series as soon as it may, once its class's rotation has been triggered. A series is tested by
/// itself, whenever its market changes, and its opening is one step in the sequence of commands.
/// </summary>
internal sealed class Rotation(
    QueuingBook book, OpeningTrade trade, Trading trading, Ledger ledger, Members members, MarketData marketData, Watch watch,
    Reports reports)
{
    /// <summary>At or below this midpoint, settlement liquidity sells keep their own prices.</summary>
    private static readonly Price LowMidpoint = Price.Of(1_750);

    private readonly List<Order> _orders = [];

    public void Review(Series series)
    {
        series.HasNews = true;
        var day = series.Class.Day;
        if (day.TriggeredNs is null && !series.IsPastCutoff)
            return;

        var composite = CompositeMarket.Of(series, members);
        if (series.IsPastCutoff && composite is { IsCrossed: false } market)
            RepriceSettlementOrders(series, market.Midpoint);
        if (day.State != ClassState.Open || marketData.IsStale)
            return;

        if (series.Class.Underlying.IsLimited)
            CancelMarketOrdersIfItOpens(series, composite);
        if (Eligibility.ConditionOf(series, composite) == OpeningCondition.WouldOpen)
            OpenByAuction(series, composite!.Value);
        else if (day.MayForceOpen && Eligibility.MayBeForced(series, composite))
            OpenWithoutAuction(series, OpenKind.Forced);
    }

    /// <summary>
    /// Rule 5.31(f): there is no opening trade. Each member's standing instruction is obeyed, and the rest enter the book.
    /// </summary>
    public void OpenWithoutAuction(Series series, OpenKind how)
    {
        reports.SeriesOpened(series, how, opening: null);
        book.Thaw(series);
        QueuingBook.Collect(series, _orders, withStops: true);
        foreach (var order in _orders)
        {
            var instruction = members.OwnerOf(order).Firm.OnForcedOpen;
            var isMarketOrder = order.IsMarket && order.Role != Role.Sleeping;
            if (order.Role != Role.Quote && !order.IsParked
                && (instruction == OnForcedOpen.CancelAll || (instruction == OnForcedOpen.CancelMarket && isMarketOrder)))
            {
                ledger.Cancel(order, Reason.ForcedOpen);
            }
        }

        EnterBook(series);
    }

    /// <summary>Rule 5.31(c).</summary>
    public void PublishUpdate(Series series)
    {
        var composite = CompositeMarket.Of(series, members);
        var reference = composite is { IsCrossed: false } market ? market.OpeningPriceIn(series) : null;
        var uncollared = OpeningPrice.Uncollared(series, composite?.Midpoint ?? Price.Zero);
        var hasMarket = composite is not null || series.Bids.Best is not null || series.Offers.Best is not null;
        if (hasMarket || series.WasPublished)
            reports.OpeningUpdate(series, composite, reference, uncollared, Eligibility.ConditionOf(series, composite));
        series.WasPublished = hasMarket;
        series.HasNews = false;
    }

    private void OpenByAuction(Series series, CompositeMarket market)
    {
        var opening = market.OpeningPriceIn(series);
        reports.SeriesOpened(series, OpenKind.Auction, opening);
        book.Thaw(series);
        if (opening is { } price)
            trade.Execute(series, price);
        EnterBook(series);
    }

    /// <summary>
    /// At-the-Open orders are cancelled. The others arrive in time order, and are handled like any arriving order.
    /// </summary>
    private void EnterBook(Series series)
    {
        series.SetOpen(true);
        reports.Status(series);
        watch.Add(series);
        QueuingBook.CollectQueued(series, _orders);
        foreach (var order in _orders)
            ledger.Withdraw(order);
        foreach (var order in _orders)
        {
            // An order that was frozen at the time escaped its owner's trip or lockout.
            if (order.TimeInForce == TimeInForce.AtTheOpen)
                ledger.Cancel(order, Reason.Expired);
            else if (series.IsSettlement && members.OwnerOf(order).Block is var block and not Reason.None)
                ledger.Cancel(order, block);
            else if (order.Leaves > 0)
                trading.Release(order, series, sharedDrill: null);
        }
    }

    /// <summary>Rule 5.21: a series may open in a limit state, but without its market orders.</summary>
    private void CancelMarketOrdersIfItOpens(Series series, CompositeMarket? composite)
    {
        if (Eligibility.ConditionOf(series, composite) != OpeningCondition.WouldOpen)
            return;
        QueuingBook.CollectQueued(series, _orders);
        foreach (var order in _orders)
        {
            if (order.IsMarket)
                ledger.Cancel(order, Reason.LimitState);
        }
    }

    /// <summary>
    /// Rule 5.31(j): a settlement liquidity order works at the midpoint, rounded towards a trade, or at its limit if that is
    /// short of it.
    /// </summary>
    private void RepriceSettlementOrders(Series series, Price midpoint)
    {
        QueuingBook.CollectQueued(series, _orders);
        foreach (var order in _orders)
        {
            if (!order.Has(Instructions.SettlementLiquidity))
                continue;
            var followsMidpoint = order.Side == Side.Buy || midpoint > LowMidpoint;
            var rounded = order.Side.Opposite().RoundWorse(midpoint, series.Class.Ticks);
            var price = followsMidpoint ? order.Side.Within(order.Price, rounded) : order.Price;
            if (price == order.Queue.Price)
                continue;
            order.Queue.MoveTo(series[order.Side].Levels.At(price), order);
            reports.Restated(order, Restatement.Repriced);
        }
    }
}
