using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>
/// A series and its market in the chain, on the class's ticks. The market makers never quote inside that market, so the other
/// members can price by it without a depth feed. A zero bid is none.
/// </summary>
internal sealed record PricedSeries(int Id, PricedClass Class, DateOnly Expiry, Price Bid, Price Ask)
{
    /// <summary>Whether an AIM can be stopped strictly inside the market, which is valid whatever its size and side.</summary>
    public bool HasRoomForAuction => Class.AimTicks.Above(Bid) < Ask;

    /// <summary>Whether either side can be bettered by a tick without locking.</summary>
    public bool HasRoomForBetterQuote => !Bid.IsZero && Class.Ticks.Above(Bid) < Ask;

    public Price Own(Side side) => side == Side.Buy ? Bid : Ask;

    public Price Facing(Side side) => side == Side.Buy ? Ask : Bid;

    /// <summary>
    /// An AIM price strictly inside the market, for the benefit of an order on this side: 0 is as near to what it would pay on
    /// the book as can be, and 1 is the far end of the spread.
    /// </summary>
    public Price Improved(Side side, double share)
    {
        var ticks = Class.AimTicks;
        var (lowest, highest) = (ticks.Above(Bid), ticks.Below(Ask));
        var improvement = Price.Of((long)((highest - lowest).Mantissa * share));
        return side == Side.Buy ? ticks.Ceiling(highest - improvement) : ticks.Floor(lowest + improvement);
    }
}
