namespace Gavel.Transport;

/// <summary>A whole message, as a subscription delivers it. Times are on the engine clock.</summary>
internal readonly ref struct InboundMessage
{
    /// <summary>Valid only during the call.</summary>
    public ReadOnlySpan<byte> Bytes { get; init; }
    public int StreamId { get; init; }

    /// <summary>Differs for each incarnation of a sender.</summary>
    public int SessionId { get; init; }
    public long ReservedValue { get; init; }

    /// <summary>
    /// Its place in the one order of all senders: never below an earlier message's, nor below a published watermark.
    /// </summary>
    public long ReceivedNs { get; init; }

    /// <summary>When the datagram that carried its end arrived. For a repaired message that is the retransmission.</summary>
    public long RawStampNs { get; init; }
}

internal interface IMessageHandler
{
    /// <summary>False refuses the message for now: it comes again with the same times, and nothing overtakes it.</summary>
    bool OnMessage(in InboundMessage message);
}
