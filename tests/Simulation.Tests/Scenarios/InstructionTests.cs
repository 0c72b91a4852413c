namespace Gavel.Simulation.Tests.Scenarios;

/// <summary>That each key of an order reaches the matcher, where no example shows it.</summary>
public class InstructionTests
{
    [Fact]
    public void A_modify_keeps_the_stop_price_unless_it_names_another() => Assert.Equal(
        [
            "accepted s1", "accepted stop", "modified stop", "modified stop",
            "accepted marker", "triggered stop", "trade A 3 1.20 stop s1",
        ],
        Sim.Untimed("""
            {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":5,"px":1.20}
            {"op":"order","id":"stop","firm":"B","series":"A","side":"buy","qty":5,"stop":1.10}
            {"op":"modify","id":"stop","stop":1.15}
            {"op":"modify","id":"stop","qty":3}
            {"op":"last","series":"A","px":1.14}
            {"op":"order","id":"marker","firm":"B","series":"A","side":"buy","qty":1,"px":0.01}
            {"op":"last","series":"A","px":1.15}
            """));

    [Fact]
    public void A_stop_limit_that_has_triggered_can_be_modified_and_stays_awake() => Assert.Equal(
        ["accepted s1", "accepted stop", "triggered stop", "modified stop", "trade A 5 1.20 stop s1"],
        Sim.Untimed("""
            {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":5,"px":1.20}
            {"op":"order","id":"stop","firm":"B","series":"A","side":"buy","qty":5,"px":1.12,"stop":1.10}
            {"op":"last","series":"A","px":1.10}
            {"op":"modify","id":"stop","px":1.20}
            """));

    [Fact]
    public void A_modify_keeps_the_Max_Floor_unless_it_names_another() => Assert.Equal(
        [
            "accepted s1", "modified s1", "modified s1", "accepted s2",
            "accepted b1", "trade A 3 1.01 b1 s1", "trade A 2 1.01 b1 s2", "restated s1 reloaded 1.01 27",
        ],
        Sim.Untimed("""
            {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":30,"px":1.00,"show":10}
            {"op":"modify","id":"s1","show":3}
            {"op":"modify","id":"s1","px":1.01}
            {"op":"order","id":"s2","firm":"T","series":"A","side":"sell","qty":10,"px":1.01}
            {"op":"order","id":"b1","firm":"B","series":"A","side":"buy","qty":5,"px":1.01}
            """));

    [Fact]
    public void A_modify_may_drop_the_limit_or_ask_for_a_cancel_if_it_fails() => Assert.Equal(
        [
            "accepted s1", "accepted b1", "modified b1", "trade A 2 1.20 b1 s1",
            "rejected s1 off-tick", "cancelled s1 off-tick",
        ],
        Sim.Untimed("""
            {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":5,"px":1.20}
            {"op":"order","id":"b1","firm":"B","series":"A","side":"buy","qty":2,"px":1.00}
            {"op":"modify","id":"b1","market":true}
            {"op":"modify","id":"s1","px":1.205,"cancelOnReject":true}
            """));

    [Fact]
    public void Multiple_price_adjust_follows_the_away_offer_to_its_limit() => Assert.Equal(
        ["accepted b1", "restated b1 repriced 1.19 5", "restated b1 repriced 1.22 5", "restated b1 repriced 1.25 5"],
        Sim.Untimed("""
            {"op":"away","series":"A","ask":1.20}
            {"op":"order","id":"b1","firm":"B","series":"A","side":"buy","qty":5,"px":1.25,"lockHandling":"multiple-price-adjust"}
            {"op":"away","series":"A","ask":1.23}
            {"op":"away","series":"A","ask":1.40}
            """));

