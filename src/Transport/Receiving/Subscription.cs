namespace Gavel.Transport;

/// <summary>
/// Receives a set of Aeron streams from any number of senders at one socket, which it owns, and delivers their messages in one
/// order of receive time. One thread polls it.
/// </summary>
internal sealed class Subscription : IDisposable
{
    private const int DatagramsPerPoll = 32;
    private const long ConfirmWithinNs = 2 * Nanos.PerMillisecond;

    private readonly IDatagramSocket _socket;
    private readonly EngineClock _clock;
    private readonly DatagramBatch _batch;
    private readonly StampTranslator _stamps;
    private readonly GapTimer _gaps;
    private readonly ArrivalQueue _arrivals;
    private readonly SessionTable _sessions;
    private readonly DatagramDispatcher _dispatcher;
    private SocketWatch? _watch;

    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public Subscription(
        IDatagramSocket socket, IEnumerable<int> streamIds, EngineClock clock, SubscriptionOptions? options = null)
    {
        Options = options ?? new SubscriptionOptions();
        Options.Check();
        (_socket, _clock) = (socket, clock);
        _batch = new DatagramBatch(DatagramsPerPoll, Options.MaxDatagram);
        var nowNs = clock.NowNs;
        _stamps = new StampTranslator(clock, Counters);
        _gaps = new GapTimer(Options.GapHoldNs, nowNs);
        _arrivals = new ArrivalQueue(_gaps, Options, Counters, nowNs);
        _sessions = new SessionTable(socket, streamIds, Options, Counters);
        _dispatcher = new DatagramDispatcher(socket, _sessions, _arrivals, Counters);
    }

    public SubscriptionOptions Options { get; }
    public SubscriptionCounters Counters { get; } = new();
    public TimestampSource TimestampSource => _socket.TimestampSource;

    /// <summary>Datagrams that the system dropped because the socket was full. They are repaired like any other loss.</summary>
    public long SocketDrops => _socket.ReceiveDrops;

    /// <summary>
    /// Every message with an earlier receive time has been delivered. It never decreases, and any thread may read it. It moves
    /// only in <see cref="Poll"/>: to see it reach a time, poll at that time plus the margin.
    /// </summary>
    public long WatermarkNs => _arrivals.WatermarkNs;

    /// <summary>When to poll again if no datagram comes.</summary>
    public long NextDeadlineNs => HasRoom && !_batch.IsDrained ? 0 : Math.Min(_arrivals.NextDueNs, _sessions.NextDueNs);

    private bool HasRoom => _arrivals.HasRoomFor(DatagramsPerPoll);

    /// <summary>Has a datagram wake the thread that owns the set.</summary>
    public void Attach(WaitSet waits) => _watch = _socket.Waitable is { } socket ? waits.Add(socket) : null;

    /// <summary>
    /// Reads up to 32 datagrams, delivers up to 4,096 frames, and answers the senders. Returns the messages taken.
    /// </summary>
    public int Poll(IMessageHandler handler)
    {
        var (datagramsBefore, messagesBefore) = (Counters.Datagrams, Counters.Messages);
        var hadWaiting = _arrivals.NextDueNs != long.MaxValue;
        var nowNs = Read();

        var readUpToNs = _stamps.ReadUpToNs;
        _arrivals.Deliver(handler, nowNs, readUpToNs);
        _watch?.IsMuted = !HasRoom;

        if (hadWaiting || Counters.Datagrams != datagramsBefore || nowNs >= _sessions.NextDueNs)
            _sessions.Serve(nowNs, readUpToNs);
        return (int)(Counters.Messages - messagesBefore);
    }

    /// <summary>
    /// Has a message's sender told within a few milliseconds how much has been taken, for its
    /// <see cref="Publication.IsDelivered"/>. Otherwise that waits for the next periodic status. A handler calls it.
    /// </summary>
    public void Confirm(in InboundMessage message) =>
        _sessions.Find(message.StreamId, message.SessionId)?.RequestStatus(message.ReceivedNs + ConfirmWithinNs);

    /// <summary>Tells the senders that this receiver is leaving, and closes the socket.</summary>
    public void Dispose()
    {
        _sessions.Leave();
        _socket.Dispose();
    }

    /// <summary>Takes in one batch, if there is room for it, and gives the time after the read.</summary>
    private long Read()
    {
        var hasRoom = HasRoom;
        if (hasRoom)
            _stamps.Read(_socket, _batch);
        else
            _batch.Clear();

        var nowNs = _clock.NowNs;
        _gaps.Advance(nowNs);
        for (var index = 0; index < _batch.Count; index++)
        {
            ref readonly var datagram = ref _batch[index];
            _dispatcher.Dispatch(datagram.Bytes.Span, datagram.From, _stamps.Translate(datagram));
        }

        if (_batch.IsDrained)
            _stamps.NoteDrained();

        // With a full queue no repair can be read, so a hold that waited for the reading would never end.
        _gaps.NoteReadUpTo(hasRoom ? _stamps.ReadUpToNs : nowNs);
        return nowNs;
    }
}
