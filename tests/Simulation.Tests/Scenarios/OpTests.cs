namespace Gavel.Simulation.Tests.Scenarios;

public class OpTests
{
    [Fact]
    public void Orders_trade_and_what_may_not_rest_is_cancelled() => Assert.Equal(
        [
            "accepted s1",
            "accepted market", "trade A 2 1.10 market s1",
            "accepted ioc", "trade A 3 1.10 ioc s1", "cancelled ioc no-liquidity",
        ],
        Sim.Untimed("""
            {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":5,"px":1.1}
            {"op":"order","id":"market","firm":"B","series":"A","side":"buy","qty":2}
            {"op":"order","id":"ioc","firm":"B","series":"A","side":"buy","qty":9,"px":1.10,"tif":"ioc"}
            """));

    [Fact]
    public void A_modify_keeps_what_it_does_not_name() => Assert.Equal(
        [
            "accepted b1", "modified b1", "modified b1", "rejected b1 off-tick", "modified b1",
            "accepted s1", "trade A 7 1.02 b1 s1", "cancelled s1 user", "rejected b1 unknown-order",
        ],
        Sim.Untimed("""
            {"op":"order","id":"b1","firm":"B","series":"A","side":"buy","qty":5,"px":1.00}
            {"op":"modify","id":"b1","qty":7}
            {"op":"modify","id":"b1","px":1.02}
            {"op":"modify","id":"b1","qty":1,"px":1.025}
            {"op":"modify","id":"b1"}
            {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":20,"px":1.00}
            {"op":"cancel","id":"s1"}
            {"op":"modify","id":"b1","qty":9}
            """));

    [Fact]
    public void An_id_is_taken_for_every_firm_until_its_order_is_done() => Assert.Equal(
        [
            "accepted x", "rejected x duplicate-id", "rejected a1 duplicate-id", "cancelled x user",
            "accepted x", "cancelled x user",
        ],
        Sim.Untimed("""
            {"op":"order","id":"x","firm":"ONE","series":"A","side":"buy","qty":1,"px":1}
            {"op":"order","id":"x","firm":"TWO","series":"A","side":"buy","qty":1,"px":1}
            {"op":"cross","type":"AIM","id":"a1","firm":"TWO","series":"A","side":"buy","qty":1,"px":2,"contra":{"id":"x"}}
            {"op":"cancel","id":"x"}
            {"op":"order","id":"x","firm":"TWO","series":"A","side":"buy","qty":1,"px":1}
            {"op":"cancel","id":"x"}
            """));

    [Fact]
    public void Names_may_be_any_text_and_long_ones_that_begin_alike_stay_apart() => Assert.Contains(
        """
        "series":"<Jan>","qty":1,"px":1.00,"buy":"more than twenty bytes: Zoë","sell":"more than twenty bytes: \"2\""}
        """,
        Sim.Run(Sim.Listing + """
            {"op":"firm","firm":"Maker 1"}
            {"op":"series","series":"<Jan>","class":"XYZ","osi":"XYZ   270115C00105000"}
            {"op":"order","id":"more than twenty bytes: Zoë","firm":"Maker 1","series":"<Jan>","side":"buy","qty":1,"px":1}
            {"op":"order","id":"more than twenty bytes: \"2\"","firm":"Maker 2","series":"<Jan>","side":"sell","qty":1}
            """));

    [Theory]
    [InlineData("0", "1", "bad-quantity")]
    [InlineData("-5", "1", "bad-quantity")]
    [InlineData("4294967297", "1", "bad-quantity")]
    [InlineData("1", "0", "bad-price")]
    [InlineData("1", "1.005", "off-tick")]
    public void An_order_that_breaks_a_trading_rule_is_an_event_and_not_an_error(string qty, string px, string reason) =>
        Assert.Equal(
            [$"rejected x {reason}"],
            Sim.Untimed($$"""{"op":"order","id":"x","firm":"F","series":"A","side":"buy","qty":{{qty}},"px":{{px}}}"""));

