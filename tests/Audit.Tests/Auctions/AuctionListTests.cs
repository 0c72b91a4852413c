using System.Text.Json;

namespace Gavel.Audit.Tests;

public sealed class AuctionListTests
{
    // The first auction's period ends at .100 and its ceiling is at .200. The engine is busy from .090 to .390.
    private static readonly string Lines = $$"""
        {{Story.Aim("10:00:00")}}
        {"t":"10:00:00.010","op":"respond","id":"r1","firm":"MM1","auction":"a1","qty":4,"px":1.08}
        {"t":"10:00:00.090","op":"busy","count":300,"costUs":1000}
        {"t":"10:00:00.095","op":"respond","id":"r2","firm":"MM2","auction":"a1","qty":10,"px":1.05}
        {"t":"10:00:00.100","op":"respond","id":"r3","firm":"MM3","auction":"a1","qty":10,"px":1.04}
        {{Story.Aim("11:00:00", "=a2")}}
        {"t":"11:00:00.010","op":"respond","id":"r4","firm":"MM1","auction":"=a2","qty":10,"px":1.09}
        {"t":"12:00:00","op":"respond","id":"r5","firm":"MM1","auction":"a1","qty":10,"px":1.04}
        """;

    [Fact]
    public void A_row_tells_what_became_of_each_response()
    {
        var rows = Story.Of(Lines).Rows();

        // 4 contracts two cents better are $8; 10 one cent better are $10.
        Assert.Equal(
            [("a1", "ceiling", 100_000_000, 1, 1, 2, 8m), ("=a2", "caught-up", 0L, 1, 0, 0, 10m)],
            rows.Select(row =>
                (row.Order, row.Cause, row.GraceUsedNs, row.Counted, row.Missed, row.Late, row.ImprovementDollars)));
        Assert.Equal(("AIM", "XYZ", "A", "BRK", "10:00:00.000000000"), (rows[0].Type, rows[0].Class, rows[0].Series, rows[0].Firm,
            rows[0].Start));
    }

    [Fact]
    public void Filters_choose_rows()
    {
        string Chosen(AuctionFilter filter) => string.Join(' ', Story.Of(Lines).Rows(filter).Select(row => row.Order));

        Assert.Equal("a1", Chosen(new() { OnlyMissed = true }));
        Assert.Equal("a1", Chosen(new() { Firm = "mm3" }));
        Assert.Equal("=a2", Chosen(new() { Cause = "caught-up" }));
        Assert.Equal("=a2", Chosen(new() { From = "11:00" }));
        Assert.Equal("a1", Chosen(new() { To = "11:00" }));
        Assert.Equal("a1 =a2", Chosen(new() { Class = "xyz", Type = "aim", Series = "A" }));
        Assert.Equal("", Chosen(new() { Type = "SAM" }));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("-1,2", "\"'-1,2\"")]
    public void A_members_text_stays_text_in_CSV(string order, string cell)
    {
        using var output = new StringWriter();
        var list = new CsvAuctionList(output);
        list.Add(Story.Of(Lines).Rows()[0] with { Order = order, Px = -1.5m });
        list.Finish();

        Assert.StartsWith("id,type,class,series,side,qty,px,firm,order,start,", output.ToString());
        Assert.Contains($",buy,10,-1.5,BRK,{cell},10:00:00", output.ToString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void JSON_is_one_array_with_the_promised_keys(int count)
    {
        using var output = new StringWriter();
        var list = new JsonAuctionList(output);
        Story.Of(Lines).Rows()[..count].ForEach(list.Add);
        list.Finish();

        var rows = JsonElement.Parse(output.ToString()).EnumerateArray().ToList();
        Assert.Equal(count, rows.Count);
        Assert.All(rows, row => Assert.Subset(
            row.EnumerateObject().Select(key => key.Name).ToHashSet(),
            new HashSet<string> { "id", "type", "cause", "graceUsedNs", "counted", "missed", "late" }));
    }

    [Fact]
    public void An_auction_is_held_until_its_missed_responses_are_through()
    {
        var story = Story.Of(Lines);
        List<int> missed = [];
        story.Play(new AuctionTracker(story.Names, auction => missed.Add(auction.Missed), held: 0));

        Assert.Equal([1, 0], missed);
    }

    [Fact]
    public void Legging_counts_the_package_and_not_its_legs()
    {
        var row = Assert.Single(Story.Of("""
            {"op":"quote","firm":"MM","series":"B","bid":0.50,"bidQty":50,"ask":0.60,"askQty":50}
            {"op":"quote","firm":"MM","series":"A","bid":1.00,"bidQty":50,"ask":1.20,"askQty":50}
            {"t":"10:00:00","op":"order","id":"b1","firm":"B","series":"AB","side":"buy","qty":10,"px":0.72,"coa":true}
            """).Rows());

        // The legs offer 1.20 - 0.50, two cents under its limit.
        Assert.Equal((10, 20m), (row.Filled, row.ImprovementDollars));
    }
}
