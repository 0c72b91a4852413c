using Gavel.Protocol.Fix;

namespace Gavel.Gateway.Tests;

/// <summary>Series 1 and 3 are the 100 and 110 calls. The engine holds their vertical as buying the first.</summary>
public sealed class FixComplexTests : FixRig
{
    private const string Vertical = "555=2 654=low 600=000001 623=1 624=1 654=high 600=000003 623=1 624=2";
    private const string Reversed =
        "555=2 654=high 600=ONE 608=OC 611=20270115 612=110 623=1 624=1 564=O 654=low 600=000001 623=1 624=2";
    private const string Flex = "55=3ONE 200=202703 205=10 201=1 202=101.25";

    [Fact]
    public void A_definition_gives_the_symbol_for_the_short_form()
    {
        var defined = A.Send($"35=c 11=d 167=MLEG {Vertical}").Expect("35=d 11=d 323=1 167=MLEG 555=2 8641=1")[0];
        var symbol = defined.ValueOf(55);
        var inverted = A.Send($"35=c 11=e {Reversed}").Expect($"35=d 323=2 55={symbol}")[0];
        Assert.Contains("654=low\u0001600=000001\u0001623=1\u0001624=1", inverted.ToString());

        A.Send($"35=AB 11=a 55={symbol} 54=1 38=5 44=2 9303=BL 555=2 654=1 564=O 654=2 564=O").Expect($"150=0 55={symbol}");
        A.Send("35=c 11=f 555=2 654=1 600=000001 623=2 624=1 654=2 600=000003 623=2 624=2").Expect("35=d 323=5 58=Z:_Ratios*");
    }

    [Fact]
    public void An_inverted_order_is_replaced_filled_and_reported_in_its_own_terms()
    {
        Quote();

        // It buys the 110 and sells the 100, for a credit. The replace follows before any answer has come.
        A.Send($"35=AB 11=a 38=5 44=-2.10 9303=BL {Reversed}").Send("35=G 11=b 41=a 38=5 44=-2.05");
        A.Expect("150=0 54=1 44=-2.10 323=2", "150=5 11=b 54=1 44=-2.05");
        Rig.KillGateway();
        A.Reconnect().LogOn().Send("35=G 11=c 41=b 38=5 44=-2.00").Expect("150=5 11=c");

        B.Send($"35=AB 11=v 38=5 44=2.00 9303=BL {Vertical}").Expect("150=0 323=-", "442=3 54=1 31=2.00", "442=2", "442=2");
        var package = A.Expect(
            "150=2 442=3 11=c 54=1 32=5 31=-2.00 6=-2.00",
            "442=2 654=low 55=ONE 202=100.00 54=2 32=5",
            "442=2 654=high 202=110.00 54=1 32=5");
        Assert.All(package, report => Assert.Equal(package[0].ValueOf(17), report.ValueOf(527)));
        Assert.Equal(2.00m, package[1].GetDecimal(31) - package[2].GetDecimal(31));
        Assert.Equal(0, Session.Store.Ledger.OrderCount);
    }

    [Fact]
    public void An_inverted_stop_limit_waits_for_its_own_stop_price()
    {
        Quote();
        A.Send($"35=AB 11=stop 38=1 40=4 99=-1.90 44=-1.85 {Reversed}").Expect("150=0 99=-1.90");

        // As the engine has it, a sell stop at 1.90: a trade at 2.00 leaves it asleep, and one at 1.90 wakes it.
        B.Send($"35=AB 11=b 38=1 44=2.00 9303=BL {Vertical}").Send($"35=AB 11=s 54=2 38=1 44=2.00 9303=BL {Vertical}");
        B.Send($"35=AB 11=c 38=2 44=1.90 9303=BL {Vertical}").Take();
        Rig.Run(200);
        A.Expect();
        B.Send($"35=AB 11=t 54=2 38=1 44=1.90 9303=BL {Vertical}").Take();
        Rig.Run(200);
        A.Expect("150=2 442=3 31=-1.90", "442=2", "442=2");
    }

    [Fact]
    public void An_inverted_cross_is_improved_by_a_response()
    {
        Quote();
        const string Sides = "552=2 54=1 78=1 80=10 11=agency 47=C 54=2 78=1 80=10 11=contra";
        var ack = A.Send($"35=As 548=x 38=10 44=-2.00 {Sides} {Reversed}").Expect("150=0 54=1", "150=0 54=2")[0];
        B.Send($"35=AB 11=r 55={ack.ValueOf(55)} 54=1 38=10 44=2.05 9370={ack.ValueOf(9370)}").Expect("150=0");
        Rig.Run(100);
        A.Expect("150=2 11=agency 54=1 31=-2.05", "442=2 654=low 54=2", "442=2 654=high 54=1", "150=4 11=contra");
    }

