using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Moves resting orders towards their limits. Each takes a new time priority, and those that move together keep their order.
/// </summary>
internal sealed class Repricing(Trading trading, Resting resting, DrillThroughs drills, MarketData marketData)
{
    private readonly List<OrderRef> _orders = [];

    public void Review(Series series)
    {
        if (marketData.IsStale)
            return;
        if (series.Adjusted is { } adjusted)
            Readjust(adjusted, series);
        FollowNationalBest(series.Bids.Drill);
        FollowNationalBest(series.Offers.Drill);
    }

    /// <summary>Each period, a drill-through moves one buffer further.</summary>
    public void Step(in StepDrillThrough step)
    {
        if (drills.TakeDue(step) is not { } drill)
            return;
        if (marketData.IsStale)
            drills.BeginPeriod(drill, drill.At);
        else
            Move(drill, DrillPrice.Beyond(drill.At.Price, drill.At.Buffer, drill.Side, drill.Series.Class.Ticks));
    }

    /// <summary>
    /// Rule 5.32(b): an adjusted order moves up when what it would have locked gives way. None ever moves back.
    /// </summary>
    private void Readjust(Watchlist adjusted, Series series)
    {
        adjusted.CopyTo(_orders);
        foreach (var entry in _orders)
        {
            if (!entry.IsCurrent)
                continue;
            var order = entry.Order;
            var drill = DrillThroughs.PriceFor(order, series);
            if (order.Side.IsBetter(resting.PriceFor(order, series, order.LimitUnder(drill)), order.Queue.Price))
                trading.Rework(order, series, drill, Handling.Readjusted);
        }
    }

    /// <summary>
    /// A drill-through that the NBBO on its own side has passed jumps to that price, and its period starts again.
    /// </summary>
    private void FollowNationalBest(DrillThrough? drill)
    {
        if (drill is not { IsRunning: true } || drill.Series[drill.Side].NationalBest is not { } best)
            return;
        var price = drill.Side.RoundWorse(best, drill.Series.Class.Ticks);
        if (drill.Side.IsBetter(price, drill.At.Price))
            Move(drill, drill.At with { Price = price });
    }

    private void Move(DrillThrough drill, DrillPrice to)
    {
        drills.BeginPeriod(drill, to);
        drill.Orders.CopyTo(_orders);
        foreach (var entry in _orders)
        {
            if (entry.IsCurrent)
                trading.Rework(entry.Order, drill.Series, to, Handling.Stepped);
        }
    }
}
