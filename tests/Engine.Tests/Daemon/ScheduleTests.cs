using Gavel.Protocol;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

/// <summary>The rig's clock starts at 10:00 in New York on Monday 4 January 2027.</summary>
public sealed class ScheduleTests
{
    private static readonly ScheduleSettings Usual = new() { Zone = EasternTime.BuiltInZone() };
    private static readonly ScheduleSettings AllHours =
        Usual with { GlobalClasses = [EngineRig.Xyz], CurbClasses = [EngineRig.Xyz] };

    [Fact]
    public void An_idle_engine_ends_its_day_and_carries_a_gtc_order_into_the_next()
    {
        using var rig = new EngineRig { Schedule = Usual }.Start();
        rig.Gateway.Send(Buy("day", 1, 1.00m), Encode(
            SbeReader.Read<NewOrder>(Buy("gtc", 1, 1.00m)) with { TimeInForce = TimeInForce.GoodTillCancelled }));
        rig.UntilReplies(2);

        Pass(rig, hours: 24);
        rig.UntilAsTimePasses(() => Steps(rig).Count == 7);

        Assert.Equal(
            ["4 Regular Queue", "4 Regular Start", "4 Regular ReleaseAtTheClose", "4 Regular Close", "4 Regular EndDay",
                "5 Regular Queue", "5 Regular Start"],
            Steps(rig));
        var expired = Assert.Single(rig.Journalled<OrderCancelled>(Template.OrderCancelled));
        Assert.Equal(Reason.Expired, expired.Reason);
        Assert.Equal([Flag.Yes, Flag.No], rig.Journalled<OrderCarried>(Template.OrderCarried).Select(one => one.DoneForDay));
        AssertReplays(rig);
    }

    [Fact]
    public void Each_start_says_when_its_session_closes()
    {
        using var rig = new EngineRig { Schedule = AllHours }.Start();

        Pass(rig, hours: 11);
        rig.UntilAsTimePasses(() => Steps(rig).Contains("5 Global Start"));

        // 16:00 and 17:00 today, and 09:25 tomorrow.
        var closes = StepCommands(rig).Where(step => step.Step == DayStep.Start).Select(step => step.ClosesNs);
        Assert.Equal([360, 420, 1405], closes.Select(closesNs => (closesNs - ManualClock.StartNs) / 60_000_000_000));
    }

    [Fact]
    public void A_restart_in_mid_session_repeats_no_step()
    {
        using var rig = new EngineRig { Schedule = Usual }.Start();
        Assert.Empty(Restart(rig, afterHours: 1));
        AssertReplays(rig);
    }

    [Fact]
    public void A_restart_skips_missed_days_and_starts_no_session_that_is_over()
    {
        using var rig = new EngineRig { Schedule = AllHours }.Start();

        // Thursday at 16:30, then at 21:00, then Saturday at 21:00.
        Assert.Equal(
            ["4 Regular EndDay", "7 Global Queue", "7 Global Close", "7 Regular Queue", "7 Regular Close",
                "7 Curb Queue", "7 Curb Start"],
            Restart(rig, afterHours: 78.5));
        Assert.Equal(["7 Curb EndDay", "8 Global Queue", "8 Global Start"], Restart(rig, afterHours: 4.5));
        Assert.Equal(["8 Global EndDay"], Restart(rig, afterHours: 48));
        AssertReplays(rig);
    }

    [Fact]
    public void A_schedule_added_at_night_closes_the_venue_and_its_removal_opens_it()
    {
        using var rig = new EngineRig().Start();
        rig.Schedule = Usual;
        Assert.Equal(["0 Regular EndDay"], Restart(rig, afterHours: 12));
        rig.Schedule = null;
        Assert.Equal(["0 Regular Queue", "0 Regular Start"], Restart(rig, afterHours: 1));
        Assert.Empty(Restart(rig, afterHours: 1));
        Assert.Equal(ClassState.Open, rig.Journalled<ClassStatus>(Template.ClassStatus)[^1].State);
        AssertReplays(rig);
    }

    [Fact]
    public void A_settlement_date_marks_its_constituents_before_the_cutoff()
    {
        var schedule = Usual with { Settlements = [new(new(2027, 1, 4), EngineRig.Xyz, new(2027, 1, 15))] };
        using var rig = new EngineRig { Schedule = schedule }.Start();

        Assert.Equal(["4 Regular Queue", "4 Regular SettlementCutoff", "4 Regular Start"], Steps(rig));
        Assert.Equal(
            [Template.StepDay, Template.Operate, Template.Operate, Template.StepDay, Template.StepDay],
            rig.CommandsFrom(source: 0).Where(command => command is Template.StepDay or Template.Operate));
    }

    private static void Pass(EngineRig rig, double hours) => rig.Clock.AdvanceMs(hours * 3_600_000);

    /// <summary>Returns the steps with which the new run catches up.</summary>
    private static List<string> Restart(EngineRig rig, double afterHours)
    {
        rig.Stop();
        var before = Steps(rig).Count;
        Pass(rig, afterHours);
        rig.Start();
        return Steps(rig)[before..];
    }

    private static void AssertReplays(EngineRig rig) =>
        Assert.Equal(new JournalAudit(rig.Stop().JournalRecords, Difference: null), JournalAudit.Run(rig.JournalFolder));

    private static List<string> Steps(EngineRig rig) =>
        StepCommands(rig).ConvertAll(step => $"{step.TradingDate % 100} {step.Session} {step.Step}");

    private static List<StepDay> StepCommands(EngineRig rig)
    {
        List<StepDay> steps = [];
        using var reader = JournalReader.Open(rig.JournalFolder);
        while (reader.TryRead(out var record))
        {
            if (Schema.TemplateOf(record.Command) == Template.StepDay)
                steps.Add(SbeReader.Read<StepDay>(record.Command));
        }

        return steps;
    }
}
