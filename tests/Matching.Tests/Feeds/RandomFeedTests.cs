using Gavel.Matching.Tests.Model;
using static Gavel.Matching.Tests.Model.Seeds;

namespace Gavel.Matching.Tests.Feeds;

public sealed class RandomFeedTests
{
    private const string BookMessages =
        "AddOrderShort AddOrderExpanded ModifyOrderShort ReduceSizeShort DeleteOrder OrderExecuted TradeShort TradingStatus";

    [Fact]
    public void The_feed_has_the_matchers_book_in_simple_and_quote_flow() => Search(
        usualSeeds: 3, Each("depth", $"{BookMessages} AuctionNotification AuctionTrade AuctionCancel"), seed => Audited(witness =>
            new RandomRun(seed, (random, audit) => new RandomCommands(random, audit, true).All()) { Witness = witness }.Play()));

    [Fact]
    public void The_feeds_have_the_matchers_books_in_complex_flow() => Search(
        usualSeeds: 3, Each("signed", $"{BookMessages} ComplexInstrumentDefinition"), seed => Audited(witness =>
            new RandomRun(seed, (random, audit) => new ComplexCommands(random, audit).All()) { Witness = witness }.Play()));

    [Fact]
    public void The_feed_has_the_matchers_book_through_openings_halts_and_days() => Search(
        usualSeeds: 15, Each("depth", $"{BookMessages} AuctionSummary OptionsAuctionUpdate EndOfSession"), seed =>
            Audited(witness => new RandomDayTests.Run(new Random(seed), [], witness).Play()));

    private static HashSet<string> Audited(Action<Witness> play)
    {
        var audit = new FeedAudit();
        play(audit.Check);
        return audit.Reached;
    }
}
