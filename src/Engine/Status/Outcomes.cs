using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>Counts what the released events say. The publisher's thread writes it; any may read it.</summary>
internal sealed class Outcomes
{
    public long Trades { get; private set; }
    public long ComplexTrades { get; private set; }
    public long Auctions { get; private set; }
    public long Ceilings { get; private set; }
    public long CountedResponses { get; private set; }
    public long MissedResponses { get; private set; }
    public long LateResponses { get; private set; }
    public long RiskTrips { get; private set; }

    /// <summary>A FLEX auction has none, so the ceiling is its usual end.</summary>
    public static bool RanOutOfGrace(in AuctionEnded auction) =>
        auction.Cause == AuctionEndCause.Ceiling && !auction.Type.IsFlex();

    public void CountTrade() => Trades++;

    public void CountComplexTrade() => ComplexTrades++;

    public void CountRiskTrip() => RiskTrips++;

    public void Count(in AuctionEnded auction)
    {
        Auctions++;
        CountedResponses += auction.Responses;
        if (RanOutOfGrace(auction))
            Ceilings++;
    }

    public void Count(in Rejected rejection)
    {
        if (rejection.Reason == Reason.Missed)
            MissedResponses++;
        else if (rejection.Reason == Reason.Late)
            LateResponses++;
    }
}
