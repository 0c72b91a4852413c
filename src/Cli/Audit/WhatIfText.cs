using Gavel.Audit;

namespace Gavel.Cli;

/// <summary>What <c>gavel whatif</c> prints for people.</summary>
internal static class WhatIfText
{
    public static void Print(List<WhatIf> engines)
    {
        foreach (var one in engines.SelectMany(engine => engine.Classes))
            Print(one);
        foreach (var engine in engines)
        {
            var start = engine.FromSnapshot ? ", from the snapshot with which its journal now begins" : "";
            Console.WriteLine(engine.Reproduced
                ? $"Check: the recorded settings reproduce all {engine.Records:N0} records of {engine.Name} exactly{start}."
                : $"Check FAILED: with the recorded settings of {engine.Name}, {engine.Difference}. Do not rely on its figures.");
        }

        Console.WriteLine(WhatIf.Assumption);
    }

    private static void Print(ClassWhatIf one)
    {
        if (one.SmallestCeiling is not { } ceiling)
        {
            Console.WriteLine($"{one.Class}: no auction that could have had grace.\n");
            return;
        }

        Console.WriteLine(one.Class);
        OutcomeTable.Print(
        [
            ($"as recorded (grace {string.Join(", ", one.RecordedGracesMs)})", one.Recorded),
            .. from row in one.Variants where row.Outcome is not null select (LabelOf(row), row.Outcome),
        ]);
        foreach (var row in one.Variants.Where(row => row.Refused is not null))
            Console.WriteLine($"  Not run: {row.Refused}.");
        foreach (var row in one.Variants.Where(row => row.OrphanedResponses > 0))
            Console.WriteLine($"  With {LabelOf(row)}, responses whose auction did not start: {row.OrphanedResponses:N0}.");
        Console.WriteLine($"  {Describe(ceiling)}\n");
    }

    private static string LabelOf(VariantOutcome row) =>
        row.Period is null ? $"grace {row.GraceMs}"
        : row.GraceMs is null ? $"period {row.Period}"
        : $"period {row.Period}, grace {row.GraceMs}";

    private static string Describe(SmallestCeiling ceiling) => ceiling.GraceMs switch
    {
        null => $"No legal ceiling would have missed nothing. A run with {ceiling.LimitMs} ms, the most allowed, missed "
            + $"{ceiling.MissedBelow:N0}; it would have taken {ceiling.NeededMs:N0} ms.",
        0 => "Smallest ceiling that would have missed nothing: 0 ms. A run with no grace missed none.",
        var ms => $"Smallest ceiling that would have missed nothing: {ms} ms. A run with it missed none, "
            + $"and one with {ms - 1} ms missed {ceiling.MissedBelow:N0}.",
    };
}
