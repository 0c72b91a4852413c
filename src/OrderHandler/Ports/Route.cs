using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.OrderHandler;

/// <summary>
/// One port's dealings with one engine. The engine answers each request once and in order, so the unanswered ones form a queue,
/// and the replies keep the port's directory true.
/// </summary>
internal sealed class Route(EngineLink link, OrderDirectory directory, PortAnswers answers, PortRules rules, IClock clock)
{
    /// <summary>More than an engine's queue holds by default, so that a backlog waits there, behind its timestamps.</summary>
    public const int MaxPending = 300_000;

    private readonly Queue<PendingRequest> _pending = new();
    private readonly Queue<ClOrdId> _claims = new();
    private readonly int _maxPending = rules.MaxInFlightPerUnit == 0 ? MaxPending : rules.MaxInFlightPerUnit;
    private bool _hasMissedReplies;

    // Replies were lost while these requests were pending, so one without an answer may still have taken effect.
    private int _requestsInDoubt;

    // Goes with the reply that is being dealt with.
    private RequestDetail _detail;

    public EngineLink Link => link;

    public DisconnectGuard Guard => field ??= new DisconnectGuard(this, rules, clock);

    /// <summary>The number of the engine's last sequenced reply to the port; null until the engine has been heard from.</summary>
    public uint? LastSequence { get; private set; }

    /// <summary>Whether the engine may have orders of this port that the directory does not list.</summary>
    public bool MayHoldUnlistedOrders => LastSequence is null || _hasMissedReplies;

    /// <summary>Whether the member's next request must wait.</summary>
    public bool MustWait() =>
        link.IsBackPressured || _pending.Count >= _maxPending || answers.IsOverInFlightLimit || Guard.HoldsBackRequest();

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
        Guard.OnRequestSent();
    }

    /// <summary>The engine has dealt with all that reached it, so whatever is still pending never will be answered.</summary>
    public void OnWelcome(uint lastSequence)
    {
        Advance(expected: LastSequence ?? 0, lastSequence);
        var mayHaveCancelledQuietly = false;
        while (_pending.TryPeek(out var request))
        {
            mayHaveCancelledQuietly |= request is { Kind: RequestKind.MassCancel, IsCancelOnDisconnect: false };
            Abandon(isKnownLost: true);
        }

        if (mayHaveCancelledQuietly)
            DoubtDirectory();
        Guard.OnWelcome(lastSequence);
    }

    public void OnReply(ReadOnlySpan<byte> reply, uint sequence)
    {
        if (sequence != 0)
            Advance(expected: (LastSequence ?? 0) + 1, sequence);

        _detail = _pending.TryPeek(out var oldest) ? oldest.Detail : RequestDetail.None;
        if (Track(reply))
            answers.Forward(reply, link.Unit, sequence, _detail);
    }

    /// <summary>Returns whether the member is to be sent the reply as it is.</summary>
    private bool Track(ReadOnlySpan<byte> reply)
    {
        PendingRequest request;
        switch (Schema.TemplateOf(reply))
        {
            case Template.Rejected:
                var rejected = SbeReader.Read<Rejected>(reply);
                if (!TryTake(rejected.Request, rejected.ClOrdId, out request))
                    return rejected.Request != RequestKind.MassCancel;
                return !request.IsCancelOnDisconnect && answers.SettleRejected(request, rejected.Reason);
            case Template.MassCancelled:
                TrackMassCancel(SbeReader.Read<MassCancelled>(reply));
                return false;
            case Template.RiskWasReset:
                var reset = SbeReader.Read<RiskWasReset>(reply);
                if (TryTake(RequestKind.RiskReset, reset.Id, out request))
                    answers.Add(request, request.Tally!, reset);
                return false;
            case Template.OrderCancelledQuietly:
                var gone = SbeReader.Read<OrderCancelledQuietly>(reply);
                directory.Closed(gone.ClOrdId, link.Unit);
                answers.NoteCancelledQuietly(gone.OrderId);
                return false;
            case Template.QuoteCancelled:
                return SbeReader.Read<QuoteCancelled>(reply).Quiet == Flag.No;
            case Template.PortPurged:
                return rules.HearsOfPurges;
            case Template.QuotesAnswered:
                Settle(RequestKind.Quote, SbeReader.Read<QuotesAnswered>(reply).Id);
                return true;
            case Template.InstrumentDefined:
                Settle(RequestKind.Instrument, SbeReader.Read<InstrumentDefined>(reply).ClOrdId);
                return true;
            case var template:
                TrackOrders(template, reply);
                return true;
        }
    }

    private void TrackOrders(Template template, ReadOnlySpan<byte> reply)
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
                if (executed is { Leaves: 0, Quote: Flag.No })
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
            case Template.OrderCarried:
                directory.Opened(SbeReader.Read<OrderCarried>(reply).ClOrdId, link.Unit);
                break;
            case Template.CrossAccepted:
                TrackCross(new SbeReader(reply));
                break;
        }
    }

    private void TrackMassCancel(in MassCancelled answer)
    {
        if (!TryTake(RequestKind.MassCancel, answer.Id, out var request))
            return;
        if (request.Tally is { } tally)
            answers.Add(request, tally, answer, link.Unit);
        else
            Guard.OnAnswered(answer.Id);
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
        if (!found)
            return false;
        request = Dequeue();
        _detail = request.Detail;
        return true;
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
        if (Dequeue() is { IsCancelOnDisconnect: false } request)
            answers.SettleLost(request, hadNoEffect);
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
        _requestsInDoubt = _pending.Count;
        DoubtDirectory();
    }

    private void DoubtDirectory()
    {
        _hasMissedReplies = true;
        directory.Forget(link.Unit);
    }
}
