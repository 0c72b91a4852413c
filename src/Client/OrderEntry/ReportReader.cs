using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>Turns BOE's replies into reports.</summary>
internal static class ReportReader
{
    /// <summary>Null for a message that is no report, such as a heartbeat.</summary>
    public static Report? Read(ReadOnlySpan<byte> message) => BoeFrame.TypeOf(message) switch
    {
        BoeMessageType.OrderAcknowledgement => From(As<BoeOrderAcknowledgement>(message)),
        BoeMessageType.OrderModified => From(As<BoeOrderModified>(message)),
        BoeMessageType.OrderRestated => From(As<BoeOrderRestated>(message)),
        BoeMessageType.OrderExecution => From(As<BoeOrderExecution>(message)),
        BoeMessageType.OrderCancelled => From(As<BoeOrderCancelled>(message)),
        BoeMessageType.CrossOrderAcknowledgment => From(As<BoeCrossOrderAcknowledgment>(message)),
        BoeMessageType.OrderRejected => From(As<BoeOrderRejected>(message)),
        BoeMessageType.ModifyRejected => From(As<BoeModifyRejected>(message)),
        BoeMessageType.CancelRejected => From(As<BoeCancelRejected>(message)),
        BoeMessageType.CrossOrderRejected => From(As<BoeCrossOrderRejected>(message)),
        _ => null,
    };

    /// <summary>A message may be longer than its layout, since later versions add fields, but not shorter.</summary>
    public static ref readonly T As<T>(ReadOnlySpan<byte> message) where T : unmanaged, IBoeMessage
    {
        if (message.Length < BoeFrame.SizeOf<T>())
            throw new BoeSessionException($"The exchange sent a {T.Type} of only {message.Length} bytes.");
        return ref BoeFrame.Read<T>(message);
    }

    private static Report From(in BoeOrderAcknowledgement reply) =>
        new(ReportKind.Accepted, reply.ClOrdID) { Price = reply.WorkingPrice, Leaves = (int)reply.LeavesQty };

    private static Report From(in BoeOrderModified reply) =>
        new(ReportKind.Modified, reply.ClOrdID) { Price = reply.WorkingPrice, Leaves = (int)reply.LeavesQty };

    private static Report From(in BoeOrderRestated reply) =>
        new(ReportKind.Restated, reply.ClOrdID) { Price = reply.WorkingPrice, Leaves = (int)reply.LeavesQty };

    private static Report From(in BoeOrderExecution reply) => new(ReportKind.Executed, reply.ClOrdID)
    {
        Price = reply.LastPx,
        Quantity = (int)reply.LastShares,
        Leaves = (int)reply.LeavesQty,
    };

    private static Report From(in BoeOrderCancelled reply) =>
        new(ReportKind.Cancelled, reply.ClOrdID) { Reason = reply.CancelReason };

    private static Report From(in BoeCrossOrderAcknowledgment reply) =>
        new(ReportKind.CrossAccepted, reply.CrossID) { Price = reply.Price, AuctionId = reply.AuctionID };

    private static Report From(in BoeOrderRejected reply) =>
        Rejection(ReportKind.OrderRejected, reply.ClOrdID, reply.OrderRejectReason, reply.Text);

    private static Report From(in BoeModifyRejected reply) =>
        Rejection(ReportKind.ModifyRejected, reply.ClOrdID, reply.ModifyRejectReason, reply.Text);

    private static Report From(in BoeCancelRejected reply) =>
        Rejection(ReportKind.CancelRejected, reply.ClOrdID, reply.CancelRejectReason, reply.Text);

    private static Report From(in BoeCrossOrderRejected reply) =>
        Rejection(ReportKind.CrossRejected, reply.CrossID, reply.OrderRejectReason, reply.Text);

    private static Report Rejection(ReportKind kind, in ClOrdId id, BoeReason reason, in Text60 text) =>
        new(kind, id) { Reason = reason, Text = text.ToString() };
}
