namespace Gavel.Gateway.Tests;

/// <summary>The complex requests that never reach an engine.</summary>
public sealed class ComplexValidationTests : IDisposable
{
    private static readonly int FlexSeries = SeriesIds.Created(unit: 1, isComplex: false, isFlex: true, number: 1);
    private static readonly int FlexSpread = SeriesIds.Created(unit: 1, isComplex: true, isFlex: true, number: 1);

    private readonly Rig _rig = new();
    private readonly FakeMember _member;

    public ComplexValidationTests() => _member = _rig.LogIn();

    public void Dispose() => Assert.Equal((0, 0, 0), (_rig.Engine(1).Requests, _rig.Engine(2).Requests, _rig.Port.InFlight));

    [Theory]
    [InlineData("CFICode", "E", "Z: CFICode E: stock legs are not supported")]
    [InlineData("Side", "5", "Z: Side 5 or 6: stock legs are not supported")]
    [InlineData("Side", "", "Z: Side must be 1 or 2")]
    [InlineData("CFICode", "F", "Z: CFICode must be O, OC, OP or E")]
    [InlineData("CFICode", "OC", "Z: MaturityDate is needed with CFICode OC or OP")]
    [InlineData("MaturityDate", 20270115, "Z: CFICode must be OC or OP with MaturityDate")]
    [InlineData("RatioQty", 0, "Z: RatioQty must be 1 to 999,999")]
    [InlineData("RatioQty", int.MinValue, "Z: RatioQty must be 1 to 999,999")]
    [InlineData("Symbol", "", "Z: Symbol is blank")]
    [InlineData("Symbol", "000009", "Y: No such series")]
    [InlineData("Symbol", "000002", "Z: The legs must be in one class")]
    public void An_instrument_is_rejected_for_a_leg_with(string field, object value, string reason)
    {
        var bytes = Vertical;
        _member.Send([.. bytes[..^27], .. With<BoeLeg>(bytes[^27..], field, value)]).Expect($"instrument rejected i {reason}");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(17)]
    [InlineData(255)]
    public void An_instrument_has_2_to_16_legs(int count) =>
        _member.Send(InstrumentOf([.. Enumerable.Repeat(BoeLeg.Of(1, ratio: 1), count)]))
            .Expect("instrument rejected i Z: LegCnt must be 2 to 16");

    [Fact]
    public void An_instrument_needs_the_ports_own_EFID_and_a_port_that_trades()
    {
        _member.Send(With<BoeNewComplexInstrument>(Vertical, "ClearingFirm", "BBBB"))
            .Expect("instrument rejected i A: The EFID (ClearingFirm, GiveUpFirmID) is not this port's");
        _rig.LogIn("PURG").Send(Vertical).Expect("instrument rejected i A: A port of this role does not take this request");
    }

    [Fact]
    public void An_instrument_counts_against_the_rate_limit() =>
        new Rig(messagesPerSecond: 1).LogIn().Send(Buy("a", series: 9)).Send(Vertical)
            .Expect("rejected a Y: No such series", "instrument rejected i K: Over the port's rate limit");

    [Fact]
    public void An_instrument_is_rejected_while_its_engine_is_down()
    {
        _rig.Engine(1).IsConnected = false;

        _member.Send(Vertical).Expect("instrument rejected i R: The matching unit is unavailable");
    }

    [Theory]
    [InlineData("OrderQty", 0, "must be")]
    [InlineData("OrdType", "3", "1, 2 or 4")]
    [InlineData("OrdType", "5", "must be")]
    [InlineData("StopPx", -100, "only for")]
    [InlineData("StopPxType", "B", "only for")]
    [InlineData("Capacity", "", "must be")]
    [InlineData("TimeInForce", "4", "must be")]
    [InlineData("TimeInForce", "7", "must be")]
    [InlineData("TimeInForce", "6", "needs an ExpireTime")]
    [InlineData("ExecInst", "f", "must be G")]
    [InlineData("RoutingInst", "PS", "never starts a COA")]
    [InlineData("RoutingInst", "R", "must be")]
    [InlineData("RoutingInst", "BX", "must be")]
    [InlineData("DrillThruProtection", 500, "needs UseDrillThruOverride")]
    [InlineData("UseDrillThruOverride", "1", "must be")]
    [InlineData("MaxFloor", -1, "at most")]
    [InlineData("DisplayRange", -1, "at most")]
    [InlineData("PreventMatch", "N", "must be")]
    [InlineData("TargetPartyID", "M 1", "must be")]
    [InlineData("AttributedQuote", "Y", "not supported")]
    [InlineData("Compression", "Y", "not supported")]
    [InlineData("SessionEligibility", "Z", "must be")]
    [InlineData("ComboOrder", "Y", "not supported")]
    [InlineData("TiedHedge", "Y", "floor")]
    [InlineData("FloorRoutingInst", "D", "floor")]
    [InlineData("PriceType", "3", "not supported")]
    [InlineData("Symbol", "", "blank")]
    [InlineData("Symbol", "000001", "not a complex instrument")]
    public void An_order_is_rejected_by_name_with(string field, object value, string words)
    {
        var order = With<BoeNewComplexOrderV2>(BytesOf(BuySpread("a")), field, value);

        var rejected = _member.Send(order).TakeOne<BoeOrderRejected>();

        Assert.Equal(BoeReason.Other, rejected.OrderRejectReason);
        Assert.Contains(field, rejected.Text.ToString());
        Assert.Contains(words, rejected.Text.ToString());
    }