    [Theory]
    [InlineData("firm", "cancelled b self-match")]
    [InlineData("efid", "trade A 1 1.00 b s1")]
    public void Two_EFIDs_of_a_firm_are_one_owner_only_at_firm_level(string level, string outcome) => Assert.Equal(
        ["accepted s1", "accepted b", outcome],
        Sim.Untimed($$"""
            {"op":"firm","firm":"F","efids":["F2"]}
            {"op":"order","id":"s1","firm":"F","series":"A","side":"sell","qty":1,"px":1,"mtp":"N","mtpLevel":"{{level}}"}
            {"op":"order","id":"b","firm":"F","efid":"F2","series":"A","side":"buy","qty":1,"mtp":"N","mtpLevel":"{{level}}"}
            """));

    [Theory]
    [InlineData(""" "minQty":5 """, "bad-min-quantity")]
    [InlineData(""" "show":2,"displayRange":3 """, "bad-reserve")]
    [InlineData(""" "stop":1,"tif":"ioc" """, "bad-stop")]
    public void Instructions_that_do_not_fit_are_for_the_matcher_to_reject(string keys, string reason) => Assert.Equal(
        [$"rejected x {reason}"],
        Sim.Untimed($$"""{"op":"order","id":"x","firm":"F","series":"A","side":"buy","qty":9,"px":1,{{keys}}}"""));

    [Fact]
    public void While_the_feed_is_stale_only_cancels_are_taken() => Assert.Equal(
        ["accepted b1", "rejected b2 stale-feed", "cancelled b1 user", "accepted b2"],
        Sim.Untimed("""
            {"op":"order","id":"b1","firm":"B","series":"A","side":"buy","qty":1,"px":1}
            {"op":"underlying","class":"XYZ","bid":99.99,"ask":100.01,"last":100}
            {"op":"feed","stale":true}
            {"op":"order","id":"b2","firm":"B","series":"A","side":"buy","qty":1,"px":1}
            {"op":"cancel","id":"b1"}
            {"op":"feed","stale":false}
            {"op":"order","id":"b2","firm":"B","series":"A","side":"buy","qty":1,"px":1}
            """));

    [Theory]
    [InlineData("", 1)]
    [InlineData("""{"t":"10:00:00.399","op":"wait"}""", 2)]
    [InlineData("""{"t":"10:00:00.4","op":"wait"}""", 3)]
    public void A_drill_through_steps_while_the_clock_runs_and_does_not_keep_it_running(string last, int prices)
    {
        string[] all =
        [
            "10:00:00 restated b1 repriced 1.30 9",
            "10:00:00.2 restated b1 repriced 1.40 9",
            "10:00:00.4 restated b1 repriced 1.50 9",
        ];

        var events = Sim.Events(Sim.Listing + """
            {"op":"class","class":"XYZ","protections":true,"drillThroughMs":200}
            {"t":"10:00:00","op":"quote","firm":"MM","series":"A","bid":1.00,"bidQty":1,"ask":1.20,"askQty":1}
            {"op":"order","id":"b1","firm":"B","series":"A","side":"buy","qty":10}

            """ + last);

        Assert.Equal(
            ["10:00:00 accepted MM:quote", "10:00:00 accepted b1", "10:00:00 trade A 1 1.20 b1 MM:quote", .. all[..prices]],
            events);
    }

    [Fact]
    public void A_response_to_SUM_names_the_latest_exposure_of_its_order() => Assert.Equal(
        [
            "accepted s1", "auctionStart SUM s1 5 1.00", "auctionEnd SUM s1 caught-up 0", "restated s1 repriced 1.01 5",
            "rejected r1 late", "modified s1", "auctionStart SUM s1 5 1.00",
            "accepted r2", "trade A 5 1.00 r2 s1", "auctionEnd SUM s1 early 0",
        ],
        Sim.Untimed("""
            {"op":"class","class":"XYZ","sum":true}
            {"t":"10:00:00","op":"away","series":"A","bid":1.00,"ask":1.20}
            {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":5,"px":1.00}
            {"t":"10:00:00.05","op":"respond","id":"r1","firm":"MM","auction":"s1","qty":5,"px":1.00}
            {"op":"modify","id":"s1","px":0.99}
            {"op":"respond","id":"r2","firm":"MM","auction":"s1","qty":5,"px":1.00}
            """));
}
