using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.6(c). A buy stop sleeps, hidden, until the last sale or the national best bid is at or above its stop price. It then
/// arrives as a market order, or as a limit order if it is a stop-limit.
/// </summary>
internal sealed class Stops(Ledger ledger, Trading trading, Watch watch, Reports reports)
{
    private readonly List<OrderRef> _triggered = [];

    public void Sleep(Order order, Series series)
    {
        ledger.Enqueue(order, series[order.Side].StopsAt(order.StopPrice));
        watch.Add(series);
    }

    /// <summary>A new stop price costs a sleeping order no priority.</summary>
    public void Move(Order order, Series series)
    {
        order.Queue.MoveTo(series[order.Side].StopsAt(order.StopPrice), order);
        watch.Add(series);
    }

    /// <summary>The stops that one event triggers go in order of entry, and share their side's drill-through price.</summary>
    public void Review(Series series)
    {
        _triggered.Clear();
        FindTriggered(series, Side.Buy);
        FindTriggered(series, Side.Sell);
        if (_triggered.Count == 0)
            return;

        var (buyDrill, sellDrill) = (DrillThroughs.PriceOn(Side.Buy, series), DrillThroughs.PriceOn(Side.Sell, series));
        CollectionsMarshal.AsSpan(_triggered).Sort(static (a, b) => a.Order.Priority.CompareTo(b.Order.Priority));
        foreach (var entry in _triggered)
        {
            if (entry.IsCurrent)
                Wake(entry.Order, series, entry.Order.Side == Side.Buy ? buyDrill : sellDrill);
        }
    }

    private void FindTriggered(Series series, Side side)
    {
        var own = series[side];
        var sale = side.BestOf(own.FurthestSale, series.LastSale);
        own.FurthestSale = null;
        if (!own.HasStops || side.BestOf(sale, own.NationalBest) is not { } market)
            return;

        foreach (var level in own.Stops)
        {
            if (!side.Reaches(market, level.Price))
                break;
            foreach (var order in level)
            {
                if (!(order.IsMarket && series.Class.Underlying.IsLimited))
                    _triggered.Add(new OrderRef(order));
            }
        }
    }

    private void Wake(Order order, Series series, DrillPrice? drill)
    {
        order.Role = Role.Ordinary;
        reports.StopTriggered(order);
        trading.Release(order, series, drill);
    }
}
