using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>How a class's auctions went. The times are of those that were not cancelled.</summary>
/// <param name="Ceilings">Auctions that ran out of grace.</param>
/// <param name="MeanTimeToExecutionMs">From an auction's start.</param>
internal sealed record Outcome(
    long Auctions, long TimelyResponses, long MissedResponses, long LateResponses, long Ceilings, double MeanGraceUsedMs,
    double MaxGraceUsedMs, double MeanTimeToExecutionMs, double MaxTimeToExecutionMs, decimal ImprovementDollars)
{
    public double MissedShare => TimelyResponses == 0 ? 0 : (double)MissedResponses / TimelyResponses;
}

/// <summary>Adds auctions up. It leaves out FLEX ones, which have no grace and choose their own periods.</summary>
internal sealed class Scorecard
{
    private long _auctions, _counted, _missed, _late, _ceilings, _executed;
    private long _graceNs, _maxGraceNs, _executionNs, _maxExecutionNs;
    private decimal _improvement;

    /// <summary>The least grace whose ceiling lies beyond every moment at which a timely response was reached.</summary>
    public long NeededGraceMs { get; private set; }

    public Outcome Outcome => new(
        _auctions, _counted + _missed, _missed, _late, _ceilings, Ms(_graceNs, _executed), Ms(_maxGraceNs),
        Ms(_executionNs, _executed), Ms(_maxExecutionNs), decimal.Round(_improvement, 2));

    public void Add(AuctionRecord auction)
    {
        if (auction.Type.IsFlex())
            return;
        _auctions++;
        (_counted, _missed, _late) = (_counted + auction.Counted, _missed + auction.Missed, _late + auction.Late);
        _improvement += auction.ImprovementDollars;
        foreach (var response in auction.Responses.Where(response => response.IsTimely && response.HandledNs >= auction.EndNs))
            NeededGraceMs = Math.Max(NeededGraceMs, ((response.HandledNs - auction.EndNs) / Limits.NsPerMs) + 1);
        if (auction.Cause == AuctionEndCause.Cancelled)
            return;

        var executionNs = auction.ExecutedNs - auction.StartNs;
        _executed++;
        _ceilings += auction.Cause == AuctionEndCause.Ceiling ? 1 : 0;
        (_graceNs, _maxGraceNs) = (_graceNs + auction.GraceUsedNs, Math.Max(_maxGraceNs, auction.GraceUsedNs));
        (_executionNs, _maxExecutionNs) = (_executionNs + executionNs, Math.Max(_maxExecutionNs, executionNs));
    }

    private static double Ms(long totalNs, long count = 1) => Math.Round((double)totalNs / Math.Max(1, count)) / Limits.NsPerMs;
}
