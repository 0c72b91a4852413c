using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>
/// Checks a journal against Rule 5.25(c). Replaying takes each timer decision as given; this asks whether the auction clock
/// allowed it at the recorded time, and whether one was left out. Only an auction has a ceiling, so any other timer claims to
/// have caught up. A FLEX auction has no grace, so its ceiling is the end of its period.
/// </summary>
internal sealed class AuctionClockCheck(Matcher matcher)
{
    // Watermarks are not journalled. Instead, each claim to have caught up is held against the messages that follow it.
    private long _caughtUpToNs;

    /// <summary>Call it before the record is applied. Returns what the record breaks, or null.</summary>
    public string? Check(in JournalRecord record)
    {
        if (!Schema.IsWellFormed(record.Command))
            return null;
        return Schema.TemplateOf(record.Command) switch
        {
            Template.EndAuction =>
                CheckDecision(record, SbeReader.Read<EndAuction>(record.Command).Cause == AuctionEndCause.CaughtUp),
            Template.StepDrillThrough or Template.FireTimer => CheckDecision(record, isCaughtUp: true),
            _ => record.Source == 0 ? null : CheckMessage(record),
        };
    }

    private string? CheckDecision(in JournalRecord record, bool isCaughtUp)
    {
        if (isCaughtUp)
            _caughtUpToNs = Math.Max(_caughtUpToNs, matcher.NextDueNs);

        var isAllowed = matcher.TryDecide(record.HandledNs, isCaughtUp ? matcher.NextDueNs : long.MinValue, out var decision)
            && decision.SequenceEqual(record.Command);
        return isAllowed ? null : "the auction clock does not allow this decision at its recorded time";
    }

    private string? CheckMessage(in JournalRecord record)
    {
        if (record.ReceivedNs < _caughtUpToNs)
            return "it was received before the end of a period that had ended as caught up";
        if (!matcher.TryDecide(record.HandledNs, record.ReceivedNs, out var decision))
            return null;
        return Schema.TemplateOf(decision) switch
        {
            Template.EndAuction => "an auction should have ended before it was handled",
            Template.StepDrillThrough => "a drill-through should have stepped before it was handled",
            _ => "a timer should have fired before it was handled",
        };
    }
}
