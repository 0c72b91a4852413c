using Gavel.Engine;
using Gavel.Venue;

namespace Gavel.Audit.Tests;

public sealed class ExplainTests : IDisposable
{
    private const long Ms = 1_000_000;

    // From .090 the engine takes a mass cancel for 50 ms, two quotes for 40 ms each, and at .220 reaches the ceiling of .200.
    private static readonly string Missed = $$"""
        {"op":"order","id":"cust","firm":"RET","cap":"C","series":"A","side":"sell","qty":1,"px":1.15}
        {{Story.Aim("10:00:00")}}
        {"t":"10:00:00.010","op":"modify","id":"cust","qty":1,"px":1.10}
        {"t":"10:00:00.020","op":"respond","id":"r1","firm":"MM1","auction":"a1","qty":4,"px":1.08}
        {"t":"10:00:00.090","op":"massCancel","firm":"BIG","costUs":50000}
        {"t":"10:00:00.091","op":"quote","firm":"BIG","series":"B","bid":0.5,"bidQty":1,"costUs":40000}
        {"op":"quote","firm":"BIG","series":"B","bid":0.6,"bidQty":1,"costUs":40000}
        {"t":"10:00:00.095","op":"respond","id":"r2","firm":"MM2","auction":"a1","qty":5,"px":1.05}
        {"t":"10:00:00.100","op":"respond","id":"r3","firm":"MM3","auction":"a1","qty":10,"px":1.01}
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_response_has_its_times_its_fate_and_what_stood_ahead()
    {
        var responses = Story.Of(Missed).Explain("a1").Responses;

        Assert.Equal(
            [("r1", 20 * Ms, 0, "counted", 4), ("r2", 95 * Ms, 125 * Ms, "missed", 0), ("r3", 100 * Ms, 120 * Ms, "late", 0)],
            responses.Select(one => (one.Order, one.ReceivedAtNs, one.WaitNs, one.Fate, one.Filled)));
        Assert.Empty(responses[0].Ahead);
        Assert.Equal(
            [new("quote-update", "BIG", 2), new("end-auction", "", 1), new("mass-cancel", "BIG", 1)], responses[1].Ahead);
    }

    [Fact]
    public void The_ceiling_is_explained_by_the_backlog()
    {
        var explanation = Story.Of(Missed).Explain("a1");

        Assert.Equal(220 * Ms, explanation.EndedAtNs);
        Assert.Equal([new("quote-update", "BIG", 2), new("mass-cancel", "BIG", 1)], explanation.Backlog);
        Assert.Contains("120.000 ms after that end, having handled 3 messages", explanation.Why);
    }

    [Fact]
    public void The_allocation_is_told_step_by_step_and_again_with_the_missed_response()
    {
        var explanation = Story.Of(Missed).Explain("a1");

        Assert.Equal(
            [(4, 1.08m, "response", 6), (1, 1.10m, "Priority Customer on the book", 5), (5, 1.10m, "initiator", 0)],
            explanation.Allocation.Select(step => (step.Qty, step.Px, step.With, step.Left)));

        // The late response stays out. 5 at 1.05 save $25 more.
        Assert.Equal(
            [(5, "r2"), (4, "r1"), (1, "cust")], explanation.WithMissed!.Allocation.Select(step => (step.Qty, step.Order!)));
        Assert.Equal((33m, 25m), (explanation.WithMissed.ImprovementDollars, explanation.WithMissed.GainDollars));
    }

    [Fact]
    public void An_early_end_names_the_firm()
    {
        var explanation = Story.Example("rules/coa").Explain("b2");

        Assert.Equal("It ended early, 80.000 ms before its period was up, because of an order from FAST.", explanation.Why);
        Assert.Null(explanation.WithMissed);
    }

    [Fact]
    public void Every_auction_of_the_rule_examples_is_explained_as_it_is_listed()
    {
        HashSet<string> types = [];
        foreach (var file in Directory.GetFiles(Repository.PathOf("examples/rules")))
        {
            var recording = Recording.Open(file)[0];
            foreach (var row in recording.Rows())
            {
                var explanation = recording.Explain(row.Id);
                Assert.Equal(row with { Late = 0 }, explanation.Auction with { Late = 0 });
                Assert.Equal(row.Filled, explanation.Allocation.Sum(step => step.Qty));
                Assert.Contains(row.Id, ExplanationText.Of(explanation));
                types.Add(row.Type);
            }
        }

        Assert.Equal(10, types.Count);
    }

    [Fact]
    public void Control_characters_in_an_id_do_not_reach_the_terminal()
    {
        var text = ExplanationText.Of(Story.Of(Story.Aim("10:00:00", @"a\u001b[2J")).Explain("a\u001b[2J"));

        Assert.Contains("a?[2J of BRK", text);
        Assert.DoesNotContain('\u001b', text);
    }

    [Fact]
    public void An_unknown_id_is_refused() => Assert.Contains(
        "no auction has the id \"1000000000000009\"",
        Assert.Throws<BadInputException>(() => Story.Of(Missed).Explain("1000000000000009")).Message);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_journal_is_explained_from_the_segment_that_holds_the_auction(bool isTrimmed)
    {
        // The second snapshot falls between the auction's end and its missed response, and the third before another auction.
        var venue = Story.Of($"{Missed}\n{Story.Aim("11:00:00", "a2")}").Journal(_folder, "10:00", "10:00:00.2", "11:00");
        var journal = new JournalFolder(venue.JournalFolder(1));
        if (isTrimmed)
            journal.DeleteBefore(journal.Segments()[1]);
        var recording = Assert.Single(Recording.Open(_folder.Path));

        var rows = recording.Rows();
        var explanation = recording.Explain(rows[0].Id);

        Assert.Equal([("2027-01-04T10:00:00.000000000Z", 1), ("2027-01-04T11:00:00.000000000Z", 0)],
            rows.Select(row => (row.Start, row.Missed)));
        Assert.Equal(25m, explanation.WithMissed!.GainDollars);
        Assert.Equal(10, recording.Explain(rows[1].Id).Allocation.Single().Qty);
    }

    [Fact]
    public void An_instrument_from_before_a_trimmed_journal_keeps_its_name()
    {
        var venue = Story.Example("rules/coa").Journal(_folder, "10:00:30");
        var journal = new JournalFolder(venue.JournalFolder(1));
        journal.DeleteBefore(journal.Segments()[1]);

        var row = Assert.Single(Recording.Open(venue)[0].Rows());

        Assert.Equal("XYZ", row.Class);
        Assert.Equal($"1 {venue.Series[0].Osi}, -1 {venue.Series[1].Osi}", row.Series);
    }
}
