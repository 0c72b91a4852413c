using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>A session's requests that have had no answer yet.</summary>
internal sealed class Unanswered
{
    // A cancel by a mass cancel or a purge looks like the answer to a cancel, so changes are followed by their order's id.
    private readonly Dictionary<ClOrdId, int> _changesOfOrder = [];

    public int Count { get; private set; }

    public void Add() => Count++;

    /// <summary>A modify or a cancel.</summary>
    public void AddChange(in ClOrdId order)
    {
        _changesOfOrder[order] = _changesOfOrder.GetValueOrDefault(order) + 1;
        Count++;
    }

    /// <summary>Returns whether the report answers one. The answer to an earlier session's request may still come.</summary>
    public bool TrySettle(in Report report)
    {
        var answers = Count > 0 && report.Kind switch
        {
            ReportKind.Executed or ReportKind.LegExecuted or ReportKind.Restated => false,
            ReportKind.QuoteExecuted or ReportKind.QuoteRestated or ReportKind.QuoteCancelled => false,
            ReportKind.Cancelled => report.Reason == BoeReason.User && TryTakeChange(report.Id),
            ReportKind.Modified or ReportKind.ModifyRejected or ReportKind.CancelRejected => TryTakeChange(report.Id),
            _ => true,
        };
        Count -= answers ? 1 : 0;
        return answers;
    }

    private bool TryTakeChange(in ClOrdId order)
    {
        if (!_changesOfOrder.Remove(order, out var changes))
            return false;
        if (changes > 1)
            _changesOfOrder.Add(order, changes - 1);
        return true;
    }
}
