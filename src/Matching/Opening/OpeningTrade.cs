using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.31(e)(3): everything trades at the one price. On each side market orders fill first, then limits from the best. The
/// price that runs short is shared as the class shares any other, with reserve counted in full, and no entitlement or match
/// prevention.
/// </summary>
internal sealed class OpeningTrade(Executions executions, RiskMonitor risk)
{
    private readonly List<(Order Order, int Quantity)> _buys = [], _sells = [];
    private readonly List<Order> _level = [];
    private readonly ProRata<Order> _claims = new();

    public void Execute(Series series, OpeningPrice opening)
    {
        Allocate(series, Side.Buy, opening.Volume, _buys);
        Allocate(series, Side.Sell, opening.Volume, _sells);

        using var whole = risk.WaitForWholeExecution();
        var sells = CollectionsMarshal.AsSpan(_sells);
        var next = 0;
        foreach (var (buy, size) in _buys)
        {
            for (var left = size; left > 0;)
            {
                var quantity = Math.Min(left, sells[next].Quantity);
                executions.TradeAtOpen(buy, sells[next].Order, quantity, opening.Price);
                left -= quantity;
                next += (sells[next].Quantity -= quantity) == 0 ? 1 : 0;
            }
        }
    }

    private void Allocate(Series series, Side side, long volume, List<(Order, int)> fills)
    {
        fills.Clear();
        foreach (var level in series[side].Levels)
        {
            if (volume == 0)
                return;

            // A settlement liquidity order keeps its time as it follows the midpoint from one level to another.
            _level.Clear();
            level.CopyTo(_level);
            CollectionsMarshal.AsSpan(_level).Sort(static (a, b) => a.Priority.CompareTo(b.Priority));
            var hasOverlay = series.Class.HasCustomerPriority;
            if (hasOverlay)
                volume -= Share(volume, customers: true, BaseAlgorithm.PriceTime, fills);
            volume -= Share(volume, customers: hasOverlay ? false : null, series.Class.Algorithm, fills);
        }
    }

    /// <param name="customers">Whether only Priority Customers take part, or only the others; null is everyone.</param>
    private long Share(long volume, bool? customers, BaseAlgorithm algorithm, List<(Order, int)> fills)
    {
        _claims.Clear();
        foreach (var order in _level)
        {
            if (customers is null || customers == order.IsPriorityCustomer)
                _claims.Add(order, order.Leaves, order.Priority);
        }

        // A price that fills in full is reported in time order, whatever the algorithm.
        foreach (var claim in _claims.Share(volume, volume >= _claims.Total ? BaseAlgorithm.PriceTime : algorithm))
        {
            if (claim.Share > 0)
                fills.Add((claim.Holder, claim.Share));
        }

        return Math.Min(volume, _claims.Total);
    }
}
