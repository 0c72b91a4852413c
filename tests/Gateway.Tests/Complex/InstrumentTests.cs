namespace Gavel.Gateway.Tests;

public class InstrumentTests
{
    private const string VerticalAccepted = "instrument i, Buy 1 000001, Sell 1 000003";

    private readonly Rig _rig = new();
    private readonly FakeMember _member;

    public InstrumentTests() => _member = _rig.LogIn();

    [Fact]
    public void The_answer_is_numbered_and_gives_the_symbol_and_the_ports_count()
    {
        var reply = Assert.Single(_member.Send(Vertical).Take());

        var accepted = reply.As<BoeNewComplexInstrumentAccepted>();
        Assert.Equal((VerticalAccepted, "1#1"), (Replies.Describe(reply), Replies.Number(reply)));
        Assert.Equal((FeedSymbol.Of(Spread), 1u), ($"{accepted.Symbol}", accepted.NoOfSecurities));
        Assert.Equal((Rig.StartNs, 0, 0), (accepted.TransactionTime, accepted.InFlight, _rig.Port.ListedNames));
    }

    [Fact]
    public void The_same_legs_in_OSI_form_another_order_or_reversed_are_the_same_instrument()
    {
        _member.Send(Vertical).Take();

        var replies = _rig.LogIn("QUOT")
            .Send(InstrumentOf(OsiLeg(110, "OC", BoeSide.Sell), OsiLeg(100, "OC")))
            .Send(InstrumentOf(BoeLeg.Of(3, ratio: 1), BoeLeg.Of(1, ratio: -1))).Take();

        Assert.Equal([VerticalAccepted, VerticalAccepted], replies.Select(Replies.Describe));
        var symbols = replies.Select(reply => $"{reply.As<BoeNewComplexInstrumentAccepted>().Symbol}");
        Assert.Equal([FeedSymbol.Of(Spread)], symbols.Distinct());
    }

    [Fact]
    public void The_engine_judges_the_legs_as_a_whole()
    {
        _member.Send(InstrumentOf(BoeLeg.Of(1, ratio: 2), BoeLeg.Of(3, ratio: -2)))
            .Send(InstrumentOf(BoeLeg.Of(1, ratio: 1), BoeLeg.Of(1, ratio: -2))).Expect(
                "instrument rejected i Z: Ratios must be 1 to 999,999 and in lowest terms",
                "instrument rejected i Z: An instrument has 2 to 16 different series, or 100 with FLEX");

        Assert.Equal(0, _rig.Port.InFlight);
    }

    [Fact]
    public void A_put_that_is_not_listed_and_an_instrument_that_no_one_created_are_unknown() =>
        _member.Send(InstrumentOf(OsiLeg(100, "OC"), OsiLeg(110, "OP"))).Send(BuySpread("a"))
            .Expect("instrument rejected i Y: No such series", "rejected a Y: No such series");

    [Fact]
    public void A_request_lost_with_its_engine_is_rejected_when_the_engine_is_back_too_late()
    {
        _rig.Engine(1).IsHeld = true;
        _member.Send(Vertical).Expect();
        _rig.Stall(ms: 5001);
        _member.Send(new BoeClientHeartbeat());

        _rig.Engine(1).Restart();

        _member.Expect("instrument rejected i R: The matching unit is unavailable");
    }

    [Fact]
    public void A_gateway_that_has_restarted_still_routes_an_instruments_orders()
    {
        _member.Send(Vertical).Take();

        _rig.RestartGateway();

        _rig.LogIn().Send(BuySpread("a", price: 0)).Expect("ack a");
    }
}
