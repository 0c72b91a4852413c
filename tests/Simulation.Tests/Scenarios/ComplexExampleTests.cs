namespace Gavel.Simulation.Tests.Scenarios;

/// <summary>The complex and FLEX scenarios of <c>examples/rules/</c>, less their <c>accepted</c> events.</summary>
public class ComplexExampleTests
{
    private const string PublishedLegPrice = ""","legPrices":[{"series":"F","px":1.00}]""";

    [Fact]
    public void Complex_orders_trade_with_each_other_and_with_the_legs() => Gives(
        Sim.Example("complex"),
        """
        10:00:00 trade AB 10 1.15 b1 s1 A:10@3.05+B:10@1.90
        10:01:00 trade BA 5 -1.12 b3 b2 B:5@1.92+A:5@3.04
        10:02:00 trade AB 4 1.30 b4 legs A:4@3.10+B:4@1.80
        10:02:00 trade A 4 3.10 b4 MM:quote
        10:02:00 trade B 4 1.80 MM:quote b4
        10:03:01 trade AB 3 1.25 b5 legs A:3@3.05+B:3@1.80
        10:03:01 trade A 3 3.05 b5 s2
        10:03:01 trade B 3 1.80 MM:quote b5
        10:04:00 restated b6 repriced 1.29 2
        """);

    [Fact]
    public void A_COA_fills_best_price_first_and_names_who_ended_it_early() => Gives(
        Sim.Example("coa"),
        """
        10:00:00 auctionStart COA b1 10 1.24
        10:00:00.1 auctionEnd COA b1 caught-up 0
        10:00:00.1 trade AB 4 1.12 b1 r1 A:4@3.04+B:4@1.92
        10:00:00.1 trade AB 4 1.18 b1 r2 A:4@3.06+B:4@1.88
        10:00:00.1 trade AB 2 1.18 b1 r3 A:2@3.06+B:2@1.88
        10:00:00.1 cancelled r2 auction-ended
        10:00:00.1 cancelled r3 auction-ended
        10:01:00 auctionStart COA b2 5 1.09
        10:01:00.02 auctionEnd COA b2 early 0 FAST
        10:01:00.02 trade AB 2 1.06 b2 r4 A:2@3.02+B:2@1.96
        10:01:01 trade AB 1 1.12 b3 s1 A:1@3.04+B:1@1.92
        10:01:01 trade AB 3 1.09 b2 s1 A:3@3.03+B:3@1.94
        """);

    [Fact]
    public void A_SCOA_trades_the_most_that_it_can_and_goes_round_again() => Gives(
        Sim.Example("scoa"),
        """
        10:00:00 triggered o1
        10:00:00 triggered o2
        10:00:00 triggered o3
        10:00:00 auctionStart SCOA o1+o2+o3 30 1.25
        10:00:00.1 auctionEnd SCOA o1+o2+o3 caught-up 0
        10:00:00.1 trade AB 7 1.05 o1 r1 A:7@3.02+B:7@1.97
        10:00:00.1 trade AB 3 1.15 o1 c1 A:3@3.05+B:3@1.90
        10:00:00.1 trade AB 5 1.15 o3 c1 A:5@3.05+B:5@1.90
        10:00:00.1 trade AB 5 1.20 o3 r2 A:5@3.07+B:5@1.87
        10:00:00.1 trade AB 5 1.05 o2 r1 A:5@3.02+B:5@1.97
        10:00:00.1 cancelled r3 auction-ended
        10:00:01 cancelled o2 user
        10:01:00 triggered o4
        10:01:00 auctionStart SCOA o4 20 1.30
        10:01:00.1 auctionEnd SCOA o4 caught-up 0
        10:01:00.1 trade AB 5 1.25 o4 r4 A:5@3.12+B:5@1.87
        10:01:00.1 auctionStart SCOA o4 15 1.37
        10:01:00.1 cancelled r5 auction-ended
        10:01:00.2 auctionEnd SCOA o4 caught-up 0
        10:01:00.2 trade AB 6 1.35 o4 r6 A:6@3.17+B:6@1.82
        10:01:00.2 auctionStart SCOA o4 9 1.40
        10:01:00.3 auctionEnd SCOA o4 caught-up 0
        10:01:00.3 trade AB 7 1.38 o4 r7 A:7@3.19+B:7@1.81
        10:01:00.3 trade AB 2 1.38 o4 r9 A:2@3.19+B:2@1.81
        10:01:00.3 cancelled r7 auction-ended
        10:01:00.3 cancelled r8 auction-ended
        10:01:00.3 cancelled r9 auction-ended
        """);

