namespace Gavel.Simulation.Tests.Scenarios;

public class QuoteAndRiskTests
{
    private const string Offer = """
        {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":5,"px":1.20}

        """;

    [Fact]
    public void The_events_of_quotes_and_risk_have_these_keys() => Assert.Equal(
        """
        {"t":"09:30:00.000000000","ev":"rejected","id":"MM:quote","reason":"off-tick","series":"A","side":"buy"}
        {"t":"09:30:00.000000000","ev":"accepted","id":"b1"}
        {"t":"09:30:00.000000000","ev":"trade","series":"A","qty":1,"px":1.20,"buy":"b1","sell":"MM:quote"}
        {"t":"09:30:00.000000000","ev":"riskTrip","efid":"MM","class":"XYZ","scope":"efid","kind":"count"}
        {"t":"09:30:00.000000000","ev":"cancelled","id":"MM:quote","reason":"efid-risk","series":"A","side":"sell"}
        {"t":"09:30:00.000000000","ev":"riskReset","firm":"MM"}
        {"t":"09:30:00.000000000","ev":"massCancelled","firm":"MM","count":0}

        """,
        Sim.Run(Sim.Listing + """
            {"op":"firm","firm":"MM","riskLimits":[{"scope":"efid","kind":"count","limit":1}]}
            {"op":"quote","firm":"MM","series":"A","bid":1.005,"bidQty":5,"ask":1.20,"askQty":5}
            {"op":"order","id":"b1","firm":"B","series":"A","side":"buy","qty":1,"px":1.20}
            {"op":"riskReset","firm":"MM"}
            {"op":"massCancel","firm":"MM"}
            """));

    [Theory]
    [InlineData("", "trade A 5 1.20 MM:quote s1")]
    [InlineData("""{"op":"firm","firm":"MM"}""", "trade A 5 1.20 MM:quote s1")]
    [InlineData("""{"op":"firm","firm":"MM","appointed":["XYZ"]}""", "trade A 5 1.20 MM:quote s1")]
    [InlineData("""{"op":"firm","firm":"MM","appointed":[],"dpm":["XYZ"]}""", "trade A 5 1.20 MM:quote s1")]
    [InlineData("""{"op":"firm","firm":"MM","appointed":[]}""", "restated MM:quote repriced 1.19 5 A buy")]
    public void A_firm_is_appointed_unless_its_list_says_otherwise(string firm, string outcome) => Assert.Equal(
        ["accepted s1", "accepted MM:quote", outcome],
        Sim.Untimed(Offer + firm + "\n" + """{"op":"quote","firm":"MM","series":"A","bid":1.20,"bidQty":5}"""));

    [Theory]
    [InlineData(""" "postOnly":true """, "accepted MM:quote", "restated MM:quote repriced 1.19 7 A buy")]
    [InlineData(""" "postOnly":true,"lockHandling":"cancel-back" """, "rejected MM:quote would-remove A buy")]
    [InlineData(""" "tif":"ioc" """, "accepted MM:quote", "trade A 5 1.20 MM:quote s1", "cancelled MM:quote no-liquidity A buy")]
    public void A_quote_carries_its_posting_instruction(string keys, params string[] outcome) => Assert.Equal(
        ["accepted s1", .. outcome],
        Sim.Untimed(Offer + $$"""{"op":"quote","firm":"MM","series":"A","bid":1.20,"bidQty":7,{{keys}}}"""));

    [Fact]
    public void A_quote_may_move_past_its_own_other_side_and_be_reduced_and_deleted() => Assert.Equal(
        [
            "accepted MM:quote", "accepted MM:quote", "accepted MM:quote",
            "accepted s1", "trade A 3 1.20 MM:quote s1", "accepted MM:quote", "cancelled MM:quote user A sell",
        ],
        Sim.Untimed("""
            {"op":"quote","firm":"MM","series":"A","bid":1.00,"bidQty":5,"ask":1.10,"askQty":5}
            {"op":"quote","firm":"MM","series":"A","bid":1.20,"bidQty":5,"ask":1.30,"askQty":5}
            {"op":"quote","firm":"MM","series":"A","bidQty":2,"reduce":true}
            {"op":"order","id":"s1","firm":"S","series":"A","side":"sell","qty":5,"px":1.20}
            {"op":"quote","firm":"MM","series":"A","ask":0}
            """));

    [Fact]
    public void A_side_that_has_no_quote_can_be_deleted_but_not_reduced() => Assert.Equal(
        ["accepted MM:quote", "rejected MM:quote unknown-order A buy"],
        Sim.Untimed("""
            {"op":"quote","firm":"MM","series":"A","bid":0,"bidQty":0,"ask":0.05,"askQty":5}
            {"op":"quote","firm":"MM","series":"A","bidQty":2,"reduce":true}
            """));

    [Fact]
    public void An_update_that_is_wrong_as_a_whole_is_rejected_once() => Assert.Equal(
        ["rejected MM:quote bad-quote-count", "rejected MM:quote several-classes"],
        Sim.Untimed("""
            {"op":"class","class":"ABC"}
            {"op":"series","series":"B","class":"ABC","osi":"ABC270115C00050000"}
            {"op":"quote","firm":"MM","series":"A"}
            {"op":"quote","firm":"MM","quotes":[{"series":"A","bid":1,"bidQty":1},{"series":"B","bid":1,"bidQty":1}]}
            """));

    [Fact]
    public void A_mass_cancel_may_name_one_EFID_and_spares_other_firms() => Assert.Equal(
        [
            "accepted s1", "accepted own", "accepted second",
            "cancelled second mass-cancel", "massCancelled F 1", "cancelled own mass-cancel", "massCancelled F 1",
        ],
        Sim.Untimed(Offer + """
            {"op":"firm","firm":"F","efids":["F2"]}
            {"op":"order","id":"own","firm":"F","series":"A","side":"buy","qty":1,"px":1}
            {"op":"order","id":"second","firm":"F","efid":"F2","series":"A","side":"buy","qty":1,"px":1}
            {"op":"massCancel","firm":"F","efid":"F2"}
            {"op":"massCancel","firm":"F"}
            """));

    [Fact]
    public void A_custom_group_is_locked_out_until_that_group_is_reset() => Assert.Equal(
        ["massCancelled F 0", "riskReset F", "rejected x custom-group-lockout", "riskReset F", "accepted x"],
        Sim.Untimed("""
            {"op":"purge","firm":"F","customGroups":[3],"lockout":true}
            {"op":"riskReset","firm":"F"}
            {"op":"order","id":"x","firm":"F","series":"A","side":"buy","qty":1,"px":1,"customGroup":3}
            {"op":"riskReset","firm":"F","customGroup":3}
            {"op":"order","id":"x","firm":"F","series":"A","side":"buy","qty":1,"px":1,"customGroup":3}
            """));
}
