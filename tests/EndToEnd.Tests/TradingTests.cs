using Gavel.Client;
using static Gavel.EndToEnd.Tests.Firm;

namespace Gavel.EndToEnd.Tests;

public sealed class TradingTests : IDisposable
{
    private readonly Workbench _bench = new();

    public TradingTests() => _bench.Init();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Two_firms_trade_modify_and_cancel()
    {
        _bench.Up();
        using var seller = new Firm(_bench.LoginOf("AAAA"));
        using var buyer = new Firm(_bench.LoginOf("BBBB"));

        seller.Send(Limit("s", Side.Sell, 10, 1.20m));
        seller.Hears("s accepted");
        buyer.Send(Limit("b", Side.Buy, 4, 1.25m));
        buyer.Hears("b accepted", "b traded 4 @ 1.20, leaves 0");
        seller.Hears("s traded 4 @ 1.20, leaves 6");

        seller.Send(new Modify("s", Quantity: 15, 1.30m));
        seller.Send(new Cancel("s"));
        seller.Hears("s modified to 1.30, leaves 11", "s cancelled: User");
    }

    [Fact]
    public void Each_order_instruction_reaches_the_matcher()
    {
        _bench.Up();
        using var seller = new Firm(_bench.LoginOf("AAAA"));
        using var buyer = new Firm(_bench.LoginOf("BBBB"));
        var mtp = new MatchPrevention(MatchPreventionMode.CancelNewest);
        seller.Send(Limit("s", Side.Sell, 10, 1.20m) with { MaxFloor = 4, MatchPrevention = mtp });
        seller.Send(Limit("own", Side.Buy, 1, 1.20m) with { MatchPrevention = mtp });
        seller.Hears("s accepted", "own accepted", "own cancelled: WouldSelfMatch");

        buyer.Send(Limit("fok", Side.Buy, 11, 1.20m) with { TimeInForce = TimeInForce.FillOrKill });
        buyer.Hears("fok accepted", "fok cancelled: NoLiquidity");
        buyer.Send(Limit("min", Side.Buy, 20, 1.20m) with { TimeInForce = TimeInForce.ImmediateOrCancel, MinQuantity = 11 });
        buyer.Hears("min accepted", "min cancelled: NoLiquidity");
        var postOnly = Limit("post", Side.Buy, 1, 1.20m) with { Instructions = OrderInstructions.PostOnly };
        buyer.Send(postOnly with { LockHandling = LockHandling.CancelBack });
        buyer.Hears("post rejected: Post Only would take liquidity");

        // A trade at its stop price wakes the stop-limit, which takes the rest of the 4 that are shown.
        buyer.Send(Limit("stop", Side.Buy, 3, 1.20m) with { StopPrice = 1.20m });
        buyer.Send(Limit("b", Side.Buy, 1, 1.20m));
        buyer.Hears("stop accepted", "b accepted", "b traded 1 @ 1.20, leaves 0", "stop traded 3 @ 1.20, leaves 0");
        seller.Hears("s traded 1 @ 1.20, leaves 9", "s traded 3 @ 1.20, leaves 6", "s works at 1.20, leaves 6");
    }

    [Fact]
    public void An_aim_is_announced_on_the_feed_and_fills_at_its_stop_when_no_one_responds()
    {
        _bench.Up();
        using var feed = _bench.Listen(FeedType.Auction);
        using var broker = new Firm(_bench.LoginOf("AAAA"));

        var cross = new Cross("agency", "contra", Call, Side.Buy, 20, 1.10m);
        broker.Send(cross);

        var accepted = Assert.IsType<CrossAccepted>(broker.Next());
        broker.Hears("agency traded 20 @ 1.10, leaves 0", "contra traded 20 @ 1.10, leaves 0");

        var notice = feed.Next<AuctionNotice>();
        Assert.Equal(
            (accepted.AuctionId, AuctionKind.Aim, Call, Side.Buy, 20, null, TimeSpan.FromMilliseconds(100)),
            (notice.AuctionId, notice.Kind, notice.Symbol, notice.Side, notice.Quantity, notice.Price, notice.Period));
    }

    [Fact]
    public void A_resting_order_survives_a_stop_and_a_killed_engine_if_its_port_does_not_cancel_on_disconnect()
    {
        Workbench.NeedsLinux();
        _bench.ChangeFirst("\"cancelOnDisconnect\": \"all\"", "\"cancelOnDisconnect\": \"none\"");
        var first = _bench.Up();
        using (var seller = new Firm(_bench.LoginOf("AAAA")))
        {
            seller.Send(Limit("s", Side.Sell, 10, 1.20m));
            seller.Hears("s accepted");
            Signals.Terminate(first.Id);
            first.ExitsWith(0);
        }

        var second = _bench.Up();
        using (var buyer = new Firm(_bench.LoginOf("BBBB")))
        {
            buyer.Send(Limit("b1", Side.Buy, 4, 1.20m));
            buyer.Hears("b1 accepted", "b1 traded 4 @ 1.20, leaves 0");
            Signals.Kill(Assert.Single(_bench.Daemons("engine")));
            Wait.Until(() => second.Errors.Count(line => line.EndsWith("engine 1 is up", StringComparison.Ordinal)) >= 2);
        }

        using var lastBuyer = new Firm(_bench.LoginOf("CCCC"));
        lastBuyer.Send(Limit("b2", Side.Buy, 10, 1.20m));
        lastBuyer.Hears("b2 accepted", "b2 traded 6 @ 1.20, leaves 4");
    }

    [Fact]
    public void A_wrong_password_is_refused_and_never_logged()
    {
        var up = _bench.Up();
        var login = _bench.LoginOf("AAAA");

        var refusal = Assert.Throws<BoeSessionException>(() => new Firm(login with { Password = "Guessed123" }));

        Assert.Equal('N', refusal.LoginStatus);
        using var firm = new Firm(login);
        firm.Send(Limit("b", Side.Buy, 1, 1.00m));
        firm.Hears("b accepted");
        Assert.DoesNotContain("Guessed123", refusal.Message + up, StringComparison.Ordinal);
        Assert.DoesNotContain(login.Password, up.ToString(), StringComparison.Ordinal);
    }
}
