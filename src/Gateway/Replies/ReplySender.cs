using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Gavel.OrderHandler;
using Gavel.Protocol.Boe;
using Gavel.Transport;

namespace Gavel.Gateway;

/// <summary>Writes a port's application replies to its member, if logged in, and the sequenced ones to its store.</summary>
internal sealed class ReplySender(uint tradingDate, ReplayStore store, IClock clock) : IPortListener
{
    private readonly byte[] _message =
        new byte[BoeFrame.SizeOf<BoeCrossOrderAcknowledgment, BoeAcknowledgedAllocation>(byte.MaxValue)];

    /// <summary>The connection that is logged in, if any.</summary>
    public Connection? Member { get; set; }

    public void OnReply(ReadOnlySpan<byte> reply, int unit, uint sequence, int inFlight)
    {
        ReplyEncoder.Write(reply, tradingDate, _message);
        var message = Finish(inFlight);
        if (sequence != 0)
        {
            ref var header = ref MemoryMarshal.AsRef<BoeHeader>(message);
            header.MatchingUnit = (byte)unit;
            header.SequenceNumber = sequence;
            store.Append(message);
        }

        Member?.Send(message);
    }

    /// <summary>Rejects an application message that never reached the order handler.</summary>
    public void Reject(ReadOnlySpan<byte> request, BoeReason reason, string text, int inFlight)
    {
        new Rejection(reason, text, clock.NowNs).Of(request, _message);
        Member?.Send(Finish(inFlight));
    }

    /// <summary>Sets InFlight, which follows the header in every application reply.</summary>
    private Span<byte> Finish(int inFlight)
    {
        BoeFrame.Measure(_message, out var length);
        BinaryPrimitives.WriteUInt16LittleEndian(_message.AsSpan(BoeFrame.HeaderLength), ushort.CreateSaturating(inFlight));
        return _message.AsSpan(0, length);
    }
}
