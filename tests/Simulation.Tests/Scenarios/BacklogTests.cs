namespace Gavel.Simulation.Tests.Scenarios;

/// <summary>
/// Rule 5.25(c) for every auction type. Each period ends at 10:00:03. A response is received 5 ms before that, behind traffic
/// that keeps the engine busy until 14 ms after it.
/// </summary>
public class BacklogTests
{
    private const string Market = Sim.Listing + Sim.Spread + """
        {"op":"class","class":"XYZ","sum":true,"periodMs":{"SUM":100}}
        {"op":"series","series":"S","class":"XYZ","osi":"XYZ270115P00100000"}
        {"op":"away","series":"S","bid":1.00,"ask":1.20}

        """;

    private const string Backlog = """

        {"t":"10:00:02.990","op":"busy","count":24,"costUs":1000}
        {"t":"10:00:02.995","op":"respond","id":"r","firm":"MM1","auction":"a","qty":500,"px":1.15}
        """;

    private const string Order = """ "op":"order" """;
    private const string Aim = """ "op":"cross","type":"AIM","contra":{"id":"c"} """;
    private const string Sam = """ "op":"cross","type":"SAM","contra":{"id":"c","firm":"FUND"} """;

    [Theory]
    [InlineData("AIM", "S", Aim, true)]
    [InlineData("SAM", "S", Sam, true)]
    [InlineData("SUM", "S", Order, true)]
    [InlineData("COA", "AB", Order + """, "coa":true""", true)]
    [InlineData("C-AIM", "AB", Aim, true)]
    [InlineData("C-SAM", "AB", Sam, true)]
    [InlineData("SCOA", "AB", Order + """, "stop":1.00""", true)]
    [InlineData("FLEX", "F", Order, false)]
    [InlineData("FLEX-AIM", "F", Aim, false)]
    [InlineData("FLEX-SAM", "F", Sam, false)]
    public void A_timely_response_behind_a_backlog_counts_in_every_auction_but_FLEX(
        string type, string series, string op, bool counts)
    {
        var start = series == "F" ? "10:00:00" : "10:00:02.9";
        var line = $$"""{"t":"{{start}}",{{op}},"id":"a","firm":"BRK","series":"{{series}}","side":"buy","qty":500,"px":1.20}""";

        var events = Sim.Events(Market + line + Backlog).Where(one => one.Split(' ')[1] is not ("accepted" or "triggered"));

        var legs = series == "AB" ? " A:500@3.05+B:500@1.90" : "";
        string[] outcome = counts
            ? [$"10:00:03.014 auctionEnd {type} a caught-up 14000000", $"10:00:03.014 trade {series} 500 1.15 a r{legs}"]
            : [$"10:00:03 auctionEnd {type} a ceiling 0", Unanswered(op), "10:00:03.014 rejected r missed"];

        // A SUM response that improves on the NBBO trades as soon as it is reached, and so ends the auction.
        if (type == "SUM")
            outcome = [outcome[1], "10:00:03.014 auctionEnd SUM a early 14000000"];
        string[] displaced = counts && op is Aim or Sam ? ["10:00:03.014 cancelled c auction-ended"] : [];
        Assert.Equal([$"{start} auctionStart {type} a 500 1.20", .. outcome, .. displaced], events);
    }

    private static string Unanswered(string op) =>
        op == Order ? "10:00:03 cancelled a auction-ended" : "10:00:03 trade F 500 1.20 a c";
}
