using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The tests on the price at which a cross stops its Agency Order.</summary>
internal static class StopPrice
{
    /// <summary>FLEX has no market to test it against.</summary>
    public static Reason Check(in NewCross cross, Series series, TickTable ticks)
    {
        var reason = series.CheckPrice(cross.Price, ticks);
        if (reason != Reason.None || series.IsFlex)
            return reason;
        reason = series is ComplexInstrument instrument ? ComplexStopPrice.Check(cross, instrument)
            : series.IsNbboCrossed ? Reason.CrossedMarket
            : IsOutsideNbbo(cross, series) ? Reason.StopPriceOutsideNbbo
            : Reason.None;
        return reason == Reason.None && !ImprovesOwnSide(cross, series) ? Reason.StopPriceBehindBook : reason;
    }

    /// <summary>
    /// An order on the Agency Order's side ends the auction by resting beyond the stop; a Priority Customer's, even at it.
    /// </summary>
    public static bool IsPassedBy(Auction auction, Order order, Price? restingPrice) =>
        order.Series != auction.Series.Id ? ComplexStopPrice.IsPassedBy(auction, order, restingPrice)
        : order.Side == auction.Side && restingPrice is { } price
            && (order.Side.IsBetter(price, auction.Price) || (price == auction.Price && order.IsPriorityCustomer));

    /// <summary>
    /// The sender of an ISO has taken the better prices itself. For a Sweep Gavel takes those on its own book, but it does not
    /// route, so the away market still binds.
    /// </summary>
    private static bool IsOutsideNbbo(in NewCross cross, Series series)
    {
        if (cross.IntermarketSweep == Flag.Yes)
            return false;
        var facing = series.Facing(cross.Side);
        var bound = cross.Sweep == Flag.Yes ? facing.Away : facing.NationalBest;
        return cross.Side.Within(cross.Price, bound) != cross.Price
            || (series[cross.Side].Away is { } away && cross.Side.IsBetter(away, cross.Price));
    }

    /// <summary>The stop must better the book, but a Priority Customer may join a price at which no other one rests.</summary>
    private static bool ImprovesOwnSide(in NewCross cross, Series series) =>
        series[cross.Side].Levels.Best is not { Exists: true } best
        || cross.Side.IsBetter(cross.Price, best.Price)
        || (cross.Price == best.Price && cross.Capacity == Capacity.Customer && !best.HasPriorityCustomer);
}
