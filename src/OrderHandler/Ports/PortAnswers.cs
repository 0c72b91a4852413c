using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.OrderHandler;

/// <summary>Sees to it that each of a port's requests is answered once, and counts those that have not been yet.</summary>
/// <param name="maxInFlight">Zero is no limit.</param>
internal sealed class PortAnswers(ushort port, int maxInFlight, IPortListener listener, IClock clock)
{
    private readonly NumberedPool<OrderSearch> _searches = new();
    private readonly NumberedPool<Tally> _tallies = new();

    public IPortListener Listener => listener;

    public int InFlight
    {
        get;
        private set
        {
            field = value;
            IsOverInFlightLimit = maxInFlight > 0 && value >= (IsOverInFlightLimit ? ResumeBelow : maxInFlight + 1);
        }
    }

    public bool IsOverInFlightLimit { get; private set; }

    /// <summary>Cboe stops reading above 1,024, and reads again below 960.</summary>
    private int ResumeBelow => maxInFlight - (maxInFlight / 16);

    /// <summary>Notes that a request is on its way to an engine.</summary>
    public void Expect() => InFlight++;

    /// <summary>Notes that a request is on its way to engines of which one may have its order.</summary>
    public int BeginSearch(int engines, Reason reasonIfNotFound)
    {
        var search = _searches.Take(out var number);
        search.Remaining = engines;
        search.IsAnswered = false;
        search.ReasonIfNotFound = reasonIfNotFound;
        Expect();
        return number;
    }

    /// <summary>Notes that a request is on its way to engines that must all answer it.</summary>
    public int BeginTally(int engines, Summary summary)
    {
        var tally = _tallies.Take(out var number);
        (tally.Remaining, tally.Summary) = (engines, summary);
        (tally.Cancelled, tally.ReceivedNs, tally.TimeNs, tally.Failure) = (0, 0, 0, null);
        Expect();
        return number;
    }

    public void Forward(ReadOnlySpan<byte> reply, int unit, uint sequence, RequestDetail detail, bool isHistory = false) =>
        listener.OnReply(reply, new ReplyContext(unit, sequence, InFlight, detail, isHistory));

    /// <summary>Answers a request without an engine.</summary>
    public void Reject(in PendingRequest request, Reason reason)
    {
        if (request.IsQuiet)
            return;
        var rejected = new Rejected
        {
            Port = port,
            Request = request.Kind,
            Reason = reason,
            ClOrdId = request.ClOrdId,
            OrigClOrdId = request.OrigClOrdId,
            Efid = request.Efid,
            TimeNs = clock.NowNs,
        };
        Tell(rejected, unit: 0, request.Detail);
    }

    /// <summary>Adds one engine's answer to the others'. The last of them answers the member.</summary>
    public void Add(in PendingRequest request, MassCancelled answer, int unit)
    {
        var tally = _tallies[request.Tally]!;
        if (tally.Summary == Summary.EachUnitThenTotal)
            Tell(answer, unit, request.Detail);
        answer.Count = tally.Cancelled += answer.Count;
        answer.ReceivedNs = tally.ReceivedNs = Math.Max(tally.ReceivedNs, answer.ReceivedNs);
        answer.TimeNs = tally.TimeNs = Math.Max(tally.TimeNs, answer.TimeNs);
        if (CountDown(request, tally) && tally.Summary != Summary.None)
            Tell(answer, unit: 0, request.Detail);
    }

    public void Add(in PendingRequest request, RiskWasReset answer)
    {
        var tally = _tallies[request.Tally]!;
        answer.ReceivedNs = tally.ReceivedNs = Math.Max(tally.ReceivedNs, answer.ReceivedNs);
        if (CountDown(request, tally))
            Tell(answer, unit: 0, request.Detail);
    }

    /// <summary>Notes an engine's answer. Returns false if another engine had answered already.</summary>
    public bool Settle(in PendingRequest request)
    {
        var isFirst = _searches[request.Search] is not { IsAnswered: true };
        if (isFirst)
            InFlight--;
        if (_searches[request.Search] is { } search)
        {
            search.IsAnswered = true;
            if (--search.Remaining == 0)
                _searches.Return(request.Search);
        }

        return isFirst;
    }

    /// <summary>Notes an engine's rejection, and returns whether the member should see it.</summary>
    public bool SettleRejected(in PendingRequest request, Reason reason)
    {
        if (_tallies[request.Tally] is { } tally)
        {
            Fail(request, tally, reason);
            return false;
        }

        if (_searches[request.Search] is not { } search || reason != Reason.UnknownOrder)
            return Settle(request) && !request.IsQuiet;
        NotFound(request, search);
        return false;
    }

    /// <summary>Notes that an engine's answer will never come.</summary>
    public void SettleLost(in PendingRequest request, bool hadNoEffect)
    {
        if (_tallies[request.Tally] is { } tally)
        {
            Fail(request, tally, Reason.EngineUnavailable); // Whatever its effect, sending it again does no harm.
        }
        else if (_searches[request.Search] is { } search && hadNoEffect)
        {
            search.ReasonIfNotFound = Reason.EngineUnavailable;
            NotFound(request, search);
        }
        else if (Settle(request) && hadNoEffect)
        {
            Reject(request, Reason.EngineUnavailable);
        }
    }

    private void Fail(in PendingRequest request, Tally tally, Reason reason)
    {
        tally.Failure ??= reason;
        CountDown(request, tally);
    }

    /// <summary>Returns true if this was the last engine and all of them acted. If one did not, it rejects the request.</summary>
    private bool CountDown(in PendingRequest request, Tally tally)
    {
        if (--tally.Remaining > 0)
            return false;
        InFlight--;
        _tallies.Return(request.Tally);
        if (tally.Failure is { } reason)
            Reject(request, reason);
        return tally.Failure is null;
    }

    private void Tell<T>(in T reply, int unit, RequestDetail detail) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(stackalloc byte[128]);
        writer.Write(reply);
        Forward(writer.Written, unit, sequence: 0, detail);
    }

    private void NotFound(in PendingRequest request, OrderSearch search)
    {
        if (search.Remaining > 1)
            search.Remaining--;
        else if (Settle(request))
            Reject(request, search.ReasonIfNotFound);
    }
}
