using Gavel.Matching.Tests.Snapshots;
using static Gavel.Matching.Tests.QueueRun;

namespace Gavel.Matching.Tests;

/// <summary>Rule 5.25(c) at its edges. <see cref="GraceTests"/> tells it in stories.</summary>
public class AuctionClockTests
{
    private static readonly byte[] Aim = new Cast().Command(new Words("aim buy a1 10 @1.10"));

    [Theory]
    [InlineData(4, false)]
    [InlineData(5, true)]
    public void The_loop_works_through_its_backlog_until_it_catches_up_or_reaches_the_ceiling(int costMs, bool isCutShort)
    {
        // The end is at 100 and the ceiling at 120. The first response is reached at 115, and the others at 119 or 120.
        Message[] messages =
        [
            new(Kind.Cross, GapMs: 0, CostMs: 0),
            new(Kind.Other, GapMs: 90, CostMs: 25),
            new(Kind.Response, GapMs: 5, costMs),
            new(Kind.Response, GapMs: 4, CostMs: 0),
            new(Kind.Response, GapMs: 1, CostMs: 0),
        ];
        var run = new QueueRun(messages, [(100, 20)]);

        Assert.Equal([Reason.None, isCutShort ? Reason.Missed : Reason.None, Reason.Late], run.Responses.Select(r => r.Reason));
        var (_, atNs, ended) = Assert.Single(run.Endings);
        Assert.Equal(
            isCutShort ? (120 * Ms, AuctionEndCause.Ceiling, 1) : (119 * Ms, AuctionEndCause.CaughtUp, 2),
            (atNs, ended.Cause, ended.Responses));
    }

    [Fact]
    public void With_nothing_queued_the_loop_ends_an_auction_on_time()
    {
        var (_, atNs, ended) = Assert.Single(new QueueRun([new(Kind.Cross, GapMs: 7, CostMs: 1)], [(100, 20)]).Endings);

        Assert.Equal((107 * Ms, AuctionEndCause.CaughtUp), (atNs, ended.Cause));
    }

    [Fact]
    public void An_empty_queue_is_not_caught_up_until_the_watermark_says_so()
    {
        var matcher = WithAnAim();

        Assert.False(matcher.TryDecide(nowNs: (100 * Ms) - 1, caughtUpToNs: 100 * Ms, out _));
        Assert.False(matcher.TryDecide(nowNs: (1000 * Ms) - 1, caughtUpToNs: (100 * Ms) - 1, out _));
        Assert.True(matcher.TryDecide(nowNs: 100 * Ms, caughtUpToNs: 100 * Ms, out var decision));
        Assert.Equal(AuctionEndCause.CaughtUp, SbeReader.Read<EndAuction>(decision).Cause);
        Assert.True(matcher.TryDecide(nowNs: 1000 * Ms, caughtUpToNs: (100 * Ms) - 1, out decision));
        Assert.Equal(AuctionEndCause.Ceiling, SbeReader.Read<EndAuction>(decision).Cause);
    }

    [Fact]
    public void An_auction_that_reached_its_ceiling_is_remembered_only_until_the_queue_passes_its_end()
    {
        var (clock, auction) = (new AuctionClock(), new Auction(default, default) { Id = 1, EndNs = 100, CeilingNs = 200 });
        clock.Start(auction);
        clock.Stop(auction, AuctionEndCause.Ceiling);

        Assert.Equal((long.MaxValue, long.MaxValue), (clock.NextEndNs, clock.NextCeilingNs));
        clock.ForgetEndedBy(receivedNs: 99);
        Assert.True(clock.WasMissed(auction.Id, receivedNs: 99));
        clock.ForgetEndedBy(receivedNs: 100);
        Assert.Equal(Saved.By(new AuctionClock().Persist), Saved.By(clock.Persist));
    }

    [Fact]
    public void Auctions_that_reach_their_ceilings_do_not_pile_up_in_memory()
    {
        var matcher = WithAnAim();
        var seen = new List<(Auction?, int SnapshotLength)>();
        for (var nowNs = 1000 * Ms; nowNs <= 3000 * Ms; nowNs += 1000 * Ms)
        {
            Assert.True(matcher.TryDecide(nowNs, caughtUpToNs: 0, out var decision));
            seen.Add((matcher.FindAuction(SbeReader.Read<EndAuction>(decision).AuctionId), Saved.By(matcher.Persist).Length));
            matcher.Handle(decision, nowNs, nowNs);
            matcher.Handle(Aim, nowNs, nowNs);
        }

        // The first leaves a last sale behind it.
        Assert.Equal(seen[1], seen[2]);
    }

    [Fact]
    public void Ending_an_auction_twice_is_a_broken_invariant()
    {
        var matcher = WithAnAim();
        Assert.True(matcher.TryDecide(100 * Ms, 100 * Ms, out var decision));
        var end = decision.ToArray();
        matcher.Handle(end, 100 * Ms, 100 * Ms);

        var fault = Assert.Throws<InvalidOperationException>(() => matcher.Handle(end, 100 * Ms, 100 * Ms));
        Assert.Equal("Broken invariant: an auction ends once.", fault.Message);
    }

    private static Matcher WithAnAim()
    {
        var matcher = new Matcher();
        foreach (var command in Cast.SetUp().Append(Aim))
            matcher.Handle(command, 0, 0);
        return matcher;
    }
}
