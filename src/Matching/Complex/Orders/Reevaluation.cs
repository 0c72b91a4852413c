using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(i): when an instrument or one of its legs has changed, its resting orders trade if they now can, and otherwise
/// follow the SBBO. They keep their time priority.
/// </summary>
internal sealed class Reevaluation(
    ComplexSweep sweep, ComplexOpening opening, ComplexStops stops, Auctioneer auctioneer, Ledger ledger, MarketData marketData,
    Watch watch, Reports reports)
{
    private readonly List<(long Rank, long Priority, Order Order)> _orders = [];
    private readonly List<Order> _level = [];

    /// <summary>Takes a complex instrument or a FLEX series.</summary>
    public void Review(Series series)
    {
        auctioneer.CancelAbandoned(series);
        if (series is not ComplexInstrument { IsFlex: false, IsExpired: false } instrument)
            return;

        if (!instrument.IsOpen)
            opening.Review(instrument);
        if (instrument.IsOpen && !marketData.IsStale)
        {
            Trade(instrument, Side.Buy);
            Trade(instrument, Side.Sell);
            Reprice(instrument, Side.Buy);
            Reprice(instrument, Side.Sell);
        }

        stops.Review(instrument);
        if (instrument.IsWaitedOn && !instrument.FollowsLegs)
            instrument.FollowLegs(watch);
        else if (!instrument.IsWaitedOn && instrument.FollowsLegs)
            instrument.LeaveLegs();
    }

    private void Trade(ComplexInstrument instrument, Side side)
    {
        var facing = Synthetic.Best(instrument, side.Opposite())?.Price;
        instrument.Facing(side).LastSynthetic = facing;
        Collect(instrument, side, side.Opposite().BestOf(facing, instrument.Facing(side).Best));
        foreach (var (_, _, order) in _orders)
        {
            if (order.Leaves == 0 || (order.IsMarket && instrument.Class.Underlying.IsLimited))
                continue;
            if (!order.Has(Instructions.PostOnly))
                sweep.Take(order, instrument);
            else if (Synthetic.Best(instrument, side.Opposite()) is { } now && side.Reaches(order.Limit, now.Price))
                ledger.Cancel(order, Reason.WouldRemove);
            CancelIfRefusing(order);
        }
    }

    private void Reprice(ComplexInstrument instrument, Side side)
    {
        var own = instrument[side];
        if (own.Best is null)
            return;
        var bound = Synthetic.BoundFor(instrument, side);
        Collect(instrument, side, bound);
        own.HeldBackAt = null;
        Price? joined = null;
        foreach (var (_, _, order) in _orders)
        {
            CancelIfRefusing(order);
            if (order.Leaves == 0)
                continue;
            var price = ComplexTrading.BookPriceOf(order, instrument, bound);
            if (price != ComplexTrading.BookPriceOf(order, instrument, bound: null))
                own.HeldBackAt = price;
            if (price == order.Queue.Price)
                continue;
            if (joined != price)
                LineUp(own.Levels, joined);
            joined = price;
            ledger.Move(order, own.Levels, price);
            reports.Restated(order, Restatement.Repriced);
        }

        LineUp(own.Levels, joined);
    }

    /// <summary>
    /// The feed can only send an order to the back of its price. So those that have been joined by earlier orders go behind them.
    /// </summary>
    private void LineUp(Ladder levels, Price? joined)
    {
        if (joined is not { } price)
            return;
        var level = levels.At(price);
        _level.Clear();
        level.CopyTo(_level);
        _level.SortByTime();

        var inPlace = 0;
        foreach (var order in level)
            inPlace += order == _level[inPlace] ? 1 : 0;
        foreach (var order in CollectionsMarshal.AsSpan(_level)[inPlace..])
            ledger.Move(order, levels, price);
    }

    /// <summary>A credit fill can leave a market order with a drill-through price that it now refuses to pay.</summary>
    private void CancelIfRefusing(Order order)
    {
        if (order.Reach != order.Limit)
            ledger.Cancel(order, Reason.NoLiquidity);
    }

    /// <summary>The orders that reach a price or are held back from their limits, by price and then by time.</summary>
    private void Collect(ComplexInstrument instrument, Side side, Price? reaching)
    {
        _orders.Clear();
        var own = instrument[side];
        if (side.Opposite().BestOf(reaching, own.HeldBackAt) is not { } worst || !own.Levels.HasAtOrBetter(worst))
            return;

        var bound = Synthetic.BoundFor(instrument, side);
        foreach (var level in own.Levels)
        {
            if (!side.Reaches(level.Price, worst))
                break;
            foreach (var order in level)
                _orders.Add((-side.Rank(ComplexTrading.BookPriceOf(order, instrument, bound)), order.Priority, order));
        }

        CollectionsMarshal.AsSpan(_orders).Sort(static (a, b) => (a.Rank, a.Priority).CompareTo((b.Rank, b.Priority)));
    }
}
