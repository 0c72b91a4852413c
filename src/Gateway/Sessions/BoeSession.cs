using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>A BOE port's session: its sequence numbers, and the replies to replay.</summary>
internal sealed class BoeSession : MemberSession
{
    private readonly ReplySender _replies;
    private readonly RequestDispatcher _requests;

    public BoeSession(PortSettings settings, OrderRouter router, SymbolLookup symbols, CycleClock clock, ILogger log)
        : base(settings, SessionLimits.BoeFloodMessages, clock, log)
    {
        _replies = new ReplySender(Store, RoutingFirms, clock);
        Port = router.AddPort(settings, _replies);
        _requests = new RequestDispatcher(Port, symbols, _replies);
    }

    public override OrderPort Port { get; }

    public ReplayStore Store { get; } = new(SessionLimits.ReplayBytes);

    public RoutingFirms RoutingFirms { get; } = new();

    /// <summary>The connection that is logged in, if any.</summary>
    public BoeConnection? Member => _replies.Member;

    /// <summary>The number of the last application message that was dealt with.</summary>
    public uint ClientSequence { get; private set; }

    public override Connection Connect(IMemberSocket socket, Switchboard switchboard) =>
        new BoeConnection(this, socket, switchboard);

    /// <summary>From now until <see cref="Detach"/>, the port's replies go to this member.</summary>
    public void Attach(BoeConnection member) => _replies.Member = member;

    public override void Detach() => _replies.Member = null;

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
            if (length >= BoeFrame.HeaderLength + ClOrdId.Length)
                Port.Prefetch(BoeFrame.IdOf<ClOrdId>(bytes));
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

    /// <summary>Zero stands for the next number.</summary>
    private uint NumberOf(ReadOnlySpan<byte> request) =>
        BoeFrame.HeaderOf(request).SequenceNumber is var number and not 0 ? number : ClientSequence + 1;
}
