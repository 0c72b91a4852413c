using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The hash of what names an order, worked out once for a request.</summary>
internal readonly record struct OrderKey(uint Hash);

/// <summary>
/// Finds a live order by its port and id, and a live quote by its <see cref="QuoteName"/>. It is a struct so that it lies within
/// the <see cref="Ledger"/>, and a look-up follows one pointer fewer.
/// </summary>
internal readonly struct OrderIndex()
{
    private readonly LiveOrders _orders = new();
    private readonly LiveOrders _quotes = new();
    private readonly int[] _openOnPort = new int[ushort.MaxValue + 1];

    public IEnumerable<Order> All => _orders.All().Concat(_quotes.All());

    public void Reserve(int quotes) => _quotes.Reserve(quotes);

    /// <summary>Makes a key, and starts fetching what a look-up with it will need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrderKey KeyOf(ushort port, in ClOrdId id) => new(_orders.Prefetch(LiveOrders.HashOf(port, id)));

    public OrderKey KeyOf(in QuoteName name) => new(_quotes.Prefetch(LiveOrders.HashOf(name)));

    /// <inheritdoc cref="LiveOrders.PrefetchLikeliest"/>
    public Order PrefetchQuote(OrderKey key) => _quotes.PrefetchLikeliest(key.Hash);

    public Scout ScoutFrom(Order oldest) => new(oldest, _quotes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order Find(OrderKey key, ushort port, in ClOrdId id) => _orders.Find(key.Hash, new OrderName(port, in id));

    public Order Find(ushort port, in ClOrdId id) => Find(KeyOf(port, id), port, id);

    public Order Find(OrderKey key, QuoteName name) => _quotes.Find(key.Hash, name);

    /// <summary>Whether the port may open another order under this id.</summary>
    public Reason CheckNewId(ushort port, in ClOrdId id) => CheckNewId(KeyOf(port, id), port, id);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reason CheckNewId(OrderKey key, ushort port, in ClOrdId id) =>
        Find(key, port, id).Exists ? Reason.DuplicateId
        : _openOnPort[port] >= Limits.OpenOrdersPerPort ? Reason.TooManyOrders
        : Reason.None;

    /// <summary>The order must have its hash. Its role is given too, because most callers know it as they are compiled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Order order, Role role)
    {
        if (role == Role.Quote)
        {
            _quotes.Add(order);
        }
        else
        {
            _orders.Add(order);
            _openOnPort[order.Port]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(Order order)
    {
        if (order.Role == Role.Quote)
        {
            _quotes.Remove(order);
        }
        else
        {
            _orders.Remove(order);
            _openOnPort[order.Port]--;
        }
    }

    public void Rename(Order order, in ClOrdId id)
    {
        if (order.ClOrdId == id)
            return;
        _orders.Remove(order);
        order.ClOrdId = id;
        order.Hash = LiveOrders.HashOf(order.Port, id);
        _orders.Add(order);
    }
}
