using CsCheck;
using static Gavel.Matching.Tests.QueueRun;

namespace Gavel.Matching.Tests;

/// <summary>Rule 5.25(c), checked through the production loop against a schedule that is worked out without it.</summary>
public class RandomClockTests
{
    // Whole milliseconds make ties common: a response received exactly at the end, or reached exactly at the ceiling.
    private static readonly Gen<Message> AnyMessage =
        Gen.Select(Gen.Int[0, 9], Gen.Int[0, 30], Gen.Frequency((2, Gen.Int[0, 2]), (2, Gen.Int[0, 40]), (1, Gen.Int[0, 150])),
            Gen.Int[0, 99])
            .Select((kind, gap, cost, pick) =>
                new Message(kind < 2 ? Kind.Cross : kind < 7 ? Kind.Response : Kind.Other, gap, cost, pick));

    private static readonly Gen<(int PeriodMs, int GraceMs)> AnyClass =
        Gen.Select(Gen.OneOfConst(100, 150), Gen.OneOfConst(0, 20, 100, 850));

    [Fact]
    public void A_response_counts_exactly_if_received_before_the_end_and_reached_before_the_ceiling()
    {
        var seen = new HashSet<Reason>();
        Gen.Select(AnyMessage.Array[1, 60], AnyClass.Array[2]).Sample((messages, classes) =>
        {
            var run = new QueueRun(messages, classes);
            foreach (var (response, auction, reason) in run.Responses)
            {
                var expected = run.ReceivedNs[response] >= run.EndNs(auction) ? Reason.Late
                    : run.ReachedNs[response] >= run.CeilingNs(auction) ? Reason.Missed
                    : Reason.None;
                Assert.Equal(expected, reason);
                seen.Add(reason);
            }
        }, iter: 2_000, threads: 1);
        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void No_auction_waits_longer_than_it_must() =>
        Gen.Select(AnyMessage.Array[1, 60], AnyClass.Array[2]).Sample((messages, classes) =>
        {
            var run = new QueueRun(messages, classes);
            Assert.Equal(messages.Count(message => message.Kind == Kind.Cross), run.Endings.Count);
            foreach (var (auction, atNs, ended) in run.Endings)
            {
                // It waits for the timely messages that are reached before its ceiling, and for nothing else.
                var timely = Enumerable.Range(0, messages.Length).Where(i =>
                    i <= auction || run.ReceivedNs[i] < run.EndNs(auction));
                var waitedFor = timely.Where(i => run.ReachedNs[i] < run.CeilingNs(auction)).ToList();
                var expectedNs = Math.Max(run.EndNs(auction), waitedFor.Max(i => run.ReachedNs[i] + (messages[i].CostMs * Ms)));

                Assert.Equal(expectedNs, atNs);
                Assert.Equal(expectedNs - run.EndNs(auction), ended.GraceUsedNs);
                Assert.Equal(waitedFor.Count == timely.Count() ? AuctionEndCause.CaughtUp : AuctionEndCause.Ceiling, ended.Cause);
            }
        }, iter: 2_000, threads: 1);
}
