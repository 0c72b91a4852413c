using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(c): an instrument opens after all its legs have. Its queued orders first trade with each other at one price. The
/// rest then arrive in time order, and may leg.
/// </summary>
internal sealed class ComplexOpening(
    OpeningTrade trade, ComplexTrading trading, ComplexStops stops, Executions executions, Ledger ledger, MarketData marketData,
    Timers timers, Reports reports)
{
    // A ratio can leave some net prices without leg prices, so this many ticks are tried on each side of a likely one.
    private const int MostNeighbours = 8;

    private readonly List<(OpeningPrice Tick, long Distance)> _candidates = [];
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
            reports.OpeningUpdate(instrument, null, PriceOf(instrument, mustPrint: false), null, OpeningCondition.WouldOpen);
        (instrument.WasPublished, instrument.HasNews) = (hasOrders, false);
    }

    private void Open(ComplexInstrument instrument)
    {
        Collect(instrument);
        foreach (var order in _orders)
        {
            if (order.IsMarket && instrument.Class.Underlying.IsLimited)
                ledger.Cancel(order, Reason.LimitState);
        }

        var opening = PriceOf(instrument, mustPrint: true);
        reports.SeriesOpened(instrument, OpenKind.Auction, opening);
        instrument.SetOpen(true);
        reports.Status(instrument);
        if (opening is { } price)
            trade.Execute(instrument, price);

        Collect(instrument);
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

    private void Collect(ComplexInstrument instrument)
    {
        QueuingBook.Collect(instrument, _orders);
        _orders.RemoveAll(static order => order.IsParked);
    }

    /// <summary>
    /// The tick within the SNBBO that trades most, then leaves the least imbalance, then is nearest the midpoint, then is higher.
    /// </summary>
    /// <param name="mustPrint">Whether it needs leg prices. Until the legs open there are none to test.</param>
    private OpeningPrice? PriceOf(ComplexInstrument instrument, bool mustPrint)
    {
        if (!(instrument.Bids.Best >= instrument.Offers.Best))
            return null;
        var bid = Synthetic.National(instrument, Side.Buy, out var hasNoFloor);
        var offer = Synthetic.National(instrument, Side.Sell, out var hasNoCeiling);
        var low = Limits.WithinNetRange(hasNoFloor ? instrument.Offers.Best!.Value : bid);
        var high = Limits.WithinNetRange(hasNoCeiling ? instrument.Bids.Best!.Value : offer);
        var collar = (low, high, Price.Of((bid + offer).Mantissa / 2));

        // The sizes change only at an order's price, so the best tick is near one of those, an end or the midpoint.
        _candidates.Clear();
        foreach (var price in (ReadOnlySpan<Price>)[low, high, collar.Item3])
            AddAround(price, instrument, collar);
        foreach (var side in (ReadOnlySpan<BookSide>)[instrument.Bids, instrument.Offers])
        {
            foreach (var level in side.Levels)
                AddAround(level.Price, instrument, collar);
        }

        CollectionsMarshal.AsSpan(_candidates).Sort(static (a, b) => Merit(b).CompareTo(Merit(a)));
        foreach (var (tick, _) in _candidates)
        {
            if (!mustPrint || executions.CanTradeAt(instrument, tick.Price))
                return tick;
        }

        return null;
    }

    private static (long, long, long, Price) Merit((OpeningPrice Tick, long Distance) candidate) => (
        candidate.Tick.Volume, -Math.Abs(candidate.Tick.Buying - candidate.Tick.Selling), -candidate.Distance,
            candidate.Tick.Price);

    private void AddAround(Price anchor, ComplexInstrument instrument, (Price Low, Price High, Price Midpoint) collar)
    {
        var (tick, neighbours) = (instrument.Ticks.IncrementAt(anchor), Math.Min(instrument.LargestLeg, MostNeighbours) + 1);
        for (var step = -neighbours; step <= neighbours; step++)
        {
            var price = instrument.Ticks.Floor(anchor) + (step * tick);
            if (price < collar.Low || price > collar.High)
                continue;
            var candidate = new OpeningPrice(price, instrument.Bids.SizeWithin(price), instrument.Offers.SizeWithin(price));
            if (candidate.Volume > 0)
                _candidates.Add((candidate, (price - collar.Midpoint).Abs().Mantissa));
        }
    }
}
