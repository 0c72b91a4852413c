using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

/// <summary>
/// Rule 5.25(c) through real sockets. The auction's period is 100 ms. The late response always has the better price,
/// so it would win if it counted.
/// </summary>
public sealed class AuctionTimingTests
{
    private static readonly string[] TimelyTradesAndLateDoesNot =
    [
        "accepted timely",
        "executed agency 10@1.05",
        "executed timely 10@1.05",
        "cancelled contra AuctionEnded",
        "rejected late Late",
    ];

    public static TheoryData<string> Modes => [.. Enum.GetNames<ThreadingMode>()];

    [Theory]
    [MemberData(nameof(Modes))]
    public void With_the_matcher_held_up_past_the_end_the_timely_response_trades_and_the_other_is_late(string mode) =>
        HoldUp(Stage.Matcher, Enum.Parse<ThreadingMode>(mode));

    [Theory]
    [MemberData(nameof(Modes))]
    public void With_the_receiver_held_up_the_responses_are_judged_by_when_they_reached_the_socket(string mode) =>
        HoldUp(Stage.Receiver, Enum.Parse<ThreadingMode>(mode));

    [Theory]
    [InlineData("Matcher", 3_600_000)]
    [InlineData("Matcher", -3_600_000)]
    [InlineData("Receiver", 3_600_000)]
    [InlineData("Receiver", -3_600_000)]
    public void A_step_of_the_system_clock_neither_makes_a_response_late_nor_fires_the_ceiling(string held, int stepMs) =>
        HoldUp(Enum.Parse<Stage>(held), ThreadingMode.Pipelined, stepMs);

