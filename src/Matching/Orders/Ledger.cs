using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The hash of a port and an id, worked out once for a request.</summary>
internal readonly record struct OrderKey(uint Hash);

/// <summary>Keeps the live orders. Only the ledger opens one, moves it in or out of a queue, fills it or finishes it.</summary>
internal sealed class Ledger(Reports reports, Ids ids)
{
    private readonly OrderPool _pool = new();
    private readonly LiveOrders _live = new();
    private readonly int[] _openOnPort = new int[ushort.MaxValue + 1];
    private long _lastPriority;

    /// <summary>Makes a key, and starts fetching what a look-up with it will need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrderKey KeyOf(ushort port, in ClOrdId id)
    {
        var hash = LiveOrders.HashOf(port, id);
        _live.Prefetch(hash);
        return new OrderKey(hash);
    }

    public Order Find(OrderKey key, ushort port, in ClOrdId id) => _live.Find(key.Hash, port, id);

    public Order Find(ushort port, in ClOrdId id) => Find(KeyOf(port, id), port, id);

    /// <summary>Whether the port may open another order under this id.</summary>
    public Reason CheckNewId(ushort port, in ClOrdId id) => CheckNewId(KeyOf(port, id), port, id);

    public Reason CheckNewId(OrderKey key, ushort port, in ClOrdId id) =>
        Find(key, port, id).Exists ? Reason.DuplicateId
        : _openOnPort[port] >= Limits.OpenOrdersPerPort ? Reason.TooManyOrders
        : Reason.None;

    public Order Open(in NewOrder request, Role role) => Open(KeyOf(request.Port, request.ClOrdId), request, role);

    public Order Open(OrderKey key, in NewOrder request, Role role)
    {
        var order = _pool.Take();
        order.Begin(request);
        order.Id = ids.NextOrder();
        order.Role = role;
        order.Limit = LimitOf(request.Side, request.Type, request.Price);
        order.Hash = key.Hash;
        _live.Add(order);
        _openOnPort[request.Port]++;
        return order;
    }

    public static void SetPrice(Order order, OrderType type, Price price)
    {
        order.Type = type;
        order.Price = price;
        order.Limit = LimitOf(order.Side, type, price);
    }

    public void Rename(Order order, in ClOrdId id)
    {
        if (order.ClOrdId == id)
            return;
        _live.Remove(order);
        order.ClOrdId = id;
        order.Hash = LiveOrders.HashOf(order.Port, id);
        _live.Add(order);
    }

    /// <summary>Puts an order at the back of a queue, with a new time priority.</summary>
    public void Enqueue(Order order, OrderQueue queue)
    {
        order.Priority = ++_lastPriority;
        queue.Append(order);
    }

    /// <summary>Takes an order out of its queue, if it is in one. It stays live, but gives up its time priority.</summary>
    public static void Withdraw(Order order)
    {
        if (order.Queue.Exists)
            order.Queue.Remove(order);
        order.Priority = 0;
    }

    /// <summary>Takes from an order's leaves. It keeps its place.</summary>
    public static void Reduce(Order order, int quantity)
    {
        if (order.Queue.Exists)
            order.Queue.Reduce(order, quantity);
        else
            order.Leaves -= quantity;
    }

    public void Trade(Order taker, Order maker, int quantity, Price price, Auction? auction = null)
    {
        Invariant.Holds(quantity > 0 && quantity <= taker.Leaves && quantity <= maker.Leaves, "a fill is within both sizes");
        Invariant.Holds(
            taker.Side.Reaches(taker.Limit, price) && maker.Side.Reaches(maker.Limit, price), "a fill is within both limits");

        Reduce(taker, quantity);
        Reduce(maker, quantity);
        reports.Traded(ids.NextExecution(), taker, maker, quantity, price, auction);
        if (taker.Leaves == 0)
            Finish(taker);
        if (maker.Leaves == 0)
            Finish(maker);
    }

    /// <summary>Cancels what is left of an order, if anything is.</summary>
    public void Cancel(Order order, Reason reason)
    {
        if (order.Leaves == 0)
            return;
        reports.Cancelled(order, reason);
        Finish(order);
    }

    private static Price LimitOf(Side side, OrderType type, Price price) => type == OrderType.Market ? side.AnyPrice() : price;

    private void Finish(Order order)
    {
        Withdraw(order);
        order.Leaves = 0;
        _live.Remove(order);
        _openOnPort[order.Port]--;
        _pool.Return(order);
    }
}
