using Gavel.Matching.Tests.Model;
using static Gavel.Matching.Tests.Model.Seeds;

namespace Gavel.Matching.Tests.Feeds;

/// <summary>Each run is checked without loss, and through members' readers that lose packets and join late.</summary>
public sealed class RandomFeedTests
{
    private const string BookMessages =
        "spin gap AddOrderShort AddOrderExpanded ModifyOrderShort ReduceSizeShort DeleteOrder OrderExecuted TradeShort";

    [Fact]
    public void The_feed_has_the_matchers_book_in_simple_and_quote_flow() => Search(
        usualSeeds: [1], Each("depth", $"{BookMessages} AuctionNotification AuctionCancel"), seed => Audited(seed, witness =>
            new RandomRun(seed, (random, audit) => new RandomCommands(random, audit, true).All()) { Witness = witness }.Play()));

    [Fact]
    public void The_feeds_have_the_matchers_books_in_complex_flow() => Search(
        usualSeeds: [1], Each("signed", $"{BookMessages} ComplexInstrumentDefinition"), seed => Audited(seed, witness =>
            new RandomRun(seed, (random, audit) => new ComplexCommands(random, audit).All()) { Witness = witness }.Play()));

    [Fact]
    public void The_feed_has_the_matchers_book_through_openings_halts_and_days() => Search(
        usualSeeds: [.. Enumerable.Range(1, 15)],
        Each("depth", $"{BookMessages} AuctionSummary OptionsAuctionUpdate EndOfSession"), seed =>
            Audited(seed, witness => new RandomDayTests.Run(new Random(seed), [], witness).Play()));

    private static HashSet<string> Audited(int seed, Action<Witness> play)
    {
        var audit = new FeedAudit();
        var listeners = new LossyListeners(audit, new Random(seed));
        play(listeners.Check);
        listeners.CatchUp();
        return audit.Reached;
    }
}