    [Theory]
    [MemberData(nameof(Modes))]
    public void A_lost_datagram_does_not_make_the_timely_response_behind_it_late(string mode)
    {
        using var rig = new EngineRig { Threading = Enum.Parse<ThreadingMode>(mode) }.Start();
        var auction = rig.StartAuction();

        rig.Clock.AdvanceMs(99);
        rig.Gateway.Socket.LosesNext = true;
        rig.Gateway.Send(Buy("lost", 1, 0.50m));
        rig.Gateway.Send(Respond("timely", auction, 1.05m));
        rig.Settle();
        rig.Clock.AdvanceMs(2);
        rig.OtherGateway.Send(Respond("late", auction, 1.00m, port: 3));
        rig.Settle();
        rig.Until(() => rig.Gateway.Replies.Count == 5 && rig.OtherGateway.Replies.Count == 1);

        Assert.Equal(["accepted lost", .. TimelyTradesAndLateDoesNot], [.. rig.Gateway.Story, .. rig.OtherGateway.Story]);
        Assert.Equal((1, 0), (rig.Stop().Gaps, rig.Status.ExpiredGaps));
        AssertEnded(rig, AuctionEndCause.CaughtUp, graceUsedMs: 1);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void At_the_ceiling_the_auction_goes_ahead_and_the_queued_response_is_missed(string mode)
    {
        using var rig = new EngineRig { Threading = Enum.Parse<ThreadingMode>(mode), GraceMs = 100 }.Start();
        var auction = rig.StartAuction();

        rig[Stage.Matcher].Hold();
        rig.Clock.AdvanceMs(95);
        rig.Gateway.Send(Respond("timely", auction, 1.05m));
        rig.Settle();
        rig.Clock.AdvanceMs(105);
        rig[Stage.Matcher].Release();
        rig.UntilReplies(3);

        Assert.Equal(["executed agency 10@1.10", "executed contra 10@1.10", "rejected timely Missed"], rig.Gateway.Story);
        var status = rig.Stop();
        Assert.Equal((1, 1, 0, 1), (status.Auctions, status.Ceilings, status.CountedResponses, status.MissedResponses));
        AssertEnded(rig, AuctionEndCause.Ceiling, graceUsedMs: 100);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void An_idle_engine_asks_to_be_woken_at_the_end_plus_the_margin_and_executes_then(string mode)
    {
        using var rig = new EngineRig { Threading = Enum.Parse<ThreadingMode>(mode) }.Start();
        rig.StartAuction();
        var endNs = rig.Clock.WallNs + (100 * Nanos.PerMillisecond);

        rig.Clock.AdvanceMs(100.049);
        rig.Settle();
        Assert.Empty(rig.Journalled<AuctionEnded>(Template.AuctionEnded));
        Assert.Equal(endNs + 50_000, rig[Stage.Receiver].StageDeadlineNs);
        Assert.Equal(endNs + (900 * Nanos.PerMillisecond), rig[Stage.Matcher].StageDeadlineNs);

        rig.Clock.AdvanceMs(0.001);
        rig.UntilReplies(2);
        AssertEnded(rig, AuctionEndCause.CaughtUp, graceUsedMs: 0.05);
    }

    [Theory]
    [InlineData("Shared")]
    [InlineData("Pipelined")]
    public void With_the_real_clock_and_the_kernels_stamps_a_response_that_waited_in_the_socket_is_timely(string mode)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux stamps datagrams.");
        Wait.Until(() => TryInRealTime(Enum.Parse<ThreadingMode>(mode)));
    }

    /// <summary>False if the machine was so slow that the test itself missed the period or the grace.</summary>
    private static bool TryInRealTime(ThreadingMode mode)
    {
        using var rig = new EngineRig { Threading = mode, UsesRealClock = true, PeriodMs = 300, GraceMs = 700 }.Start();
        var auction = rig.StartAuction();
        var endNs = rig.Journalled<AuctionStarted>(Template.AuctionStarted)[0].EndNs;

        rig[Stage.Receiver].Hold();
        rig.Gateway.Send(Respond("timely", auction, 1.05m));
        if (SystemClock.Instance.WallNs > endNs - Nanos.PerMillisecond)
            return false;
        Wait.Until(() => SystemClock.Instance.WallNs > endNs + Nanos.PerMillisecond);
        rig.Gateway.Send(Respond("late", auction, 1.00m));
        rig[Stage.Receiver].Release();
        rig.Until(() => rig.Gateway.Story.Contains("rejected late Late"));
        if (rig.Journalled<AuctionEnded>(Template.AuctionEnded)[0].Cause == AuctionEndCause.Ceiling)
            return false;

        Assert.Equal(TimelyTradesAndLateDoesNot, rig.Gateway.Story);
        Assert.Equal("kernel", rig.Stop().TimestampSource);
        return true;
    }

    private static void HoldUp(Stage held, ThreadingMode mode, int stepMs = 0)
    {
        using var rig = new EngineRig { Threading = mode }.Start();
        var auction = rig.StartAuction();

        rig[held].Hold();
        rig.Clock.AdvanceMs(50);
        rig.Clock.StepMs(stepMs);
        rig.Settle();
        rig.Clock.AdvanceMs(45);
        rig.Gateway.Send(Respond("timely", auction, 1.05m));
        rig.Settle();
        rig.Clock.AdvanceMs(5);
        rig.Gateway.Send(Respond("late", auction, 1.00m));
        rig.Settle();
        rig.Clock.AdvanceMs(14);
        rig.Settle();
        rig[held].Release();
        rig.UntilReplies(5);

        Assert.Equal(TimelyTradesAndLateDoesNot, rig.Gateway.Story);
        var status = rig.Stop();
        Assert.Equal((1, 1, 0, 1), (status.Trades, status.CountedResponses, status.MissedResponses, status.LateResponses));
        AssertEnded(rig, AuctionEndCause.CaughtUp, graceUsedMs: 14);
    }

    private static void AssertEnded(EngineRig rig, AuctionEndCause cause, double graceUsedMs)
    {
        var ended = Assert.Single(rig.Journalled<AuctionEnded>(Template.AuctionEnded));
        Assert.Equal((cause, graceUsedMs), (ended.Cause, (double)ended.GraceUsedNs / Nanos.PerMillisecond));
        Assert.Null(JournalAudit.Run(rig.JournalFolder).Difference);
    }
}
