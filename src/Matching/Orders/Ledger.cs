using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Keeps the live orders and quotes. Only the ledger opens one, queues it, displays it, changes its leaves or finishes it.
/// </summary>
internal sealed partial class Ledger(OrderPool pool, Watch watch, Reports reports, Ids ids)
{
    private readonly OrderIndex _index = new();
    private long _lastPriority;

    public ref readonly OrderIndex Index => ref _index;

    public void Reserve(int quotes)
    {
        pool.Reserve(quotes);
        _index.Reserve(quotes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order Open(OrderKey key, in NewOrder terms, Role role, Owner owner)
    {
        var order = pool.Take();
        order.Begin(terms, role, owner.Index);
        order.Id = ids.NextOrder();
        order.Hash = key.Hash;
        _index.Add(order, role);

        // The orders of a cross cannot be cancelled, so no mass cancel or risk trip may find them.
        if (role == Role.Paired)
            Owner.LeaveOut(order);
        else
            owner.Add(order);
        return order;
    }

    /// <summary>Gives a quote new terms. It keeps its id, and waits nowhere until it is worked.</summary>
    public void Renew(Order quote, in NewOrder terms, Owner owner)
    {
        Withdraw(quote);
        if (quote.Owner != owner.Index)
        {
            Owner.Remove(quote);
            owner.Add(quote);
        }

        quote.Begin(terms, Role.Quote, owner.Index);
    }

    /// <summary>Puts an order at the back of a queue, with a new time priority.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(Order order, OrderQueue queue)
    {
        order.Priority = ++_lastPriority;
        queue.Append(order);
        watch.Touch(order.Series);
    }

    /// <summary>Puts an order at the back of a level of an open book, where everyone sees all but its reserve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Display(Order order, OrderQueue level) => Display(order, level, order.Id);

    /// <summary>Displays a reload under a new id, so that nothing links it to the part that has traded.</summary>
    public void DisplayAsNew(Order order, OrderQueue level) => Display(order, level, ids.NextOrder());

    /// <summary>Moves a displayed order to the back of a level. It keeps its time priority.</summary>
    public void Move(Order order, Ladder levels, Price price)
    {
        order.Queue.MoveTo(levels.At(price), order);
        watch.Touch(order.Series);
        reports.Shown(order, price, order.Id);
    }

    /// <summary>Takes an order out of its queue, if it is in one. It stays live, but gives up its time priority.</summary>
    public void Withdraw(Order order)
    {
        if (order.IsDisplayed)
            reports.Withdrawn(order);
        Dequeue(order);
        (order.Priority, order.Hidden, order.IsDisplayed) = (0, 0, false);
    }

    /// <summary>Takes from an order's leaves, the hidden part first, or with a negative quantity adds to them.</summary>
    public void Reduce(Order order, int quantity)
    {
        var shown = order.Shown;
        Subtract(order, quantity);
        watch.Touch(order.Series);
        order.Hidden = Math.Clamp(order.Hidden - quantity, 0, order.Hidden);
        if (order.IsDisplayed && order.Shown < shown)
            reports.Shrunk(order);
    }

    /// <summary>Puts in reserve whatever an order shows beyond this quantity. It keeps its place.</summary>
    public void ShowAtMost(Order order, int quantity)
    {
        if (order.Shown <= quantity)
            return;
        order.Hidden = order.Leaves - quantity;
        if (order.IsDisplayed)
            reports.Shrunk(order);
    }

    /// <summary>Takes from an order's leaves, the displayed part first, and finishes it if none are left.</summary>
    public void Fill(Order order, int quantity)
    {
        Subtract(order, quantity);
        order.Hidden = Math.Min(order.Hidden, order.Leaves);
        if (order.Leaves == 0 && order.Role != Role.Leg)
            Finish(order);
    }

    /// <summary>Cancels what is left of an order, if anything is.</summary>
    /// <param name="quietly">Whether the member learns of it from the answer to a request, and needs no report.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cancel(Order order, Reason reason, bool quietly = false)
    {
        if (order.Leaves == 0)
            return;
        reports.Cancelled(order, reason, quietly);
        Finish(order);
    }

    /// <summary>Oldest first. Returns how many there were.</summary>
    public int CancelAll(Owner owner, Reason reason, bool quietly)
    {
        var (count, scout) = (0, _index.ScoutFrom(owner.Oldest));
        for (; owner.Oldest is { Exists: true } order; count++)
        {
            scout.Step();
            Cancel(order, reason, quietly);
        }

        return count;
    }

    private static void Subtract(Order order, int quantity)
    {
        if (order.Queue.Exists)
            order.Queue.Reduce(order, quantity);
        else
            order.Leaves -= quantity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Display(Order order, OrderQueue level, long displayId)
    {
        Enqueue(order, level);
        order.IsDisplayed = true;
        reports.Shown(order, level.Price, displayId);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Dequeue(Order order)
    {
        if (order.Queue.Exists)
            order.Queue.Remove(order);
        watch.Touch(order.Series);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(Order order)
    {
        Dequeue(order);
        (order.Leaves, order.Hidden) = (0, 0);
        Owner.Remove(order);
        _index.Remove(order);
        pool.Return(order);
    }
}
