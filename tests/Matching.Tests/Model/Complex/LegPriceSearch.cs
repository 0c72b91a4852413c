namespace Gavel.Matching.Tests.Model;

/// <summary>Finds a trade's leg prices by trying every combination of whole cents.</summary>
internal static class LegPriceSearch
{
    /// <summary>How far above its bid a leg with no offer here is tried.</summary>
    private const decimal OpenWidth = 1.50m;

    /// <summary>Whether the search is both complete and quick.</summary>
    public static bool IsSmall(Synthetic market) =>
        market.Legs.All(leg => leg.Offer.Here is not null)
        && market.Legs.SkipLast(1).Aggregate(1.0, (count, leg) => count * Cents(leg).Count()) <= 2_000;

    /// <summary>The allowed prices nearest to their targets, and of those the lowest. Null if there are none.</summary>
    public static decimal[]? Best(Synthetic market, decimal net)
    {
        var (bid, offer) = (Quoted(market, Side.Buy), Quoted(market, Side.Sell));

        // Each distance is multiplied by the width of the SBBO, so that nothing is divided.
        var (part, whole) = offer <= bid ? (0, 1) : (net - bid, offer - bid);
        decimal Distance(LegMarket leg, decimal price)
        {
            var (from, to) = (Quoted(leg, leg.Leg.SideFor(Side.Buy)), Quoted(leg, leg.Leg.SideFor(Side.Sell)));
            return Math.Abs(((price - from) * whole) - ((to - from) * part));
        }

        return Allowed(market, net).MinBy(prices => market.Legs.Zip(prices, Distance).Sum());
    }

    /// <summary>In lexicographic order.</summary>
    public static IEnumerable<decimal[]> Allowed(Synthetic market, decimal net) =>
        market.Spans(net) ? Summing(market.Legs, [], net).Where(market.ProtectsCustomers) : [];

    private static IEnumerable<decimal[]> Summing(List<LegMarket> legs, decimal[] chosen, decimal left)
    {
        var leg = legs[chosen.Length];
        if (chosen.Length < legs.Count - 1)
            return Cents(leg).SelectMany(price => Summing(legs, [.. chosen, price], left - (leg.Ratio * price)));
        return left % (leg.Ratio * 0.01m) == 0 && leg.Holds(left / leg.Ratio) ? [[.. chosen, left / leg.Ratio]] : [];
    }

    private static IEnumerable<decimal> Cents(LegMarket leg)
    {
        var (lowest, highest) = (leg.Bid.Here ?? 0.01m, leg.Offer.Here ?? Quoted(leg, Side.Buy) + OpenWidth);
        for (var price = lowest; price <= highest; price += 0.01m)
            yield return price;
    }

    private static decimal Quoted(LegMarket leg, Side side) => leg.Price(side) ?? leg.Price(Side.Buy)!.Value + 0.01m;

    private static decimal Quoted(Synthetic market, Side side) =>
        market.Legs.Sum(leg => leg.Ratio * Quoted(leg, leg.Leg.SideFor(side)));
}