    [Fact]
    public void A_capacity_reaches_the_matcher_and_a_class_line_may_change_the_class() => Assert.Equal(
        "trade A 5 1.00 customer s1",
        Sim.Untimed("""
            {"op":"class","class":"XYZ","customerPriority":true,"state":"open"}
            {"op":"order","id":"firm","firm":"F","series":"A","side":"buy","qty":5,"px":1,"postOnly":false}
            {"op":"order","id":"customer","firm":"G","series":"A","side":"buy","qty":5,"px":1,"cap":"C"}
            {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":5,"px":1}
            """)[^1]);

    [Fact]
    public void An_order_that_would_cross_the_away_market_is_restated_a_tick_inside_it() => Assert.Equal(
        ["accepted b1", "restated b1 repriced 1.19 5"],
        Sim.Untimed("""
            {"op":"away","series":"A","bid":null,"ask":1.20}
            {"op":"order","id":"b1","firm":"B","series":"A","side":"buy","qty":5,"px":1.25}
            """));

    [Fact]
    public void A_response_takes_the_other_side_and_may_name_any_order_of_the_auction() => Assert.Equal(
        [
            "rejected early unknown-auction", "accepted a1", "accepted c1", "auctionStart AIM a1 10 1.10",
            "rejected own own-auction", "accepted r1", "modified r1", "rejected a1 in-auction",
            "auctionEnd AIM a1 caught-up 0", "trade A 10 1.16 r1 a1", "cancelled c1 auction-ended",
        ],
        Sim.Untimed("""
            {"op":"respond","id":"early","firm":"M","auction":"a1","qty":10,"px":1.15}
            {"op":"cross","type":"AIM","id":"a1","firm":"BRK","series":"A","side":"sell","qty":10,"px":1.10,"contra":{"id":"c1"}}
            {"op":"respond","id":"own","firm":"BRK","auction":"a1","qty":10,"px":1.15}
            {"op":"respond","id":"r1","firm":"M","auction":"c1","qty":10,"px":1.15}
            {"op":"modify","id":"r1","px":1.16}
            {"op":"cancel","id":"a1"}
            """));

    // Rule 5.37(e), for a buyer of 10 stopped at 1.10 and one response. Against one competitor the initiator is guaranteed half.
    [Theory]
    [InlineData("", 4, 1.05, "4 1.05 a1 r1, 6 1.10 a1 c1")]
    [InlineData(""" "autoMatch":true, """, 4, 1.05, "4 1.05 a1 r1, 4 1.05 a1 c1, 2 1.10 a1 c1")]
    [InlineData(""" "autoMatch":1.05, """, 4, 1.05, "4 1.05 a1 r1, 4 1.05 a1 c1, 2 1.10 a1 c1")]
    [InlineData(""" "autoMatch":1.06, """, 4, 1.05, "4 1.05 a1 r1, 6 1.10 a1 c1")]
    [InlineData("", 10, 1.10, "5 1.10 a1 c1, 5 1.10 a1 r1")]
    [InlineData(""" "lastPriority":true, """, 10, 1.10, "10 1.10 a1 r1")]
    public void A_cross_carries_its_instructions(string instruction, int qty, double px, string trades)
    {
        var rest = instruction + """ "contra":{"id":"c1"} """;
        var events = Sim.Untimed($$$"""
            {"op":"cross","type":"AIM","id":"a1","firm":"B","series":"A","side":"buy","qty":10,"px":1.10,{{{rest}}}}
            {"op":"respond","id":"r1","firm":"M","auction":"a1","qty":{{{qty}}},"px":{{{px}}}}
            """);
        Assert.Equal(trades, string.Join(", ", events.Where(e => e.Contains("trade")).Select(e => e["trade A ".Length..])));
    }

    [Theory]
    [InlineData(""" "autoMatch":true,"lastPriority":true,"contra":{"id":"c1"} """, "rejected a1 bad-instruction")]
    [InlineData(""" "contra":{"id":"c1","firm":"OTHER","cap":"C"} """, "trade A 10 1.10 a1 c1")]
    public void A_cross_that_starts_no_auction_is_answered_at_once(string rest, string last) => Assert.Equal(
        $"09:30:00 {last}",
        Sim.Events(Sim.Listing + $$"""
            {"op":"cross","type":"AIM","id":"a1","firm":"B","series":"A","side":"buy","qty":10,"px":1.10,{{rest}}}
            """)[^1]);
}
