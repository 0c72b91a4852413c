using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>A refusal, written as whichever message BOE has for refusing that kind of request.</summary>
internal readonly struct Rejection(BoeReason reason, string text, long timeNs)
{
    /// <summary>Writes an engine's rejection, or the order handler's.</summary>
    public static void Write(in Rejected rejected, RequestDetail detail, Span<byte> destination)
    {
        var rejection = new Rejection(rejected.Reason.ToBoe(), rejected.Reason.Describe(), rejected.TimeNs);
        switch (rejected.Request)
        {
            case RequestKind.Order:
                rejection.OfOrder(rejected.ClOrdId, rejected.Efid, destination);
                break;
            case RequestKind.Cancel:
                rejection.OfCancel(rejected.ClOrdId, rejected.Efid, destination);
                break;
            case RequestKind.Modify:
                rejection.OfModify(rejected.ClOrdId, rejected.OrigClOrdId, rejected.Efid, destination);
                break;
            case RequestKind.Cross:
                rejection.OfCross(rejected.ClOrdId, destination);
                break;
            case RequestKind.Instrument:
                rejection.OfInstrument(rejected.ClOrdId, destination);
                break;
            case RequestKind.Quote:
                QuoteReplies.WriteRejection(rejected.ClOrdId, rejected.Reason.ToQuoteRejection(), rejected.TimeNs, destination);
                break;
            case RequestKind.MassCancel when detail == RequestDetail.Purge:
                rejection.OfPurge(rejected.ClOrdId, destination);
                break;
            case RequestKind.MassCancel:
                rejection.OfMassCancel(rejected.ClOrdId, destination);
                break;
            case RequestKind.RiskReset:
                RiskReplies.WriteReset(rejected.ClOrdId, rejected.Reason.ToResetResult(), rejected.TimeNs, destination);
                break;
            case var kind:
                throw new InvalidOperationException($"The rejection of a {kind} has no BOE form.");
        }
    }

    /// <summary>
    /// Writes the rejection of an application message, with the ids that it carried. Quotes and resets have codes of their own
    /// for their faults, and come here only during a replay.
    /// </summary>
    public void Of(ReadOnlySpan<byte> request, Span<byte> destination)
    {
        switch (BoeFrame.TypeOf(request))
        {
            case BoeMessageType.NewOrder or BoeMessageType.NewOrderShort or BoeMessageType.NewComplexOrder
                or BoeMessageType.NewComplexOrderShort or BoeMessageType.NewComplexOrderV2:
                var order = BoeFrame.Read<BoeNewOrderShort>(request); // They all begin as it does.
                OfOrder(order.ClOrdID, order.ClearingFirm, destination);
                break;
            case BoeMessageType.CancelOrder:
                var cancel = BoeFrame.Read<BoeCancelOrder>(request);
                OfCancel(cancel.OrigClOrdID, cancel.ClearingFirm, destination);
                break;
            case BoeMessageType.ModifyOrder:
                var modify = BoeFrame.Read<BoeModifyOrder>(request);
                OfModify(modify.ClOrdID, modify.OrigClOrdID, modify.ClearingFirm, destination);
                break;
            case BoeMessageType.NewOrderCross or BoeMessageType.NewOrderCrossMultileg:
                OfCross(BoeFrame.IdOf<ClOrdId>(request), destination);
                break;
            case BoeMessageType.NewComplexInstrument:
                OfInstrument(BoeFrame.IdOf<ClOrdId>(request), destination);
                break;
            case BoeMessageType.QuoteUpdate or BoeMessageType.QuoteUpdateShort
                or BoeMessageType.ComplexQuoteUpdate or BoeMessageType.ComplexQuoteUpdateShort:
                QuoteReplies.WriteRejection(ShortIdOf(request), BoeQuoteRejectReason.DuringReplay, timeNs, destination);
                break;
            case BoeMessageType.ResetRisk:
                RiskReplies.WriteReset(ShortIdOf(request), BoeRiskResetResult.DuringReplay, timeNs, destination);
                break;
            case BoeMessageType.MassCancelOrder:
                OfMassCancel(BoeFrame.IdOf<ClOrdId>(request), destination);
                break;
            case BoeMessageType.PurgeOrders or BoeMessageType.PurgeOrdersV2:
                OfPurge(BoeFrame.IdOf<ClOrdId>(request), destination);
                break;
            default:
                OfOrder(id: default, efid: default, destination);
                break;
        }
    }

    private static ClOrdId ShortIdOf(ReadOnlySpan<byte> request) => Fields.ToId(BoeFrame.IdOf<Text16>(request));

    private void OfOrder(in ClOrdId id, Efid efid, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeOrderRejected>(destination);
        message.TransactionTime = timeNs;
        message.ClOrdID = id;
        message.ClearingFirm = efid;
        message.OrderRejectReason = reason;
        BoeText.Write(text, message.Text);
    }

    private void OfCancel(in ClOrdId id, Efid efid, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeCancelRejected>(destination);
        message.TransactionTime = timeNs;
        message.ClOrdID = id;
        message.ClearingFirm = efid;
        message.CancelRejectReason = reason;
        BoeText.Write(text, message.Text);
    }

    private void OfModify(in ClOrdId id, in ClOrdId origId, Efid efid, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeModifyRejected>(destination);
        message.TransactionTime = timeNs;
        message.ClOrdID = id;
        message.OrigClOrdID = origId;
        message.ClearingFirm = efid;
        message.ModifyRejectReason = reason;
        BoeText.Write(text, message.Text);
    }

    private void OfCross(in ClOrdId id, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeCrossOrderRejected>(destination);
        message.TransactionTime = timeNs;
        message.CrossID = id;
        message.OrderRejectReason = reason;
        BoeText.Write(text, message.Text);
    }

    private void OfInstrument(in ClOrdId id, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeNewComplexInstrumentRejected>(destination);
        message.TransactionTime = timeNs;
        message.ClOrdID = id;
        message.OrderRejectReason = reason;
        BoeText.Write(text, message.Text);
    }

    private void OfMassCancel(in ClOrdId id, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeMassCancelRejected>(destination);
        message.TransactionTime = timeNs;
        message.MassCancelID = id;
        message.MassCancelRejectReason = reason;
        BoeText.Write(text, message.Text);
    }

    private void OfPurge(in ClOrdId id, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoePurgeRejected>(destination);
        message.TransactionTime = timeNs;
        message.MassCancelID = id;
        message.PurgeRejectReason = reason;
        BoeText.Write(text, message.Text);
    }
}
