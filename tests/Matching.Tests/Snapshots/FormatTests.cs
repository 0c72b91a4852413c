using Gavel.Engine;
using Gavel.Matching.Tests.Feeds;
using Gavel.Venue;

namespace Gavel.Matching.Tests.Snapshots;

public sealed class FormatTests
{
    private readonly Matcher _matcher = new();
    private readonly Cast _cast = new();

    [Fact]
    public void A_block_of_an_older_schema_lacks_the_fields_added_since()
    {
        // Version 0, three bytes: port 7 and the sell side.
        NewOrder order = new() { Quantity = 9, LegCount = 2 };

        Saved.Load([0, 0, 3, 0, 7, 0, 1], archive => archive.Block(ref order));

        Assert.Equal((7, Side.Sell, 0, false), (order.Port, order.Side, order.Quantity, order.HasLegCount));
    }

    [Theory]
    [InlineData(255, 1)]
    [InlineData(0, 255)]
    public void A_block_of_a_later_schema_or_too_long_for_its_own_is_refused(byte version, byte length)
    {
        NewOrder order = default;

        Assert.Throws<InvalidDataException>(() =>
            Saved.Load([version, 0, length, 0, .. new byte[length]], archive => archive.Block(ref order)));
    }

    [Fact]
    public void A_table_that_has_a_key_twice_is_refused() => Assert.Throws<InvalidDataException>(() =>
        Saved.Load([2, 0, 0, 0, 7, 1, 7, 2], archive => archive.Table(new Dictionary<byte, byte>(), archive.Value)));

    [Fact]
    public void Saving_allocates_nothing_for_an_order()
    {
        var (archive, feeds) = (new Archive(), Play([FeedKind.Depth], "buy b0 1 @1.00 firm=X gtd until=5000"));
        AllocatedBySave();
        var forOne = AllocatedBySave();
        for (var i = 1; i <= 500; i++)
            Handle(feeds, _cast.Command(new Words($"buy b{i} 1 @{i}.00 firm=X gtd until=5000")));

        // The fixed part varies by a few hundred bytes from run to run. The smallest object, for each order, would add 12,000.
        Assert.InRange(AllocatedBySave(), 0, forOne + 2_000);

        long AllocatedBySave()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            archive.Clear();
            _matcher.Persist(archive);
            feeds.Persist(archive);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void A_feed_switched_off_is_dropped_and_one_switched_on_begins_with_the_book()
    {
        var before = Play([FeedKind.Opening, FeedKind.Complex], "buy b1 5 @1.00", "buy b2 9 @1.00 show=2", "sell s1 7 @1.20");
        var (after, book) = (new FeedSet(unit: 1, [FeedKind.Depth], series: []), new StrictBook(isSigned: false, []));
        after[FeedKind.Depth]!.Feed.Connect(new FeedTap(datagram => book.Read(datagram)));

        Saved.Load(Saved.By(before.Persist), after.Persist);
        after.BeginNewFeeds(_matcher, timeNs: 0);
        Handle(after, _cast.Command(new Words("sell s2 1 @1.00")));
        after.DoWork();

        Assert.Equal(
            [(Side.Buy, 4), (Side.Buy, 2), (Side.Sell, 7)],
            book.Orders.OrderBy(order => order.Side).Select(order => (order.Side, order.Quantity)));
        Assert.True(book.IsTrading(1));
    }

    private FeedSet Play(FeedKind[] kinds, params string[] lines)
    {
        var feeds = new FeedSet(unit: 1, kinds, series: []);
        foreach (var command in Cast.SetUp().Concat(lines.Select(line => _cast.Command(new Words(line)))))
            Handle(feeds, command);
        return feeds;
    }

    private void Handle(FeedSet feeds, byte[] command) => feeds.Publish(command, _matcher.Handle(command, 0, 0), timeNs: 0);
}
