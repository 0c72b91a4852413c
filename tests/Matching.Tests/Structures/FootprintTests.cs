using System.Runtime.CompilerServices;

namespace Gavel.Matching.Tests;

public class FootprintTests
{
    private readonly Matcher _matcher = new();
    private readonly Cast _cast = new();

    public FootprintTests()
    {
        foreach (var command in Cast.SetUp())
            _matcher.Handle(command, 0, 0);
    }

    [Fact]
    public void An_order_takes_three_cache_lines() => Assert.Equal(192, Unsafe.SizeOf<Order.Fields>());

    [Fact]
    public void A_series_with_an_empty_book_costs_under_512_bytes()
    {
        var listings = Enumerable.Range(3, 21_038)
            .Select(id => Encode.Message(new ListSeries { Series = id, ClassSymbol = Symbol.From("XYZ") })).ToArray();

        Assert.InRange(BytesAllocatedBy(listings) / listings.Length, 1, 511);
    }

    [Fact]
    public void Orders_and_auctions_allocate_nothing_once_warm()
    {
        _matcher.Handle(_cast.Command(new Words("class pro-rata customer-priority priority-orders")), 0, 0);
        long allocated = -1;
        for (var round = 1; round <= 3; round++)
        {
            _cast.Auctions["a1"] = new AuctionStarted { AuctionId = 1_000_000_000_000_000 + round };
            allocated = BytesAllocatedBy(Commands(
                "away 1.00 x 1.21", "sell s1 10 @1.20", "sell s2 30 @1.20 C",
                "aim buy a1 50 @1.10 auto-match contras=c1:20,c2:30",
                "respond r1 a1 10 @1.05", "respond r2 a1 40 @1.08", "respond r3 a1 40 @1.08", "buy b1 60 @1.30",
                "away 1.00 x 1.40", "modify b1 70 @1.02", "cancel b1", "cancel b1"));
            Assert.False(_matcher.HasAuctions);
        }

        Assert.Equal(0, allocated);
    }

    [Fact]
    public void A_port_may_hold_200000_open_orders()
    {
        var order = new NewOrder { Series = 1, Quantity = 1, Price = Price.Cents(1), Capacity = Capacity.Firm };
        for (var i = 0; i < 200_000; i++)
            _matcher.Handle(Encode.Message(order with { ClOrdId = ClOrdId.From($"{i}") }), 0, 0);
        var narrator = new Narrator(_cast);
        var another = Encode.Message(order with { ClOrdId = ClOrdId.From("another") });

        Assert.Equal(["rejected: too-many-orders"], narrator.Tell(_matcher.Handle(another, 0, 0)));
        var cancel = Encode.Message(new CancelOrder { ClOrdId = ClOrdId.From("199999") });
        Assert.Equal(["199999 cancelled 1: user"], narrator.Tell(_matcher.Handle(cancel, 0, 0)));
        Assert.Empty(narrator.Tell(_matcher.Handle(another, 0, 0)));
    }

    private byte[][] Commands(params string[] lines) => [.. lines.Select(line => _cast.Command(new Words(line)))];

    private long BytesAllocatedBy(byte[][] commands)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var command in commands)
            _matcher.Handle(command, 0, 0);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
