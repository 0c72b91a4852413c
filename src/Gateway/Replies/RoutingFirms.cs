using System.Runtime.InteropServices;
using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>
/// Carries each order's RoutingFirmID, which no engine needs, from its request to its replies. A port that never sets the field
/// keeps nothing. Names that are no longer live are swept out in batches, since not every order ends with a reply.
/// </summary>
internal sealed class RoutingFirms
{
    private const int MinNotesPerSweep = 1024;

    private static readonly int IdOffset = (int)Marshal.OffsetOf<BoeOrderRejected>(nameof(BoeOrderRejected.ClOrdID));

    /// <summary>Where each reply that has the field has it. They all have their ClOrdID or CrossID in one place.</summary>
    private static readonly Dictionary<BoeMessageType, int> Offsets = new(
    [
        OffsetIn<BoeOrderAcknowledgement>(), OffsetIn<BoeOrderRejected>(), OffsetIn<BoeOrderExecution>(),
        OffsetIn<BoeOrderModified>(), OffsetIn<BoeModifyRejected>(), OffsetIn<BoeOrderRestated>(),
        OffsetIn<BoeOrderCancelled>(), OffsetIn<BoeCancelRejected>(), OffsetIn<BoeCrossOrderAcknowledgment>(),
        OffsetIn<BoeCrossOrderRejected>(), OffsetIn<BoeDoneForDay>(), OffsetIn<BoeCarriedRestatement>(),
    ]);

    private readonly Dictionary<ClOrdId, (Text4 Firm, int Sweeps)> _byName = [];
    private int _sweeps;
    private int _notesSinceSweep;

    public int Count => _byName.Count;

    /// <summary>Call it before the port is given the request.</summary>
    public void Note(ReadOnlySpan<byte> request, OrderPort port)
    {
        if (FirmOf(request) is not { } firm || (BoeText.IsBlank(firm) && Count == 0))
            return;
        if (_notesSinceSweep >= port.ListedNames + MinNotesPerSweep)
            Sweep(port);

        Note(BoeFrame.IdOf<ClOrdId>(request), firm, port);
        if (BoeFrame.TypeOf(request) == BoeMessageType.NewOrderCross)
        {
            foreach (ref readonly var allocation in BoeFrame.ReadEntries<BoeNewOrderCross, BoeCrossAllocation>(request))
                Note(allocation.ClOrdID, firm, port);
        }
        else if (BoeFrame.TypeOf(request) == BoeMessageType.NewOrderCrossMultileg)
        {
            foreach (ref readonly var entry in ComplexForms.AllocationsOf(request))
                Note(entry.ClOrdID, firm, port);
        }
    }

    public void Echo(Span<byte> reply)
    {
        if (Count > 0 && Offsets.TryGetValue(BoeFrame.TypeOf(reply), out var offset)
            && _byName.TryGetValue(MemoryMarshal.Read<ClOrdId>(reply[IdOffset..]), out var noted))
        {
            MemoryMarshal.Write(reply[offset..], noted.Firm);
        }
    }

    private static Text4? FirmOf(ReadOnlySpan<byte> request) => BoeFrame.TypeOf(request) switch
    {
        BoeMessageType.NewOrderShort => default(Text4),
        BoeMessageType.NewOrder => BoeFrame.Read<BoeNewOrder>(request).RoutingFirmID,
        BoeMessageType.CancelOrder => BoeFrame.Read<BoeCancelOrder>(request).RoutingFirmID,
        BoeMessageType.ModifyOrder => BoeFrame.Read<BoeModifyOrder>(request).RoutingFirmID,
        BoeMessageType.NewOrderCross => BoeFrame.Read<BoeNewOrderCross>(request).RoutingFirmID,
        BoeMessageType.NewOrderCrossMultileg => BoeFrame.Read<BoeNewOrderCrossMultileg>(request).RoutingFirmID,
        BoeMessageType.NewComplexOrderShort or BoeMessageType.NewComplexOrder or BoeMessageType.NewComplexOrderV2 =>
            ComplexForms.ReadOrder(request, out _).RoutingFirmID,
        _ => null,
    };

    private static KeyValuePair<BoeMessageType, int> OffsetIn<T>() where T : unmanaged, IBoeMessage =>
        new(T.Type, (int)Marshal.OffsetOf<T>(nameof(BoeOrderRejected.RoutingFirmID)));

    // A live order keeps its own value, whatever a cancel or a duplicate says.
    private void Note(in ClOrdId name, Text4 firm, OrderPort port)
    {
        _notesSinceSweep++;
        if (port.Lists(name))
            return;
        if (BoeText.IsBlank(firm))
            _byName.Remove(name);
        else
            _byName[name] = (firm, _sweeps);
    }

    // A name outlasts one sweep: a CrossID is never listed, and its answer may be on its way.
    private void Sweep(OrderPort port)
    {
        foreach (var (name, noted) in _byName)
        {
            if (noted.Sweeps < _sweeps && !port.Lists(name))
                _byName.Remove(name);
        }

        (_sweeps, _notesSinceSweep) = (_sweeps + 1, 0);
    }
}
