using Gavel.Audit;
using static Gavel.Audit.SyntheticDay;

namespace Gavel.Cli;

/// <summary>What <c>gavel experiment</c> prints for people.</summary>
internal static class ExperimentText
{
    public static void Print(FilingExperiment day)
    {
        var (before, after) = (day.AtTheOldCeiling(), day.AtTheNewCeiling());
        var (quoteNs, massCancelNs, crossNs, responseNs) = day.MeasuredCosts;
        Console.WriteLine($"""
            A synthetic SPX day, seed {day.Seed}: one second from each of {day.Minutes} minutes, through the production matcher.
            {day.Messages:N0} messages, {day.Bursts:N0} bursts, {before.Auctions:N0} AIMs.

            At the filing's costs: 10 µs a message, 190 µs a mass cancel
            """);
        PrintRuns(day, FilingExperiment.FilingCosts);
        Console.WriteLine($"""
              * Those who responded in the last 20 ms of 100 now respond in the last 20 ms of the second.

            The same arrivals at Gavel's costs, measured just now (the matcher alone, without sockets or journal):
            {Us(quoteNs)} a quote, {Us(massCancelNs)} a mass cancel, {Us(responseNs)} a response, {Us(crossNs)} an AIM
            """);
        PrintRuns(day, FilingExperiment.GavelCosts);

        var fit = day.IsCalibrated ? "calibrated" : "calibration FAILED: too few bursts meet an auction";
        Console.WriteLine($"""

            Beside SR-CBOE-2025-074          the filing       here
              missed at a 100 ms ceiling          7.64%  {OutcomeTable.Percent(before.MissedShare),9}  {fit}
              missed at a 900 ms ceiling      nearly 0%  {OutcomeTable.Percent(after.MissedShare),9}  came out by itself
              mean grace used of 900 ms     about 14 ms  {after.MeanGraceUsedMs,6:0.0} ms  came out by itself

            Calibrated: one figure, the mean length of a burst ({day.CalibratedMeanBurstMs} ms), to the 7.64% alone.
            From the filing: the two costs, the 100 ms period, and a quarter of responses in the last 20 ms.
            Assumed: on average {AuctionsPerSecond} AIMs and {BurstsPerSecond} burst a second, at independent times,
              and {ResponsesPerAuction} responses to an AIM. One message in {MessagesPerMassCancel} is a mass cancel.
              Bursts have exponential lengths, and arrive {day.BurstLoad} times as fast as the filing's engine handles them.
              What came out by itself depends on these (try --burst-load). Prices are made up.
            The filing's 7.64% is from 2025 before May 12 and its other figures from later months. Here all are of one day.
            """);
    }

    private static void PrintRuns(FilingExperiment day, string costs) =>
        OutcomeTable.Print(from run in day.Runs where run.Costs == costs select (LabelOf(run), run.Outcome));

    private static string LabelOf(ArmOutcome run) =>
        run.PeriodMs != PeriodMs ? $"period {run.PeriodMs}, no grace{(run.RespondersWait ? " *" : "")}"
        : run.GraceMs == 0 ? "no grace"
        : $"grace {run.GraceMs}";

    private static string Us(long ns) => $"{ns / 1000.0:0.00} µs";
}
