using System.Globalization;
using Gavel.Client;
using Gavel.Protocol;
using static Gavel.EndToEnd.Tests.Firm;
using Side = Gavel.Client.Side;
using TimeInForce = Gavel.Client.TimeInForce;

namespace Gavel.EndToEnd.Tests;

/// <summary>The instrument buys the call (1.00 to 1.20) and sells the put (4.00 to 4.20): its SBBO is -3.20 to -2.80.</summary>
public sealed class ComplexTests : IDisposable
{
    private readonly Workbench _bench = new();
    private readonly FeedReader _feed;
    private readonly Firm _buyer;
    private readonly Firm _seller;
    private string _instrument = "";

    public ComplexTests()
    {
        _bench.Init();
        _bench.Up();
        _feed = _bench.Listen(FeedType.Auction);
        (_buyer, _seller) = (new Firm(_bench.LoginOf("AAAA")), new Firm(_bench.LoginOf("BBBB")));
    }

    public void Dispose()
    {
        _buyer.Dispose();
        _seller.Dispose();
        _feed.Dispose();
        _bench.Dispose();
    }

    [Fact]
    public void An_instrument_trades_in_a_coa_by_legging_and_in_a_scoa_is_busted_and_replays_identically()
    {
        MakeTheLegsMarkets();
        Define();
        TradeInACoa();
        TradeByLegging();
        TradeInAScoa();
        Bust();

        Assert.True(_bench.Start("replay", _bench.VenuePath, "--json").Json().GetProperty("identical").GetBoolean());
    }

    private void MakeTheLegsMarkets()
    {
        _seller.Send(Limit("cb", Side.Buy, 10, 1.00m));
        _seller.Send(Limit("ca", Side.Sell, 10, 1.20m));
        _seller.Send(Limit("pb", Side.Buy, 10, 4.00m) with { Symbol = Put });
        _seller.Send(Limit("pa", Side.Sell, 10, 4.20m) with { Symbol = Put });
        _seller.Hears("cb accepted", "ca accepted", "pb accepted", "pa accepted");
    }

    private void Define()
    {
        _buyer.Send(new Client.DefineInstrument("define", [new Leg(Put, 1), new Leg(Call, -1)]));

        var defined = Assert.IsType<Client.InstrumentDefined>(_buyer.Next());
        Assert.Equal([new Leg(Call, 1), new Leg(Put, -1)], defined.Legs);
        _instrument = defined.Symbol;
    }

    private void TradeInACoa()
    {
        // On an overloaded machine the response may come late. The order is then cancelled, and can try again.
        Wait.Until(() =>
        {
            var coa = Complex("coa", Side.Buy, 5, -2.90m) with { TimeInForce = TimeInForce.ImmediateOrCancel };
            _buyer.Send(coa with { Instructions = OrderInstructions.Expose });
            _seller.Send(Complex("r", Side.Sell, 5, -3.00m) with { AuctionId = NextNotice(quantity: 5).AuctionId });
            _buyer.Hears("coa accepted");
            var isCounted = _seller.Next() is Accepted;
            if (!isCounted)
                Assert.IsType<Cancelled>(_buyer.Next());
            return isCounted;
        });

        Assert.Equal([new Leg(Call, 1), new Leg(Put, -1)], _feed.FindInstrument(_instrument)!.Legs);
        _buyer.Hears("coa traded 5 @ -3.00, leaves 0", "coa leg 1: Buy 5 @ 1.10", "coa leg 2: Sell 5 @ 4.10");
        _seller.Hears("r traded 5 @ -3.00, leaves 0", "r leg 1: Sell 5 @ 1.10", "r leg 2: Buy 5 @ 4.10");
    }

    private void TradeByLegging()
    {
        _buyer.Send(Complex("legs", Side.Buy, 2, -2.80m));

        _buyer.Hears("legs accepted", "legs traded 2 @ -2.80, leaves 0", "legs leg 1: Buy 2 @ 1.20", "legs leg 2: Sell 2 @ 4.00");
        _seller.Hears("ca traded 2 @ 1.20, leaves 8", "pb traded 2 @ 4.00, leaves 8");
    }

    /// <summary>A trade at the stop price fires the stop, and its SCOA takes the rest of the offer on the complex book.</summary>
    private void TradeInAScoa()
    {
        _seller.Send(Complex("s", Side.Sell, 5, -2.90m));
        _seller.Hears("s accepted");
        _buyer.Send(Complex("stop", Side.Buy, 4, -2.85m) with { StopPrice = -2.90m });
        _buyer.Send(Complex("b", Side.Buy, 1, -2.90m));

        _buyer.Hears("stop accepted", "b accepted");
        _buyer.Hears("b traded 1 @ -2.90, leaves 0", "b leg 1: Buy 1 @ 1.15", "b leg 2: Sell 1 @ 4.05");
        _buyer.Hears("stop traded 4 @ -2.90, leaves 0", "stop leg 1: Buy 4 @ 1.15", "stop leg 2: Sell 4 @ 4.05");
        var scoa = _bench.Events<AuctionStarted>(Template.AuctionStarted)[^1];
        Assert.Equal((AuctionType.Scoa, NextNotice(quantity: 4).AuctionId), (scoa.Type, scoa.AuctionId));
    }

    /// <summary>The COA by its package's id, and the legging by that of a leg.</summary>
    private void Bust()
    {
        var (package, leg) = (_bench.Events<ComplexTrade>(Template.ComplexTrade)[0], _bench.Events<Trade>(Template.Trade)[1]);

        Assert.Equal(
            ["engine 1: busted 5 @ 1.10 in 000001, between AAAA and BBBB",
                "engine 1: busted 5 @ 4.10 in 000002, between AAAA and BBBB"],
            Bust(package.ExecId).ExitsWith(0).Output);
        Assert.Equal(
            ["engine 1: busted 2 @ 1.20 in 000001, between AAAA and BBBB",
                "engine 1: busted 2 @ 4.00 in 000002, between BBBB and AAAA"],
            Bust(leg.ExecId).ExitsWith(0).Output);
        Assert.EndsWith("done already", Assert.Single(Bust(package.ExecId).ExitsWith(1).Errors));
    }

    private GavelProcess Bust(long execId) =>
        _bench.Start("ctl", _bench.VenuePath, "bust", execId.ToString(CultureInfo.InvariantCulture));

    private AuctionNotice NextNotice(int quantity)
    {
        var notice = _feed.Next<AuctionNotice>();
        Assert.Equal(
            (AuctionKind.Coa, _instrument, Side.Buy, quantity, null),
            (notice.Kind, notice.Symbol, notice.Side, notice.Quantity, notice.Price));
        return notice;
    }

    private Order Complex(string id, Side side, int quantity, decimal dollars) =>
        Limit(id, side, quantity, dollars) with { Symbol = _instrument };
}
