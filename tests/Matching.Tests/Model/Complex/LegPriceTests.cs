namespace Gavel.Matching.Tests.Model;

public sealed class LegPriceTests
{
    private static readonly int[][] Ratios =
    [
        [1, -1], [1, 1], [1, -2], [2, -3], [3, 2], [1, -4], [5, -2], [7, -5], [1, -2, 1], [2, -3, 2], [3, 1, -2], [1, -5, 3],
        [1, -1, -1, 1], [2, -3, 3, -2],
    ];

    [Fact]
    public void Leg_prices_are_those_of_a_brute_force_search_and_nothing_trades_where_it_finds_none() => Seeds.Search(
        usualSeeds: [.. Enumerable.Range(1, 600)],
        [.. Seeds.Each("traded", "2 3 4 customer nonconforming no-bid no-offer"), .. Seeds.Each("refused", "inside outside")],
        seed => Desk.Play(seed, Play));

    private static IEnumerable<string> Play(Random random, Desk desk)
    {
        var ratios = random.OneOf(Ratios);
        desk.Open(new() { NetTicks = random.Chance(15) ? TickTable.Nickel : default }, ratios);
        var openLeg = random.Next(1, 12);
        for (var series = 1; series <= ratios.Length; series++)
            MakeMarket(random, desk, series, hasOffer: series != openLeg);

        var market = desk.Market;
        var from = market.Best(Side.Buy) ?? market.Best(Side.Sell)!.Value - 0.20m;
        var widthCents = (int)(100 * ((market.Best(Side.Sell) ?? from + 0.20m) - from));
        for (var tries = 0; tries < 4; tries++)
        {
            var net = desk.Strategy.Round(Side.Buy, from + (0.01m * random.Next(-1, widthCents + 2)));
            var expected = LegPriceSearch.Best(market, net);
            Assert.Equal(expected, Cross(desk, random.Any<Side>(), net));
            foreach (var trait in expected is null ? [market.Spans(net) ? "inside" : "outside"] : Traits(market))
                yield return $"{(expected is null ? "refused" : "traded")} {trait}";
        }
    }

    private static void MakeMarket(Random random, Desk desk, int series, bool hasOffer)
    {
        var bid = 0.01m * random.Next(1, 12);
        var offer = bid + (0.01m * random.Next(1, random.OneOf(3, 9)));
        Capacity AnyCapacity() => random.Chance(25) ? Capacity.Customer : Capacity.Firm;
        if (random.Chance(20))
            desk.Send(new AwayQuote { Series = series, Bid = Price.Dollars(bid), Ask = Price.Dollars(offer) });
        if (random.Chance(88))
            desk.Send(desk.Order(series, Side.Buy, 10, bid) with { Capacity = AnyCapacity() });
        if (hasOffer)
            desk.Send(desk.Order(series, Side.Sell, 10, offer) with { Capacity = AnyCapacity() });
    }

    /// <summary>Two Complex Only orders meet at one price, and neither is left behind.</summary>
    private static decimal[]? Cross(Desk desk, Side side, decimal net)
    {
        NewOrder Order(Side own) =>
            desk.Order(desk.Strategy.Id, own, 1, net)
                with
            { Capacity = Capacity.MarketMaker, Instructions = Instructions.ComplexOnly };
        var resting = Order(side);
        desk.Send(resting);
        var trade = desk.Send(Order(side.Other()) with { TimeInForce = TimeInForce.ImmediateOrCancel })
            .SingleOrDefault(each => each.Body is ComplexTrade);
        if (trade is null)
            desk.Send(new CancelOrder { Port = resting.Port, Efid = resting.Efid, ClOrdId = resting.ClOrdId });
        return trade?.All<ComplexTrade.LegsEntry>().Select(leg => leg.Price.ToDollars()).ToArray();
    }

    private static string[] Traits(Synthetic market) =>
    [
        $"{market.Legs.Count}", market.Strategy.IsConforming ? "conforming" : "nonconforming",
        market.HasCustomer(Side.Buy) ? "customer" : "no-customer",
        market.Legs.Any(leg => leg.Bid.Here is null) ? "no-bid" : "bid",
        market.Legs.Any(leg => leg.Offer.Here is null) ? "no-offer" : "offer",
    ];
}
