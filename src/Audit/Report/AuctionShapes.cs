namespace Gavel.Audit;

/// <summary>The histograms behind the auctions' charts. Their size does not depend on how many auctions there were.</summary>
internal sealed class AuctionShapes
{
    public const int LeadBinMs = 5;

    /// <summary>The last takes all that came more than 100 ms before the end.</summary>
    public const int LeadBins = 21;

    private const double Ms = 1e6;

    /// <summary>Where each bin of grace begins. The last has no end.</summary>
    public static readonly double[] GraceBinsMs = [0, 1, 2, 5, 10, 20, 50, 100, 200, 500];

    public long[] OthersByGrace { get; } = new long[GraceBinsMs.Length];
    public long[] CeilingsByGrace { get; } = new long[GraceBinsMs.Length];

    /// <summary>By how long before the period's end they were received.</summary>
    public long[] CountedByLead { get; } = new long[LeadBins];
    public long[] MissedByLead { get; } = new long[LeadBins];

    /// <summary>Responses, by the start of their auction.</summary>
    public TimeBuckets CountedInPeriod { get; } = TimeBuckets.OfSums();
    public TimeBuckets CountedInGrace { get; } = TimeBuckets.OfSums();
    public TimeBuckets Missed { get; } = TimeBuckets.OfSums();
    public TimeBuckets Late { get; } = TimeBuckets.OfSums();

    public void Add(AuctionRecord auction)
    {
        var byGrace = AuctionFigures.ReachedCeiling(auction) ? CeilingsByGrace : OthersByGrace;
        byGrace[Array.FindLastIndex(GraceBinsMs, fromMs => auction.GraceUsedNs >= fromMs * Ms)]++;

        foreach (var response in auction.Responses.Where(response => response.IsTimely))
        {
            var bin = Math.Clamp((auction.EndNs - response.ReceivedNs - 1) / (long)(LeadBinMs * Ms), 0, LeadBins - 1);
            (response.Fate == Fate.Missed ? MissedByLead : CountedByLead)[bin]++;
        }

        CountedInPeriod.Add(auction.StartNs, auction.Counted - auction.CountedInGrace);
        CountedInGrace.Add(auction.StartNs, auction.CountedInGrace);
        Missed.Add(auction.StartNs, auction.Missed);
        Late.Add(auction.StartNs, auction.Late);
    }
}
