using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>The filing's statistics over some auctions: a class's, a type's or all.</summary>
internal sealed record AuctionFigures
{
    private const long LastMomentsNs = 20_000_000;

    private long _graceNs;

    public long Auctions { get; private set; }

    /// <summary>Those that could use grace and were not cancelled. The figures on grace are of these alone.</summary>
    public long Executed { get; private set; }

    public long Ceilings { get; private set; }
    public long LargestGraceNs { get; private set; }

    /// <summary>Null if none was <see cref="Executed"/>.</summary>
    public double? MeanGraceNs => Executed == 0 ? null : (double)_graceNs / Executed;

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
        Executed++;
        _graceNs += auction.GraceUsedNs;
        LargestGraceNs = Math.Max(LargestGraceNs, auction.GraceUsedNs);
    }
}
