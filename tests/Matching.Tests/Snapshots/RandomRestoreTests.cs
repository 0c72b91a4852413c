using Gavel.Matching.Tests.Model;
using Gavel.Venue;

namespace Gavel.Matching.Tests.Snapshots;

/// <summary>A snapshot and a restore after every command change nothing.</summary>
public sealed class RandomRestoreTests
{
    [Fact]
    public void In_simple_and_quote_flow() => Search(
        usualSeeds: [6], [FeedKind.Depth], "Aim Sam Sum RiskTripped StopTriggered OrderRestated", (seed, witness) =>
            new RandomRun(seed, (random, audit) => new RandomCommands(random, audit, true).All()) { Witness = witness }.Play());

    [Fact]
    public void In_complex_and_flex_flow() => Search(
        usualSeeds: [1], Enum.GetValues<FeedKind>(), "Coa Scoa ComplexAim Flex ComplexTrade", (seed, witness) =>
            new RandomRun(seed, (random, audit) => new ComplexCommands(random, audit).All()) { Witness = witness }.Play());

    [Fact]
    public void Through_openings_halts_and_days() => Search(
        usualSeeds: [1, 2], [FeedKind.Opening, FeedKind.Depth], "SeriesOpened OrderCarried OpeningUpdate",
        (seed, witness) => new RandomDayTests.Run(new Random(seed), [], witness).Play());

    private static void Search(int[] usualSeeds, FeedKind[] feeds, string features, Action<int, Witness> play) =>
        Seeds.Search(usualSeeds, features.Split(' '), seed =>
        {
            var restarter = new Restarter(feeds);
            play(seed, restarter.Check);
            return restarter.Reached;
        });
}
