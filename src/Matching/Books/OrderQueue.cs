using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Orders in time priority: one price level of a book, or the responses to an auction. A handle, like <see cref="Order"/>.
/// The links are in the orders, so that one leaves from the middle at no cost. They form a ring in which the queue itself stands
/// for one more order, so that joining and leaving need no test for the ends.
/// </summary>
internal readonly unsafe struct OrderQueue
{
    private readonly Fields* _fields;

    public OrderQueue(Slab<Fields> slab)
    {
        _fields = slab.Take();
        _fields->First = _fields->Last = End;
    }

    /// <summary>The price of a queue that is not on a book.</summary>
    public static Price NoPrice => Price.Of(long.MinValue);

    public bool Exists => _fields != null;
    public bool IsEmpty => _fields->First == End;

    /// <summary>Only of a queue that is not empty.</summary>
    public Order First => _fields->First;
    public ref Price Price => ref _fields->Price;

    /// <summary>The leaves of all its orders.</summary>
    public long Size => _fields->Size;
    public bool HasPriorityCustomer => _fields->PriorityCustomers > 0;

    private Order End => new((Order.Fields*)_fields);

    public static OrderQueue OffBook(Slab<Fields> slab) => new(slab) { Price = NoPrice };

    public void Prefetch() => Memory.Prefetch((byte*)_fields + (sizeof(Fields) / 2));

    public void Append(Order order)
    {
        var last = _fields->Last;
        order.Queue = this;
        order.Ahead = last;
        order.Behind = End;
        last.Behind = order;
        _fields->Last = order;
        _fields->Size += order.Leaves;
        _fields->PriorityCustomers += order.IsPriorityCustomer ? 1 : 0;
    }

    public void Remove(Order order)
    {
        var (ahead, behind) = (order.Ahead, order.Behind);
        ahead.Behind = behind;
        behind.Ahead = ahead;
        order.Queue = default;
        _fields->Size -= order.Leaves;
        _fields->PriorityCustomers -= order.IsPriorityCustomer ? 1 : 0;
    }

    /// <summary>Moves an order to the back of another queue without giving it a new time priority.</summary>
    public void MoveTo(OrderQueue other, Order order)
    {
        Remove(order);
        other.Append(order);
    }

    /// <summary>Takes from an order's leaves without moving it.</summary>
    public void Reduce(Order order, int quantity)
    {
        order.Leaves -= quantity;
        _fields->Size -= quantity;
    }

    /// <summary>Gives an empty queue's memory back. It must not be used again.</summary>
    public void Free(Slab<Fields> slab) => slab.Return(_fields);

    public void CopyTo(List<Order> orders)
    {
        foreach (var order in this)
            orders.Add(order);
    }

    /// <summary>The order in hand may leave the queue during the walk; the one behind it may not.</summary>
    public Enumerator GetEnumerator() => new(First, End);

    internal struct Enumerator(Order first, Order end)
    {
        private Order _next = first;

        public Order Current { get; private set; }

        public bool MoveNext()
        {
            Current = _next;
            if (Current == end)
                return false;
            _next = Current.Behind;
            return true;
        }
    }

    internal struct Fields
    {
        public Order Last;
        public Order First;
        public Price Price;
        public long Size;
        public int PriorityCustomers;
    }
}
