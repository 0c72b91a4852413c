using System.Runtime.CompilerServices;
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

    /// <summary>The risk trip, lockout or limit that keeps it from entering anything, if one does.</summary>
    public Reason Block { get; set; }

    public Order Oldest => end.Newer == end ? default : end.Newer;

    public bool Is(OrderKind kind) => (Kind & kind) != 0;

    /// <summary>Why it may neither enter nor change an order now, if that is so. It may always cancel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reason CheckEntry(MarketData marketData) => marketData.IsStale ? Reason.StaleFeed : Block;

    public void Add(Order order)
    {
        var newest = end.Older;
        (order.Older, order.Newer) = (newest, end);
        newest.Newer = end.Older = order;
    }

    public void Free(OrderPool pool) => pool.Return(end);

    /// <summary>Makes an order a ring of its own: no mass cancel reaches it, and it may still be removed.</summary>
    public static void LeaveOut(Order order) => order.Older = order.Newer = order;

    public static void Remove(Order order)
    {
        var (older, newer) = (order.Older, order.Newer);
        older.Newer = newer;
        newer.Older = older;
    }
}
