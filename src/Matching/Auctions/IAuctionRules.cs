using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// What sets one type of auction apart. The <see cref="Auctioneer"/> and the clock do the rest for all of them.
/// </summary>
internal interface IAuctionRules
{
    /// <summary>The increments in which it is priced.</summary>
    TickTable TicksIn(Series series) => series.Ticks;

    /// <summary>Whether its notice tells members the price.</summary>
    bool ShowsPriceIn(Series series) => true;

    /// <summary>Sees each response as it comes. Most types only hold it until the end.</summary>
    void Receive(Auction auction, Order response)
    {
    }

    /// <summary>Whether an order that is about to be handled, in its series or in a leg of it, ends the auction early.</summary>
    /// <param name="restingPrice">Where the order would be displayed, if it would be.</param>
    bool IsEndedBy(Auction auction, Order order, Price? restingPrice);

    /// <summary>Makes the auction's closing trades.</summary>
    void Allocate(Auction auction);

    /// <summary>Deals with what is left of the auctioned order, whether or not there was an allocation.</summary>
    void Release(Auction auction, Reason reason);
}
