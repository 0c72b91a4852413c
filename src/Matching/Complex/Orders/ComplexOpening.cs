using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(c): an instrument opens after all its legs have. Its queued orders first trade with each other at one price. The
/// rest then arrive in time order, and may leg.
/// </summary>
internal sealed class ComplexOpening(
    OpeningTrade trade, ComplexTrading trading, ComplexStops stops, ComplexOpeningPrice prices, Ledger ledger,
    MarketData marketData, Timers timers, Reports reports)
{
    private readonly List<Order> _orders = [];

    public void Review(ComplexInstrument instrument)
    {
        instrument.HasNews = true;
        if (!instrument.LegsAreOpen || marketData.IsStale)
            return;
        if (instrument.OpensAtNs is null)
        {
            instrument.OpensAtNs = reports.NowNs + instrument.Class.Complex.OpenDelayNs;
            if (instrument.OpensAtNs > reports.NowNs)
                timers.StartOpening(instrument, instrument.OpensAtNs.Value);
        }

        if (reports.NowNs >= instrument.OpensAtNs)
            Open(instrument);
    }

    public void PublishUpdate(ComplexInstrument instrument)
    {
        var hasOrders = instrument.Bids.Best is not null || instrument.Offers.Best is not null;
        if (hasOrders || instrument.WasPublished)
            reports.OpeningUpdate(instrument, composite: null, prices.Indicative(instrument), null, OpeningCondition.WouldOpen);
        (instrument.WasPublished, instrument.HasNews) = (hasOrders, false);
    }

    private void Open(ComplexInstrument instrument)
    {
        QueuingBook.CollectQueued(instrument, _orders);
        foreach (var order in _orders)
        {
            if (order.IsMarket && instrument.Class.Underlying.IsLimited)
                ledger.Cancel(order, Reason.LimitState);
        }

        var opening = prices.Find(instrument);
        reports.SeriesOpened(instrument, OpenKind.Auction, opening);
        instrument.SetOpen(true);
        reports.Status(instrument);
        if (opening is { } price)
            trade.Execute(instrument, price);

        QueuingBook.CollectQueued(instrument, _orders);
        foreach (var order in _orders)
            ledger.Withdraw(order);
        foreach (var order in _orders)
        {
            if (order.TimeInForce == TimeInForce.AtTheOpen)
                ledger.Cancel(order, Reason.Expired);
            else if (order.Leaves > 0)
                trading.Arrive(order, instrument, mayStartCoa: false);
        }

        stops.ReviewUnderlyingAtOpen(instrument);
    }
}
