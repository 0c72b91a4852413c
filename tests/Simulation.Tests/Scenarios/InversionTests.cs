namespace Gavel.Simulation.Tests.Scenarios;

/// <summary>BA is written against the matcher's direction. Its SBBO is -1.30 to -1.00.</summary>
public class InversionTests
{
    [Fact]
    public void A_trade_bears_the_name_of_the_incoming_order_and_its_legs_as_written() => Assert.EndsWith(
        """
        "ev":"trade","series":"BA","qty":2,"px":-1.15,"buy":"rests","sell":"comes","legs":[{"series":"B","qty":2,"px":1.90},
        """ + """{"series":"A","qty":2,"px":3.05}]}""" + "\n",
        Sim.Run(Sim.Listing + Sim.Spread + """
            {"op":"order","id":"rests","firm":"S","series":"AB","side":"sell","qty":2,"px":1.15}
            {"op":"order","id":"comes","firm":"B","series":"BA","side":"sell","qty":2,"px":-1.20}
            """));

    [Fact]
    public void A_modified_order_is_the_incoming_one_and_a_rejected_namesake_does_not_turn_it() => Assert.Equal(
        ["rejected x duplicate-id", "modified x", "modified x", "trade BA 1 -1.15 x y B:1@1.90+A:1@3.05"],
        Sim.InSpread("""
            {"op":"order","id":"x","firm":"B","series":"BA","side":"buy","qty":2,"px":-1.20}
            {"op":"order","id":"y","firm":"S","series":"AB","side":"buy","qty":2,"px":1.15}
            {"op":"order","id":"x","firm":"B","series":"AB","side":"buy","qty":2,"px":1.01}
            {"op":"modify","id":"x","qty":1}
            {"op":"modify","id":"x","px":-1.15}
            """));

    [Fact]
    public void A_market_order_legs_in_its_own_direction() => Assert.Equal(
        ["trade BA 2 -1.00 x legs B:2@2.00+A:2@3.00", "trade A 2 3.00 MM:quote x", "trade B 2 2.00 x MM:quote"],
        Sim.InSpread("""{"op":"order","id":"x","firm":"B","series":"BA","side":"buy","qty":2}"""));

    [Fact]
    public void A_repriced_order_is_shown_in_its_own_direction() => Assert.Equal(
        ["restated x repriced -1.00 2"],
        Sim.InSpread("""
            {"op":"order","id":"x","firm":"M","series":"BA","side":"buy","qty":2,"px":-0.95,"cap":"M","complexOnly":true}
            """));

    // The initiator sells down to -1.18: it does not match at -1.21, and does at -1.18.
    [Fact]
    public void A_cross_its_auto_match_limit_and_its_responses_are_turned() => Assert.Equal(
        [
            "auctionStart C-AIM a 10 -1.15", "auctionEnd C-AIM a caught-up 0", "trade BA 1 -1.21 a r1 B:1@1.86+A:1@3.07",
            "trade BA 2 -1.18 a r2 B:2@1.88+A:2@3.06", "trade BA 2 -1.18 a c B:2@1.88+A:2@3.06",
            "trade BA 5 -1.15 a c B:5@1.90+A:5@3.05", "cancelled c auction-ended",
        ],
        Sim.InSpread("""
            {"op":"cross","type":"AIM","id":"a","firm":"B","series":"BA","side":"buy","qty":10,"px":-1.15,"autoMatch":-1.18,
            """ + """
            "contra":{"id":"c"}}
            {"op":"respond","id":"r1","firm":"M1","auction":"a","qty":1,"px":-1.21}
            {"op":"respond","id":"r2","firm":"M2","auction":"a","qty":2,"px":-1.18}
            """));

    [Fact]
    public void One_bundle_holds_both_names_and_a_response_is_priced_as_the_order_that_it_names() => Assert.Equal(
        [
            "triggered x", "triggered y", "auctionStart SCOA x+y 3 -1.24", "auctionEnd SCOA x+y caught-up 0",
            "trade BA 1 -1.15 r1 x B:1@1.90+A:1@3.05", "trade AB 2 1.18 y r2 A:2@3.06+B:2@1.88",
        ],
        Sim.InSpread("""
            {"op":"order","id":"x","firm":"B","series":"BA","side":"sell","qty":1,"stop":-1.10,"px":-1.24}
            {"op":"order","id":"y","firm":"B","series":"AB","side":"buy","qty":2,"stop":1.10,"px":1.21}
            {"op":"order","id":"p","firm":"P","series":"AB","side":"buy","qty":1,"px":1.12}
            {"op":"order","id":"q","firm":"Q","series":"AB","side":"sell","qty":1,"px":1.12}
            {"op":"respond","id":"r1","firm":"M1","auction":"x","qty":1,"px":-1.15}
            {"op":"respond","id":"r2","firm":"M2","auction":"y","qty":2,"px":1.18}
            """)[1..]);

    [Fact]
    public void A_threshold_on_the_underlying_is_not_turned() => Assert.Equal(
        ["modified x", "triggered x", "auctionStart SCOA x 1 -1.10", "auctionEnd SCOA x caught-up 0"],
        Sim.InSpread("""
            {"op":"underlying","class":"XYZ","bid":100,"ask":100.02,"last":100}
            {"op":"order","id":"x","firm":"B","series":"BA","side":"buy","qty":1,"trigger":{"below":90},"px":-1.10}
            {"op":"modify","id":"x","stop":95}
            {"op":"underlying","class":"XYZ","last":95}
            """));

    [Fact]
    public void An_instrument_opens_once_under_its_first_name() => Assert.Equal(
        ["open BA auction -1.15 2", "trade BA 2 -1.15 x y B:2@1.90+A:2@3.05"],
        Sim.Untimed("""
            {"op":"series","series":"B","class":"XYZ","osi":"XYZ270115C00105000"}
            {"op":"complex","series":"BA","legs":[{"series":"B","ratio":1},{"series":"A","ratio":-1}]}
            {"op":"complex","series":"AB","legs":[{"series":"A","ratio":1},{"series":"B","ratio":-1}]}
            {"op":"quote","firm":"MM","series":"A","bid":3.00,"bidQty":50,"ask":3.10,"askQty":50}
            {"op":"quote","firm":"MM","series":"B","bid":1.80,"bidQty":50,"ask":2.00,"askQty":50}
            {"op":"halt"}
            {"op":"order","id":"y","firm":"S","series":"BA","side":"sell","qty":2,"px":-1.20}
            {"op":"order","id":"x","firm":"B","series":"BA","side":"buy","qty":2,"px":-1.10}
            {"op":"resume"}
            {"t":"09:30:05","op":"wait"}
            """)[^2..]);
}
