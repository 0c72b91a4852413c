using Gavel.Client;
using static Gavel.EndToEnd.Tests.Firm;

namespace Gavel.EndToEnd.Tests;

/// <summary>The client library, and the example that uses it, against a real venue.</summary>
public sealed class ClientTests : IDisposable
{
    private readonly Workbench _bench = new();

    public ClientTests() => _bench.Init();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task Fills_that_a_dropped_connection_lost_are_replayed_once_and_every_request_comes_back()
    {
        _bench.ChangeFirst("\"cancelOnDisconnect\": \"all\"", "\"cancelOnDisconnect\": \"none\"");
        _bench.Up();
        using var relay = new Relay(_bench.LoginOf("AAAA"));
        using var seller = new Firm(relay.Login, new BoeClientOptions { Timeout = Wait.Patience });
        using var buyer = new Firm(_bench.LoginOf("BBBB"));
        buyer.Send(Limit("bid", Side.Buy, 1, 1.00m));
        buyer.Hears("bid accepted");
        seller.Send(Limit("s", Side.Sell, 10, 1.20m) with { Symbol = "XYZ   270115C00100000" });
        var accepted = Assert.IsType<Accepted>(seller.Next());
        Assert.Equal((Call, "s", 1, 1), (accepted.Symbol, accepted.Request?.Id, accepted.Unit, accepted.Sequence));
        Assert.InRange(accepted.ReceiveTime!.Value, DateTimeOffset.UtcNow.AddHours(-1), accepted.Time!.Value);

        relay.LosesReports = true;
        seller.Send(Limit("bad", Side.Sell, 1, 1.00m) with { Symbol = "NOSUCH" });
        seller.Send(Limit("hit", Side.Sell, 1, 1.00m));
        buyer.Hears("bid traded 1 @ 1.00, leaves 0");
        buyer.Send(Limit("b1", Side.Buy, 3, 1.20m));
        buyer.Hears("b1 accepted", "b1 traded 3 @ 1.20, leaves 0");
        relay.LosesRequests = true;
        seller.Send(Limit("last", Side.Sell, 1, 1.10m));
        relay.Cut();

        // A rejection has no number, so it is not replayed.
        seller.Hears(
            "Disconnected", "hit accepted", "hit traded 1 @ 1.00, leaves 0", "s traded 3 @ 1.20, leaves 7",
            "bad is in doubt", "last never arrived", "Reconnected");
        Assert.Equal(0, seller.InFlight);

        // A program that starts again goes on from the last number that it kept: the fifth report is the next.
        await seller.Client.DisposeAsync();
        buyer.Send(Limit("b2", Side.Buy, 2, 1.20m));
        buyer.Hears("b2 accepted", "b2 traded 2 @ 1.20, leaves 0");
        var resume = new BoeClientOptions { ResumeAfter = new Dictionary<int, long> { [1] = 4 }, Timeout = Wait.Patience };
        using var restarted = new Firm(_bench.LoginOf("AAAA"), resume);
        restarted.Send(new Cancel("s"));
        restarted.Hears("s traded 2 @ 1.20, leaves 5", "s cancelled: User");
    }

    [Fact]
    public void A_member_defines_a_spread_crosses_it_and_leaves_a_stop()
    {
        _bench.Up();
        using var firm = new Firm(_bench.LoginOf("AAAA"));
        foreach (var (symbol, bid, ask) in new[] { (Call, 1.00m, 1.20m), (Put, 4.00m, 4.20m) })
        {
            firm.Send(Limit($"b{bid}", Side.Buy, 10, bid) with { Symbol = symbol });
            firm.Send(Limit($"s{ask}", Side.Sell, 10, ask) with { Symbol = symbol });
            firm.Hears($"b{bid} accepted", $"s{ask} accepted");
        }

        firm.Send(new DefineInstrument("none", [new(Call, 1)]));
        firm.Hears("none rejected: LegCnt must be 2 to 16");
        firm.Send(new DefineInstrument("i", [new("XYZ270115P00100000", 1), new(Call, -1)]));
        var spread = Assert.IsType<InstrumentDefined>(firm.Next()).Symbol;

        firm.Send(new Cross("x", "c", spread, Side.Buy, 5, -3.00m));
        firm.Hears("x accepted", "x traded 5 @ -3.00, leaves 0", "x leg 1: Buy 5 @ 1.10", "x leg 2: Sell 5 @ 4.10");
        firm.Hears("c traded 5 @ -3.00, leaves 0", "c leg 1: Sell 5 @ 1.10");
        Assert.True(Assert.IsType<LegFill>(firm.Next()).IsLast);

        var stop = Limit("stop", Side.Buy, 5, -2.85m) with { Symbol = spread, StopPrice = -2.90m };
        firm.Send(stop with { StopPrice = 100, Trigger = StopTrigger.UnderlyingAbove });
        firm.Hears("stop rejected: The underlying is unknown or has reached the threshold");
        firm.Send(stop with { DrillBuffer = 0.05m });
        firm.Send(new MassCancel("m") { Scope = CancelScope.Complex, Quiet = true });
        firm.Hears("stop accepted", "m took 1");
        Assert.Equal(0, firm.InFlight);
    }

    [Fact]
    public void The_example_responder_joins_late_and_improves_an_aim_to_the_middle_of_the_book()
    {
        _bench.Up();
        using var broker = new Firm(_bench.LoginOf("AAAA"));
        broker.Send(Limit("bid", Side.Buy, 10, 1.00m));
        broker.Send(Limit("ask", Side.Sell, 10, 1.20m));
        broker.Hears("bid accepted", "ask accepted");
        var responder = _bench.StartExample("Responder", _bench.VenuePath, "BBBB");
        responder.AwaitLine("Responding");

        // Until its book is in sync, or if it is late, the contra takes the order at the stop price.
        Wait.Until(() =>
        {
            broker.Send(new Cross("agency", "contra", Call, Side.Buy, 5, 1.15m));
            broker.Hears("agency accepted");
            var fill = Assert.IsType<Fill>(broker.Next());
            Assert.Equal("contra", broker.Next().Id);
            return fill is { Quantity: 5, Price: 1.10m, ContraEfid: "BBBB", Liquidity: Liquidity.Auction };
        });

        Assert.Equal("Sell 5 000001 at 1.10", responder.AwaitLine("Sell"));
    }
}
