using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.35: which orders SUM exposes, and what trades with one while it is exposed.</summary>
internal sealed class Exposure(
    Auctioneer auctioneer, Executions executions, MatchPrevention prevention, Members members, Watch watch)
{
    /// <summary>It is marketable against the away market, and that market is not crossed.</summary>
    public static bool IsEligible(Order order, Series series, Price limit) =>
        series.Class.HasSum && order.Has(Instructions.Expose)
        && !order.Has(Instructions.PostOnly | Instructions.IntermarketSweep) && order.TimeInForce != TimeInForce.FillOrKill
        && series.Facing(order.Side).Away is { } away && order.Side.Reaches(limit, away)
        && !series.IsNbboCrossed;

    /// <summary>Whether this exchange is not at the NBBO.</summary>
    public static bool IsBehindAway(Order order, Series series) =>
        series.Facing(order.Side) is var facing && facing.Best != facing.NationalBest;

    /// <summary>
    /// The price at which contra interest with this limit trades: its own, but not through the NBBO on the exposed order's side.
    /// There is none if that is worse than the opposite NBBO or than the exposed order's limit.
    /// </summary>
    public static Price? PriceWith(Auction auction, Order contra, Price limit)
    {
        var (series, own) = (auction.Series, auction.Series[auction.Side].NationalBest);
        var asked = contra.IsMarket && own is null ? contra.Side.Within(limit, auction.Price) : contra.Side.Within(limit, own);
        var price = contra.Side.RoundWorse(asked, series.Class.Ticks);
        var reach = auction.Side.Within(auction.Order.LimitUnder(auction.Drill), series.Facing(auction.Side).NationalBest);
        return Limits.IsPrice(price) && auction.Side.Reaches(reach, price) ? price : null;
    }

    public void Start(Order order, Series series, DrillPrice? drill)
    {
        auctioneer.Expose(AuctionType.Sum, order, series, series.Facing(order.Side).Away!.Value).Drill = drill;
        watch.Add(series);
    }

    /// <summary>
    /// An arriving order trades with those exposed opposite it before it reaches the book, whose prices are worse.
    /// </summary>
    public void OfferToExposed(Order order, Series series, Price limit)
    {
        if (auctioneer.IsCancellingAll)
            return;
        for (var auction = series.FirstAuction; auction is not null && order.Leaves > 0; auction = auction.NextInSeries)
        {
            if (auction.Type != AuctionType.Sum || auction.Side == order.Side || !auction.HasOrder || order.MinimumFill > 0)
                continue;
            if (Sweep.AccessOf(order, members).Allows(auction.Order))
                TradeAtOnce(auction, order, limit);
        }
    }

    public void TradeAtOnce(Auction auction, Order contra, Price limit)
    {
        var exposed = auction.Order;
        var quantity = Math.Min(exposed.Leaves, contra.Leaves);
        if (exposed.Has(Instructions.AllOrNone) && quantity < exposed.Leaves)
            return;
        if (PriceWith(auction, contra, limit) is { } price && !prevention.Prevents(contra, exposed))
            executions.Trade(exposed, contra, quantity, price, auction);
    }
}
