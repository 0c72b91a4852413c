using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Hands each of a session's application messages to its port, or rejects it.</summary>
internal sealed class RequestDispatcher(OrderPort port, SymbolLookup symbols, ReplySender replies)
{
    /// <summary>Returns false, having done nothing, if the port cannot take the message yet.</summary>
    /// <param name="message">One whose shape has been checked.</param>
    public bool TryDispatch(ReadOnlySpan<byte> message) => BoeFrame.TypeOf(message) switch
    {
        BoeMessageType.NewOrderShort => TryOrder(message, OrderTranslation.Widen(BoeFrame.Read<BoeNewOrderShort>(message))),
        BoeMessageType.NewOrder => TryOrder(message, BoeFrame.Read<BoeNewOrder>(message)),
        BoeMessageType.CancelOrder => TryCancel(message),
        BoeMessageType.ModifyOrder => TryModify(message),
        BoeMessageType.NewOrderCross => TryCross(message),
        var type => Reject(message, NotSupported(type)),
    };

    private static string NotSupported(BoeMessageType type) => type switch
    {
        BoeMessageType.NewComplexInstrument => "NewComplexInstrument is not supported",
        BoeMessageType.NewComplexOrder or BoeMessageType.NewComplexOrderShort or BoeMessageType.NewComplexOrderV2 =>
            "NewComplexOrder is not supported",
        BoeMessageType.NewOrderCrossMultileg => "NewOrderCrossMultileg is not supported",
        BoeMessageType.MassCancelOrder => "MassCancelOrder is not supported",
        BoeMessageType.PurgeOrders or BoeMessageType.PurgeOrdersV2 => "PurgeOrders is not supported",
        _ when InboundShape.IsFloorMessage(type) => "MessageType is the floor's: there is no trading floor",
        _ => "MessageType is not supported",
    };

    private bool TryOrder(ReadOnlySpan<byte> message, in BoeNewOrder order) =>
        OrderTranslation.Translate(order, symbols, out var request) is { } fault
            ? Reject(message, fault)
            : port.TryEnter(request);

    private bool TryCancel(ReadOnlySpan<byte> message) =>
        OrderTranslation.Translate(BoeFrame.Read<BoeCancelOrder>(message), out var request) is { } fault
            ? Reject(message, fault)
            : port.TryCancel(request);

    private bool TryModify(ReadOnlySpan<byte> message) =>
        OrderTranslation.Translate(BoeFrame.Read<BoeModifyOrder>(message), out var request) is { } fault
            ? port.TryCancelOnReject(request) && Reject(message, fault)
            : port.TryModify(request);

    private bool TryCross(ReadOnlySpan<byte> message)
    {
        ref readonly var cross = ref BoeFrame.Read<BoeNewOrderCross>(message);
        var allocations = BoeFrame.ReadEntries<BoeNewOrderCross, BoeCrossAllocation>(message);
        Span<NewCross.ContrasEntry> contras = stackalloc NewCross.ContrasEntry[CrossTranslation.MaxContras];
        return CrossTranslation.Translate(cross, allocations, symbols, out var request, contras) is { } fault
            ? Reject(message, fault)
            : port.TryCross(request, contras[..(allocations.Length - 1)]);
    }

    private bool Reject(ReadOnlySpan<byte> message, string fault)
    {
        replies.Reject(message, BoeReason.Other, fault, port.InFlight);
        return true;
    }
}
