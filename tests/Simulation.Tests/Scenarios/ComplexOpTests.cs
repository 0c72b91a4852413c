namespace Gavel.Simulation.Tests.Scenarios;

public class ComplexOpTests
{
    private const string FlexOrder = """{"op":"order","id":"x","firm":"B","series":"F","side":"buy","qty":1""";

    [Fact]
    public void A_class_with_SUM_starts_no_COA_unasked() => Assert.Equal(
        ["auctionStart COA asks 1 1.20", "auctionEnd COA asks caught-up 0"],
        Sim.InSpread("""
            {"op":"class","class":"XYZ","sum":true}
            {"op":"order","id":"plain","firm":"B","series":"AB","side":"buy","qty":1,"px":1.10}
            {"op":"order","id":"asks","firm":"B","series":"AB","side":"buy","qty":1,"px":1.20,"coa":true}
            """));

    // C is quoted as A is, so AC's SBBO is -0.10 to 0.10.
    [Fact]
    public void Zero_is_a_limit_and_a_stop_price_in_an_instrument_defined_late() => Assert.Equal(
        [
            "modified stop", "modified b", "trade AC 1 0.00 b s A:1@3.05+C:1@3.05", "triggered stop",
            "auctionStart SCOA stop 2 0.00", "auctionEnd SCOA stop caught-up 0",
        ],
        Sim.InSpread("""
            {"t":"11:00:00","op":"series","series":"C","class":"XYZ","osi":"XYZ270115P00100000"}
            {"op":"complex","series":"AC","legs":[{"series":"A","ratio":1},{"series":"C","ratio":-1}]}
            {"op":"quote","firm":"MM","series":"C","bid":3.00,"bidQty":50,"ask":3.10,"askQty":50}
            {"op":"order","id":"stop","firm":"B","series":"AC","side":"buy","qty":3,"stop":0,"px":0}
            {"op":"modify","id":"stop","qty":2}
            {"op":"order","id":"b","firm":"B","series":"AC","side":"buy","qty":2,"px":0}
            {"op":"modify","id":"b","qty":1}
            {"op":"order","id":"s","firm":"S","series":"AC","side":"sell","qty":1,"px":-0.01}
            """));

    [Fact]
    public void A_name_outlasts_the_day_of_its_instrument() => Assert.Equal(
        "trade BA 1 -1.15 y x B:1@1.90+A:1@3.05",
        Sim.InSpread("""
            {"t":"16:00:00","op":"step","step":"close"}
            {"op":"step","step":"end-day"}
            {"op":"nextDay","t":"08:00:00"}
            {"op":"step","step":"queue"}
            {"op":"quote","firm":"MM","series":"A","bid":3.00,"bidQty":50,"ask":3.10,"askQty":50}
            {"op":"quote","firm":"MM","series":"B","bid":1.80,"bidQty":50,"ask":2.00,"askQty":50}
            {"t":"09:30:00","op":"step","step":"start"}
            {"op":"trigger"}
            {"t":"10:00:00","op":"order","id":"x","firm":"B","series":"AB","side":"buy","qty":1,"px":1.15}
            {"op":"order","id":"y","firm":"S","series":"BA","side":"buy","qty":1,"px":-1.15}
            """)[^1]);

    [Theory]
    [InlineData("simple", "one")]
    [InlineData("complex", "two")]
    public void A_mass_cancel_may_take_one_kind_of_book(string books, string cancelled) => Assert.Equal(
        [$"cancelled {cancelled} mass-cancel", "massCancelled B 1"],
        Sim.InSpread($$"""
            {"op":"order","id":"one","firm":"B","series":"A","side":"buy","qty":1,"px":1.10}
            {"op":"order","id":"two","firm":"B","series":"AB","side":"buy","qty":1,"px":1.10}
            {"op":"massCancel","firm":"B","books":"{{books}}"}
            """));