    [Fact]
    public void Complex_crosses_allocate_as_simple_ones_do() => Gives(
        Sim.Example("complex-crosses"),
        """
        10:00:00 rejected a0 stop-price-outside-sbbo
        10:00:00 auctionStart C-AIM a1 100 1.18
        10:00:00.1 auctionEnd C-AIM a1 caught-up 0
        10:00:00.1 trade AB 20 1.12 a1 r1 A:20@3.04+B:20@1.92
        10:00:00.1 trade AB 32 1.18 a1 c1 A:32@3.06+B:32@1.88
        10:00:00.1 trade AB 36 1.18 a1 r2 A:36@3.06+B:36@1.88
        10:00:00.1 trade AB 12 1.18 a1 r3 A:12@3.06+B:12@1.88
        10:00:00.1 cancelled c1 auction-ended
        10:00:00.1 cancelled r2 auction-ended
        10:00:00.1 cancelled r3 auction-ended
        10:01:00 auctionStart C-SAM a2 500 1.18
        10:01:00.1 auctionEnd C-SAM a2 caught-up 0
        10:01:00.1 trade AB 500 1.18 a2 c2 A:500@3.06+B:500@1.88
        10:01:00.1 cancelled r4 auction-ended
        10:02:00 auctionStart C-SAM a3 500 1.18
        10:02:00.1 auctionEnd C-SAM a3 caught-up 0
        10:02:00.1 trade AB 500 1.15 a3 r5 A:500@3.05+B:500@1.90
        10:02:00.1 cancelled c3 auction-ended
        """);

    [Theory]
    [InlineData(PublishedLegPrice)]
    [InlineData("")]
    public void The_published_FLEX_example_gives_its_fills_with_or_without_its_leg_price(string legPrice)
    {
        Assert.Contains(PublishedLegPrice, Sim.Example("flex"));
        Gives(
            Sim.Example("flex").Replace(PublishedLegPrice, legPrice),
            """
            10:00:00 auctionStart FLEX b1 10 1.25
            10:00:03 auctionEnd FLEX b1 caught-up 0
            10:00:03 trade mixed 5 1.19 b1 r1 listed:5@2.20+F:5@1.01
            10:00:03 trade mixed 5 1.25 b1 r2 listed:5@2.25+F:5@1.00
            10:01:00 auctionStart FLEX-AIM a1 10 1.00
            10:02:00 auctionEnd FLEX-AIM a1 caught-up 0
            10:02:00 trade F 5 1.00 a1 c1
            10:02:00 trade F 5 1.00 a1 r3
            10:02:00 cancelled c1 auction-ended
            10:02:00 cancelled r3 auction-ended
            10:03:00 auctionStart FLEX-SAM a2 500 0.95
            10:03:03 auctionEnd FLEX-SAM a2 caught-up 0
            10:03:03 trade F 500 0.95 c2 a2
            10:04:00 auctionStart FLEX b2 10 2.50
            10:04:03 auctionEnd FLEX b2 caught-up 0
            10:04:03 trade pct 4 2.50 b2 r4
            10:04:03 cancelled b2 auction-ended
            16:00:00 priced b2 pct 4 0.30 11.40
            16:00:00 priced r4 pct 4 0.30 11.40
            16:00:00 cancelled MM:quote expired listed buy
            16:00:00 cancelled MM:quote expired listed sell
            """);
    }

    private static void Gives(string scenario, string events) =>
        Assert.Equal(events.Split('\n'), Sim.Events(scenario).Where(line => line.Split(' ')[1] != "accepted"));
}
