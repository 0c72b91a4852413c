using System.Net;

namespace Gavel.Transport;

internal enum OfferResult
{
    /// <summary>The message is in the buffer, and <see cref="Publication.DoWork"/> will send it.</summary>
    Accepted,
    NotConnected,

    /// <summary>The receiver is too far behind. Offer the message again later.</summary>
    BackPressured,
}

/// <summary>
/// Sends one ordered stream of messages to one receiver over Aeron's UDP protocol, from a socket that it owns.
/// One thread offers and does the work.
/// </summary>
internal sealed partial class Publication : IMessageStream, IDutyCycle, IDisposable
{
    private const long AnnounceIntervalNs = 100 * Nanos.PerMillisecond;

    /// <summary>How soon after its last data an idle stream shows its position, so that a loss of that data is noticed.</summary>
    private const long FirstHeartbeatNs = Nanos.PerMillisecond;

    /// <summary>Longer than Aeron's 100 ms, since heartbeats are most of what wakes an idle venue.</summary>
    private const long IdleHeartbeatNs = 250 * Nanos.PerMillisecond;
    private const int HeartbeatBackoff = 4;
    private const long SendRetryNs = 200 * Nanos.PerMicrosecond;

    private readonly IDatagramSocket _socket;
    private readonly UdpAddress _receiver;
    private readonly IClock _clock;
    private readonly long _receiverTimeoutNs;
    private readonly StreamLayout _layout;
    private readonly StreamSender _sender;
    private Link _link = Link.Introducing;
    private long _nextSendNs;
    private long _nextAnnounceNs;
    private long _heartbeatIntervalNs = AnnounceIntervalNs;

    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public Publication(
        IDatagramSocket socket, IPEndPoint receiver, int streamId, IClock clock, PublicationOptions? options = null)
    {
        options ??= new PublicationOptions();
        var mtu = options.CheckedMtu(receiver);
        (_socket, _receiver, _clock, _receiverTimeoutNs) = (socket, UdpAddress.From(receiver), clock, options.ReceiverTimeoutNs);
        var (sessionId, initialTermId) = (options.SessionId ?? RandomId(), options.InitialTermId ?? RandomId());
        _layout = new StreamLayout(streamId, sessionId, initialTermId, options.TermLength);
        _sender = new StreamSender(socket, _receiver, _layout, mtu, options.StartPosition, Counters);
    }

    private enum Link
    {
        /// <summary>Sending SETUP until a receiver answers.</summary>
        Introducing,
        Connected,

        /// <summary>The receiver left or fell silent. Heartbeats go on, so that it or its successor can answer.</summary>
        Lost,
    }

    public int StreamId => _layout.StreamId;
    public PublicationCounters Counters { get; } = new();
    public bool IsConnected => _link == Link.Connected;

    /// <summary>
    /// How many times the publication has become connected. If it has changed, messages accepted before may never arrive:
    /// a receiver that restarts joins the stream where it then stands. That can happen within one <see cref="DoWork"/>.
    /// </summary>
    public int Connections { get; private set; }

    /// <summary>Some accepted message has not been sent yet.</summary>
    public bool HasUnsent => _sender.HasUnsent;

    /// <summary>How far the receiver has reported taking the stream, in bytes.</summary>
    public long DeliveredPosition => _sender.Consumed;

    /// <summary>
    /// The receiver has reported taking every accepted message. That holds only for those accepted since
    /// <see cref="Connections"/> last changed.
    /// </summary>
    public bool IsDelivered => !HasUnsent && DeliveredPosition == _sender.Position;

    public long NextDeadlineNs => _link switch
    {
        Link.Connected when HasUnsent && !_sender.IsStalled => _nextSendNs,
        Link.Connected => Math.Min(_nextAnnounceNs, _receiverDueNs),
        _ => _nextAnnounceNs,
    };

    /// <summary>Opens a publication on a new socket.</summary>
    public static Publication Open(
        IPEndPoint receiver, int streamId, IClock clock, PublicationOptions? options = null,
        UdpSocketOptions? socketOptions = null)
    {
        options?.CheckedMtu(receiver);
        var socket = options?.Source is { } source
            ? UdpSocket.Bind(new IPEndPoint(source, 0), socketOptions)
            : UdpSocket.BindToReach(receiver, socketOptions);
        return new Publication(socket, receiver, streamId, clock, options);
    }

    /// <summary>
    /// Copies a message into the buffer. It makes no system call, so messages offered together share datagrams.
    /// </summary>
    /// <param name="reservedValue">Travels in the frame's header, for the application's own use.</param>
    public OfferResult Offer(ReadOnlySpan<byte> message, long reservedValue = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(message.Length, _layout.MaxMessageLength);
        if (!IsConnected)
            return OfferResult.NotConnected;
        return _sender.TryAppend(message, reservedValue) ? OfferResult.Accepted : OfferResult.BackPressured;
    }

    public void Attach(WaitSet waits) => _watch = _socket.Waitable is { } socket ? waits.Add(socket) : null;

    /// <summary>
    /// Sends what was offered, serves the receiver, and keeps the link alive. Returns the datagrams of new data sent.
    /// </summary>
    public int DoWork()
    {
        var nowNs = _clock.NowNs;
        var sent = SendData(nowNs);
        if (IsControlDue(nowNs))
        {
            ReadControl(nowNs);
            sent += SendData(nowNs);
        }

        if (IsConnected && nowNs >= _receiverDueNs)
            _link = Link.Lost;
        if (nowNs >= _nextAnnounceNs)
            Announce(nowNs);
        return sent;
    }

    /// <summary>
    /// Sends what it can at once, then the end of the stream if that was all, and closes the socket without waiting.
    /// </summary>
    public void Dispose()
    {
        if (IsConnected)
        {
            while (_sender.SendNew() > 0)
                continue;
            _sender.SendHeartbeat(endsStream: !HasUnsent);
        }

        _link = Link.Lost;
        _socket.Dispose();
    }

    private static int RandomId() => (int)Random.Shared.NextInt64();

    private int SendData(long nowNs)
    {
        if (!IsConnected || !HasUnsent || nowNs < _nextSendNs)
            return 0;

        var sent = _sender.SendNew();
        if (sent == 0)
        {
            _nextSendNs = _sender.IsStalled ? nowNs : nowNs + SendRetryNs;
            return 0;
        }

        _heartbeatIntervalNs = FirstHeartbeatNs;
        _nextAnnounceNs = nowNs + _heartbeatIntervalNs;
        return sent;
    }

    private void Announce(long nowNs)
    {
        if (_link == Link.Introducing)
            _sender.SendSetup();
        else
            _sender.SendHeartbeat(endsStream: false);

        var longestNs = IsConnected ? IdleHeartbeatNs : AnnounceIntervalNs;
        _heartbeatIntervalNs = Math.Min(_heartbeatIntervalNs * HeartbeatBackoff, longestNs);
        _nextAnnounceNs = nowNs + (_link == Link.Introducing ? AnnounceIntervalNs : _heartbeatIntervalNs);
    }
}
