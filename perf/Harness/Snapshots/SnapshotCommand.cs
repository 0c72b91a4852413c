using System.CommandLine;
using System.IO.Hashing;
using Gavel.Engine;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Perf;

/// <param name="FirstSaveMs">Into an archive that has yet to get its memory.</param>
/// <param name="BytesAllocated">By a later save.</param>
internal sealed record SnapshotCost(long Bytes, double FirstSaveMs, double SaveMs, long BytesAllocated, double LoadMs)
{
    public override string ToString() =>
        $"{Bytes / 1e6:N1} MB; saved in {SaveMs:N1} ms (the first time {FirstSaveMs:N1}), allocating {BytesAllocated:N0} bytes; "
        + $"loaded in {LoadMs:N0} ms";
}

internal sealed record SnapshotResult(long Quotes, SnapshotCost Matcher, SnapshotCost Feeds)
{
    public override string ToString() => $"quotes   {Quotes:N0}\nmatcher  {Matcher}\nfeeds    {Feeds}";
}

/// <summary>Saves to memory, and loads from it, a chain in which some firms quote both sides of each series.</summary>
internal static class SnapshotCommand
{
    private const int MostFirms = 250;

    // The runtime optimises code only once it has been hot for a while.
    private static readonly TimeSpan SavingTime = TimeSpan.FromSeconds(2);

    public static Command Create()
    {
        var (chain, json) = (ChainOption.Create(), Measure.JsonOption());
        var firms = new Option<int>("--firms") { Description = "How many firms quote.", HelpName = "N" };
        firms.DefaultValueFactory = _ => 4;
        var command = new Command("snapshot", "Time saving and loading the matcher and the feeds.") { chain, firms, json };
        command.SetAction(parsed =>
            Measure.Print(Run(ChainOption.Read(parsed.GetValue(chain)), parsed.GetValue(firms)), parsed.GetValue(json)));
        return command;
    }

    private static SnapshotResult Run(Chain chain, int firms)
    {
        if (firms is < 1 or > MostFirms)
            throw new BadInputException($"--firms must be from 1 to {MostFirms}.");
        var (market, feeds, quotes) = (new OptionsMarket(chain, firms), NewFeeds(), new MessageBuffer());
        for (var firm = 1; firm <= firms; firm++, quotes.Clear())
        {
            market.AddQuotes(quotes, firm, wide: firm % 2 == 0);
            foreach (var command in new MessageList(quotes.Written))
                feeds.Publish(command, market.Driver.Handle(command), timeNs: 0);
        }

        return new SnapshotResult(
            feeds[FeedKind.Depth]!.Book.Orders.Count,
            CostOf(market.Driver.Matcher.Persist, new Matcher().Persist, HashOf),
            CostOf(feeds.Persist, NewFeeds().Persist, CountBytes));
    }

    private static FeedSet NewFeeds() => new(unit: 1, [FeedKind.Depth], series: []);

    private static SnapshotCost CostOf(Action<Archive> original, Action<Archive> copy, Func<Archive, long[]> digest)
    {
        var (archive, saves, started) = (new Archive(), new List<Sample>(), TimeProvider.System.GetTimestamp());
        while (saves.Count < 5 || TimeProvider.System.GetElapsedTime(started) < SavingTime)
            saves.Add(Save(original, archive));

        using var stream = new MemoryStream((int)archive.Length);
        foreach (var chunk in archive.Saved)
            stream.Write(chunk.Span);
        stream.Position = 0;
        var load = Once(() => copy(new Archive(stream, Archive.CurrentVersion)));

        var saved = digest(archive);
        Save(copy, archive);
        if (!digest(archive).SequenceEqual(saved))
            throw new WrongResultException("What was loaded saves other bytes.");
        return new(
            archive.Length, saves[0].NsPerItem / 1e6, saves.MedianNs() / 1e6, saves[^1].BytesAllocated, load.NsPerItem / 1e6);
    }

    private static long[] HashOf(Archive archive) => [.. archive.Saved.Select(chunk => (long)XxHash3.HashToUInt64(chunk.Span))];

    /// <summary>How often each value occurs. A feed saves its orders in no fixed order.</summary>
    private static long[] CountBytes(Archive archive)
    {
        var counts = new long[byte.MaxValue + 1];
        foreach (var chunk in archive.Saved)
        {
            foreach (var value in chunk.Span)
                counts[value]++;
        }

        return counts;
    }

    private static Sample Save(Action<Archive> persist, Archive archive)
    {
        archive.Clear();
        return Once(() => persist(archive));
    }

    /// <summary>In processor time, since a run this long is sure to be interrupted on a shared machine.</summary>
    private static Sample Once(Action run)
    {
        var before = Environment.CpuUsage.TotalTime;
        return Measure.Once(run, items: 1) with { NsPerItem = (Environment.CpuUsage.TotalTime - before).TotalNanoseconds };
    }
}
