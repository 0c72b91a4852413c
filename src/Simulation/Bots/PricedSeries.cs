using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>A series and its market in the chain, on the class's ticks. A zero bid is none.</summary>
internal sealed record PricedSeries(int Id, PricedClass Class, OsiSymbol Osi, Price Bid, Price Ask)
    : Priced(FeedSymbol.Of(Id), Class, Bid, Ask)
{
    /// <summary>Whether either side can be bettered by a tick without locking.</summary>
    public bool HasRoomForBetterQuote => !Bid.IsZero && Class.Ticks.Above(Bid) < Ask;

    protected override TickTable AuctionTicks => Class.AimTicks;
}
