using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>The least grace, in whole milliseconds, with which a run under the recorded periods missed no response.</summary>
/// <param name="GraceMs">Null if a run with the most that the rule allows still missed some.</param>
/// <param name="LimitMs">The most that the rule allows beside the class's longest period.</param>
/// <param name="MissedBelow">What a run with one millisecond less missed or, if none suffices, the run at the limit.</param>
/// <param name="NeededMs">If none suffices, the grace that the longest wait would have taken.</param>
internal sealed record SmallestCeiling(int? GraceMs, int LimitMs, long MissedBelow, long? NeededMs);

/// <summary>
/// Finds one class's smallest ceiling. The recorded waits suggest it, but another grace can change which auctions there are and
/// how they end, so only runs decide: one with the answer, and one with a millisecond less. The first pair nearly always does.
/// </summary>
internal sealed class CeilingSearch
{
    private const int SuggestedGuesses = 3;

    private readonly Symbol _class;
    private readonly int _limitMs;
    private (int GraceMs, long Missed, long NeededMs) _tooSmall = (-1, 0, 0);
    private int _enoughMs;
    private int _guessMs;
    private int _guesses;

    private CeilingSearch(Symbol symbol, WhatIfPass first)
    {
        (_class, _limitMs) = (symbol, AuctionLimits.PeriodPlusGraceMs - first.Classes[symbol].LongestPeriodMs);
        _enoughMs = _limitMs + 1;
        Guess(first.Recorded.ScoreOf(symbol).NeededGraceMs);
    }

    private bool IsDone => _enoughMs - _tooSmall.GraceMs == 1;

    private SmallestCeiling Result => _enoughMs <= _limitMs
        ? new(_enoughMs, _limitMs, _tooSmall.Missed, NeededMs: null)
        : new(GraceMs: null, _limitMs, _tooSmall.Missed, _tooSmall.NeededMs);

    /// <summary>All the classes share each further pass.</summary>
    public static Dictionary<Symbol, SmallestCeiling> Run(
        Recording recording, WhatIfPass first, IEnumerable<Symbol> classes, IProgress<double>? progress)
    {
        var searches = classes.ToDictionary(symbol => symbol, symbol => new CeilingSearch(symbol, first));
        Func<Symbol, Variant> Guessed(int lessMs) =>
            symbol => searches.TryGetValue(symbol, out var search) ? new(search.GuessLess(lessMs)) : Variant.Recorded;

        while (searches.Values.Where(search => !search.IsDone).ToList() is [_, ..] open)
        {
            var pass = WhatIfPass.Run(recording, [Guessed(lessMs: 1), Guessed(lessMs: 0)], progress);
            open.ForEach(search => search.Learn(below: pass.Variants[0], at: pass.Variants[1]));
        }

        return searches.ToDictionary(search => search.Key, search => search.Value.Result);
    }

    private int GuessLess(int lessMs) => Math.Max(0, _guessMs - lessMs);

    private void Learn(Rerun below, Rerun at)
    {
        Learn(GuessLess(1), below.ScoreOf(_class));
        Learn(_guessMs, at.ScoreOf(_class));
        if (!IsDone)
            Guess((_enoughMs < _guessMs ? below : at).ScoreOf(_class).NeededGraceMs);
    }

    private void Learn(int graceMs, Scorecard score)
    {
        if (graceMs <= _tooSmall.GraceMs || graceMs >= _enoughMs)
            return;
        if (score.Outcome.MissedResponses is > 0 and var missed)
            _tooSmall = (graceMs, missed, score.NeededGraceMs);
        else
            _enoughMs = graceMs;
    }

    private void Guess(long suggestedMs) => _guessMs = ++_guesses <= SuggestedGuesses
        ? (int)Math.Clamp(suggestedMs, _tooSmall.GraceMs + 1, _enoughMs - 1)
        : (_tooSmall.GraceMs + _enoughMs) / 2;
}
