using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>
/// One port's dealings with one engine. The engine answers each request once and in order, so the unanswered ones form a queue,
/// and the replies keep the port's directory true.
/// </summary>
internal sealed partial class Route(EngineLink link, OrderDirectory directory, PortAnswers answers, PortRules rules)
{
    /// <summary>More than an engine's queue holds by default, so that a backlog waits there, behind its timestamps.</summary>
    private const int MaxPending = 300_000;

    // A name is fetched from the directory this many answers before its own.
    private const int FetchedAhead = 8;

    private readonly FlatQueue<PendingRequest> _pending = new();
    private readonly FlatQueue<ClOrdId> _claims = new();
    private readonly int _maxPending = rules.MaxInFlightPerUnit == 0 ? MaxPending : rules.MaxInFlightPerUnit;
    private bool _isListed;
    private bool _wasWelcomed;
    private bool _hasMissedReplies;

    public EngineLink Link => link;

    /// <summary>An engine does not know a port that was added to the settings after it started.</summary>
    public bool IsUp => link.IsUp && _isListed;

    public DisconnectGuard Guard => field ??= new DisconnectGuard(this, rules);

    /// <summary>The last sequenced reply that the port has from this engine.</summary>
    public ReplyPosition Position { get; private set; } = answers.Listener.PositionIn(link.Unit);

    /// <summary>The number of the engine's last sequenced reply to the port; null until its first welcome.</summary>
    public uint? LastSequence => _wasWelcomed ? (uint)Position.Last : null;

    /// <summary>Whether the engine may have orders of this port that the directory does not list.</summary>
    public bool MayHoldUnlistedOrders => !_wasWelcomed || _hasMissedReplies;

    /// <summary>Whether the member's next request must wait.</summary>
    public bool MustWait() =>
        link.IsBackPressured || _pending.Count >= _maxPending || answers.IsOverInFlightLimit || Guard.IsOwed;

    /// <summary>Lists a name until the next request sent, which must count it among its claims, has been answered.</summary>
    public void Claim(in ClOrdId name, int unit)
    {
        directory.Claim(name, unit);
        _claims.Enqueue(name);
    }

    public void Send(in PendingRequest request, ReadOnlySpan<byte> message)
    {
        _pending.Enqueue(request with { Key = link.Send(message) });
        Guard.OnRequestSent();
    }

    /// <summary>The engine has applied a request. If it is still pending its answer is lost, and the member gets none.</summary>
    public void OnApplied(long key)
    {
        if (!IsOldest(key))
            return;
        var request = Dequeue();
        if (request.IsCancelOnDisconnect)
            Guard.OnAnswered(request.ClOrdId);
        else
            answers.SettleLost(request, hadNoEffect: false);
    }

    /// <summary>The engine does not have a request. Returns true if it is to be sent again; otherwise it is rejected.</summary>
    public bool TryRequeue(long key, long newKey, bool isStale)
    {
        if (!IsOldest(key))
            return false; // It was answered before the engine went back.

        // Quotes would only be cancelled again, and the guard sends its own cancel.
        if (isStale || !_isListed || _pending[0] is { Kind: RequestKind.Quote } or { IsCancelOnDisconnect: true })
        {
            if (Dequeue() is { IsCancelOnDisconnect: false } rejected)
                answers.SettleLost(rejected, hadNoEffect: true);
            return false;
        }

        var request = _pending.Dequeue();
        _pending.Enqueue(request with { Key = newKey });
        for (var i = 0; i < request.Claims; i++)
            _claims.Enqueue(_claims.Dequeue());
        return true;
    }

    /// <param name="resumed">Where the port's replies go on from; null if the engine does not know the port.</param>
    public void OnMarker(in LinkMarker marker, ReplyPosition? resumed)
    {
        _isListed = resumed is not null;
        if (resumed is not { } position)
            return;
        if (marker.WentBack == Flag.Yes)
            Guard.OnWentBack();
        if (marker.ByPort == Flag.Yes && Math.Max(Position.Last, position.Last) > 0)
            DoubtDirectory();
        Resume(position);
    }

    public void OnWelcome()
    {
        Guard.OnWelcome(hasHadOrders: Position.Last > 0 || _pending.Count > 0);
        if (_wasWelcomed)
            return;
        _wasWelcomed = true;
        answers.Listener.OnFirstWelcome(link.Unit);
    }

    /// <param name="isByPort">It comes without the unsequenced replies around it, so it is matched to no request.</param>
    public void OnReply(ReadOnlySpan<byte> reply, uint sequence, bool isByPort)
    {
        if (sequence != 0)
        {
            if (sequence != Position.Last + 1)
                Resume(Position with { Last = sequence - 1 });
            Position = Position with { Last = sequence };
        }

        var detail = !isByPort && _pending.Count > 0 ? _pending[0].Detail : RequestDetail.None;
        _hasMissedReplies |= isByPort;
        if (isByPort || Track(reply))
            answers.Forward(reply, link.Unit, sequence, detail, isHistory: !_wasWelcomed);
    }

    private bool IsOldest(long key) => _pending.Count > 0 && _pending[0].Key == key;

    private PendingRequest Dequeue()
    {
        var request = _pending.Dequeue();
        if (_pending.Count > FetchedAhead)
            directory.Prefetch(_pending[FetchedAhead].ClOrdId);
        for (var i = 0; i < request.Claims; i++)
            directory.Release(_claims.Dequeue());
        return request;
    }

    private void Resume(ReplyPosition position)
    {
        var isBreak = _wasWelcomed && position.Last != Position.Last;
        Position = position;
        answers.Listener.OnResumed(link.Unit, position, isBreak);
        if (isBreak)
            DoubtDirectory();
    }

    private void DoubtDirectory()
    {
        _hasMissedReplies = true;
        directory.Forget(link.Unit);
    }
}
