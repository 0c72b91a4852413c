using System.Text;
using System.Text.RegularExpressions;

namespace Gavel.Audit.Tests;

public sealed partial class ReportTests
{
    private const long Ms = 1_000_000;

    private const string Listing = """
        {"op":"class","class":"XYZ","graceMs":100}
        {"op":"class","class":"ABC","graceMs":900}
        {"op":"series","series":"A","class":"XYZ","osi":"XYZ270115C00100000"}
        {"op":"series","series":"A2","class":"XYZ","osi":"XYZ270115C00105000"}
        {"op":"series","series":"B","class":"ABC","osi":"ABC270115C00100000"}
        {"op":"complex","series":"AA","legs":[{"series":"A","ratio":1},{"series":"A2","ratio":-1}]}

        """;

    // The first auction meets its ceiling at .200, and the queue clears at .390. The second catches up at .114.
    private static readonly string ThreeAuctions = $$"""
        {{Aim("10:00:00", "a1", "A")}}
        {"t":"10:00:00.010","op":"respond","id":"r1","firm":"MM1","auction":"a1","qty":10,"px":1.08}
        {"t":"10:00:00.090","op":"busy","count":300,"costUs":1000}
        {"t":"10:00:00.095","op":"respond","id":"r2","firm":"MM2","auction":"a1","qty":10,"px":1.05}
        {"t":"10:00:00.100","op":"respond","id":"r3","firm":"MM3","auction":"a1","qty":10,"px":1.05}
        {{Aim("10:01:00", "a2", "B")}}
        {"t":"10:01:00.079999999","op":"respond","id":"r4","firm":"MM1","auction":"a2","qty":10,"px":1.09}
        {"t":"10:01:00.080","op":"respond","id":"r5","firm":"MM2","auction":"a2","qty":10,"px":1.09}
        {"t":"10:01:00.090","op":"busy","count":24,"costUs":1000}
        {"t":"10:01:00.095","op":"respond","id":"r6","firm":"MM3","auction":"a2","qty":10,"px":1.05}
        {{Aim("10:02:00", "a3", "B")}}

        """;

    [Fact]
    public void Gives_the_filings_statistics_for_each_class_and_the_venue()
    {
        var page = PageOf(ThreeAuctions);

        // Auctions, timely, missed, their share, saved, late, last 20 ms, mean and largest grace, ceilings, improvement.
        Assert.Equal("1|2|1|50%|0|1|50%|100 ms|100 ms|1|$20", RowOf(page, "XYZ"));
        Assert.Equal("2|3|0|0%|1|0|66.7%|7 ms|14 ms|0|$50", RowOf(page, "ABC"));
        Assert.Equal("3|5|1|20%|1|1|60%|38 ms|100 ms|1|$70", RowOf(page, "Venue"));
        Assert.Equal(RowOf(page, "Venue"), RowOf(page, "AIM"));
        Assert.Contains("1 of 5 timely responses was missed.", page);
        Assert.Contains("4 Jan 2027, 10:00:00 to 10:02:00", page);
    }

