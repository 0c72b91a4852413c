using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>
/// Runs the matcher up to the command that ended an auction, hands it the responses that it missed, and only then ends the
/// auction. Nothing else that was still queued is let in, so the difference is the missed responses' alone.
/// </summary>
internal sealed class SecondChance(Recording recording, long auctionId) : IRecorder
{
    private readonly Matcher _matcher = recording.StartingMatcher();
    private readonly AuctionTracker _tracker = new(recording.Names, finished: _ => { });
    private (byte[] Command, long NowNs)? _end;
    private int _admitted;

    /// <param name="auction">It ended on the clock, which is the only way to miss a response.</param>
    public static AuctionRecord Run(Recording recording, AuctionRecord auction, IProgress<double>? progress)
    {
        var run = new SecondChance(recording, auction.Id);
        recording.Play(run, progress, () => run._admitted == auction.Missed);
        return run.Finish();
    }

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        var command = arrival.Command;
        if (_end is { } end)
        {
            if (!HasMissedResponse(events))
                return;
            Handle(command, arrival.ReceivedNs, end.NowNs);
            _admitted++;
        }
        else if (Schema.TemplateOf(command) == Template.EndAuction && SbeReader.Read<EndAuction>(command).AuctionId == auctionId)
        {
            _end = (command.ToArray(), handledNs);
        }
        else
        {
            Handle(command, arrival.ReceivedNs, handledNs);
        }
    }

    private AuctionRecord Finish()
    {
        // A response can fill a SUM, and so end it.
        var auction = _tracker.Find(auctionId)!;
        if (auction.Cause is null && _end is { } end)
            Handle(end.Command, end.NowNs, end.NowNs);
        return auction;
    }

    private bool HasMissedResponse(ReadOnlySpan<byte> events)
    {
        foreach (var message in new MessageList(events))
        {
            if (Schema.TemplateOf(message) == Template.Rejected)
                return SbeReader.Read<Rejected>(message) is { Reason: Reason.Missed } refusal && refusal.AuctionId == auctionId;
        }

        return false;
    }

    private void Handle(ReadOnlySpan<byte> command, long receivedNs, long nowNs) => _tracker.Record(
        new Arrival(command, receivedNs, receivedNs, source: 0), nowNs, _matcher.Handle(command, receivedNs, nowNs));
}
