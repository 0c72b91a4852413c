using Gavel.Engine;
using Gavel.Venue;

namespace Gavel.Matching.Tests.Feeds;

/// <summary>Publishes a run, and after every command compares the books and the volume on the feeds with the matcher's.</summary>
internal sealed class FeedAudit
{
    public static readonly FeedKind[] Sequenced = [FeedKind.Depth, FeedKind.Complex, FeedKind.Flex];

    private readonly List<StrictBook> _books = [];
    private readonly Dictionary<long, long> _orderIdByDisplayId = [];
    private long _volume;

    public FeedAudit()
    {
        foreach (var kind in Sequenced)
        {
            var book = new StrictBook(isSigned: kind != FeedKind.Depth, Reached);
            _books.Add(book);
            Feeds[kind]!.Feed.Connect(new FeedTap(datagram =>
            {
                book.Read(datagram);
                Sent?.Invoke(kind, datagram);
            }));
        }
    }

    public event Action<FeedKind, byte[]>? Sent;

    public FeedSet Feeds { get; } = new(unit: 1, Enum.GetValues<FeedKind>(), series: []);
    public HashSet<string> Reached { get; } = [];

    public void Check(Matcher matcher, ReadOnlySpan<byte> command, ReadOnlySpan<byte> events, long nowNs)
    {
        foreach (var message in new MessageList(events))
            Note(message);
        Feeds.Publish(command, events, nowNs);
        foreach (var kind in Sequenced)
            Feeds[kind]!.Feed.Flush();

        AssertIsBookOf(matcher, _books.SelectMany(book => book.Orders));
        Assert.Equal(_volume, _books.Sum(book => book.Volume));
        Assert.All(_books, book => Assert.True(book.Orders.All(order => book.IsTrading(order.Series))));
    }

    /// <param name="orders">As the feeds name them; those at one price in order of priority.</param>
    public void AssertIsBookOf(Matcher matcher, IEnumerable<OrderShown> orders)
    {
        var expected = matcher.DisplayedBook().ConvertAll(Terms);
        var actual = orders.OrderBy(order => (order.Series, order.Side, -order.Side.Rank(order.Price)))
            .Select(order => Terms(order with { OrderId = _orderIdByDisplayId[order.OrderId] })).ToList();
        if (!expected.SequenceEqual(actual))
            Assert.Equal(expected, actual);
    }

    private static (long, int, Side, int, Price, Flag) Terms(OrderShown order) =>
        (order.OrderId, order.Series, order.Side, order.Quantity, order.Price, order.Customer);

    private void Note(ReadOnlySpan<byte> message)
    {
        var reader = new SbeReader(message);
        switch (Schema.TemplateOf(message))
        {
            case Template.OrderShown when reader.Read<OrderShown>() is var shown:
                _orderIdByDisplayId[shown.DisplayId] = shown.OrderId;
                break;

            // Every execution has one buyer, except that a legged package has one party, who may be a seller.
            case Template.OrderExecuted when reader.Read<OrderExecuted>() is var fill
                && (fill.ContraEfid.IsEmpty || fill.Side == Side.Buy):
                _volume += fill.Quantity;
                break;
            case Template.LegExecuted when reader.Read<LegExecuted>() is { Side: Side.Buy } leg:
                _volume += leg.Quantity;
                break;
        }
    }
}
