namespace Gavel.Gateway.Tests;

/// <summary>The legs are 3.00 x 3.10 and 1.80 x 2.00, so the SBBO is 1.00 x 1.30. At 1.15 they print 3.05 and 1.90.</summary>
public class ComplexTradingTests
{
    private readonly Rig _rig = new();
    private readonly FakeMember _buyer;
    private readonly FakeMember _seller;
    private readonly FakeMember _quoter;

    public ComplexTradingTests()
    {
        (_buyer, _seller, _quoter) = (_rig.LogIn(), _rig.LogIn("BBBB"), _rig.LogIn("QUOT"));
        _quoter.Send(QuotesOf("q", Bid(50, 3.00), Offer(50, 3.10), Bid(50, 1.80, series: 3), Offer(50, 2.00, series: 3))).Take();
        _buyer.Send(Vertical).Take();
    }

    [Fact]
    public void A_fill_is_the_package_and_then_its_legs_which_all_name_the_package()
    {
        _buyer.Send(BuySpread("b")).Expect("ack b");

        _seller.Send(FirstVersionOf(SellSpread("s", 4), "OC"u8)).Expect(["ack s", .. Sold("s", 4)]);

        var replies = _buyer.Take();
        var fills = replies.Select(reply => reply.As<BoeOrderExecution>()).ToList();
        Assert.Equal(Bought("b", 4), replies.Select(Replies.Describe));
        Assert.Equal(["1#3", "1#4", "1#5"], replies.Select(Replies.Number));
        Assert.Equal((FeedSymbol.Of(Spread), 6u), ($"{fills[0].Symbol}", fills[0].LeavesQty));
        Assert.Equal(3, fills.DistinctBy(fill => fill.ExecID).Count());
        Assert.All(fills, fill => Assert.Equal(
            (fills[0].ExecID, "b Added BBBB Firm 20270104"),
            (fill.SecondaryExecID,
                $"{fill.ClOrdID} {fill.BaseLiquidityIndicator} {fill.ContraTrader} {fill.ContraCapacity} {fill.TradeDate}")));
        _buyer.Send(Cancel("b")).Expect("cancelled b U");
        Assert.Equal(0, _rig.Port.ListedNames);
    }

    [Fact]
    public void Position_effects_number_the_legs()
    {
        const string Why = "Z: Position effects must number the instrument's legs";
        _buyer.Send(FirstVersionOf(BuySpread("b"), "OCO"u8)).Expect($"rejected b {Why}");
        _buyer.Send(MultilegOf(ComplexAim(), effects: "OC")).Expect($"cross rejected x {Why}");
        _buyer.Send(MultilegOf(ComplexAim(), effects: "OCCO")).Expect("cross ack x");
    }

    [Fact]
    public void An_order_that_legs_has_no_one_contra_and_the_resting_side_gets_simple_fills()
    {
        _buyer.Send(Sell("ahead", 3, 3.09)).Take();

        var replies = _seller.Send(BuySpread("b", 3, price: 1.29)).Take();

        Assert.Equal(
            ["ack b", "package b 3@1.29", "leg Buy 000001 3@3.09", "last leg Sell 000003 3@1.80"],
            replies.Select(Replies.Describe));
        var (package, leg) = (replies[1].As<BoeOrderExecution>(), replies[3].As<BoeOrderExecution>());
        Assert.Equal(("", default), ($"{package.ContraTrader}", package.ContraCapacity));
        Assert.Equal(("AAAA", Capacity.MarketMaker), ($"{leg.ContraTrader}", leg.ContraCapacity));
        var resting = _buyer.TakeOne<BoeOrderExecution>();
        Assert.Equal((BoeMultilegType.Simple, 0), (resting.MultilegReportingType, resting.SecondaryExecID));
        _quoter.Expect("quote fill q Buy 3@1.80");
    }

    [Fact]
    public void A_Day_order_starts_a_COA_by_default_and_a_quoting_port_may_respond()
    {
        _seller.Send(BuySpread("b", price: 1.20, routing: "")).Expect("ack b");
        _quoter.Send(SellSpread("r", routing: "") with { AuctionID = _rig.Engine(1).LastAuctionId }).Expect("ack r");

        _rig.Run(ms: 200);

        _quoter.Expect(Sold("r", 10));
        AssertAuctionFill(_seller, "b", 10);
    }

