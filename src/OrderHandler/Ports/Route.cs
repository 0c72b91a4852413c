using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>
/// One port's dealings with one engine. The engine answers each request once and in order, so the unanswered ones form a queue,
/// and the replies keep the port's directory true.
/// </summary>
internal sealed class Route(EngineLink link, OrderDirectory directory, PortAnswers answers)
{
    /// <summary>More than an engine's queue holds by default, so that a backlog waits there, behind its timestamps.</summary>
    public const int MaxPending = 300_000;

    private readonly Queue<PendingRequest> _pending = new();
    private readonly Queue<ClOrdId> _claims = new();
    private bool _hasMissedReplies;

    // Replies were lost while these requests were pending, so one without an answer may still have taken effect.
    private int _requestsInDoubt;

    public EngineLink Link => link;

    /// <summary>Whether the next request must wait.</summary>
    public bool IsFull => link.IsBackPressured || _pending.Count >= MaxPending;

    /// <summary>The number of the engine's last sequenced reply to the port; null until the engine has been heard from.</summary>
    public uint? LastSequence { get; private set; }

    /// <summary>Whether the engine may have orders of this port that the directory does not list.</summary>
    public bool MayHoldUnlistedOrders => LastSequence is null || _hasMissedReplies;

    /// <summary>Lists a name until the next request sent, which must count it among its claims, has been answered.</summary>
    public void Claim(in ClOrdId name, int unit)
    {
        directory.Claim(name, unit);
        _claims.Enqueue(name);
    }

    public void Send(in PendingRequest request, ReadOnlySpan<byte> message)
    {
        _pending.Enqueue(request);
        link.Send(message);
    }

    /// <summary>The engine has dealt with all that reached it, so whatever is still pending never will be answered.</summary>
    public void OnWelcome(uint lastSequence)
    {
        Advance(expected: LastSequence ?? 0, lastSequence);
        while (_pending.Count > 0)
            Abandon(isKnownLost: true);
    }

    public void OnReply(ReadOnlySpan<byte> reply, uint sequence)
    {
        if (sequence != 0)
            Advance(expected: (LastSequence ?? 0) + 1, sequence);

        var template = Schema.TemplateOf(reply);
        if (template == Template.Rejected)
        {
            var rejected = SbeReader.Read<Rejected>(reply);
            if (TryTake(rejected.Request, rejected.ClOrdId, out var request) && !answers.SettleRejected(request, rejected.Reason))
                return;
        }
        else
        {
            Track(template, reply);
        }

        answers.Forward(reply, link.Unit, sequence);
    }

    private void Track(Template template, ReadOnlySpan<byte> reply)
    {
        switch (template)
        {
            case Template.OrderAccepted:
                var accepted = SbeReader.Read<OrderAccepted>(reply);
                directory.Opened(accepted.ClOrdId, link.Unit);
                Settle(RequestKind.Order, accepted.ClOrdId);
                break;
            case Template.OrderExecuted:
                var executed = SbeReader.Read<OrderExecuted>(reply);
                if (executed.Leaves == 0)
                    directory.Closed(executed.ClOrdId, link.Unit);
                break;
            case Template.OrderModified:
                var modified = SbeReader.Read<OrderModified>(reply);
                directory.Closed(modified.OrigClOrdId, link.Unit);
                directory.Opened(modified.ClOrdId, link.Unit);
                Settle(RequestKind.Modify, modified.ClOrdId);
                break;
            case Template.OrderCancelled:
                var cancelled = SbeReader.Read<OrderCancelled>(reply);
                directory.Closed(cancelled.ClOrdId, link.Unit);
                if (cancelled.Reason == Reason.User)
                    Settle(kind: null, cancelled.ClOrdId);
                break;
            case Template.CrossAccepted:
                TrackCross(new SbeReader(reply));
                break;
        }
    }

    private void TrackCross(SbeReader reader)
    {
        var cross = reader.Read<CrossAccepted>();
        for (var left = reader.ReadGroup<CrossAccepted.OrdersEntry>(); left > 0; left--)
            directory.Opened(reader.ReadEntry<CrossAccepted.OrdersEntry>().ClOrdId, link.Unit);
        Settle(RequestKind.Cross, cross.CrossId);
    }

    private void Settle(RequestKind? kind, in ClOrdId name)
    {
        if (TryTake(kind, name, out var request))
            answers.Settle(request);
    }

    /// <summary>Takes the request that a reply answers off the queue. Unless messages were lost, it is the oldest.</summary>
    private bool TryTake(RequestKind? kind, in ClOrdId name, out PendingRequest request)
    {
        var found = _pending.TryPeek(out request) && (request.IsAnsweredBy(kind, name) || TrySkipTo(kind, name));
        if (found)
            request = Dequeue();
        return found;
    }

    private bool TrySkipTo(RequestKind? kind, in ClOrdId name)
    {
        var ahead = 0;
        foreach (var request in _pending)
        {
            if (request.IsAnsweredBy(kind, name))
                break;
            ahead++;
        }

        if (ahead == _pending.Count)
            return false;
        for (; ahead > 0; ahead--)
            Abandon(isKnownLost: !link.IsUp);
        return true;
    }

    /// <summary>Gives up on the oldest request. The member hears of it only if it cannot have taken effect.</summary>
    private void Abandon(bool isKnownLost)
    {
        var hadNoEffect = isKnownLost && _requestsInDoubt == 0;
        answers.SettleLost(Dequeue(), hadNoEffect);
    }

    private PendingRequest Dequeue()
    {
        var request = _pending.Dequeue();
        for (var i = 0; i < request.Claims; i++)
            directory.Release(_claims.Dequeue());
        if (_requestsInDoubt > 0)
            _requestsInDoubt--;
        return request;
    }

    private void Advance(uint expected, uint sequence)
    {
        LastSequence = sequence;
        if (sequence == expected)
            return;
        _hasMissedReplies = true;
        _requestsInDoubt = _pending.Count;
        directory.Forget(link.Unit);
    }
}
