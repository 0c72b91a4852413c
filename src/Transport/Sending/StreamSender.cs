namespace Gavel.Transport;

/// <summary>
/// Moves a publication's frames to the wire: new ones as far as the receiver's window allows, and old ones on request.
/// </summary>
internal sealed class StreamSender(
    IDatagramSocket socket, UdpAddress receiver, StreamLayout layout, int mtu, long startPosition, PublicationCounters counters)
{
    private const int MaxDatagramsPerCall = 16;
    private const int MaxDatagramsPerNak = 64;

    /// <summary>
    /// Absorbs NAKs that crossed a repair, yet is short enough for a lost repair to be repeated within a gap's hold.
    /// </summary>
    private const long RetransmitHoldOffNs = 200 * Nanos.PerMicrosecond;

    private readonly SendBuffer _buffer = new(layout, mtu, startPosition);
    private long _limit = startPosition;
    private (long Start, long End, long UntilNs) _holdOff;

    /// <summary>The position of the next byte to be sent for the first time.</summary>
    public long Position { get; private set; } = startPosition;

    /// <summary>The receiver has reported taking everything below this position.</summary>
    public long Consumed { get; private set; } = startPosition;

    public bool HasUnsent => Position < _buffer.End;

    /// <summary>The next frame does not fit in the receiver's window.</summary>
    public bool IsStalled { get; private set; }

    /// <summary>
    /// False if half a term is waiting already, or the message would overwrite frames that may be asked for again.
    /// </summary>
    public bool TryAppend(ReadOnlySpan<byte> message, long reservedValue) =>
        _buffer.TryAppend(message, reservedValue, Math.Min(Position + layout.TermLength / 2, Consumed + layout.TermLength));

    /// <summary>Sends some of what is waiting, and says how many datagrams that took.</summary>
    public int SendNew()
    {
        var sent = 0;
        for (; sent < MaxDatagramsPerCall && HasUnsent; sent++)
        {
            var datagram = _buffer.DatagramAt(Position, _limit, out var next);
            IsStalled = datagram.IsEmpty;
            if (IsStalled || !socket.Send(datagram, receiver))
                break;
            Position = next;
        }

        return sent;
    }

    /// <summary>Takes a status message as flow control. False if no receiver of this stream could have sent it.</summary>
    public bool TryApply(in StatusFrame status)
    {
        // A PAD can take the send position more than half a term past a receiver that has not moved.
        var halfTerm = layout.TermLength / 2;
        if (!layout.TryGetPosition(status.TermId, status.TermOffset, out var position)
            || position < Math.Min(Position - halfTerm, Consumed) || position > Position + halfTerm || status.Window < 0)
        {
            return false;
        }

        Consumed = Math.Max(Consumed, Math.Min(position, Position));
        var limit = position + Math.Min(status.Window, halfTerm);
        if (limit > _limit)
            (_limit, IsStalled) = (limit, false);
        return true;
    }

    /// <summary>
    /// Sends the whole frames in a NAK's range again. False if the range does not begin with a frame that was sent.
    /// </summary>
    public bool TryResend(in NakFrame nak, long nowNs)
    {
        if (nak.Length <= 0 || !layout.TryGetPosition(nak.TermId, nak.TermOffset, out var start)
            || start >= Position || !_buffer.HasFrameAt(start))
        {
            return false;
        }

        if (nowNs < _holdOff.UntilNs && start >= _holdOff.Start && start < _holdOff.End)
            return true;

        var end = Math.Min(Position, start + Math.Min(nak.Length, layout.LeftInTermAt(start)));
        var position = start;
        for (var sent = 0; sent < MaxDatagramsPerNak && position < end; sent++)
        {
            var datagram = _buffer.DatagramAt(position, end, out var next);
            if (datagram.IsEmpty || !socket.Send(datagram, receiver))
                break;
            position = next;
            counters.RetransmittedDatagrams++;
        }

        _holdOff = (start, position, nowNs + RetransmitHoldOffNs);
        return true;
    }

    public void SendSetup()
    {
        var setup = new SetupFrame(
            Frame.HeaderOf<SetupFrame>(FrameType.Setup), layout.TermOffsetAt(Position), layout.SessionId, layout.StreamId,
            layout.InitialTermId, layout.TermIdAt(Position), layout.TermLength, mtu, Ttl: 0);
        socket.SendFrame(setup, receiver);
    }

    public void SendHeartbeat(bool endsStream)
    {
        var flags = (byte)(FrameFlags.Whole | (endsStream ? FrameFlags.EndOfStream : 0));
        socket.SendFrame(layout.DataHeaderAt(Position, FrameType.Data, length: 0, flags), receiver);
    }
}
