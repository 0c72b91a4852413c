using Gavel.Protocol;
using Side = Gavel.Client.Side;

namespace Gavel.Simulation;

/// <summary>
/// A series or a spread, and its market by the chain. The market makers never quote inside that market, so the other members can
/// price by it without a depth feed.
/// </summary>
internal abstract record Priced(string Symbol, PricedClass Class, Price Bid, Price Ask)
{
    /// <summary>Whether an AIM can be stopped strictly inside the market, which is valid whatever its size and side.</summary>
    public bool HasRoomForAuction => AuctionTicks.Above(Bid) < Ask;

    protected abstract TickTable AuctionTicks { get; }

    public decimal Own(Side side) => (side == Side.Buy ? Bid : Ask).ToDollars();

    public decimal Facing(Side side) => (side == Side.Buy ? Ask : Bid).ToDollars();

    /// <summary>
    /// An auction's price strictly inside the market, for the benefit of an order on this side: 0 is as near to what it would pay
    /// on the book as can be, and 1 is the far end of the market.
    /// </summary>
    public decimal Improved(Side side, double share)
    {
        var ticks = AuctionTicks;
        var (lowest, highest) = (ticks.Above(Bid), ticks.Below(Ask));
        var improvement = Price.Of((long)((highest - lowest).Mantissa * share));
        return (side == Side.Buy ? ticks.Ceiling(highest - improvement) : ticks.Floor(lowest + improvement)).ToDollars();
    }
}
