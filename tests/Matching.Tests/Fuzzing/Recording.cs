using Gavel.Engine;
using Gavel.Matching.Tests.Feeds;
using Gavel.Matching.Tests.Model;
using Gavel.Matching.Tests.Snapshots;
using Gavel.Venue;

namespace Gavel.Matching.Tests.Fuzzing;

/// <summary>What passed in a random run: sound input for the fuzzers to damage.</summary>
internal sealed class Recording
{
    private const int CommandsPerSnapshot = 97;

    private static readonly Lazy<Recording[]> All = new(() =>
    [
        new(witness =>
            new RandomRun(2, (random, audit) => new RandomCommands(random, audit, true).All()) { Witness = witness }.Play()),
        new(witness =>
            new RandomRun(1, (random, audit) => new ComplexCommands(random, audit).All()) { Witness = witness }.Play()),
        new(witness => new RandomDayTests.Run(new Random(1), [], witness).Play()),
    ]);

    private Recording(Action<Witness> play)
    {
        foreach (var kind in FeedAudit.Sequenced)
            Feeds[kind]!.Feed.Connect(new FeedTap(datagram => Datagrams.Add((kind, datagram))));
        play((matcher, command, events, receivedNs, nowNs) =>
        {
            Commands.Add((command.ToArray(), events.ToArray(), receivedNs, nowNs));
            Feeds.Publish(command, events, nowNs);
            Feeds.DoWork();
            if (Commands.Count % CommandsPerSnapshot == 0)
                Snapshots.Add((Saved.By(matcher.Persist), Saved.By(Feeds.Persist)));
        });
    }

    public FeedSet Feeds { get; } = NewFeeds();
    public List<(byte[] Bytes, byte[] Events, long ReceivedNs, long NowNs)> Commands { get; } = [];
    public List<(FeedKind Kind, byte[] Bytes)> Datagrams { get; } = [];
    public List<(byte[] Matcher, byte[] Feeds)> Snapshots { get; } = [];

    public static FeedSet NewFeeds() => new(unit: 1, Enum.GetValues<FeedKind>(), series: []);

    /// <inheritdoc cref="Fuzz.Run"/>
    public static void Fuzzes(int usualCases, Action<Random, Recording> play, int mostMebibytes = 64)
    {
        var recordings = All.Value;
        Fuzz.Run(usualCases, random => play(random, random.OneOf(recordings)), mostMebibytes);
    }
}
