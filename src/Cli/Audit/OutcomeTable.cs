using Gavel.Audit;

namespace Gavel.Cli;

/// <summary>Outcomes side by side, a row for each setting.</summary>
internal static class OutcomeTable
{
    private static readonly string[][] Headings =
    [
        ["", "", "timely", "", "missed", "", "grace used, ms", "to execution, ms", "price"],
        ["", "auctions", "responses", "missed", "share", "late", "mean / largest", "mean / largest", "improvement"],
    ];

    public static void Print(IEnumerable<(string Label, Outcome Outcome)> outcomes)
    {
        List<string[]> rows = [.. Headings, .. outcomes.Select(row => CellsOf(row.Label, row.Outcome))];
        var widths = Headings[0].Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"  {string.Join("  ", cells)}");
        }
    }

    /// <summary>A share that is not nothing never reads as 0.00%.</summary>
    public static string Percent(double share) => share is > 0 and < 0.00005 ? "<0.01%" : $"{100 * share:0.00}%";

    private static string[] CellsOf(string label, Outcome outcome) =>
    [
        label, $"{outcome.Auctions:N0}", $"{outcome.TimelyResponses:N0}", $"{outcome.MissedResponses:N0}",
        Percent(outcome.MissedShare), $"{outcome.LateResponses:N0}",
        $"{outcome.MeanGraceUsedMs:0.00} / {outcome.MaxGraceUsedMs,6:0.00}",
        $"{outcome.MeanTimeToExecutionMs:0.0} / {outcome.MaxTimeToExecutionMs,6:0.0}", $"${outcome.ImprovementDollars:N2}",
    ];
}
