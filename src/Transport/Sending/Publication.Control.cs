namespace Gavel.Transport;

// What the receiver sends back: status messages, NAKs, round-trip requests and errors.
internal sealed partial class Publication
{
    /// <summary>How often a thread that never blocks looks for them. A look is a system call, and mostly finds nothing.</summary>
    private const long ControlIntervalNs = 200 * Nanos.PerMicrosecond;

    private readonly DatagramBatch _control = new(capacity: 16, slotLength: 2048);
    private SocketWatch? _watch;
    private long _nextControlNs;
    private long _receiverId;
    private long _receiverDueNs;

    private bool IsControlDue(long nowNs)
    {
        var readiness = _watch?.Take() ?? Readiness.Unknown;
        if (readiness == Readiness.Empty)
            _nextControlNs = nowNs + ControlIntervalNs;

        // The receiver is never given up without a look: this thread may have been the one that was away.
        return readiness == Readiness.Readable
            || nowNs >= _nextControlNs
            || (IsConnected && (_sender.IsStalled || nowNs >= _receiverDueNs));
    }

    private void ReadControl(long nowNs)
    {
        _socket.Receive(_control);
        _nextControlNs = _control.IsDrained ? nowNs + ControlIntervalNs : nowNs;
        for (var index = 0; index < _control.Count; index++)
        {
            ref readonly var datagram = ref _control[index];
            if (datagram.From != _receiver || !TryHandle(datagram.Bytes.Span, nowNs))
                Counters.InvalidDatagrams++;
        }
    }

    private bool TryHandle(ReadOnlySpan<byte> datagram, long nowNs) =>
        Frame.TryReadHeader(datagram, out var header) && header.Type switch
        {
            FrameType.Status => Frame.TryReadControl(datagram, out StatusFrame status) && TryHandle(status, nowNs),
            FrameType.Nak => Frame.TryReadControl(datagram, out NakFrame nak)
                && IsOurs(nak.StreamId, nak.SessionId) && _sender.TryResend(nak, nowNs),
            FrameType.RoundTrip => Frame.TryReadControl(datagram, out RoundTripFrame request) && TryHandle(request),
            FrameType.Error => Frame.TryReadControl(datagram, out ErrorFrame error) && TryHandle(error),
            _ => false,
        };

    private bool TryHandle(in StatusFrame status, long nowNs)
    {
        if (!IsOurs(status.StreamId, status.SessionId))
            return false;

        if ((status.Header.Flags & FrameFlags.SendSetup) != 0)
        {
            if (_link != Link.Introducing)
                (_link, _nextAnnounceNs) = (Link.Introducing, nowNs);
            return true;
        }

        if (!_sender.TryApply(status))
            return false;

        if ((status.Header.Flags & FrameFlags.ReceiverLeaving) != 0)
        {
            _link = Link.Lost;
            return true;
        }

        if (!IsConnected || status.ReceiverId != _receiverId)
        {
            // The heartbeat goes at once, to show the receiver that this is more than a stray SETUP.
            (_link, _receiverId, _nextAnnounceNs) = (Link.Connected, status.ReceiverId, nowNs);
            Connections++;
        }

        _receiverDueNs = nowNs + _receiverTimeoutNs;
        return true;
    }

    private bool TryHandle(in RoundTripFrame request)
    {
        if (!IsOurs(request.StreamId, request.SessionId))
            return false;
        if (request.WantsReply)
            _socket.SendFrame(request.Reply(request.ReceiverId), _receiver);
        return true;
    }

    private bool TryHandle(in ErrorFrame error)
    {
        var room = Math.Min(error.Header.Length - ErrorFrame.Size, ErrorFrame.MaxTextLength);
        if (!IsOurs(error.StreamId, error.SessionId) || (uint)error.TextLength > room)
            return false;
        _link = Link.Lost;
        return true;
    }

    private bool IsOurs(int streamId, int sessionId) => streamId == StreamId && sessionId == _layout.SessionId;
}
