using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>The requests that have had no answer yet, by their ids. Its owner locks it.</summary>
internal sealed class OpenRequests
{
    private readonly Dictionary<string, List<(Request Request, uint Sequence)>> _byId = [];

    /// <summary>The highest number that the exchange is known to have read.</summary>
    private uint _confirmed;

    public int Count { get; private set; }

    public void Add(Request request, uint sequence)
    {
        if (!_byId.TryGetValue(request.Id, out var open))
            _byId.Add(request.Id, open = new(capacity: 1));
        open.Add((request, sequence));
        Count++;
    }

    /// <summary>Takes out the request that a report answers, if there is one.</summary>
    public Request? Settle(Report report, ReadOnlySpan<byte> message)
    {
        if (!_byId.TryGetValue(report.Id, out var open))
            return null;

        var type = BoeFrame.TypeOf(message);
        var index = report switch
        {
            // The gateway refuses a second order with an id at once, perhaps before the engine has answered the first.
            Rejected { Reason: ReasonCode.DuplicateId } => open.FindLastIndex(one => Answers(type, one.Request)),
            Cancelled when !IsAskedFor(BoeFrame.Read<BoeOrderCancelled>(message)) => -1,
            _ => open.FindIndex(one => Answers(type, one.Request)),
        };

        // Over the rate limit, a modify becomes a cancel.
        if (index < 0 && type == BoeMessageType.CancelRejected)
            index = open.FindIndex(one => one.Request is Modify);
        if (index < 0)
            return null;

        var (request, sequence) = open[index];
        open.RemoveAt(index);
        if (open.Count == 0)
            _byId.Remove(report.Id);
        (Count, _confirmed) = (Count - 1, Math.Max(_confirmed, sequence));
        return request;
    }

    /// <summary>Takes them all out, in the order in which they were sent.</summary>
    /// <param name="lastRead">What a new login says the exchange had read. Zero if there was none.</param>
    public List<Unanswered> GiveUp(uint lastRead)
    {
        // A gateway that has restarted has forgotten what it read, and so says nothing about these.
        var remembers = lastRead != 0 && lastRead >= _confirmed;
        List<Unanswered> reports =
        [
            .. _byId.Values.SelectMany(open => open).OrderBy(one => one.Sequence).Select(one =>
                new Unanswered(MayHaveActed: !remembers || one.Sequence <= lastRead)
                {
                    Id = one.Request.Id,
                    Request = one.Request,
                }),
        ];
        _byId.Clear();
        (Count, _confirmed) = (0, lastRead);
        return reports;
    }

    // A mass cancel gives a subreason. A purge gives none, so its cancel can pass for the answer to one that is on its way.
    private static bool IsAskedFor(in BoeOrderCancelled cancel) =>
        cancel is { CancelReason: BoeReason.User or BoeReason.RateLimit, CancelSubReason: BoeSubReason.Blank };

    private static bool Answers(BoeMessageType type, Request request) => type switch
    {
        BoeMessageType.OrderAcknowledgement or BoeMessageType.OrderRejected => request is Order,
        BoeMessageType.OrderCancelled => request is Cancel or Modify,
        BoeMessageType.CancelRejected => request is Cancel,
        BoeMessageType.OrderModified or BoeMessageType.ModifyRejected => request is Modify,
        BoeMessageType.CrossOrderAcknowledgment or BoeMessageType.CrossOrderRejected => request is Cross,
        BoeMessageType.NewComplexInstrumentAccepted or BoeMessageType.NewComplexInstrumentRejected => request is DefineInstrument,
        BoeMessageType.QuoteUpdateAcknowledgement or BoeMessageType.QuoteUpdateRejected => request is QuoteUpdate,
        BoeMessageType.MassCancelAcknowledgment or BoeMessageType.MassCancelRejected => request is MassCancel,
        BoeMessageType.PurgeAcknowledgement or BoeMessageType.PurgeRejected => request is Purge,
        BoeMessageType.ResetRiskAcknowledgement => request is ResetRisk,
        _ => false,
    };
}