    [Fact]
    public void Puts_each_auction_and_response_in_its_bin()
    {
        var shapes = FiguresOf(ThreeAuctions).Shapes;

        Assert.Equal([1, 0, 0, 0, 1, 0, 0, 0, 0, 0], shapes.OthersByGrace);
        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 1, 0, 0], shapes.CeilingsByGrace);

        // With 5, 20, just over 20, and 90 ms to go.
        Assert.Equal([0, 3, 4, 17], shapes.CountedByLead.Index().Where(bin => bin.Item == 1).Select(bin => bin.Index));
        Assert.Equal(1, shapes.MissedByLead[0]);
    }

    [Fact]
    public void Finds_the_deepest_queue()
    {
        // The first of the 300 is taken at once, and the last 299 ms later.
        var engine = Assert.Single(FiguresOf(ThreeAuctions).Engines);
        var deepest = engine.Queue.Deepest;

        Assert.Equal((333, 299, 300 * Ms), (engine.Messages, deepest.Peak, deepest.EndNs - deepest.StartNs));
        Assert.Equal(299 * Ms, engine.LongestWaitNs);
    }

    [Fact]
    public void Counts_mass_cancels_by_firm_and_kind()
    {
        var page = PageOf("""
            {"t":"10:00:00","op":"quote","firm":"MM1","series":"A","bid":1.00,"bidQty":10,"ask":1.20,"askQty":10}
            {"op":"quote","firm":"MM1","series":"B","bid":1.00,"bidQty":10}
            {"op":"quote","firm":"MM2","series":"B","bid":1.00,"bidQty":10}
            {"op":"massCancel","firm":"MM1","class":"XYZ"}
            {"t":"10:00:00.999","op":"massCancel","firm":"MM1","class":"XYZ"}
            {"t":"10:00:01","op":"purge","firm":"MM1"}
            {"op":"disconnect","firm":"MM2"}
            """);

        // Requests, mass cancels, purges, disconnects, most in a second, cancelled, most at once.
        Assert.Equal("3|2|1|0|2|3|2", RowOf(page, "MM1"));
        Assert.Equal("1|0|0|1|1|1|1", RowOf(page, "MM2"));
        Assert.Equal("4|2|1|1|2|4|2", RowOf(page, "All firms"));
        Assert.Contains("No auction has ended.", page);
    }

    [Fact]
    public void Marks_the_firm_that_ends_complex_auctions_again_and_again()
    {
        var scenario = Coa(1, "FAST", 20) + Coa(2, "FAST", 30) + Coa(3, "FAST", 70) + Coa(4, "ONCE", 90) + Coa(5, "SLOW", 100);
        var figures = FiguresOf(scenario);
        var page = PageOf(scenario);

        // FAST cut 80, 70 and 30 ms. SLOW came when the period was over.
        Assert.Equal(["FAST", "ONCE"], figures.EarlyEndsByFirm.Keys);
        Assert.StartsWith("repeated|3|0|60%|60 ms|3|", RowOf(page, "FAST"));
        Assert.StartsWith("1|0|20%|10 ms|1|", RowOf(page, "ONCE"));
    }

    [Fact]
    public void Counts_the_firm_whose_quote_ends_a_scoa()
    {
        // The first quote in A lifts the synthetic bid to the stop, and the second above the order's limit.
        var figures = FiguresOf("""
            {"t":"10:00:00","op":"quote","firm":"MM","series":"A2","bid":1.80,"bidQty":50,"ask":2.00,"askQty":50}
            {"op":"order","id":"o1","firm":"B","series":"AA","side":"buy","qty":10,"stop":1.00,"px":1.05}
            {"t":"10:00:01","op":"quote","firm":"MM","series":"A","bid":3.00,"bidQty":50,"ask":3.20,"askQty":50}
            {"t":"10:00:01.04","op":"quote","firm":"FAST","series":"A","bid":3.10,"bidQty":50}
            """);

        var (firm, ends) = Assert.Single(figures.EarlyEndsByFirm);
        Assert.Equal(("FAST", 0, 1, 60.0 * Ms), (firm, ends.Coas, ends.Scoas, ends.MeanCutNs));
    }

    [Fact]
    public void A_name_made_of_html_stays_text_and_nothing_is_loaded()
    {
        const string name = "<img src=x>&'";
        var figures = FiguresOf(ThreeAuctions + Coa(5, name, 10) + $$"""{"op":"massCancel","firm":"{{name}}"}""");
        var page = ReportPage.Of(figures, name, isScenario: true);

        // In the title, the heading, and as text and tip in the two tables of firms.
        Assert.Equal(6, page.Split("&lt;img src=x&gt;&amp;&#39;").Length - 1);
        string[] unwanted = ["<img", "<script", "<link", "href", "url(", "@import", "://", "NaN", "Infinity"];
        Assert.All(unwanted, text => Assert.DoesNotContain(text, page));
    }

    [Fact]
    public void Says_so_when_nothing_has_happened()
    {
        Assert.Contains("Nothing has happened here yet.", PageOf(""));
        Assert.Contains("Nothing has happened here yet.", ReportPage.Of(new VenueFigures(), "new", isScenario: false));
    }

    [Theory]
    [InlineData(0, 0, "–")]
    [InlineData(0, 5, "0%")]
    [InlineData(1, 1_000_000, "<0.01%")]
    [InlineData(764, 10_000, "7.64%")]
    [InlineData(999_999, 1_000_000, ">99.9%")]
    [InlineData(5, 5, "100%")]
    public void A_share_is_never_rounded_to_none_or_all(long part, long whole, string shown) =>
        Assert.Equal(shown, Shown.Share(part, whole));

    [Theory]
    [InlineData(51_234, "51.2 µs")]
    [InlineData(999_700, "1 ms")]
    [InlineData(900e6, "900 ms")]
    [InlineData(90e9, "1.5 min")]
    public void A_duration_has_three_figures(double ns, string shown) => Assert.Equal(shown, Shown.Duration(ns));

    private static string Aim(string time, string id, string series) =>
        $$"""{"t":"{{time}}","op":"cross","type":"AIM","id":"{{id}}","firm":"BRK","series":"{{series}}","side":"buy","qty":10,"""
        + $$""" "px":1.10,"contra":{"id":"c{{id}}"} }""";

    /// <summary>A COA at minute <paramref name="n"/>, a better bid from a firm a little later, and then a response.</summary>
    private static string Coa(int n, string firm, int afterMs) => $$"""
        {"t":"10:0{{n}}:00","op":"order","id":"b{{n}}","firm":"B","series":"AA","side":"buy","qty":5,"px":1.09,"coa":true}
        {"t":"10:0{{n}}:00.{{afterMs:D3}}","op":"wait"}
        {"op":"order","id":"f{{n}}","firm":"{{firm}}","series":"AA","side":"buy","qty":1,"px":1.12}
        {"op":"respond","id":"s{{n}}","firm":"MM1","auction":"b{{n}}","qty":5,"px":1.05}
        {"op":"cancel","id":"b{{n}}"}
        {"op":"cancel","id":"f{{n}}"}

        """;

    private static VenueFigures FiguresOf(string scenario)
    {
        var figures = new VenueFigures();
        figures.Add(new ScenarioRecording(Encoding.UTF8.GetBytes(Listing + scenario), "test"));
        return figures;
    }

    private static string PageOf(string scenario) => ReportPage.Of(FiguresOf(scenario), "test", isScenario: true);

    /// <summary>The text of the cells that follow a row's name.</summary>
    private static string RowOf(string page, string name)
    {
        var row = Assert.Single(page.Split("<tr>"), row => row.Contains($"\"name\">{name}<")).Split("</tr>")[0];
        return string.Join('|', Tags.Split(row).Where(text => !string.IsNullOrWhiteSpace(text)).Skip(1));
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags { get; }
}
