using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>The filing's statistics over some auctions: a class's, a type's or all.</summary>
internal sealed class AuctionFigures
{
    public const long LastMomentsNs = 20_000_000;

    private long _graceNs;
    private long _executedWithGrace;

    public long Auctions { get; private set; }
    public long Ceilings { get; private set; }
    public long LargestGraceNs { get; private set; }

    /// <summary>Leaves out FLEX and cancelled auctions, as the what-if analysis does. Null if no other is left.</summary>
    public double? MeanGraceNs => _executedWithGrace == 0 ? null : (double)_graceNs / _executedWithGrace;

    public long Timely { get; private set; }
    public long CountedInGrace { get; private set; }
    public long Missed { get; private set; }
    public long Late { get; private set; }

    /// <summary>Timely responses received in the last 20 ms of the period.</summary>
    public long InLastMoments { get; private set; }
    public decimal ImprovementDollars { get; private set; }

    /// <summary>A FLEX auction has no grace to run out of.</summary>
    public static bool ReachedCeiling(AuctionRecord auction) =>
        auction.Cause == AuctionEndCause.Ceiling && !auction.Type.IsFlex();

    public void Add(AuctionRecord auction)
    {
        Auctions++;
        Timely += auction.Counted + auction.Missed;
        CountedInGrace += auction.CountedInGrace;
        Missed += auction.Missed;
        Late += auction.Late;
        InLastMoments += auction.Responses.Count(one => one.IsTimely && auction.EndNs - one.ReceivedNs <= LastMomentsNs);
        ImprovementDollars += auction.ImprovementDollars;
        Ceilings += ReachedCeiling(auction) ? 1 : 0;
        if (auction.Type.IsFlex() || auction.Cause == AuctionEndCause.Cancelled)
            return;
        _executedWithGrace++;
        _graceNs += auction.GraceUsedNs;
        LargestGraceNs = Math.Max(LargestGraceNs, auction.GraceUsedNs);
    }
}
