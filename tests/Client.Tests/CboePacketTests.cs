using Gavel.Protocol.Pitch;
using static Gavel.Client.Tests.Pitch;

namespace Gavel.Client.Tests;

/// <summary>Packets captured from Cboe's feeds. Those that name an earlier order find one of 20 at 1.00.</summary>
public sealed class CboePacketTests
{
    /// <summary>The headers of the capture file, its one record, Ethernet, IPv4 and UDP.</summary>
    private const int PayloadOffset = 24 + 16 + 14 + 20 + 8;

    private readonly List<FeedEvent> _events = [];

    [Fact]
    public void Definitions_are_read()
    {
        Read("c1-complex-SymbolMappingMessage");
        Read("c1-complex-ComplexInstrumentDefinitionExpandedMessage");

        var listed = _events.Cast<InstrumentListed>().Select(one => one.Instrument).ToList();
        Assert.Equal([("027wuE", "SPX", "SPX200619P00500000"), ("T01uVj", "SPX", null)], listed.Select(Names));
        Assert.Equal([new("021FXz", 1), new("021FXv", -1)], listed[1].Legs);

        static (string, string, string?) Names(Instrument one) => (one.Symbol, one.Underlying, one.Osi);
    }

    [Fact]
    public void Auctions_and_openings_are_read()
    {
        Read("c1-complex-AuctionNotificationMessage");
        var cancelled = Read("c1-complex-AuctionCancelMessage");
        Read("c1-complex-AuctionUpdateMessage");

        FeedEvent[] expected =
        [
            new AuctionNotice(4366474235789306610, AuctionKind.Coa, "T02KEC", Side.Buy, 1, null)
            {
                Period = TimeSpan.FromSeconds(1),
            },
            new AuctionCancelled(4366474235782174324),
            new OpeningExpected("T026qL", 0, 0, 0, ' '),
        ];
        Assert.Equal(expected.Select(one => one with { Feed = FeedType.Complex, Unit = 33 }), _events);
        Assert.Equal("5.80 #4366474235782174323:1 |", Describe(cancelled.BookOf("T02KHa")));
    }

    [Theory]
    [InlineData("c1-complex-ModifyOrderShortMessage", 4366412663179539329, -220.65, 11)]
    [InlineData("c1-complex-OrderExecutedMessage", 4366474235781953227, 1.00, 19)]
    [InlineData("c1-complex-DeleteOrderMessage", 4366474235795639260, null, null)]
    [InlineData("c1-complex-TimeMessage", 4366474235766198983, null, null)]
    [InlineData("depth-2014-ModifyOrderLongMessage", 245620911467925522, 0.0026, 1000)]
    [InlineData("depth-2014-DeleteOrderMessage", 245620911467925524, null, null)]
    public void An_order_is_changed(string name, long orderId, double? price, int? quantity)
    {
        var bid = Read(name, orderId).BookOf(Symbol)!.Bids.SingleOrDefault();

        Assert.Equal(((decimal?)price, quantity), (bid?.Price, bid?.Orders.Single().Quantity));
    }

    [Fact]
    public void The_depth_feed_adds_an_order_and_beats()
    {
        var bid = Read("depth-2014-AddOrderLongMessage").BookOf("A")!.Bids.Single();

        Assert.Equal((0.0029m, new BookOrder(245620911467925524, 1000)), (bid.Price, bid.Orders.Single()));
        Assert.True(Read("depth-2014-Heartbeat").IsInSync);
    }

    private FeedUnit Read(string name, long? earlierOrder = null)
    {
        var datagram = File.ReadAllBytes(Repository.OutsideData($"wire/samples/{name}.pcap"))[PayloadOffset..];
        var feed = name.StartsWith("depth", StringComparison.Ordinal) ? FeedType.Depth : FeedType.Complex;
        var number = new PitchReader(datagram).Header.Unit;
        var unit = new FeedUnit(feed, number, new FeedMarket(_events.Add, new()), canRecover: false);
        if (earlierOrder is { } id)
        {
            var earlier = new PitchWriter(number);
            earlier.Copy(Add(id, 'B', 20, 1.00m));
            unit.OnDatagram(earlier.Block);
        }

        unit.OnDatagram(datagram);
        return unit;
    }
}
