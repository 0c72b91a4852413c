using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.72(c), the FLEX auction. The order trades with the responses, best price first, and whatever is left is cancelled.
/// </summary>
internal sealed class FlexAuction(ContraInterest interest, ContraFills fills, Ledger ledger) : IAuctionRules
{
    public bool ShowsPriceIn(Series series) => false;

    public bool IsEndedBy(Auction auction, Order order, Price? restingPrice) => false;

    public void Allocate(Auction auction)
    {
        interest.Gather(auction);
        fills.FromBestPrice();
    }

    public void Release(Auction auction, Reason reason)
    {
        if (auction.HasOrder)
            ledger.Cancel(auction.Order, reason);
    }
}
