using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(d)(1), the Complex Order Auction. The order stays off the book for the period, and then trades as an arriving order
/// would, with the responses beside the complex book.
/// </summary>
internal sealed class Coa(ComplexSweep sweep, ComplexTrading trading, Ledger ledger) : IAuctionRules
{
    /// <summary>It asks for one, and is priced at the SBB or better and ahead of the complex book.</summary>
    public static bool MayStart(Order order, ComplexInstrument instrument)
    {
        var (side, price) = (order.Side, PriceOf(order, instrument));
        return order.Has(Instructions.Expose)
            && !(Synthetic.BoundFor(instrument, side.Opposite()) is { } floor && side.IsBetter(floor, price))
            && !(instrument[side].Best is { } best && side.Reaches(best, price));
    }

    /// <summary>
    /// Its limit or its drill-through price. A market order that has neither is auctioned at the opposite SBBO.
    /// </summary>
    public static Price PriceOf(Order order, ComplexInstrument instrument)
    {
        var bound = order.IsMarket && order.Limit == order.FullLimit ? Synthetic.Best(instrument, order.Side.Opposite()) : null;
        return Limits.WithinNetRange(order.Side.RoundWorse(order.Side.Within(order.Reach, bound?.Price), instrument.Ticks));
    }

    public bool ShowsPriceIn(Series series) => false;

    /// <summary>
    /// A better-priced order on its side that is not for COA ends it, and so does a leg that lifts the SBB past it.
    /// </summary>
    public bool IsEndedBy(Auction auction, Order order, Price? restingPrice) =>
        order.Series == auction.Series.Id
            ? order.Side == auction.Side && !order.Has(Instructions.Expose) && order.Side.IsBetter(order.Limit, auction.Price)
            : Synthetic.IsTakenPast(auction.Instrument, auction.Side, auction.Price, order, restingPrice);

    public void Allocate(Auction auction)
    {
        if (!auction.HasOrder)
            return;
        var order = auction.Order;
        if (order.IsMarket && auction.Series.Class.Underlying.IsLimited)
            ledger.Cancel(order, Reason.LimitState);
        else if (order.Has(Instructions.AllOrNone))
            sweep.TakeWhole(order, auction.Instrument, auction);
        else
            sweep.Take(order, auction.Instrument, auction);
    }

    public void Release(Auction auction, Reason reason)
    {
        if (auction.HasOrder)
            trading.TakeBack(auction.Order, auction);
    }
}
