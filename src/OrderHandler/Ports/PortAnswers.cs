using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.OrderHandler;

/// <summary>The session of a port, in whatever protocol it speaks.</summary>
internal interface IPortListener
{
    /// <summary>Takes a reply of the schema, valid only during the call.</summary>
    /// <param name="unit">The engine that sent it; zero for the order handler's own rejections.</param>
    /// <param name="sequence">Its number among that engine's replies to this port; zero if it has none.</param>
    /// <param name="inFlight">How many of the port's requests are still unanswered.</param>
    void OnReply(ReadOnlySpan<byte> reply, int unit, uint sequence, int inFlight);
}

/// <summary>Sees to it that each of a port's requests is answered once, and counts those that have not been yet.</summary>
internal sealed class PortAnswers(ushort port, IPortListener listener, IClock clock)
{
    private readonly Stack<OrderSearch> _spareSearches = new();

    public int InFlight { get; private set; }

    /// <summary>Notes that a request is on its way to an engine, or to several.</summary>
    public void Expect() => InFlight++;

    public OrderSearch BeginSearch(int engines, Reason reasonIfNotFound)
    {
        var search = _spareSearches.TryPop(out var spare) ? spare : new OrderSearch();
        search.Remaining = engines;
        search.IsAnswered = false;
        search.ReasonIfNotFound = reasonIfNotFound;
        return search;
    }

    public void Forward(ReadOnlySpan<byte> reply, int unit, uint sequence) => listener.OnReply(reply, unit, sequence, InFlight);

    /// <summary>Answers a request without an engine.</summary>
    public void Reject(in PendingRequest request, Reason reason)
    {
        if (request.IsQuiet)
            return;
        var writer = new SbeWriter(stackalloc byte[128]);
        writer.Write(new Rejected
        {
            Port = port,
            Request = request.Kind,
            Reason = reason,
            ClOrdId = request.ClOrdId,
            OrigClOrdId = request.OrigClOrdId,
            Efid = request.Efid,
            TimeNs = clock.NowNs,
        });
        listener.OnReply(writer.Written, unit: 0, sequence: 0, InFlight);
    }

    /// <summary>Notes an engine's answer. Returns false if another engine had answered already.</summary>
    public bool Settle(in PendingRequest request)
    {
        var isFirst = request.Search is not { IsAnswered: true };
        if (isFirst)
            InFlight--;
        if (request.Search is { } search)
        {
            search.IsAnswered = true;
            if (--search.Remaining == 0)
                _spareSearches.Push(search);
        }

        return isFirst;
    }

    /// <summary>Notes an engine's rejection, and returns whether the member should see it.</summary>
    public bool SettleRejected(in PendingRequest request, Reason reason)
    {
        if (request.Search is not { } search || reason != Reason.UnknownOrder)
            return Settle(request) && !request.IsQuiet;
        NotFound(request, search);
        return false;
    }

    /// <summary>Notes that an engine's answer will never come.</summary>
    public void SettleLost(in PendingRequest request, bool hadNoEffect)
    {
        if (request.Search is { } search && hadNoEffect)
        {
            search.ReasonIfNotFound = Reason.EngineUnavailable;
            NotFound(request, search);
        }
        else if (Settle(request) && hadNoEffect)
        {
            Reject(request, Reason.EngineUnavailable);
        }
    }

    private void NotFound(in PendingRequest request, OrderSearch search)
    {
        if (search.Remaining > 1)
            search.Remaining--;
        else if (Settle(request))
            Reject(request, search.ReasonIfNotFound);
    }
}
