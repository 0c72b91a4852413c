using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>An order's instructions: what each field becomes, and what the member then hears.</summary>
public class InstructionTests
{
    private static readonly SymbolLookup Symbols = new(new SeriesCatalog([]), new([], new SeriesCatalog([])));

    private readonly Rig _rig = new();
    private readonly FakeMember _member;
    private readonly FakeMember _other;

    public InstructionTests() => (_member, _other) = (_rig.LogIn(), _rig.LogIn("BBBB"));

    [Theory]
    [InlineData("", '\0', "Expose")]
    [InlineData("RS", '\0', "Expose")]
    [InlineData("B", '\0', "Expose")]
    [InlineData("BL", 'f', "IntermarketSweep")]
    [InlineData("RL", 'G', "AllOrNone")]
    [InlineData("P", '\0', "PostOnly")]
    [InlineData("PL", 'f', "PostOnly, IntermarketSweep")]
    public void RoutingInst_and_ExecInst_become_instructions(string routing, char execInst, string expected) => Assert.Equal(
        expected,
        Translate(Buy("a") with { RoutingInst = Text4.From(routing), ExecInst = (BoeExecInst)execInst }).Instructions.ToString());

    [Theory]
    [InlineData('\0', "PriceAdjust")]
    [InlineData('V', "PriceAdjust")]
    [InlineData('P', "PriceAdjust")]
    [InlineData('m', "MultiplePriceAdjust")]
    [InlineData('R', "CancelBack")]
    public void DisplayIndicator_says_what_becomes_of_a_locking_order(char indicator, string expected) =>
        Assert.Equal(expected, Translate(Buy("a") with { DisplayIndicator = (byte)indicator }).LockHandling.ToString());

    [Theory]
    [InlineData("", "None Firm 0")]
    [InlineData("NF", "CancelNewest Firm 0")]
    [InlineData("OM", "CancelOldest Efid 0")]
    [InlineData("BF1", "CancelBoth Firm 49")]
    [InlineData("SMz", "CancelSmallest Efid 122")]
    [InlineData("DF", "Decrement Firm 0")]
    [InlineData("dF", "DecrementLeaves Firm 0")]
    public void PreventMatch_is_a_mode_a_level_and_a_group(string text, string expected)
    {
        var mtp = Translate(Buy("a") with { PreventMatch = Prevent(text) }).Mtp;

        Assert.Equal(expected, $"{mtp.Mode} {mtp.Level} {mtp.Group}");
    }

    [Fact]
    public void The_sizes_the_stop_the_group_and_the_preferred_market_maker_are_carried_over()
    {
        var order = OrderTranslation.Widen(Buy("a") with { MinQty = 2, MaxFloor = 5, CustomGroupID = 7 }) with
        {
            DisplayRange = 3,
            OrdType = BoeOrdType.StopLimit,
            StopPx = Px(0.95),
            TargetPartyID = Text4.From("MM1"),
        };

        Assert.Null(OrderTranslation.Translate(order, Symbols, out var request));
        Assert.Equal((2, 5, 3, 7), (request.MinQuantity, request.MaxFloor, request.DisplayRange, request.CustomGroup));
        Assert.Equal((OrderType.StopLimit, Px(0.95), "MM1"), (request.Type, request.StopPrice, $"{request.Preferred}"));
    }

    [Theory]
    [InlineData('4', 0u)]
    [InlineData('3', 6u)]
    public void A_FOK_or_a_minimum_quantity_trades_nothing_against_too_little(char timeInForce, uint minimum)
    {
        _other.Send(Sell("s", 5)).Expect("ack s");

        _member.Send(Buy("a") with { TimeInForce = (BoeTimeInForce)timeInForce, MinQty = minimum })
            .Expect("ack a", "cancelled a N");
    }

    [Fact]
    public void An_all_or_none_order_waits_for_its_whole_size()
    {
        _member.Send(Buy("a") with { ExecInst = BoeExecInst.AllOrNone }).Expect("ack a");

        _other.Send(Sell("small", 5) with { TimeInForce = BoeTimeInForce.ImmediateOrCancel })
            .Send(Sell("whole")).Expect("ack small", "cancelled small N", "ack whole", "fill whole 10@1.00");
    }

    [Fact]
    public void A_stop_limit_can_be_moved_and_trades_once_a_sale_reaches_it()
    {
        _other.Send(Sell("s", price: 1.20)).Expect("ack s");
        _member.Send(OrderTranslation.Widen(Buy("a", price: 1.20)) with { OrdType = BoeOrdType.StopLimit, StopPx = Px(1.10) })
            .Expect("ack a");

        var modified = _member.Send(Modify("a", "b", price: 1.20) with { OrdType = BoeOrdType.StopLimit, StopPx = Px(1.15) })
            .TakeOne<BoeOrderModified>();
        Assert.Equal((BoeOrdType.StopLimit, Px(1.15)), (modified.OrdType, modified.StopPx));

        _rig.Engine(1).Handle(new LastSale { Series = 1, Price = Px(1.10) });
        _member.Expect();
        _rig.Engine(1).Handle(new LastSale { Series = 1, Price = Px(1.15) });
        _member.Expect("fill b 10@1.20");
    }

