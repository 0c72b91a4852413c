using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>Times in force, sessions, the opening and busts, as a member meets them.</summary>
public class TradingDayTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void At_the_end_of_the_day_a_Day_order_expires_and_a_GTC_is_done_for_the_day()
    {
        var member = _rig.LogIn();
        member.Send(Buy("day")).Send(Gtc("gtc")).Expect("ack day", "ack gtc");

        Step(DayStep.Close);
        Step(DayStep.EndDay);

        member.Expect("cancelled day X", "done for day gtc");
        Assert.Equal(BoeReason.SessionEnd, member.Send(Buy("late")).TakeOne<BoeOrderRejected>().OrderRejectReason);
    }

    [Fact]
    public void A_carried_order_is_restated_with_its_terms_and_can_be_cancelled()
    {
        var order = Gtd("a", seconds: 200_000) with { SessionEligibility = (byte)'B', PreventMatch = BoeText.Of<Text3>("OMx") };
        var member = _rig.LogIn().Send(order);
        _rig.LogIn("BBBB").Send(Sell("s", 4)).Take();
        member.Take();

        Step(DayStep.Queue, date: 20270105);

        var carried = member.Take()[^1].As<BoeCarriedRestatement>();
        Assert.Equal(
            "a Buy 1.00 10 4 6 GoodTillDate B OMx BS",
            $"{carried.ClOrdID} {carried.Side} {carried.Price} {carried.OrderQty} {carried.CumQty} {carried.LeavesQty} "
            + $"{carried.TimeInForce} {(char)carried.SessionEligibility} {carried.PreventMatch} {carried.RoutingInst}");
        Assert.Equal(order.ExpireTime, carried.ExpireTime);
        member.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Fact]
    public void A_GTD_order_is_cancelled_at_its_ExpireTime()
    {
        var member = _rig.LogIn();
        member.Send(Gtd("a", seconds: 2)).Expect("ack a");

        _rig.Run(ms: 2100);

        Assert.Contains("cancelled a X", member.Take().Select(Replies.Describe));
    }

    [Fact]
    public void An_order_at_the_open_is_too_late_once_the_series_is_open() =>
        _rig.LogIn().Send(Buy("a") with { TimeInForce = BoeTimeInForce.AtTheOpen })
            .Expect("rejected a J: At-the-Open, but the series has opened");

    [Fact]
    public void An_order_at_the_close_trades_only_when_it_is_released()
    {
        _rig.LogIn("BBBB").Send(Sell("s")).Expect("ack s");
        var member = _rig.LogIn();
        member.Send(Buy("a") with { TimeInForce = BoeTimeInForce.AtTheClose }).Expect("ack a");

        Step(DayStep.ReleaseAtTheClose);

        member.Expect("fill a 10@1.00");
    }

    [Fact]
    public void A_settlement_liquidity_order_is_refused_before_the_cutoff() =>
        _rig.LogIn().Send(Buy("a") with { ExecInst = BoeExecInst.SettlementLiquidity })
            .Expect("rejected a Z: A SLOO is an At-the-Open limit, after the cut-off");

    [Fact]
    public void An_opening_trade_is_an_auctions_with_no_kind_of_auction()
    {
        Assert.Equal(BoeLiquidity.Auction, Liquidity.Opening.ToBoe());
        Assert.Equal(BoeSubLiquidity.Blank, Codes.SubLiquidityOf(Liquidity.Opening, auction: default));
    }

    [Fact]
    public void A_quoting_port_takes_a_GTD_only_within_a_day() =>
        _rig.LogIn("QUOT").Send(Gtd("far", seconds: 86_401)).Send(Gtd("near", seconds: 86_400))
            .Expect("rejected far Z: TimeInForce must be Day or same-day GTD on a quoting port", "ack near");

    [Fact]
    public void A_mass_cancel_can_keep_GTC_orders() =>
        _rig.LogIn().Send(Buy("day")).Send(Gtc("gtc"))
            .Send(new BoeMassCancelOrder { MassCancelInst = Text8.From("AMNBP"), SendTime = 1 })
            .Expect("ack day", "ack gtc", "cancelled day U/A");

    [Fact]
    public void Cancel_on_disconnect_for_the_day_spares_GTC_orders()
    {
        var rig = new Rig(change: port => port with { CancelOnDisconnect = CancelOnDisconnect.Day });
        rig.LogIn().Send(Buy("day")).Send(Gtc("gtc")).Send(new BoeLogoutRequest()).Take();

        rig.LogIn("BBBB").Send(Sell("s", 20)).Expect("ack s", "fill s 10@1.00");
    }

    [Fact]
    public void A_bust_names_the_execution_and_corrects_it_to_nothing()
    {
        var writer = new SbeWriter(new byte[256]);
        writer.Write(new ExecutionBusted { ClOrdId = Id("a"), ExecId = 7, TradeTimeNs = 5, Price = Px(1.05), Quantity = 3 });
        var message = new byte[256];

        ReplyEncoder.Write(writer.Written, context: default, message);

        var bust = message.As<BoeTradeCancelCorrect>();
        Assert.Equal(
            "a 7 5 3@1.05 0@0.00",
            $"{bust.ClOrdID} {bust.ExecRefID} {bust.OrigTime} {bust.LastShares}@{bust.LastPx} "
            + $"{bust.CorrectedSize}@{bust.CorrectedPrice}");
    }

    private static BoeNewOrderShort Gtc(string id) => Buy(id) with { TimeInForce = BoeTimeInForce.GoodTillCancel };

    private BoeNewOrder Gtd(string id, long seconds) => OrderTranslation.Widen(Buy(id)) with
    {
        TimeInForce = BoeTimeInForce.GoodTillDate,
        ExpireTime = _rig.NowNs + (seconds * Nanos.PerSecond),
    };

    private void Step(DayStep step, int date = 20270104) =>
        _rig.Engine(1).Handle(new StepDay { Step = step, TradingDate = date });
}
