using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>The part of the <see cref="ReplyEncoder"/> that answers mass cancels, purges and risk resets.</summary>
internal static class RiskReplies
{
    /// <param name="unit">Zero for a total.</param>
    public static void Write(in MassCancelled cancelled, int unit, Span<byte> destination)
    {
        if (cancelled.Kind == MassCancelKind.Purge)
            WritePurge(cancelled, unit, destination);
        else
            WriteMassCancel(cancelled, destination);
    }

    public static void Write(in PortPurged purged, int unit, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoePurgeNotification>(destination);
        message.TransactionTime = purged.TimeNs;
        message.MassCancelID = purged.Id;
        message.CancelledOrderCount = (uint)purged.Count;
        message.SourceMatchingUnit = (byte)unit;
        message.ClearingFirm = purged.Efid;
        message.RiskRoot = purged.ClassSymbol;
        message.MassCancelLockout = (byte)(purged.Lockout == Flag.Yes ? 'Y' : 'N');
    }

    public static void Write(in RiskWasReset reset, Span<byte> destination) =>
        WriteReset(reset.Id, BoeRiskResetResult.Done, reset.ReceivedNs, destination);

    public static void WriteReset(in ClOrdId id, BoeRiskResetResult result, long receivedNs, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeResetRiskAcknowledgement>(destination);
        message.RequestReceivedTime = receivedNs;
        message.RiskStatusID = Codes.ShortId(id);
        message.RiskResetResult = result;
    }

    private static void WriteMassCancel(in MassCancelled cancelled, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeMassCancelAcknowledgment>(destination);
        message.TransactionTime = cancelled.TimeNs;
        message.RequestReceivedTime = cancelled.ReceivedNs;
        message.MassCancelID = cancelled.Id;
        message.CancelledOrderCount = (uint)cancelled.Count;
    }

    private static void WritePurge(in MassCancelled cancelled, int unit, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoePurgeAcknowledgement>(destination);
        message.TransactionTime = cancelled.TimeNs;
        message.RequestReceivedTime = cancelled.ReceivedNs;
        message.MassCancelID = cancelled.Id;
        message.CancelledOrderCount = (uint)cancelled.Count;
        message.SourceMatchingUnit = (byte)unit;
    }
}
