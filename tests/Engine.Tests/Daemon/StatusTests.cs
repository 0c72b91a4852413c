using Gavel.Protocol;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

public sealed class StatusTests
{
    [Fact]
    public void The_status_gives_the_queue_wait_of_each_message_type()
    {
        using var rig = new EngineRig().Start();
        rig[Stage.Matcher].Hold();
        rig.Gateway.Send(Buy("b1", 1, 1.00m), Buy("b2", 1, 1.00m));
        rig.Settle();
        rig.Clock.AdvanceMs(30);
        rig.Gateway.Send(Cancel("b1"));
        rig.Settle();
        rig.Clock.AdvanceMs(10);
        rig[Stage.Matcher].Release();
        rig.UntilReplies(3);

        var status = rig.Stop();

        Assert.Equal(["NewOrder 2", "CancelOrder 1", "LinkHello 2"], status.Messages.Select(m => $"{m.Type} {m.Count}"));
        Assert.InRange(status.Messages[0].QueueWait.P50Ns, 39_600_000, 40_400_000);
        Assert.InRange(status.Messages[1].QueueWait.MaxNs, 9_900_000, 10_100_000);
        Assert.Equal((5, 3, rig.Journal.SyncedLength), (status.Received, status.PeakQueueDepth, status.JournalBytes));
    }

    [Fact]
    public void Percentiles_cover_the_whole_run_across_summaries()
    {
        var timings = new MessageTimings();
        for (var ns = 1; ns <= 200; ns++)
        {
            timings.Record(Template.NewOrder, waitNs: 0, serviceNs: ns);
            if (ns % 30 == 0)
                timings.Summarize();
        }

        var times = Assert.Single(timings.Summarize());

        Assert.Equal((200, new Percentiles(P50Ns: 100, P99Ns: 198, P999Ns: 200, MaxNs: 200)), (times.Count, times.Service));
    }

    [Fact]
    public void The_recent_load_is_of_the_last_second_and_a_quiet_one_keeps_the_percentiles()
    {
        var (timings, meter) = (new MessageTimings(), new LoadMeter());
        Assert.Equal(new RecentLoad(), TakeAt(ms: 0, received: 0));

        timings.Record(Template.NewOrder, waitNs: 200, serviceNs: 10);
        Assert.Equal(new RecentLoad(), TakeAt(ms: 500, received: 1));
        timings.Record(Template.CancelOrder, waitNs: 100, serviceNs: 20);
        Assert.Equal(new RecentLoad(2, new(100, 200, 200, 200), new(10, 20, 20, 20)), TakeAt(ms: 1000, received: 2));

        timings.Record(Template.NewOrder, waitNs: 7, serviceNs: 3);
        Assert.Equal(new RecentLoad(40, new(7, 7, 7, 7), new(3, 3, 3, 3)), TakeAt(ms: 2250, received: 52));
        Assert.Equal(new RecentLoad(0, new(7, 7, 7, 7), new(3, 3, 3, 3)), TakeAt(ms: 3250, received: 52));

        RecentLoad TakeAt(long ms, long received)
        {
            timings.Summarize(meter);
            return meter.Take(ms * 1_000_000, received);
        }
    }

    [Fact]
    public void The_links_rehearsal_is_answered_in_every_round_of_both_acts()
    {
        using var link = new LinkRehearsal();

        link.Play(rounds: 20, limitNs: (long)Wait.Patience.TotalNanoseconds);
        link.Play(rounds: 20, limitNs: (long)Wait.Patience.TotalNanoseconds);

        Assert.Equal(40, link.Rounds);
    }

    [Fact]
    public void The_warm_up_reaches_trades_auctions_late_responses_and_drill_through_steps()
    {
        var engine = new WarmUp();

        new WarmUpScript(engine).Play(rounds: 10);

        // A round has an AIM and a C-AIM, each with three counted responses and a late one; a SUM, a COA and a SCOA, each with
        // one response; and one step. It has two packages each on the book, in the COA, for the stop and in the C-AIM.
        var outcomes = engine.Outcomes;
        Assert.Equal((50, 90, 20), (outcomes.Auctions, outcomes.CountedResponses, outcomes.LateResponses));
        Assert.True(engine.Timings.Summarize().Single(times => times.Type == nameof(StepDrillThrough)).Count >= 10);
        Assert.True(outcomes.Trades >= 10 * 10);
        Assert.True(outcomes.ComplexTrades >= 10 * 8);
    }
}
