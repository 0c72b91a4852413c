using Gavel.Audit;
using Gavel.Cli;

namespace Gavel.EndToEnd.Tests;

public sealed class DemoFiguresTests
{
    private const long Ms = 1_000_000;

    [Fact]
    public void Queue_depth_counts_what_was_received_and_not_yet_handled()
    {
        var load = new EngineLoad();

        // Three arrive while the matcher is busy until 50 ms. In the next quarter second, two find it free.
        load.Add(receivedNs: 10 * Ms, handledNs: 50 * Ms);
        load.Add(receivedNs: 20 * Ms, handledNs: 51 * Ms);
        load.Add(receivedNs: 30 * Ms, handledNs: 52 * Ms);
        load.Add(receivedNs: 300 * Ms, handledNs: 301 * Ms);
        load.Add(receivedNs: 400 * Ms, handledNs: 401 * Ms);

        LoadSlice[] expected = [new(Requests: 3, PeakDepth: 3), new(Requests: 2, PeakDepth: 1), new(Requests: 0, PeakDepth: 0)];
        Assert.Equal(expected, load.SlicesBefore(760 * Ms, count: 3));
        Assert.Equal(3, load.PeakDepth);
    }

    [Fact]
    public void A_response_that_is_missed_after_its_auction_has_ended_is_in_the_totals_once()
    {
        var recording = Recording.Open(Repository.PathOf("examples/news-backlog-old-ceiling.jsonl"))[0];
        var auctions = new DemoAuctions();

        recording.Play(auctions.Track(recording.Names));

        Assert.Equal(auctions.Totals(), auctions.Totals());
        Assert.True(auctions.Totals() is { Auctions: 1, Ceilings: 1, Timely: 1, Missed: 1, LargestGraceNs: 100 * Ms });
        Assert.Equal(auctions.NewestFirst, auctions.News);
    }
}
