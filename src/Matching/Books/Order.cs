using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// A handle on a pooled order, used like a reference; the default is no order. A finished order has no leaves, and stays readable
/// until the next order is opened. To remember one for longer, keep an <see cref="OrderRef"/>.
/// </summary>
internal readonly unsafe partial struct Order(Order.Fields* fields) : IEquatable<Order>
{
    private readonly Fields* _fields = fields;

    public bool Exists => _fields != null;

    public ref long Id => ref _fields->Id;
    public ref ClOrdId ClOrdId => ref _fields->Terms.ClOrdId;
    public ref ushort Port => ref _fields->Terms.Port;
    public ref Efid Efid => ref _fields->Terms.Efid;
    public ref int Series => ref _fields->Terms.Series;
    public ref Side Side => ref _fields->Terms.Side;
    public ref Capacity Capacity => ref _fields->Terms.Capacity;
    public ref OrderType Type => ref _fields->Terms.Type;
    public ref TimeInForce TimeInForce => ref _fields->Terms.TimeInForce;
    public ref LockHandling LockHandling => ref _fields->Terms.LockHandling;
    public ref Mtp Mtp => ref _fields->Terms.Mtp;
    public ref Efid Preferred => ref _fields->Terms.Preferred;
    public ref int MaxFloor => ref _fields->Terms.MaxFloor;
    public ref int DisplayRange => ref _fields->Terms.DisplayRange;
    public ref Price StopPrice => ref _fields->Terms.StopPrice;
    public ref readonly NewOrder Terms => ref _fields->Terms;
    public ref Role Role => ref _fields->Role;
    public ref int Quantity => ref _fields->Terms.Quantity;
    public ref int Leaves => ref _fields->Leaves;

    /// <summary>The part of the leaves that is held in reserve.</summary>
    public ref int Hidden => ref _fields->Hidden;
    public int Shown => Leaves - Hidden;

    /// <summary>Whether a live order is on the feed. One in a Queuing Book is not.</summary>
    public bool IsDisplayed { get => Is(Marks.Displayed); set => Mark(Marks.Displayed, value); }

    /// <summary>As the member gave it; zero in a market order, even one that has become a limit order.</summary>
    public ref Price Price => ref _fields->Terms.Price;

    /// <summary>The furthest that it may trade. Price Adjust or a complex drill-through can cut it short.</summary>
    public ref Price Limit => ref _fields->Limit;
    public Price FullLimit => IsMarket ? Side.AnyPriceIn(Series) : Price;

    /// <summary>
    /// A complex market order that stops at a net price of zero. <see cref="Reach"/> is its limit with that applied.
    /// </summary>
    public bool RefusesDebit { get => Is(Marks.RefusesDebit); set => Mark(Marks.RefusesDebit, value); }
    public Price Reach => RefusesDebit ? Side.Within(Limit, Price.Zero) : Limit;
    public ref int DrillBufferCents => ref _fields->Terms.DrillBufferCents;

    /// <summary>Counts the times that a complex order has been worked, so that the timer of an earlier time lapses.</summary>
    public ref ushort Turn => ref _fields->Turn;

    /// <summary>Time priority: the lower number came first.</summary>
    public ref long Priority => ref _fields->Priority;

    /// <summary>The auction that it responds to, or is part of.</summary>
    public ref long AuctionId => ref _fields->Terms.AuctionId;

    /// <summary>Where it waits, if anywhere. The queue keeps this and the next two.</summary>
    public OrderQueue Queue { get => _fields->Queue; set => _fields->Queue = value; }
    public ref Order Ahead => ref _fields->Ahead;
    public ref Order Behind => ref _fields->Behind;

    /// <summary>The index of its <see cref="Matching.Owner"/>, which keeps the next two.</summary>
    public int Owner => _fields->Owner;
    public ref Order Older => ref _fields->Older;
    public ref Order Newer => ref _fields->Newer;

    /// <summary>How <see cref="LiveOrders"/> finds it, and where.</summary>
    public ref uint Hash => ref _fields->Hash;
    public ref uint Place => ref _fields->Place;

    public bool IsPriorityCustomer => Capacity == Capacity.Customer;
    public bool IsMarketMaker => Capacity == Capacity.MarketMaker;
    public bool IsMarket => Type.IsMarket();
    public bool HasMtp => Mtp.Mode != MtpMode.None;

    /// <summary>Whether, with nothing in its reach, it simply rests in full at its limit or is cancelled.</summary>
    public bool IsPassive => Type == OrderType.Limit && MaxFloor == 0 && !Has(Instructions.AllOrNone)
        && TimeInForce < TimeInForce.AtTheOpen;

    /// <summary>Whether it waits outside the book, for another session or for the close.</summary>
    public bool IsParked => Queue.Exists && Queue.Price == OrderQueue.NoPrice;

    /// <summary>The least that it must trade at once, if it is to trade at all.</summary>
    public int MinimumFill =>
        TimeInForce == TimeInForce.FillOrKill || Has(Instructions.AllOrNone) ? Leaves
        : Role == Role.Ordinary && Leaves == Quantity ? Terms.MinQuantity
        : 0;

    /// <summary>Whether it has any of these.</summary>
    public bool Has(Instructions instructions) => (Terms.Instructions & instructions) != 0;

    /// <summary>Its limit, or its drill-through price if that comes first.</summary>
    public Price LimitUnder(DrillPrice? drill) => Side.Within(Limit, drill?.Price);

    /// <summary>Makes it a new order, with all its quantity open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(in NewOrder terms, Role role, int owner)
    {
        _fields->Terms = terms;
        _fields->Role = role;
        _fields->Owner = owner;
        _fields->Leaves = terms.Quantity;
        _fields->Limit = terms.Type.IsMarket() ? terms.Side.AnyPriceIn(terms.Series) : terms.Price;
        _fields->Marks = 0;
        _fields->Priority = 0;
    }

    /// <summary>Its limit starts again from the new price.</summary>
    public void SetPrice(OrderType type, Price price)
    {
        (Type, Price) = (type, price);
        Limit = FullLimit;
    }

    /// <summary>Makes an auctioned order an ordinary one again, and returns the id of the auction that it has left.</summary>
    public long LeaveAuction()
    {
        var auctionId = AuctionId;
        (Role, AuctionId) = (Role.Ordinary, 0);
        return auctionId;
    }

    /// <summary>Starts fetching it into the cache. It need not exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch()
    {
        Memory.Prefetch(_fields);
        Memory.Prefetch((byte*)_fields + Memory.CacheLine);
        Memory.Prefetch((byte*)_fields + (2 * Memory.CacheLine));
    }

    /// <summary>Starts fetching what it takes to leave its queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchNeighbours()
    {
        Memory.Prefetch(Ahead._fields);
        Memory.Prefetch(Behind._fields);
        Queue.Prefetch();
    }

    public bool Equals(Order other) => _fields == other._fields;
    public override bool Equals(object? obj) => obj is Order other && Equals(other);
    public override int GetHashCode() => ((nint)_fields).GetHashCode();
    public static bool operator ==(Order a, Order b) => a.Equals(b);
    public static bool operator !=(Order a, Order b) => !a.Equals(b);

    private bool Is(Marks mark) => (_fields->Marks & mark) != 0;

    private void Mark(Marks mark, bool isSet) => _fields->Marks = isSet ? _fields->Marks | mark : _fields->Marks & ~mark;

    [Flags]
    internal enum Marks : byte
    {
        Displayed = 1,
        RefusesDebit = 2,
    }

    // Whole cache lines.
    [StructLayout(LayoutKind.Sequential, Size = 192)]
    internal struct Fields
    {
        // These two come first, and lie where a queue has its Last and First.
        public Order Ahead;
        public Order Behind;
        public OrderQueue Queue;
        public Order Older;
        public Order Newer;
        public int Leaves;
        public int Hidden;
        public uint Hash;
        public uint Place;
        public long Id;
        public int Owner;
        public Role Role;
        public NewOrder Terms;
        public Marks Marks;
        public ushort Turn;
        public Price Limit;
        public long Priority;
    }
}

/// <summary>An order as it stood in a queue. It lapses when the order finishes or takes a new time priority.</summary>
internal readonly record struct OrderRef(Order Order)
{
    private readonly long _priority = Order.Priority;

    public bool IsCurrent => Order.Leaves > 0 && Order.Priority == _priority;
}
