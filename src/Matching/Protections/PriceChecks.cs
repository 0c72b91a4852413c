using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.34(a) and (c)(1): the checks of a price against the NBBO, in classes that have protections.</summary>
internal static class PriceChecks
{
    private static readonly Price NoBidThreshold = Price.Cents(50);

    public static Reason CheckLimit(Side side, Price limit, Series series, Firm firm) =>
        IsPutBidAtStrike(side, limit, series) ? Reason.PutAtStrike
        : Through(side, limit, series) is { Mantissa: > 0 } through && through > FatFingerBuffer(limit, series, firm)
            ? Reason.FatFinger
        : Reason.None;

    /// <summary>A quote may be through the opposite NBBO by 5% of that price, but by at least 0.05 and at most 1.00.</summary>
    public static Reason CheckQuote(Side side, Price limit, Series series)
    {
        if (IsPutBidAtStrike(side, limit, series))
            return Reason.PutAtStrike;
        if (!series.IsOpen || !series.Facing(side).MayBeReachedBy(limit) || series.Facing(side).NationalBest is not { } best)
            return Reason.None;
        return Through(side, limit, series) > best.Percent(5).Clamp(5, 1_00) ? Reason.FatFinger : Reason.None;
    }

    public static bool IsPutBidAtStrike(Side side, Price limit, Series series) => limit >= series.BidsStopAt && side == Side.Buy;

    /// <summary>
    /// A market order needs a market to trade with, and unless it has been waiting, one no wider than its midpoint.
    /// </summary>
    public static Reason CheckMarket(Side side, Series series, bool hasWaited)
    {
        var (bid, offer) = (series.Bids.NationalBest, series.Offers.NationalBest);
        if (side == Side.Buy && offer is null)
            return Reason.NoOffer;
        if (side == Side.Sell && bid is null)
            return offer <= NoBidThreshold ? Reason.None : Reason.NoBid;
        if (hasWaited || offer is not { } high)
            return Reason.None;

        var low = bid ?? Price.Zero;
        return high - low > PriceMath.Midpoint(low, high).Clamp(5_00, 10_00) ? Reason.MarketTooWide : Reason.None;
    }

    /// <summary>
    /// Bounds a market order that has passed its check. A sell goes as low as the lowest tick, and with no bid and a low offer it
    /// becomes a limit order there: an auction may have taken the bid since the check. A buy of a put stays below the strike.
    /// </summary>
    public static void Bound(Order order, Series series)
    {
        var ticks = series.Class.Ticks;
        order.Limit = order.Side == Side.Sell ? ticks.Above(Price.Zero)
            : series.BidsStopAt > Limits.HighestPrice ? Limits.HighestPrice
            : ticks.Below(series.BidsStopAt);
        if (order.Side == Side.Sell && series.Bids.NationalBest is null && series.Offers.NationalBest <= NoBidThreshold)
            order.Type = OrderType.Limit;
    }

    /// <summary>
    /// How far a limit goes beyond the opposite NBBO. A Queuing Book is no market, so the away price or the last close stands in.
    /// </summary>
    private static Price? Through(Side side, Price limit, Series series) =>
        (series.IsOpen ? series.Facing(side).NationalBest : series.Facing(side).Away ?? series.CloseMidpoint) is { } best
            ? Price.Of(side.Rank(limit) - side.Rank(best))
            : null;

    /// <summary>The firm's own, or else by the limit price: wider outside regular trading, and in a class such as SPX.</summary>
    public static Price FatFingerBuffer(Price limit, Series series, Firm firm)
    {
        if (!firm.FatFingerBuffer.IsZero)
            return firm.FatFingerBuffer;
        if (series.Class.HasWideFatFinger && !series.TradesRegularly)
            return Price.Cents(limit.WholeCents switch { <= 20_00 => 15_00, <= 100_00 => 20_00, _ => 25_00 });
        var isWide = series.Class.HasWideFatFinger || !series.TradesRegularly;
        if (limit > Price.Cents(100_00))
            return limit.Percent(series.Class.HasWideFatFinger ? 16 : isWide ? 8 : 4);
        var cents = limit.WholeCents switch
        {
            < 2_00 => 50,
            <= 5_00 => 75,
            <= 10_00 => 1_00,
            <= 20_00 => 1_50,
            <= 50_00 => 2_00,
            _ => 3_00,
        };
        return Price.Cents(isWide ? 2 * cents : cents);
    }
}
