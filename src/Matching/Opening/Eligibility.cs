using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.31(e): whether a queuing series may open by auction, or be forced open.</summary>
internal static class Eligibility
{
    /// <summary>Rule 5.31(e)(1), the Maximum Composite Width Check; and for a constituent series, Rule 5.31(j).</summary>
    public static OpeningCondition ConditionOf(Series series, CompositeMarket? composite)
    {
        if (composite is not { } market)
            return OpeningCondition.NeedsQuote;
        if (market.IsCrossed)
            return OpeningCondition.CrossedComposite;
        if (series.UsesModifiedOpening)
            return market.IsWithinMaximumWidth ? SettlementCondition(series, market) : OpeningCondition.NeedsQuote;

        // A wide market may open all the same if nothing would trade in it, and no one but a Market-Maker leans into it.
        var isHarmless = !NonMakerCrossesMidpoint(series, market) && !series.HasMarketableOrders;
        return market.IsWithinMaximumWidth || isHarmless ? OpeningCondition.WouldOpen : OpeningCondition.NeedsQuote;
    }

    /// <summary>Rule 5.31(e)(4), once the class's timer has run out.</summary>
    public static bool MayBeForced(Series series, CompositeMarket? composite)
    {
        if (series.UsesModifiedOpening)
            return false;
        if (composite is not { } market)
            return series.Class.IsExclusive && !(BestNonMaker(series.Bids) >= BestNonMaker(series.Offers));
        return (series.Class.IsExclusive || series.Offers.Away is not null) && !market.IsCrossed
            && !NonMakerCrossesMidpoint(series, market);
    }

    /// <summary>
    /// It waits while the price that would trade most lies outside the collar, or a market order would go unfilled.
    /// </summary>
    private static OpeningCondition SettlementCondition(Series series, CompositeMarket market)
    {
        var (low, high) = market.Collar(series);
        var uncollared = OpeningPrice.Uncollared(series, market.Midpoint);
        var volume = uncollared?.Volume ?? 0;
        return uncollared?.Price > high || MarketOrders(series, Side.Buy) > volume ? OpeningCondition.NeedsSellers
            : uncollared?.Price < low || MarketOrders(series, Side.Sell) > volume ? OpeningCondition.NeedsBuyers
            : OpeningCondition.WouldOpen;
    }

    private static long MarketOrders(Series series, Side side) => series[side].SizeWithin(side.AnyPrice());

    /// <summary>A market order crosses the midpoint. A limit exactly at it does not.</summary>
    private static bool NonMakerCrossesMidpoint(Series series, CompositeMarket market) =>
        BestNonMaker(series.Bids) > market.Midpoint || BestNonMaker(series.Offers) < market.Midpoint;

    private static Price? BestNonMaker(BookSide side)
    {
        foreach (var level in side.Levels)
        {
            foreach (var order in level)
            {
                if (!order.IsMarketMaker)
                    return level.Price;
            }
        }

        return null;
    }
}