    [Fact]
    public void An_IOC_does_not()
    {
        _buyer.Send(BuySpread("b", routing: "") with { TimeInForce = BoeTimeInForce.ImmediateOrCancel })
            .Expect("ack b", "cancelled b N");

        Assert.Equal(0, _rig.Engine(1).LastAuctionId);
    }

    [Theory]
    [InlineData('1', 10, 'b')]
    [InlineData('3', 500, 's')]
    public void A_multileg_cross_is_a_C_AIM_or_a_C_SAM(char type, uint quantity, char subLiquidity)
    {
        _buyer.Send(MultilegOf(ComplexAim() with { CrossType = (BoeCrossType)type, OrderQty = quantity }, "OOCC", "AAA2"))
            .Expect("cross ack x");

        _rig.Run(ms: 200);

        var replies = _buyer.Take();
        Assert.Equal([.. Bought("agency", quantity), .. Sold("contra", quantity)], replies.Select(Replies.Describe));
        Assert.All(replies, reply => Assert.Equal(subLiquidity, (char)reply.As<BoeOrderExecution>().SubLiquidityIndicator));
        Assert.Equal(0, _rig.Port.ListedNames);
    }

    [Fact]
    public void A_cross_outside_the_SBBO_is_rejected() =>
        _buyer.Send(MultilegOf(ComplexAim() with { Price = Px(-0.05) }))
            .Expect("cross rejected x T: Stop price is not inside the SBBO and the complex book");

    [Fact]
    public void A_stop_sleeps_until_the_underlying_reaches_it_and_then_trades_in_a_SCOA()
    {
        SetUnderlying(100);
        var stop = BuySpread("b", price: 1.20, routing: "") with { OrdType = BoeOrdType.StopLimit, StopPx = Px(105) };
        _buyer.Send(stop with { StopPxType = BoeStopPxType.UnderlyingAsk })
            .Send(stop with { StopPxType = BoeStopPxType.UnderlyingBid })
            .Expect("rejected b Z: The underlying is unknown or has reached the threshold", "ack b");
        Assert.Equal(0, _rig.Engine(1).LastAuctionId);

        SetUnderlying(105);
        _seller.Send(SellSpread("r") with { AuctionID = _rig.Engine(1).LastAuctionId }).Expect("ack r");
        _rig.Run(ms: 200);

        AssertAuctionFill(_buyer, "b", 10);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(-0.25)]
    public void A_modify_may_take_the_price_to_zero_or_below(double price)
    {
        _buyer.Send(BuySpread("a")).Take();

        var modified = _buyer.Send(Modify("a", "b", price: price)).TakeOne<BoeOrderModified>();

        Assert.Equal((FeedSymbol.Of(Spread), Px(price)), ($"{modified.Symbol}", modified.Price));
        _buyer.Send(Cancel("b")).Expect("cancelled b U");
    }

    [Theory]
    [InlineData(long.MinValue)]
    [InlineData(long.MinValue + 8)]
    [InlineData(long.MaxValue - 7)]
    public void A_net_price_out_of_all_range_is_rejected(long mantissa)
    {
        const string Refusal = "Z: Price is missing, out of range or not allowed";
        var price = Price.Of(mantissa);

        _buyer.Send(BuySpread("a")).Send(BuySpread("b") with { Price = price }).Send(Modify("a", "c") with { Price = price })
            .Send(MultilegOf(ComplexAim() with { Price = price }))
            .Expect("ack a", $"rejected b {Refusal}", $"modify rejected a to c {Refusal}", $"cross rejected x {Refusal}");
        _buyer.Send(BuySpread("d") with { OrdType = BoeOrdType.StopLimit, StopPx = price }).TakeOne<BoeOrderRejected>();
        _buyer.Send(MultilegOf(ComplexAim() with { Price = Px(1.20), AutoMatch = BoeAutoMatch.ToLimit, AutoMatchPrice = price }))
            .TakeOne<BoeCrossOrderRejected>();
    }

    [Fact]
    public void The_ports_maximum_applies_to_the_largest_leg()
    {
        var ratio = _buyer.Send(InstrumentOf(BoeLeg.Of(1, ratio: 1), BoeLeg.Of(3, ratio: -2)))
            .TakeOne<BoeNewComplexInstrumentAccepted>().Symbol;
        const string Refusal = "M: The largest leg is above the maximum quantity";

        _buyer.Send(BuySpread("a", 12_501, price: -0.90) with { Symbol = ratio })
            .Send(MultilegOf(ComplexAim() with { Symbol = ratio, OrderQty = 12_501, Price = Px(-0.75) }))
            .Send(BuySpread("b", 12_500, price: -0.90) with { Symbol = ratio }).Send(Modify("b", "c", 12_501, price: -0.90))
            .Expect($"rejected a {Refusal}", $"cross rejected x {Refusal}", "ack b", $"modify rejected b to c {Refusal}");
    }

