using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>What sets one type of auction apart. The <see cref="Auctioneer"/> and the clock do the rest for all of them.</summary>
internal interface IAuctionRules
{
    /// <summary>The increments in which it is priced.</summary>
    TickTable TicksIn(OptionClass optionClass);

    /// <summary>Whether its notice tells members the price.</summary>
    bool ShowsPriceIn(OptionClass optionClass);

    /// <summary>Whether an order that is about to rest at this price ends the auction early.</summary>
    bool IsEndedBy(Auction auction, Order order, Price restingPrice);

    /// <summary>Makes the auction's trades. What is left of its responses and contras is cancelled afterwards.</summary>
    void Allocate(Auction auction);
}
