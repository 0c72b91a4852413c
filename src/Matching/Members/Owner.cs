using Gavel.Protocol;

namespace Gavel.Matching;

[Flags]
internal enum OrderKind : byte
{
    GoodTill = 1,
    Complex = 2,
}

/// <summary>
/// The orders and quotes that share a port, an EFID, a class, a custom group and an <see cref="OrderKind"/>.
/// Every filter of a mass cancel takes an owner whole or not at all, so it never looks at an order that it does not cancel.
/// </summary>
/// <param name="end">A blank order, which closes the ring of the others.</param>
internal sealed partial class Owner(int index, ushort port, ushort customGroup, OrderKind kind, Standing standing, Order end)
{
    public int Index { get; } = index;
    public ushort Port { get; } = port;
    public ushort CustomGroup { get; } = customGroup;
    public OrderKind Kind { get; } = kind;
    public Efid Efid { get; } = standing.Participant.Efid;
    public OptionClass Class { get; } = standing.Class;
    public Standing Standing { get; } = standing;
    public Firm Firm => Standing.Participant.Firm;
    public bool IsAppointed => Standing.Appointment != Appointment.None;

    /// <summary>Why it may enter nothing now, if that is so.</summary>
    public Reason Block { get; set; }

    public Order Oldest => end.Newer == end ? default : end.Newer;

    public bool Is(OrderKind kind) => (Kind & kind) != 0;

    public void Add(Order order)
    {
        var newest = end.Older;
        (order.Older, order.Newer) = (newest, end);
        newest.Newer = end.Older = order;
    }

    public void Free(OrderPool pool) => pool.Return(end);

    /// <summary>Puts an order out of reach of mass cancels.</summary>
    public static void Detach(Order order)
    {
        Remove(order);
        order.Older = order.Newer = order;
    }

    /// <summary>An order that belongs to no owner is a ring of its own, and so may be removed too.</summary>
    public static void Remove(Order order)
    {
        var (older, newer) = (order.Older, order.Newer);
        older.Newer = newer;
        newer.Older = older;
    }
}