    [Fact]
    public void A_reserve_order_reports_its_reload_and_its_new_MaxFloor()
    {
        _member.Send(Buy("a") with { MaxFloor = 4 }).Expect("ack a");
        _other.Send(Sell("s", 4)).Take();

        var reload = _member.Take()[1].As<BoeOrderRestated>();
        var modified = _member.Send(Modify("a", "b", price: 1.00) with { MaxFloor = 2 }).TakeOne<BoeOrderModified>();

        Assert.Equal((BoeRestatementReason.Reloaded, 6u), (reload.OrderRestatementReason, reload.LeavesQty));
        Assert.Equal((2u, 6u), (modified.MaxFloor, modified.LeavesQty));
    }

    [Fact]
    public void Decrement_cancels_the_smaller_order_and_restates_the_larger()
    {
        _member.Send(Buy("a") with { PreventMatch = Prevent("DF") }).Expect("ack a");

        var replies = _member.Send(Sell("b", 4) with { PreventMatch = Prevent("DF") }).Take();

        Assert.Equal(["ack b", "cancelled b V", "restated a at 1.00"], replies.Select(Replies.Describe).Order());
        var restated = replies.Single(reply => BoeFrame.TypeOf(reply) == BoeMessageType.OrderRestated).As<BoeOrderRestated>();
        Assert.Equal((BoeRestatementReason.Decremented, 6u), (restated.OrderRestatementReason, restated.LeavesQty));
    }

    [Fact]
    public void The_ports_match_prevention_covers_orders_that_give_none_and_its_quotes()
    {
        var rig = new Rig(change: port => port with { DefaultMtp = new Mtp { Mode = MtpMode.CancelOldest } });
        var (member, maker) = (rig.LogIn(), rig.LogIn("QUOT"));
        maker.Send(QuotesOf("q", Bid(10, 1.00))).Expect("quotes q A");

        member.Send(Sell("own") with { PreventMatch = Prevent("NF") }).Expect("ack own", "cancelled own V");
        member.Send(Sell("default")).Expect("ack default");

        maker.Expect("quote cancelled q Buy V");
    }

    [Fact]
    public void A_default_mode_that_a_response_may_not_have_becomes_cancel_newest()
    {
        var rig = new Rig(change: port => port with { DefaultMtp = new Mtp { Mode = MtpMode.CancelBoth } });
        var auction = rig.LogIn("BBBB").Send(CrossOf(Aim(), Agency(), Contra())).TakeOne<BoeCrossOrderAcknowledgment>().AuctionID;

        rig.LogIn().Send(Sell("r") with { AuctionID = auction }).Send(CrossOf(Aim(series: 2), Agency(), Contra()))
            .Expect("ack r", "cross ack x");
    }

    [Fact]
    public void An_order_is_exposed_in_SUM_by_default_and_a_response_fills_it()
    {
        var rig = new Rig(sum: true);
        var (member, responder) = (rig.LogIn(), rig.LogIn("BBBB"));
        rig.Engine(1).Handle(new AwayQuote { Series = 1, Bid = Px(0.90), Ask = Px(1.00) });
        member.Send(Buy("unexposed") with { RoutingInst = Text4.From("BL"), DisplayIndicator = (byte)'R' })
            .Expect("ack unexposed", "cancelled unexposed L");
        member.Send(Buy("a")).Expect("ack a");

        responder.Send(Sell("r") with { AuctionID = rig.Engine(1).LastAuctionId }).Take();
        rig.Run(ms: 1000);

        var fill = member.Take()[0].As<BoeOrderExecution>();
        Assert.Equal((10u, Px(1.00), BoeSubLiquidity.Sum), (fill.LastShares, fill.LastPx, fill.SubLiquidityIndicator));
    }

    [Fact]
    public void A_SAM_that_no_one_betters_goes_to_the_solicited_order()
    {
        var sam = Aim() with { CrossType = BoeCrossType.Sam, OrderQty = 500, PreventMatch = Prevent("NF") };
        var solicited = Contra(quantity: 500) with { Capacity = Capacity.BrokerDealer, GiveUpFirmID = Efid.From("AAA2") };
        _member.Send(CrossOf(sam with { AutoMatch = BoeAutoMatch.AnyPrice }, Agency() with { AllocQty = 500 }, solicited))
            .Expect("cross rejected x Z: AutoMatch and LastPriority are only for CrossType 1 (AIM)");
        _member.Send(CrossOf(sam, Agency() with { AllocQty = 500 }, solicited)).Expect("cross ack x");

        _rig.Run(ms: 100);

        var fills = _member.Take();
        Assert.Equal(["fill agency 500@1.10", "fill contra 500@1.10"], fills.Select(Replies.Describe));
        Assert.All(fills, fill => Assert.Equal(BoeSubLiquidity.Sam, fill.As<BoeOrderExecution>().SubLiquidityIndicator));
    }

    private static Text3 Prevent(string text) => BoeText.Of<Text3>(text);

    private static NewOrder Translate(BoeNewOrderShort order)
    {
        Assert.Null(OrderTranslation.Translate(OrderTranslation.Widen(order), Symbols, out var request));
        return request;
    }
}
