using Gavel.Engine;
using Gavel.Matching.Tests.Feeds;
using Gavel.Venue;

namespace Gavel.Matching.Tests.Snapshots;

/// <summary>
/// Follows a run with a matcher and feeds that are thrown away after every command and restored from their snapshot. They must
/// decide, say and save just what those that never stopped do.
/// </summary>
internal sealed class Restarter
{
    private readonly List<byte> _expected = [], _actual = [];
    private readonly FeedKind[] _kinds;
    private readonly FeedSet _steadyFeeds;
    private FeedSet _feeds;
    private Matcher _matcher = new();

    public Restarter(FeedKind[] kinds)
    {
        _kinds = kinds;
        (_steadyFeeds, _feeds) = (Connect(NewFeeds(), _expected), Connect(NewFeeds(), _actual));
    }

    public HashSet<string> Reached { get; } = [];

    public void Check(Matcher steady, ReadOnlySpan<byte> command, ReadOnlySpan<byte> events, long receivedNs, long nowNs)
    {
        if (!events.SequenceEqual(_matcher.Handle(command, receivedNs, nowNs)))
            Assert.Fail("The restored matcher gave other events.");
        Note(events);
        var saved = Saved.By(_matcher.Persist);
        Assert.True(saved.SequenceEqual(Saved.By(steady.Persist)), "The restored matcher has come to another state.");
        _matcher = Saved.Restore(saved);
        Assert.True(saved.SequenceEqual(Saved.By(_matcher.Persist)), "The matcher saves other bytes than it loaded.");
        Assert.Equal(Outlook(steady), Outlook(_matcher));
        CheckFeeds(command, events, nowNs);
    }

    private static FeedSet Connect(FeedSet feeds, List<byte> sent)
    {
        foreach (var kind in FeedAudit.Sequenced)
            feeds[kind]?.Feed.Connect(new FeedTap(sent.AddRange));
        return feeds;
    }

    private static (long, long, string) Outlook(Matcher matcher)
    {
        matcher.TryDecide(matcher.NextDueNs == long.MaxValue ? 0 : matcher.NextDueNs, long.MaxValue, out var decision);
        return (matcher.NextDueNs, matcher.NextCeilingNs, Convert.ToHexString(decision));
    }

    private static IEnumerable<(long, Price, long, int, int, Side, bool)> OrdersOf(FeedSet feeds)
    {
        List<DisplayedOrder> orders = [];
        foreach (var table in FeedAudit.Sequenced.Select(kind => feeds[kind]?.Book.Orders).Where(table => table?.Count > 0))
        {
            table!.BeginCopy([.. Enumerable.Repeat(orders, SeriesTable<DisplayedOrder>.Parts)]);
            table.CopySome(int.MaxValue);
        }

        return orders.OrderBy(order => order.Id).Select(o => (o.Id, o.Price, o.Rank, o.Series, o.Quantity, o.Side, o.IsCustomer));
    }

    private FeedSet NewFeeds() => new(unit: 1, _kinds, series: []);

    private void CheckFeeds(ReadOnlySpan<byte> command, ReadOnlySpan<byte> events, long nowNs)
    {
        foreach (var feeds in (ReadOnlySpan<FeedSet>)[_steadyFeeds, _feeds])
        {
            feeds.Publish(command, events, nowNs);
            feeds.DoWork();
        }

        Assert.True(_expected.SequenceEqual(_actual), "The restored feeds sent other bytes.");
        _expected.Clear();
        _actual.Clear();
        var saved = Saved.By(_feeds.Persist);
        Saved.Load(saved, (_feeds = NewFeeds()).Persist);

        // A feed saves its orders in no fixed order.
        var again = Saved.By(_feeds.Persist);
        Array.Sort(saved);
        Array.Sort(again);
        Assert.True(saved.SequenceEqual(again), "The feeds save other bytes than they loaded.");
        Assert.True(OrdersOf(_steadyFeeds).SequenceEqual(OrdersOf(_feeds)), "The restored feeds show other orders.");
        Connect(_feeds, _actual);
    }

    private void Note(ReadOnlySpan<byte> events)
    {
        foreach (var message in new MessageList(events))
        {
            var template = Schema.TemplateOf(message);
            Reached.Add(template == Template.AuctionEnded ? $"{SbeReader.Read<AuctionEnded>(message).Type}" : $"{template}");
        }
    }
}
