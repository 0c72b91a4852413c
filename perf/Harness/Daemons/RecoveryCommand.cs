using System.CommandLine;
using Gavel.Client;
using Gavel.Engine;
using Gavel.Venue;

namespace Gavel.Perf;

internal sealed record RecoveryResult(
    long Records, long JournalMb, long ReplayedRecords, double SnapshotMb, double SnapshotPauseMs, double FirstStartSeconds,
    double RecoverySeconds)
{
    public override string ToString() => $"""
        journal      {Records:N0} records, {JournalMb:N0} MiB
        snapshot     {SnapshotMb:F1} MiB; trading paused for {SnapshotPauseMs:F1} ms
        replayed     {ReplayedRecords:N0} records
        first start  {FirstStartSeconds:F2} s
        recovery     {RecoverySeconds:F2} s
        """;
}

/// <summary>
/// Sends an engine many messages through a real gateway, kills it, and times a new one from its launch to "ready".
/// </summary>
internal static class RecoveryCommand
{
    private const int RestingOrders = 100_000;
    private const int SellEvery = 10;

    public static Command Create()
    {
        var (chain, json) = (ChainOption.Create(), Measure.JsonOption());
        var messages = new Option<int>("--messages") { Description = "How many to send.", DefaultValueFactory = _ => 10_000_000 };
        var command = new Command("recovery", "Time an engine's restart after it is killed.") { chain, messages, json };
        command.SetAction(parsed =>
            Measure.Print(Run(ChainOption.Read(parsed.GetValue(chain)), parsed.GetValue(messages)), parsed.GetValue(json)));
        return command;
    }

    private static RecoveryResult Run(Chain chain, int messages)
    {
        using var venue = new BenchVenue([chain]);
        var (engine, firstStart) = venue.Start("engine");
        venue.Start("gateway");
        using var client = BoeClient.ConnectAsync(AccessFile.Read(venue.Folder.BotAccessFile).GetLogin("BOTA")).Result;
        Trade(client, venue.Folder, messages).GetAwaiter().GetResult();

        var pauseNs = EngineStatus.TryRead(venue.Folder, 1)!.SnapshotPauseNs;
        engine.AwaitExit(patience: TimeSpan.Zero);
        var journal = new JournalFolder(venue.Folder.JournalFolder(1));
        var (snapshot, records) = (journal.Snapshots().LastOrDefault(1), LastRecordOf(journal));
        var snapshotBytes = snapshot == 1 ? 0 : new FileInfo(journal.SnapshotPath(snapshot)).Length;
        var bytes = journal.Segments().Sum(segment => new FileInfo(journal.SegmentPath(segment)).Length);

        var (_, recovery) = venue.Start("engine");
        return new RecoveryResult(
            records, bytes >> 20, records + 1 - snapshot, Math.Round(snapshotBytes / 1048576.0, 1), Math.Round(pauseNs / 1e6, 1),
            Math.Round(firstStart.TotalSeconds, 2), Math.Round(recovery.TotalSeconds, 2));
    }

    private static long LastRecordOf(JournalFolder journal)
    {
        using var reader = new JournalReader(journal, journal.Segments()[^1]);
        while (reader.TryRead(out _))
        {
        }

        return reader.NextSequence - 1;
    }

    private static async Task Trade(BoeClient client, VenueFolder venue, int messages)
    {
        var answered = CountAnswers(client, messages);
        await await Task.WhenAny(answered, Send());
        await answered;

        async Task Send()
        {
            foreach (var request in Requests([.. venue.Series.Select(series => series.Osi.ToString())]).Take(messages))
                await client.SendAsync(request);
        }
    }

    /// <summary>Bids go round the chain, and each is cancelled when its turn comes again. Some trade in part.</summary>
    private static IEnumerable<Request> Requests(string[] symbols)
    {
        for (var number = 0; ; number++)
        {
            var symbol = symbols[number % symbols.Length];
            yield return new Order($"b{number}", symbol, Side.Buy, 1_000, 0.05m, Capacity.Firm);
            if (number % SellEvery == 0)
                yield return new Order($"s{number}", symbol, Side.Sell, 1, 0.05m, Capacity.Firm);
            if (number >= RestingOrders)
                yield return new Cancel($"b{number - RestingOrders}");
        }
    }

    private static async Task CountAnswers(BoeClient client, int left)
    {
        await foreach (var report in client.Reports.ReadAllAsync())
        {
            if (report is Rejected or Unanswered)
                throw new WrongResultException($"A request was not taken: {report}");
            if (report.Request is not null && --left == 0)
                return;
        }
    }
}
