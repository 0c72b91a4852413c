namespace Gavel.Matching.Tests.Model;

/// <summary>One side of one leg's market.</summary>
/// <param name="Here">The best price on this exchange.</param>
/// <param name="Size">What is sure to be displayed there.</param>
internal readonly record struct LegTop(decimal? Here, decimal? Away, int Size, bool HasCustomer);

internal sealed record LegMarket(StrategyLeg Leg, LegTop Bid, LegTop Offer)
{
    public int Ratio => Leg.Ratio;

    public LegTop Top(Side side) => side == Side.Buy ? Bid : Offer;

    /// <summary>What the SBBO is made of. With no bid anywhere it is a cent; with no offer anywhere there is no bound.</summary>
    public decimal? Price(Side side) => Top(side).Here ?? Top(side).Away ?? (side == Side.Buy ? 0.01m : null);

    public bool Holds(decimal price) => price >= 0.01m && !(price < Bid.Here) && !(price > Offer.Here);

    public bool IsImprovedBy(decimal price) => !(price <= Bid.Here) && !(price >= Offer.Here);

    public bool HasCustomerAt(decimal price) =>
        (Bid.HasCustomer && price == Bid.Here) || (Offer.HasCustomer && price == Offer.Here);
}

/// <summary>An instrument's market as its legs give it, and the prices at which Rule 5.33(f)(2) lets it trade.</summary>
internal sealed record Synthetic(Strategy Strategy, List<LegMarket> Legs)
{
    public decimal? Best(Side side) => Legs.Aggregate(
        (decimal?)0, (sum, market) => sum + (market.Ratio * market.Price(market.Leg.SideFor(side))));

    public bool HasCustomer(Side side) => Legs.Any(market => market.Top(market.Leg.SideFor(side)).HasCustomer);

    public int Size(Side side) => Legs.Min(market => market.Top(market.Leg.SideFor(side)).Size / Math.Abs(market.Ratio));

    /// <summary>The furthest that an order on this side may trade or rest on the complex book.</summary>
    public decimal? Bound(Side side) => Best(side.Other()) is { } opposite
        ? Strategy.Round(side, opposite - (HasCustomer(side.Other()) ? side.Sign() * 0.01m : 0))
        : null;

    public bool Spans(decimal net) => !(net > Bound(Side.Buy)) && !(net < Bound(Side.Sell));

    /// <summary>
    /// A leg with no national offer stops the orders that buy any leg, and one with no bid those that sell any.
    /// </summary>
    public bool StopsLegging(Side side) => Legs.Select(market => market.Leg.SideFor(side).Other())
        .Any(needed => Legs.Any(market => market.Top(needed) is { Here: null, Away: null }));

    public bool ProtectsCustomers(IReadOnlyList<decimal> prices) =>
        !Legs.Where((market, i) => market.HasCustomerAt(prices[i])).Any()
        || (Strategy.IsConforming && !Strategy.IsFlex && Legs.Where((market, i) => market.IsImprovedBy(prices[i])).Any());

    public override string ToString() => $"{Best(Side.Buy)} x {Best(Side.Sell)} from" + string.Concat(
        Legs.Select(market => $"\n    {market.Ratio} of {market.Leg.Series}: {market.Bid} x {market.Offer}"));
}
