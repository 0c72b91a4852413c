using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.35, the Step Up Mechanism. An order that another exchange could fill is first exposed here, so that members can match
/// that price. A response at the NBBO or better trades at once; one that is worse is held in case the NBBO comes to it.
/// </summary>
/// <param name="level">Empty, except while the held responses at one price are allocated.</param>
internal sealed class Sum(
    Exposure exposure, Auctioneer auctioneer, Trading trading, Sweep sweep, BookAllocation allocation, RiskMonitor risk,
    Ledger ledger, OrderQueue level) : IAuctionRules
{
    public void Receive(Auction auction, Order response) => exposure.TradeAtOnce(auction, response, response.Limit);

    /// <summary>An order on the same side at the exposed price or better ends it, and the exposed order goes first.</summary>
    public bool IsEndedBy(Auction auction, Order order, Price? restingPrice) =>
        auction.HasOrder && order.Side == auction.Side && order.Side.Reaches(order.Limit, auction.Price);

    public void Allocate(Auction auction)
    {
        if (!auction.HasOrder)
            return;
        if (!auction.Order.Has(Instructions.AllOrNone))
        {
            FillFromHeld(auction);
        }
        else if (HeldSize(auction) >= auction.Order.Leaves)
        {
            using (risk.WaitForWholeExecution())
                FillFromHeld(auction);
        }
    }

    /// <summary>The balance goes on from where it was exposed: it rests or is cancelled.</summary>
    public void Release(Auction auction, Reason reason)
    {
        if (!auction.HasOrder)
            return;
        var order = auction.Order;
        order.LeaveAuction();
        var drill = DrillThroughs.Protects(order, auction.Series) ? DrillThroughs.Running(order.Side, auction.Series) : null;
        trading.Rework(order, auction.Series, drill ?? auction.Drill, Handling.Resumed);
    }

    /// <summary>
    /// Lets each exposed order take what has come to rest within its reach, and ends the auctions that have no more purpose.
    /// </summary>
    public void Review(Series series)
    {
        var auction = series.FirstAuction;
        while (auction is not null)
        {
            if (auction.Type == AuctionType.Sum && CauseToEnd(auction) is { } cause)
            {
                auctioneer.End(auction, cause);
                auction = series.FirstAuction;
            }
            else
            {
                auction = auction.NextInSeries;
            }
        }
    }

    private static Price? PriceOf(Auction auction, Order response) => Exposure.PriceWith(auction, response, response.Limit);

    private static long HeldSize(Auction auction)
    {
        long size = 0;
        foreach (var response in auction.Responses)
            size += PriceOf(auction, response) is null ? 0 : response.Leaves;
        return size;
    }

    private AuctionEndCause? CauseToEnd(Auction auction)
    {
        var (order, series) = (auction.Order, auction.Series);
        if (auction.HasOrder && order.IsMarket && series.Class.Underlying.IsLimited)
            ledger.Cancel(order, Reason.LimitState);
        if (auction.HasOrder)
            sweep.TryTake(order, series, order.LimitUnder(auction.Drill), auction);
        if (!auction.HasOrder)
            return auction.IsFilled ? AuctionEndCause.Early : AuctionEndCause.Cancelled;

        var hasFaded = series.Facing(order.Side).Away is not { } away
            || !order.Side.Reaches(order.LimitUnder(auction.Drill), away);
        return hasFaded ? AuctionEndCause.Cancelled : null;
    }

    /// <summary>
    /// Best price first. The responses at each price are lined up as a level, and allocated as the book would be.
    /// </summary>
    private void FillFromHeld(Auction auction)
    {
        while (auction.HasOrder && BestHeldPrice(auction) is { } price)
        {
            level.Price = price;
            foreach (var response in auction.Responses)
            {
                if (PriceOf(auction, response) == price)
                    response.Queue.MoveTo(level, response);
            }

            var taker = new Taker(auction.Order, Access.All, auction.Series.Class, AtNationalBest: false, auction);
            allocation.Allocate(taker, level);
            foreach (var response in level)
                level.MoveTo(auction.Responses, response);
        }
    }

    private static Price? BestHeldPrice(Auction auction)
    {
        Price? best = null;
        foreach (var response in auction.Responses)
            best = response.Side.BestOf(best, PriceOf(auction, response));
        return best;
    }
}