    [Fact]
    public void A_flex_order_defines_its_series_and_is_auctioned()
    {
        var series = A.Send($"35=D 11=f {Flex} 54=1 38=10 44=2.50 21010=4000").Expect("150=0 55=3ONE")[0].ValueOf(48);
        B.Send($"35=c 11=d {Flex}").Expect($"35=d 323=1 167=OPT 55={series}");
        B.Send($"35=D 11=r 55={series} 54=2 38=6 44=2.40 9370={Base36.Id(Rig.Engine(1).LastAuctionId)}").Expect("150=0");
        Rig.Run(3900);
        A.Expect();
        Rig.Run(100);
        A.Expect("150=1 32=6 31=2.40 151=4", "150=4 14=6 151=0");
    }

    [Theory]
    [InlineData(1, "Cb")]
    [InlineData(3, "Cs")]
    public void A_flex_cross_trades_with_its_contra(int type, string liquidity)
    {
        const string Sides = "552=2 54=1 78=1 80=500 11=agency 47=C 54=2 78=1 80=500 11=contra 47=B";
        A.Send($"35=s 548=x 549={type} {Flex} 38=500 44=2.50 {Sides}").Expect("150=0", "150=0");
        Rig.Run(3000);
        A.Expect($"150=2 11=agency 31=2.50 9730={liquidity}", "150=2 11=contra");
    }

    [Fact]
    public void A_flex_fill_in_percentages_is_priced_at_the_close()
    {
        A.Send($"35=s 548=x {Flex} 423=1 38=1 44=2.50 552=2 54=1 78=1 80=1 11=agency 47=C 54=2 78=1 80=1 11=contra").Take();
        Rig.Run(3000);
        var fill = A.Expect("150=2 31=2.50 423=1", "150=2")[0];

        // 2.50% and 101.25% of 200.
        Rig.Engine(1).Handle(new UnderlyingPrice { ClassSymbol = Symbol.From("ONE"), Last = Px(200) });
        Rig.Engine(1).Handle(new StepDay { TradingDate = 20270104, Step = DayStep.Close });
        A.Expect($"150=D 39=B 378=9 11=agency 19={fill.ValueOf(17)} 31=5.00 202=202.50", "150=D 11=contra");
    }

    [Fact]
    public void A_complex_flex_order_keeps_its_leg_prices()
    {
        const string Legs = "555=2 654=1 600=3ONE 608=OC 611=20270310 612=101 623=1 624=1 566=5"
            + " 654=2 600=3ONE 608=OC 611=20270310 612=111 623=1 624=2 566=3";
        var symbol = A.Send($"35=AB 11=f 38=10 44=2 {Legs}").Expect("150=0")[0].ValueOf(55);
        B.Send($"35=AB 11=r 55={symbol} 54=2 38=10 44=2 9370={Base36.Id(Rig.Engine(1).LastAuctionId)}").Expect("150=0");
        Rig.Run(3000);
        A.Expect("150=2 442=3 31=2.00", "654=1 54=1 31=5.00", "654=2 54=2 31=3.00");
    }

    [Theory]
    [InlineData("35=D 55=3ONE 200=202703 205=13 201=1 202=101", "A_FLEX_series_must_expire_on_a_business_day")]
    [InlineData("35=D 55=5ONE 200=202703 205=10 201=1 202=101", "Asian_and_Cliquet*")]
    [InlineData("35=D 55=6ONE 200=202703 205=10 201=1 202=101", "Asian_and_Cliquet*")]
    [InlineData("35=D 55=3ONE 200=202701 205=15 201=1 202=100", "A_listed_series_has_the_same_terms*")]
    [InlineData($"35=D {Flex} 423=D", "Delta-adjusted-at-close*")]
    [InlineData($"35=D {Flex} 21010=2999", "A_FLEX_auction_lasts*")]
    [InlineData($"35=D {Flex} 59=1", "A_FLEX_order_must_be*")]
    [InlineData("35=AB 555=2 654=1 600=000001 623=1 624=1 654=2 600=ONE 608=E 623=100 624=2", "Stock_legs*")]
    [InlineData("35=AB 555=3 654=1 600=000001 623=1 624=1 654=2 600=000003 623=1 624=2", "NoLegs_(555)_is_not*")]
    public void What_cannot_be_traded_is_rejected_by_name(string fields, string text) =>
        A.Send($"{fields} 11=a 54=1 38=1 44=1").Expect($"150=8 11=a 58=Z:_{text}");

    [Fact]
    public void An_order_whose_definition_is_not_answered_is_rejected_and_lets_the_next_go()
    {
        A.Expect();
        Rig.Engine(1).IsHeld = true;
        A.Send($"35=AB 11=a 38=1 44=2 {Vertical}").Send("35=D 11=b 55=000002 54=1 38=1 44=1").Expect();
        Rig.Run(5000);
        FixText.AssertMatch(["150=8 11=a 58=R:*", "150=0 11=b"], [.. A.Take().Where(message => message.IsApp())]);

        Rig.Engine(1).IsHeld = false;
        A.Expect();
    }

    /// <summary>The vertical's market is 1.60 to 2.40.</summary>
    private void Quote()
    {
        Rig.Engine(1).Handle(new AwayQuote { Series = 1, Bid = Px(4.80), Ask = Px(5.20) });
        Rig.Engine(1).Handle(new AwayQuote { Series = 3, Bid = Px(2.80), Ask = Px(3.20) });
    }
}
