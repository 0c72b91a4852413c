namespace Gavel.Audit.Tests;

public class ExperimentTests
{
    private const long MsNs = 1_000_000;

    [Fact]
    public void A_short_day_is_calibrated_and_its_runs_stand_to_each_other_as_the_rule_says()
    {
        var day = FilingExperiment.Run(seed: 1, minutes: 4, burstLoad: 2);
        var (none, old, full, second, waiting) =
            (day.Runs[0].Outcome, day.Runs[1].Outcome, day.Runs[2].Outcome, day.Runs[3].Outcome, day.Runs[4].Outcome);

        // The matcher agrees with the arithmetic by which the bursts were calibrated.
        Assert.Equal(Calibration.MissedShare(new SyntheticDay(1, 4, 2), day.CalibratedMeanBurstMs), old.MissedShare);
        Assert.InRange(old.MissedShare, 0.06, 0.09);
        Assert.True(none.MissedResponses > old.MissedResponses && old.MissedResponses > full.MissedResponses);
        Assert.True(none.ImprovementDollars < full.ImprovementDollars);

        // A second's period has the same deadline as 100 ms with 900 of grace, but every auction waits for it.
        Assert.Equal((full.MissedResponses, full.ImprovementDollars), (second.MissedResponses, second.ImprovementDollars));
        Assert.True(second.MeanTimeToExecutionMs >= 1_000 && full.MeanTimeToExecutionMs < 1_000);
        Assert.True(waiting.MeanTimeToExecutionMs >= 1_000);

        Assert.All(day.Runs, run => Assert.Equal(4 * old.Auctions, run.Outcome.TimelyResponses));
        Assert.All(Enum.GetValues<TrafficKind>(), kind => Assert.True(day.MeasuredCosts.Of(kind) > 0));
    }

    [Fact]
    public void A_seed_always_gives_the_same_day()
    {
        static List<DayMessage> Day(int seed) =>
            [.. new SyntheticDay(seed, minutes: 3, burstLoad: 2).Play(20, Costs.OfTheFiling)];

        Assert.Equal(Day(1), Day(1));
        Assert.NotEqual(Day(1), Day(2));
    }

    [Fact]
    public void Messages_wait_in_one_queue_at_the_filings_costs()
    {
        var messages = new SyntheticDay(seed: 1, minutes: 3, burstLoad: 2).Play(20, Costs.OfTheFiling).ToList();

        Assert.DoesNotContain(messages.Zip(messages.Skip(1)), pair => pair.Second.ReceivedNs < pair.First.ReceivedNs
            || pair.Second.FreeNs - pair.First.HandledNs != (pair.First.Kind == TrafficKind.MassCancel ? 190_000 : 10_000));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(1_000)]
    public void A_quarter_of_responses_come_in_the_last_20_ms(int periodMs)
    {
        var messages = new SyntheticDay(seed: 1, minutes: 100, burstLoad: 2).Play(0, Costs.OfTheFiling, periodMs - 100).ToList();
        var starts = messages.Where(one => one.Kind == TrafficKind.Cross).ToDictionary(one => one.Number, one => one.HandledNs);

        var delaysNs = messages.Where(one => one.Kind == TrafficKind.Response)
            .Select(one => one.ReceivedNs - starts[one.Number / SyntheticDay.ResponsesPerAuction]).ToList();

        Assert.InRange(delaysNs.Max(), 0, (periodMs * MsNs) - 1);
        Assert.InRange(delaysNs.Average(ns => ns >= (periodMs - 20) * MsNs ? 1 : 0), 0.23, 0.27);
    }
}
