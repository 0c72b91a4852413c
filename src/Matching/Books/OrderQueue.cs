using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Orders in time priority: one price level of a book, or the responses to an auction. A handle, like <see cref="Order"/>.
/// The links are in the orders, so that one leaves from the middle at no cost.
/// </summary>
internal readonly unsafe struct OrderQueue
{
    private readonly Fields* _fields;

    public OrderQueue(Slab<Fields> slab) => _fields = slab.Take();

    public bool Exists => _fields != null;
    public bool IsEmpty => !First.Exists;
    public Order First => _fields->First;
    public ref Price Price => ref _fields->Price;

    /// <summary>The leaves of all its orders.</summary>
    public long Size => _fields->Size;
    public bool HasPriorityCustomer => _fields->PriorityCustomers > 0;

    public void Append(Order order)
    {
        var last = _fields->Last;
        order.Queue = this;
        order.Ahead = last;
        order.Behind = default;
        (last.Exists ? ref last.Behind : ref _fields->First) = order;
        _fields->Last = order;
        _fields->Size += order.Leaves;
        _fields->PriorityCustomers += order.IsPriorityCustomer ? 1 : 0;
    }

    public void Remove(Order order)
    {
        var (ahead, behind) = (order.Ahead, order.Behind);
        (ahead.Exists ? ref ahead.Behind : ref _fields->First) = behind;
        (behind.Exists ? ref behind.Ahead : ref _fields->Last) = ahead;
        order.Queue = default;
        _fields->Size -= order.Leaves;
        _fields->PriorityCustomers -= order.IsPriorityCustomer ? 1 : 0;
    }

    /// <summary>Takes from an order's leaves without moving it.</summary>
    public void Reduce(Order order, int quantity)
    {
        order.Leaves -= quantity;
        _fields->Size -= quantity;
    }

    /// <summary>The order in hand may leave the queue during the walk; the one behind it may not.</summary>
    public Enumerator GetEnumerator() => new(First);

    internal struct Enumerator(Order first)
    {
        private Order _next = first;

        public Order Current { get; private set; }

        public bool MoveNext()
        {
            Current = _next;
            if (!Current.Exists)
                return false;
            _next = Current.Behind;
            return true;
        }
    }

    internal struct Fields
    {
        public Order First;
        public Order Last;
        public Price Price;
        public long Size;
        public int PriorityCustomers;
    }
}
