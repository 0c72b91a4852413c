using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.31(b): holds the orders that may not trade yet. While a series is queuing its book is its Queuing Book: every order
/// lies at its own limit, a market order beyond them all, and the sides may cross. An order that is for another session, or for
/// the close, is parked outside the book.
/// </summary>
internal sealed class QueuingBook(Ledger ledger, Members members, Watch watch, Reports reports, Slab<OrderQueue.Fields> slab)
{
    private readonly List<Order> _orders = [];

    /// <summary>Whether an order must wait rather than be worked.</summary>
    public static bool Holds(Order order, Series series) => !series.IsOpen || MustPark(order, series.Class.Day);

    /// <summary>
    /// Every order and quote of a series that has no auction, in time priority. Sleeping stops are left out unless asked for.
    /// </summary>
    public static void Collect(Series series, List<Order> orders, bool withStops = false)
    {
        orders.Clear();
        foreach (var side in (ReadOnlySpan<BookSide>)[series.Bids, series.Offers])
        {
            side.Levels.CopyTo(orders);
            side.AllOrNone?.CopyTo(orders);
            if (withStops)
                side.Stops?.CopyTo(orders);
        }

        if (series.Parked.Exists)
            series.Parked.CopyTo(orders);
        orders.SortByTime();
    }

    /// <summary>The same, without the stops and the parked orders: those that take part in its opening.</summary>
    public static void CollectQueued(Series series, List<Order> orders)
    {
        Collect(series, orders);
        orders.RemoveAll(static order => order.IsParked);
    }

    public void Hold(Order order, Series series)
    {
        if (order.TimeInForce.IsImmediate())
            ledger.Cancel(order, Reason.NotOpen);
        else if (MustPark(order, series.Class.Day))
            ledger.Enqueue(order, ParkIn(series));
        else if (order.Has(Instructions.AllOrNone))
            ledger.Enqueue(order, series[order.Side].AllOrNoneAt(order.Limit));
        else
            ledger.Enqueue(order, series[order.Side].Levels.At(order.Limit));
    }

    /// <summary>
    /// Begins a Queuing Period. What rests goes back to its own limit and keeps its order of priority, except that after global
    /// hours the orders that could trade in them rank ahead of those that could not.
    /// </summary>
    public void Begin(Series series, bool followsGlobalHours = false)
    {
        series.SetOpen(false);
        (series as ComplexInstrument)?.OpensAtNs = null;
        watch.Add(series);
        if (series.IsSettlement && !series.IsPastCutoff)
            Thaw(series);
        Collect(series, _orders);
        var lastPriority = _orders.Count > 0 ? _orders[^1].Priority : 0;
        foreach (var order in _orders)
        {
            if (!order.IsParked || !followsGlobalHours)
                Requeue(order, series);
        }

        foreach (var order in _orders)
        {
            if (order.Priority <= lastPriority)
                Requeue(order, series);
        }
    }

    /// <summary>
    /// Rule 5.31(j): after the cut-off the queued orders of a constituent series can be neither changed nor cancelled.
    /// </summary>
    public void Freeze(Series series)
    {
        Collect(series, _orders);
        foreach (var order in _orders)
        {
            if (order.Role == Role.Ordinary)
            {
                order.Role = Role.Frozen;
                Owner.Remove(order);
                Owner.LeaveOut(order);
            }
        }
    }

    public void Thaw(Series series)
    {
        Collect(series, _orders);
        foreach (var order in _orders)
        {
            if (order.Role == Role.Frozen)
            {
                order.Role = Role.Ordinary;
                members.OwnerOf(order).Add(order);
            }
        }
    }

    private static bool MustPark(Order order, ClassDay day) =>
        !day.Admits(order.Terms.Sessions) || (order.TimeInForce == TimeInForce.AtTheClose && !day.AtTheCloseIsReleased);

    private OrderQueue ParkIn(Series series) =>
        series.Parked.Exists ? series.Parked : series.Parked = OrderQueue.OffBook(slab);

    private void Requeue(Order order, Series series)
    {
        var wasRepriced = !order.IsMarket && !order.IsParked && order.Queue.Price != order.Price;
        ledger.Withdraw(order);

        // A market sell that became a limit order, for want of a bid, has no price but that limit.
        var wasMarket = series.IsListed && !order.IsMarket && order.Price.IsZero;
        order.SetPrice(order.Type, wasMarket ? order.Limit : order.Price);
        Hold(order, series);
        if (wasRepriced)
            reports.Restated(order, Restatement.Repriced);
    }
}