    [Theory]
    [InlineData(-0.01)]
    [InlineData(0.015)]
    [InlineData(100_000)]
    public void A_drill_through_buffer_is_whole_cents_in_range(double buffer) =>
        _member.Send(BuySpread("a") with { UseDrillThruOverride = (byte)'Y', DrillThruProtection = Px(buffer) })
            .Expect("rejected a Z: DrillThruProtection must be whole cents, 0 to 99,999.99");

    [Fact]
    public void A_stop_needs_the_second_version_a_known_trigger_and_a_threshold_that_an_underlying_can_have()
    {
        var stop = BuySpread("a") with { OrdType = BoeOrdType.StopLimit };

        _member.Send(FirstVersionOf(stop)).Send(stop with { StopPxType = (BoeStopPxType)'X' })
            .Send(stop with { StopPxType = BoeStopPxType.UnderlyingAsk }).Expect(
                "rejected a Z: OrdType 4 (stop limit) needs NewComplexOrderV2",
                "rejected a Z: StopPxType must be L, B or A",
                "rejected a Z: StopPx must be above zero with StopPxType B or A");
    }

    [Fact]
    public void Position_effects_are_checked_in_orders_and_crosses() =>
        _member.Send(FirstVersionOf(BuySpread("a"), "OX"u8)).Send(FirstVersionOf(BuySpread("b"), new byte[17]))
            .Send(MultilegOf(ComplexAim(), "OCNX")).Send(MultilegOf(ComplexAim(), "OOO")).Expect(
                "rejected a Z: LegPositionEffect must be O, C or N",
                "rejected b Z: LegCnt must be at most 16",
                "cross rejected x Z: LegPositionEffect must be O, C or N",
                "cross rejected x Z: AllocLegCnt must be a multiple of AllocCnt");

    [Theory]
    [InlineData("CrossType", "2", "QCC")]
    [InlineData("OrderQty", 11, "add up")]
    [InlineData("AutoMatchPrice", -100, "only for")]
    [InlineData("EquityTradeSize", 100, "stock leg")]
    [InlineData("UseDrillThruOverride", "Y", "not supported")]
    [InlineData("DrillThruProtection", 100, "not supported")]
    [InlineData("Symbol", "000001", "not a complex instrument")]
    public void A_cross_is_rejected_by_name_with(string field, object value, string words)
    {
        var cross = With<BoeNewOrderCrossMultileg>(MultilegOf(ComplexAim()), field, value);

        var text = _member.Send(cross).TakeOne<BoeCrossOrderRejected>().Text.ToString();

        Assert.Contains(field, text);
        Assert.Contains(words, text);
    }

    [Fact]
    public void An_instrument_is_no_series() =>
        _member.Send(Buy("a", series: Spread)).Send(CrossOf(Aim(Spread), Agency(), Contra()))
            .Send(InstrumentOf(BoeLeg.Of(1, ratio: 1), BoeLeg.Of(Spread, ratio: 1))).Expect(
                "rejected a Z: Symbol is a complex instrument, not a series",
                "cross rejected x Z: Symbol is a complex instrument, not a series",
                "instrument rejected i Z: Symbol is a complex instrument, not a series");

    [Fact]
    public void An_instrument_of_an_engine_that_the_venue_lacks_is_unknown() =>
        _member.Send(BuySpread("a") with { Symbol = BoeText.SymbolOf(SeriesIds.Created(3, isComplex: true, isFlex: false, 1)) })
            .Expect("rejected a Y: No such series");

    [Fact]
    public void FLEX_is_refused_wherever_it_is_named()
    {
        const string Refusal = "Z: Symbol is FLEX, which cannot be traded over BOE";

        _member.Send(Buy("a", series: FlexSeries)).Send(BuySpread("b") with { Symbol = BoeText.SymbolOf(FlexSpread) })
            .Send(MultilegOf(ComplexAim() with { Symbol = BoeText.SymbolOf(FlexSpread) }))
            .Send(InstrumentOf(BoeLeg.Of(1, ratio: 1), BoeLeg.Of(FlexSeries, ratio: 1)))
            .Expect(
                $"rejected a {Refusal}", $"rejected b {Refusal}", $"cross rejected x {Refusal}",
                $"instrument rejected i {Refusal}");
    }

    [Fact]
    public void No_instrument_can_be_quoted_and_a_quoting_port_cannot_cross()
    {
        var quotes = QuotesOf("q", Bid(10, 1.00, Spread));

        _rig.LogIn("QUOT").Send(quotes).Send(Frame(BoeMessageType.ComplexQuoteUpdate, quotes.AsSpan(12)))
            .Send(MultilegOf(ComplexAim())).Expect(
                "quotes rejected q S", "quotes rejected q S",
                "cross rejected x A: A port of this role does not take this request");
    }
}