    // The other exchanges make the SNBO 3.05 - 1.90 = 1.15, so legging at 1.30 takes a buffer of 0.15.
    [Theory]
    [InlineData("0.14", "cancelled x")]
    [InlineData("0.15", "trade AB 1 1.30")]
    public void An_order_may_set_its_own_drill_through_buffer(string buffer, string outcome) => Assert.StartsWith(
        outcome,
        Sim.InSpread($$"""
            {"op":"class","class":"XYZ","protections":true}
            {"op":"away","series":"A","bid":3.00,"ask":3.05}
            {"op":"away","series":"B","bid":1.90,"ask":2.00}
            {"op":"order","id":"x","firm":"B","series":"AB","side":"buy","qty":1,"px":1.30,"tif":"ioc","drillBuffer":{{buffer}}}
            """)[0]);

    [Theory]
    [InlineData(FlexOrder + "}", "rejected x flex-has-no-book")]
    [InlineData(FlexOrder + ""","px":1,"tif":"gtc"}""", "rejected x flex-has-no-book")]
    [InlineData(FlexOrder + ""","px":1,"periodMs":2999}""", "rejected x bad-flex-period")]
    [InlineData(FlexOrder + ""","px":1,"periodMs":300001}""", "rejected x bad-flex-period")]
    [InlineData("""{"op":"quote","firm":"M","series":"AB","bid":1,"bidQty":1}""", "rejected M:quote unknown-series")]
    [InlineData(
        """{"op":"cross","type":"AIM","id":"x","firm":"B","series":"BA","side":"sell","qty":1,"px":-1.1,"contra":{"id":"c"},"""
        + """ "autoMatch":true,"lastPriority":true}""",
        "rejected x bad-instruction")]
    public void What_breaks_a_trading_rule_is_rejected(string line, string rejection) =>
        Assert.Equal([rejection], Sim.InSpread(line));

    [Fact]
    public void A_FLEX_auction_must_end_by_the_close_if_that_is_known() => Assert.Equal(
        "rejected x bad-flex-period",
        Sim.InSpread("""
            {"op":"step","step":"close"}
            {"op":"step","step":"end-day"}
            {"op":"nextDay","t":"08:00:00"}
            {"op":"step","step":"queue"}
            {"t":"09:30:00","op":"step","step":"start","closes":"16:00:00"}
            {"op":"trigger"}
            {"t":"15:59:58","op":"order","id":"x","firm":"B","series":"F","side":"buy","qty":1,"px":1}
            """)[^1]);

    // Two FLEX series can be the legs of one instrument only if they differ, and here only their styles could.
    [Theory]
    [InlineData("equity", "1XYZ", "american", "am")]
    [InlineData("equity", "2XYZ", "european", "am")]
    [InlineData("equity", "3XYZ", "american", "pm")]
    [InlineData("index", "4XYZ", "european", "pm")]
    [InlineData("equity", "XYZ", "european", "pm")]
    [InlineData("index", "XYZ", "american", "pm")]
    public void A_FLEX_series_takes_its_style_from_its_keys_its_root_or_its_class(
        string underlying, string root, string exercise, string settlement)
    {
        var scenario = $$"""
            {"op":"class","class":"XYZ","underlying":"{{underlying}}"}
            {"op":"series","series":"X","class":"XYZ","osi":"{{root}}270301C00100000","flex":true}
            {"op":"series","series":"Y","class":"XYZ","osi":"1XYZ270301C00100000","flex":true,KEYS}
            {"op":"complex","series":"XY","legs":[{"series":"X","ratio":1},{"series":"Y","ratio":-1}]}
            """;
        var other = exercise == "american" ? "european" : "american";

        Assert.Empty(Sim.Run(scenario.Replace("KEYS", Keys(other))));
        var error = Assert.Throws<Venue.BadInputException>(() => Sim.Run(scenario.Replace("KEYS", Keys(exercise))));
        Assert.Contains("bad-legs", error.Message);

        string Keys(string style) => $""" "exercise":"{style}","settlementType":"{settlement}" """;
    }
}
