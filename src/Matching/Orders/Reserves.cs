using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.6(c): a reserve order shows its Max Floor, and reloads from what it hides when that has traded.</summary>
internal sealed partial class Reserves(Listings listings, Ledger ledger, Reports reports)
{
    private readonly List<OrderRef> _exhausted = [];

    // The draws follow from the commands alone, so that a replay repeats them.
    private ulong _random;

    /// <summary>Hides all but the display of an order that is about to rest.</summary>
    public void Load(Order order)
    {
        if (order.MaxFloor > 0)
            order.Hidden = Math.Max(0, order.Leaves - order.MaxFloor - Draw(order.DisplayRange));
    }

    public void NoteTrade(Order order)
    {
        if (order.Leaves > 0 && order.Shown == 0)
            _exhausted.Add(new OrderRef(order));
    }

    /// <summary>Once the incoming order has finished, each exhausted display reloads at the back of its level.</summary>
    public void Reload()
    {
        foreach (var entry in _exhausted)
        {
            if (!entry.IsCurrent)
                continue;
            var (order, level) = (entry.Order, entry.Order.Queue);
            ledger.Withdraw(order);
            Load(order);
            ledger.DisplayAsNew(order, level);
            reports.Restated(order, Restatement.Reloaded);
            if (level.Price == order.Limit)
                continue;

            // It rests short of its limit, and must go on moving towards it.
            var series = listings.Of(order);
            series.Adjusted?.Renew(entry);
            series[order.Side].Drill?.Orders.Renew(entry);
        }

        _exhausted.Clear();
    }

    /// <summary>
    /// A whole number within the range either side of zero. The receive time keeps a member from foreseeing it.
    /// </summary>
    private int Draw(int range)
    {
        if (range == 0)
            return 0;
        _random = ((_random ^ (ulong)reports.ReceivedNs) * 6364136223846793005) + 1442695040888963407;
        return (int)((_random >> 33) % (ulong)((2 * range) + 1)) - range;
    }
}
