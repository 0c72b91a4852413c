using Gavel.OrderHandler;
using Gavel.Protocol.Boe;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>What a BOE port keeps from one connection to the next: its sequence numbers, and the replies to replay.</summary>
internal sealed class Session : IMemberPort
{
    private readonly IClock _clock;
    private readonly SessionLog _log;
    private readonly ReplySender _replies;
    private readonly RequestDispatcher _requests;
    private readonly RateWindow _flood;

    public Session(
        PortSettings settings, OrderRouter router, SymbolLookup symbols, IClock clock, ILogger log)
    {
        Settings = settings;
        _clock = clock;
        _log = new SessionLog(settings.Id, clock, log);
        _replies = new ReplySender(Store, RoutingFirms, clock);
        Port = router.AddPort(settings, _replies);
        _requests = new RequestDispatcher(Port, symbols, _replies);
        var rateLimit = Port.Rules.MessagesPerSecond;
        _flood = new RateWindow(rateLimit == 0 ? 0 : rateLimit + SessionLimits.FloodMessages);
    }

    public PortSettings Settings { get; }

    public OrderPort Port { get; }

    public ReplayStore Store { get; } = new(SessionLimits.ReplayBytes);

    public RoutingFirms RoutingFirms { get; } = new();

    public Lobby Lobby { get; } = new();

    public PortStatus Status => _log.StatusWith(Port);

    /// <summary>The connection that is logged in, if any.</summary>
    public Connection? Member => _replies.Member;

    /// <summary>The number of the last application message that was dealt with.</summary>
    public uint ClientSequence { get; private set; }

    public bool IsFlooded => _flood.IsFull(_clock.NowNs);

    public IConnection Connect(IMemberSocket socket, Switchboard switchboard, CycleClock clock) =>
        new Connection(this, socket, switchboard, clock);

    /// <summary>Counts a message of any kind towards a flood.</summary>
    public void CountMessage() => _flood.Count(_clock.NowNs);

    /// <summary>A member may skip numbers, but never go back.</summary>
    public bool IsInSequence(ReadOnlySpan<byte> request) => NumberOf(request) > ClientSequence;

    /// <summary>
    /// Starts fetching what the requests in these bytes will look up, so that the waits for memory overlap. Orders, cancels and
    /// modifies all begin with their name; for anything else it does no harm.
    /// </summary>
    public void Prefetch(ReadOnlySpan<byte> bytes)
    {
        for (; BoeFrame.Measure(bytes, out var length) == BoeFrameStatus.Complete; bytes = bytes[length..])
        {
            if (length >= BoeFrame.SizeOf<BoeCancelOrder>())
                Port.Prefetch(BoeFrame.Read<BoeCancelOrder>(bytes).OrigClOrdID);
        }
    }

    /// <summary>Deals with an application message. Returns false, having done nothing, if it must wait for the link.</summary>
    public bool TryTake(ReadOnlySpan<byte> request, bool isReplaying)
    {
        RoutingFirms.Note(request, Port);
        if (isReplaying)
            _replies.Reject(request, BoeReason.DuringReplay, "Received before ReplayComplete", Port.InFlight);
        else if (!_requests.TryDispatch(request))
            return false;

        ClientSequence = NumberOf(request);
        Port.CountMessage();
        return true;
    }

    public void OnLoggedIn(Connection member)
    {
        _replies.Member = member;
        _log.LoggedIn(member.Peer);
    }

    /// <summary>The member is gone, by logout or otherwise. Sequenced replies wait for its return.</summary>
    public void OnLoggedOut(Connection member, string cause)
    {
        _replies.Member = null;
        Port.EndSession();
        _log.LoggedOut(member.Peer, cause);
    }

    public void OnRefused(Connection connection, string cause) => _log.Refused(connection.Peer, cause);

    /// <summary>Zero stands for the next number.</summary>
    private uint NumberOf(ReadOnlySpan<byte> request) =>
        BoeFrame.HeaderOf(request).SequenceNumber is var number and not 0 ? number : ClientSequence + 1;
}
