using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Makes a trade, with all that follows from it.</summary>
internal sealed class Executions(
    Ledger ledger, Reserves reserves, RiskMonitor risk, Listings listings, Watch watch, Reports reports, Ids ids)
{
    /// <summary>
    /// A risk trip may cancel any order before this returns, so a caller must look at each one's leaves afresh.
    /// </summary>
    public void Trade(Order taker, Order maker, int quantity, Price price, Auction? auction = null) =>
        Trade(taker, maker, quantity, price, auction, isOpening: false);

    public void TradeAtOpen(Order buy, Order sell, int quantity, Price price) =>
        Trade(buy, sell, quantity, price, null, isOpening: true);

    private void Trade(Order taker, Order maker, int quantity, Price price, Auction? auction, bool isOpening)
    {
        Invariant.Holds(quantity > 0 && quantity <= taker.Leaves && quantity <= maker.Leaves, "a fill is within both sizes");
        Invariant.Holds(
            taker.Side.Reaches(taker.Limit, price) && maker.Side.Reaches(maker.Limit, price), "a fill is within both limits");

        ledger.Fill(taker, quantity);
        ledger.Fill(maker, quantity);
        var series = listings.Of(taker);
        reports.Traded(ids.NextExecution(), series.Class.Day.TradingDate, taker, maker, quantity, price, auction, isOpening);
        auction?.IsFilled = auction.Order.Leaves == 0;
        reserves.NoteTrade(maker);
        series.NoteSale(price);
        watch.Touch(taker.Series);

        risk.Count(taker, quantity, price, inAuction: auction is not null);
        risk.Count(maker, quantity, price, inAuction: auction is not null);
        risk.Enforce();
    }
}
