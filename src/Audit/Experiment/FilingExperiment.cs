namespace Gavel.Audit;

/// <param name="Costs"><see cref="FilingExperiment.FilingCosts"/> or <see cref="FilingExperiment.GavelCosts"/>.</param>
internal sealed record ArmOutcome(string Costs, int PeriodMs, int GraceMs, bool RespondersWait, Outcome Outcome);

/// <summary>SR-CBOE-2025-074 as an experiment: one day under each remedy, at the filing's costs and at Gavel's.</summary>
/// <param name="CalibratedMeanBurstMs">The only figure that is fitted to anything.</param>
internal sealed record FilingExperiment(
    int Seed, int Minutes, int BurstLoad, long Messages, int Bursts, int CalibratedMeanBurstMs, Costs MeasuredCosts,
    List<ArmOutcome> Runs)
{
    public const string FilingCosts = "filing";
    public const string GavelCosts = "gavel";
    public const int DefaultSeed = 1;
    public const int DefaultBurstLoad = 2;

    private static readonly Arm NoGrace = new(SyntheticDay.PeriodMs, GraceMs: 0);
    private static readonly Arm OldCeiling = new(SyntheticDay.PeriodMs, Calibration.CeilingMs);
    private static readonly Arm NewCeiling = new(SyntheticDay.PeriodMs, GraceMs: 900);
    private static readonly Arm OneSecond = new(PeriodMs: 1_000, GraceMs: 0);

    /// <summary>Whether the day has bursts enough for some length of them to come near the target.</summary>
    public bool IsCalibrated => Math.Abs(Under(OldCeiling).MissedShare - Calibration.TargetShare) < 0.005;

    public Outcome AtTheOldCeiling() => Under(OldCeiling);

    public Outcome AtTheNewCeiling() => Under(NewCeiling);

    public static FilingExperiment Run(int seed, int minutes, int burstLoad, IProgress<double>? progress = null)
    {
        Arm[] atTheirCosts = [NoGrace, OldCeiling, NewCeiling, OneSecond, OneSecond with { RespondersWait = true }];
        Arm[] atOurCosts = [NoGrace, OldCeiling, NewCeiling, OneSecond];
        var (done, steps) = (0, 2 + atTheirCosts.Length + atOurCosts.Length);
        var gate = new Lock();
        T Step<T>(T result)
        {
            lock (gate)
                progress?.Report((double)++done / steps);
            return result;
        }

        var day = new SyntheticDay(seed, minutes, burstLoad);
        var burstMs = Step(Calibration.MeanBurstMs(day));
        List<ArmOutcome> Compare(Arm[] arms, Costs costs, string whose) =>
        [
            .. arms.AsParallel().AsOrdered().Select(arm => new ArmOutcome(
                whose, arm.PeriodMs, arm.GraceMs, arm.RespondersWait, Step(DayRun.Of(day, burstMs, costs, arm)).Outcome)),
        ];

        // The run that is timed comes when the code is warm, and has the machine to itself.
        var theirs = Compare(atTheirCosts, Costs.OfTheFiling, FilingCosts);
        var timed = Step(DayRun.Of(day, burstMs, Costs.OfTheFiling, NewCeiling));
        var ours = Compare(atOurCosts, timed.Measured, GavelCosts);
        return new FilingExperiment(seed, minutes, burstLoad, timed.Messages, day.Bursts, burstMs, timed.Measured,
            [.. theirs, .. ours]);
    }

    private Outcome Under(Arm arm) =>
        Runs.First(run => (run.Costs, run.PeriodMs, run.GraceMs) == (FilingCosts, arm.PeriodMs, arm.GraceMs)).Outcome;
}