    [Fact]
    public void A_quoting_port_takes_only_Post_Only_orders_for_the_day()
    {
        _quoter.Send(BuySpread("a")).TakeOne<BoeOrderRejected>();
        _quoter.Send(BuySpread("b", routing: "P") with { TimeInForce = BoeTimeInForce.GoodTillCancel })
            .Send(BuySpread("c", price: 1.30, routing: "P")).Send(BuySpread("d", routing: "P")).Expect(
                "rejected b Z: TimeInForce must be Day or same-day GTD on a quoting port",
                "rejected c W: Post Only would take liquidity",
                "ack d");
    }

    [Theory]
    [InlineData("AMNS", "simple")]
    [InlineData("AMNC", "complex")]
    [InlineData("AMNB", "complex simple")]
    public void A_mass_cancel_takes_simple_orders_complex_ones_or_both(string inst, string cancelled)
    {
        _buyer.Send(Buy("simple")).Send(BuySpread("complex")).Take();

        var replies = _buyer.Send(CancelAll(inst, id: "")).Take();

        Assert.Equal(cancelled.Split(' '), replies.Select(reply => $"{reply.As<BoeOrderCancelled>().ClOrdID}").Order());
    }

    [Fact]
    public void A_GTC_order_is_carried_with_its_instrument_and_its_net_price()
    {
        _seller.Send(BuySpread("a", price: -0.25) with { TimeInForce = BoeTimeInForce.GoodTillCancel }).Take();

        _rig.Engine(1).Handle(new StepDay { Step = DayStep.Queue, TradingDate = 20270105 });

        var replies = _seller.Take();
        var carried = replies[1].As<BoeCarriedRestatement>();
        Assert.Equal("done for day a", Replies.Describe(replies[0]));
        Assert.Equal((FeedSymbol.Of(Spread), Px(-0.25), "BL"), ($"{carried.Symbol}", carried.Price, $"{carried.RoutingInst}"));
        _seller.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Fact]
    public void Nothing_is_allocated_once_warm()
    {
        byte[] round =
        [
            .. BytesOf(BuySpread("a", price: 0)), .. BytesOf(Modify("a", "b", price: 1.15)),
            .. FirstVersionOf(SellSpread("s", 4) with { ClearingFirm = Efid.From("AAA2") }), .. BytesOf(Cancel("b")),
            .. BytesOf(BuySpread("invalid", routing: "PS")), .. MultilegOf(ComplexAim()),
            .. InstrumentOf(OsiLeg(100, "OC"), BoeLeg.Of(2, ratio: 1)), // Short of the matcher, where defining allocates.
        ];

        Play(rounds: 200);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Play(rounds: 500);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(13, _buyer.Send(round).Take().Count);

        void Play(int rounds)
        {
            for (var i = 0; i < rounds; i++)
            {
                _buyer.Send(round);
                _rig.Run(ms: 100);
                _buyer.Received.Consume(_buyer.Received.Length);
            }
        }
    }

    private static string[] Bought(string id, uint units) =>
        [$"package {id} {units}@1.15", $"leg Buy 000001 {units}@3.05", $"last leg Sell 000003 {units}@1.90"];

    private static string[] Sold(string id, uint units) =>
        [$"package {id} {units}@1.15", $"leg Sell 000001 {units}@3.05", $"last leg Buy 000003 {units}@1.90"];

    /// <summary>BOE has no sub-liquidity code for a COA or a SCOA.</summary>
    private static void AssertAuctionFill(FakeMember buyer, string id, uint units)
    {
        var replies = buyer.Take();
        Assert.Equal(Bought(id, units), replies.Select(Replies.Describe));
        Assert.All(
            replies.Select(reply => reply.As<BoeOrderExecution>()),
            fill => Assert.Equal((BoeLiquidity.Auction, default), (fill.BaseLiquidityIndicator, fill.SubLiquidityIndicator)));
    }

    private void SetUnderlying(double price) => _rig.Engine(1).Handle(
        new UnderlyingPrice { ClassSymbol = Symbol.From("ONE"), Bid = Px(price), Ask = Px(price + 0.02), Last = Px(price) });
}
