using Gavel.Protocol;

namespace Gavel.Audit;

/// <param name="GraceMs">Null, like the period, where it is as recorded.</param>
/// <param name="Refused">Why the rule does not allow these settings in this class. There is then no outcome.</param>
/// <param name="OrphanedResponses">Those whose auction did not take place under these settings.</param>
internal sealed record VariantOutcome(int? GraceMs, string? Period, string? Refused, Outcome? Outcome, long OrphanedResponses);

/// <param name="RecordedGracesMs">Several, if it was changed.</param>
/// <param name="SmallestCeiling">Null if the class had no auction.</param>
internal sealed record ClassWhatIf(
    string Class, List<int> RecordedGracesMs, Outcome Recorded, List<VariantOutcome> Variants, SmallestCeiling? SmallestCeiling);

/// <summary>How one recording's auctions would have gone under other settings.</summary>
/// <param name="Difference">Where the run with the recorded settings first departs from the recording; null if nowhere.</param>
internal sealed record WhatIf(string Name, long Records, bool FromSnapshot, string? Difference, List<ClassWhatIf> Classes)
{
    /// <summary>Each takes a matcher, with all its books.</summary>
    public const int MaxVariants = 24;

    public const string Assumption =
        "Members' behaviour is held fixed: every message arrives, and takes the engine as long, as it did in the recording.";

    public bool Reproduced => Difference is null;

    /// <param name="only">The one class to change and report; with none, all.</param>
    public static WhatIf Run(
        Recording recording, IReadOnlyList<Variant> variants, Symbol? only = null, IProgress<double>? progress = null)
    {
        bool IsChosen(Symbol symbol) => (only ?? symbol) == symbol;
        Func<Symbol, Variant> ForChosen(Variant variant) => symbol => IsChosen(symbol) ? variant : Variant.Recorded;

        var pass = WhatIfPass.Run(recording, variants.Select(ForChosen), ProgressPart.Of(progress, 0, 0.5));
        var classes = pass.Classes.Keys.Where(IsChosen).ToList();
        var active = classes.Where(symbol => pass.Recorded.ScoreOf(symbol).Outcome.Auctions > 0);
        var ceilings = CeilingSearch.Run(recording, pass, active, ProgressPart.Of(progress, 0.5, 1));
        return new WhatIf(recording.Name, pass.Reproduction.Records, recording.IsPartial, pass.Reproduction.Difference,
        [
            .. classes.Select(symbol => new ClassWhatIf(
                symbol.ToString(), [.. pass.Classes[symbol].GracesMs], pass.Recorded.ScoreOf(symbol).Outcome,
                [.. variants.Zip(pass.Variants, (variant, rerun) => OutcomeOf(variant, rerun, symbol))],
                ceilings.GetValueOrDefault(symbol))),
        ]);
    }

    private static VariantOutcome OutcomeOf(Variant variant, Rerun rerun, Symbol symbol) =>
        rerun.Objections.TryGetValue(symbol, out var objection)
            ? new(variant.GraceMs, variant.Period?.ToString(), objection, Outcome: null, OrphanedResponses: 0)
            : new(variant.GraceMs, variant.Period?.ToString(), Refused: null, rerun.ScoreOf(symbol).Outcome,
                rerun.Orphans.GetValueOrDefault(symbol));
}
