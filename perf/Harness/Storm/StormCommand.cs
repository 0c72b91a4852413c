using System.CommandLine;
using Gavel.Audit;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Perf;

internal sealed record StormResult(
    int GraceMs, int Auctions, long TimelyResponses, long MissedResponses, long LateResponses, double MeanGraceUsedMs,
    double P50GraceUsedMs, double MaxGraceUsedMs, long MaxQueueDepth, long QuoteEntries, string Plot)
{
    public override string ToString() => $"""
        auctions    {Auctions:N0}, with {GraceMs} ms of grace, among {QuoteEntries:N0} quote entries
        responses   {TimelyResponses:N0} timely, {MissedResponses:N0} of them missed; {LateResponses:N0} late
        grace used  mean {MeanGraceUsedMs:F3} ms, p50 {P50GraceUsedMs:F3} ms, at most {MaxGraceUsedMs:F3} ms
        queue       {MaxQueueDepth:N0} messages at its deepest
        plot        {Plot}
        """;
}

/// <summary>Runs a <see cref="Storm"/> through real daemons, and reads what became of it from the engine's journal.</summary>
internal static class StormCommand
{
    private const int OldCeilingMs = 100;

    public static Command Create()
    {
        var grace = Measure.Number("--grace", 0, 900, OldCeilingMs, "The temporary venue's grace, in milliseconds.");
        var entries = Measure.Number("--entries", 0, 1_000_000, 100_002, "Quote entries in a burst. With 0 the engine is idle.");
        var waves = Measure.Number("--waves", 1, 1_000, 20, $"Bursts, each with {Storm.AuctionsPerWave} auctions.");
        var (folder, json) = (Latencies.FolderOption(), Measure.JsonOption());
        var command = new Command("storm", "Run auctions during bursts of quotes and mass cancels.")
        {
            grace, entries, waves, folder, json,
        };
        var options = new VenueOptions(command);
        command.SetAction(parsed =>
        {
            using var venue = options.Open(parsed, graceMs: parsed.GetValue(grace));
            if (parsed.GetResult(grace) is { Implicit: false } && ClassOf(venue).GraceMs != parsed.GetValue(grace))
                throw new BadInputException("A running venue keeps its own grace; \"gavel ctl\" changes it.");
            var result = Run(venue, parsed.GetValue(entries), parsed.GetValue(waves), parsed.GetValue(folder)!);
            Measure.Print(result, parsed.GetValue(json));
        });
        return command;
    }

    private static ClassSettings ClassOf(BenchVenue venue) =>
        venue.Folder.Settings.Classes.MaxBy(one => venue.Folder.Series.Count(series => series.ClassSymbol == one.Symbol))!;

    private static StormResult Run(BenchVenue venue, int entries, int waves, string folder)
    {
        venue.StartAll();
        var optionClass = ClassOf(venue);
        using var storm = new Storm(venue, optionClass, optionClass.PeriodsMs[AuctionType.Aim], entries);
        for (var wave = 0; wave < waves; wave++)
            storm.RunWave();

        var (auctions, tally) = Audit(venue.Folder, [.. storm.AuctionIds]);
        var (waits, graces) = (Latencies.New(), Latencies.New());
        auctions.ForEach(auction => graces.Record(auction.GraceUsedNs));
        foreach (var response in auctions.SelectMany(auction => auction.Responses).Where(response => response.IsTimely))
            waits.Record(response.WaitNs);

        var plot = Latencies.Write(folder, "storm", "A storm", ("wait of a response", waits), ("grace used", graces));
        return new StormResult(
            optionClass.GraceMs, auctions.Count, waits.TotalCount, auctions.Sum(auction => auction.Missed),
            auctions.Sum(auction => auction.Late), Math.Round(auctions.Average(auction => auction.GraceUsedNs) / 1e6, 3),
            Math.Round(graces.UsAt(50) / 1e3, 3), Math.Round(graces.UsAt(100) / 1e3, 3), tally.Queue.Deepest.Peak,
            tally.QuoteEntries, plot);
    }

    private static (List<AuctionRecord> Auctions, Tally Tally) Audit(VenueFolder venue, HashSet<long> ids)
    {
        var recording = Recording.Open(venue).Single(one => one.Unit == Ids.UnitOf(ids.Min())).From(ids.Min(), withState: false);
        List<AuctionRecord> auctions = [];
        var tracker = new AuctionTracker(recording.Names, finished: _ => { })
        {
            Started = auction => auctions.AddRange(ids.Contains(auction.Id) ? [auction] : []),
        };
        var tally = new Tally(tracker, hasBegun: () => auctions.Count > 0);
        recording.Play(tally);
        tally.Queue.Finish();
        return auctions.Count == ids.Count
            ? (auctions, tally)
            : throw new WrongResultException("The journal has been trimmed of the storm's first auctions; use fewer waves.");
    }

    /// <summary>Counts the quote entries that were taken, and follows the queue's depth.</summary>
    private sealed class Tally(IRecorder next, Func<bool> hasBegun) : IRecorder
    {
        public QueueDepth Queue { get; } = new();

        public long QuoteEntries { get; private set; }

        public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
        {
            next.Record(arrival, handledNs, events);
            if (arrival.Source == 0 || !hasBegun())
                return;
            Queue.Add(arrival.ReceivedNs, handledNs);
            foreach (var message in new MessageList(events))
            {
                if (Schema.TemplateOf(message) == Template.QuotesAnswered)
                    CountEntries(new SbeReader(message));
            }
        }

        private void CountEntries(SbeReader answer)
        {
            answer.Read<QuotesAnswered>();
            for (var left = answer.ReadGroup<QuotesAnswered.EntriesEntry>(); left > 0; left--)
                QuoteEntries += answer.ReadEntry<QuotesAnswered.EntriesEntry>().Result == QuoteResult.Rejected ? 0 : 1;
        }
    }
}
