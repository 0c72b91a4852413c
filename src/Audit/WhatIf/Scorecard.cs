using Gavel.Protocol;
using Gavel.Transport;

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

/// <summary>Adds auctions up for a comparison, without the FLEX ones: they have no grace and choose their own periods.</summary>
internal sealed class Scorecard
{
    private readonly AuctionFigures _figures = new();
    private long _executionNs;
    private long _maxExecutionNs;

    /// <summary>The least grace whose ceiling lies beyond every moment at which a timely response was reached.</summary>
    public long NeededGraceMs { get; private set; }

    public Outcome Outcome => new(
        _figures.Auctions, _figures.Timely, _figures.Missed, _figures.Late, _figures.Ceilings,
        Ms(_figures.MeanGraceNs ?? 0), Ms(_figures.LargestGraceNs),
        Ms((double)_executionNs / Math.Max(1, _figures.Executed)), Ms(_maxExecutionNs),
        decimal.Round(_figures.ImprovementDollars, 2));

    public void Add(AuctionRecord auction)
    {
        if (auction.Type.IsFlex())
            return;
        _figures.Add(auction);
        foreach (var response in auction.Responses.Where(response => response.IsTimely && response.HandledNs >= auction.EndNs))
            NeededGraceMs = Math.Max(NeededGraceMs, ((response.HandledNs - auction.EndNs) / Nanos.PerMillisecond) + 1);
        if (auction.Cause == AuctionEndCause.Cancelled)
            return;

        var executionNs = auction.ExecutedNs - auction.StartNs;
        (_executionNs, _maxExecutionNs) = (_executionNs + executionNs, Math.Max(_maxExecutionNs, executionNs));
    }

    private static double Ms(double ns) => Math.Round(ns) / Nanos.PerMillisecond;
}
