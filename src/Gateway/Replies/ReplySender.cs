using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Transport;

namespace Gavel.Gateway;

/// <summary>Writes a port's application replies to its member, if logged in, and the sequenced ones to its store.</summary>
internal sealed class ReplySender(ReplayStore store, RoutingFirms routingFirms, IClock clock) : IPortListener
{
    private readonly byte[] _message =
        new byte[BoeFrame.SizeOf<BoeCrossOrderAcknowledgment, BoeAcknowledgedAllocation>(byte.MaxValue)];

    /// <summary>The connection that is logged in, if any.</summary>
    public BoeConnection? Member { get; set; }

    public void OnReply(ReadOnlySpan<byte> reply, ReplyContext context)
    {
        ReplyEncoder.Write(reply, context, _message);
        var message = Finish(context.InFlight);
        if (context.Sequence != 0)
        {
            ref var header = ref MemoryMarshal.AsRef<BoeHeader>(message);
            header.MatchingUnit = (byte)context.Unit;
            header.SequenceNumber = context.Sequence;
            store.Append(message);
        }

        if (!context.IsHistory)
            Member?.Send(message);
    }

    /// <summary>A member's numbers never skip or repeat within a session, so a break ends it.</summary>
    public void OnResumed(int unit, ReplyPosition position, bool isBreak)
    {
        store.Resume(unit, (uint)position.Last);
        if (isBreak)
            Member?.LogOut($"Unit {unit} lost reports; it goes on from {position.Last + 1}");
    }

    /// <summary>The logout cancels the rest, so that the member knows where it stands.</summary>
    public void OnQuoteCancelsShed(int unit) =>
        Member?.LogOut($"Unit {unit} cancelled too many quotes to report each");

    public void OnFirstWelcome(int unit) => Member?.ReplayLate(unit);

    /// <summary>Rejects an application message that never reached the order handler.</summary>
    public void Reject(ReadOnlySpan<byte> request, BoeReason reason, string text, int inFlight)
    {
        new Rejection(reason, text, clock.NowNs).Of(request, _message);
        Member?.Send(Finish(inFlight));
    }

    /// <summary>The same, for a quote update, which has codes of its own and no text.</summary>
    public void Reject(in ClOrdId id, BoeQuoteRejectReason reason, int inFlight)
    {
        QuoteReplies.WriteRejection(id, reason, clock.NowNs, _message);
        Member?.Send(Finish(inFlight));
    }

    /// <summary>The same, for a risk reset.</summary>
    public void Reject(in ClOrdId id, BoeRiskResetResult result, int inFlight)
    {
        RiskReplies.WriteReset(id, result, clock.NowNs, _message);
        Member?.Send(Finish(inFlight));
    }

    /// <summary>Sets InFlight, which follows the header in every application reply, and RoutingFirmID.</summary>
    private Span<byte> Finish(int inFlight)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(_message.AsSpan(BoeFrame.HeaderLength), ushort.CreateSaturating(inFlight));
        routingFirms.Echo(_message);
        return _message.AsSpan(0, BoeFrame.LengthOf(_message));
    }
}
