namespace Gavel.Matching.Tests.Model;

public sealed class ScoaVolumeTests
{
    [Fact]
    public void A_scoa_trades_as_much_as_a_maximum_matching_of_its_orders_with_the_contra_interest() => Seeds.Search(
        usualSeeds: [.. Enumerable.Range(1, 500)],
        ["none", "part", "all", "more than best price first", "a price without leg prices"],
        seed => Desk.Play(seed, Play));

    private static IEnumerable<string> Play(Random random, Desk desk)
    {
        var side = random.Any<Side>();
        var market = OpenMarket(random, desk);
        var (own, opposite) = (market.Best(side)!.Value, market.Best(side.Other())!.Value);
        var width = (int)(100 * Math.Abs(opposite - own));
        NewOrder Order(Side orderSide, int fromCents, int toCents) =>
            desk.Order(desk.Strategy.Id, orderSide, random.Next(1, 7),
                own + (side.Sign() * 0.01m * random.Next(fromCents, toCents + 1)))
                with
            { Efid = random.OneOf(ComplexVenue.Firms), Capacity = random.OneOf(Capacity.Customer, Capacity.Firm) };
        List<NewOrder> Send(int count, Func<NewOrder> draw) => [.. Enumerable.Range(0, count).Select(_ => draw()).Select(order =>
        {
            desk.Send(order);
            return order;
        })];

        var booked = Send(random.Next(4), () => Order(side.Other(), 1, width + 1) with { MaxFloor = random.OneOf(0, 0, 1) });
        desk.Send(new UnderlyingPrice { ClassSymbol = ComplexVenue.Symbol, Last = Price.Dollars(100) });
        var stops = Send(random.Next(1, 7), () => Order(side, -1, width + 2)
            with
        { Type = OrderType.StopLimit, Trigger = StopTrigger.UnderlyingAbove, StopPrice = Price.Dollars(101) });
        var auction = desk.Send(new UnderlyingPrice { ClassSymbol = ComplexVenue.Symbol, Last = Price.Dollars(101) })
            .Select(each => each.Body).OfType<AuctionStarted>().Single();
        var responses = Send(random.Next(6), () => Order(side.Other(), -2, width + 1) with { AuctionId = auction.AuctionId });
        var volume = desk.EndAuction().Select(each => each.Body).OfType<ComplexTrade>()
            .Where(trade => trade.AuctionId == auction.AuctionId).Sum(trade => trade.Quantity);

        // A response that is through the stops' own side of the SBBO counts as priced there.
        var offered = Units(booked.Concat(responses)).ConvertAll(price =>
            side.Other().NoFurtherThan(price, market.Bound(side.Other())));
        var (demand, supply) = (Units(stops), offered.FindAll(price => LegPriceSearch.Allowed(market, price).Any()));
        Assert.Equal(MaximumMatching(demand, supply, side), volume);

        yield return volume == 0 ? "none" : volume < demand.Count ? "part" : "all";
        if (volume > BestPriceFirst(demand, supply, side))
            yield return "more than best price first";
        if (offered.Except(supply).Any(market.Spans))
            yield return "a price without leg prices";
    }

    private static Synthetic OpenMarket(Random random, Desk desk)
    {
        var settings = new DefineClass
        {
            Underlying = UnderlyingKind.Index,
            Allocation = random.Any<BaseAlgorithm>(),
            CustomerPriority = random.Flag(50),
        };
        desk.Open(settings, random.OneOf<int[]>([1, -1], [1, -2], [2, -3]));
        foreach (var (series, bid) in new[] { (1, 2.00m), (2, random.OneOf(1.00m, 1.35m, 2.00m)) })
        {
            var capacity = random.Chance(20) ? Capacity.Customer : Capacity.Firm;
            desk.Send(desk.Order(series, Side.Buy, 100, bid) with { Capacity = capacity });
            desk.Send(desk.Order(series, Side.Sell, 100, bid + (0.01m * random.Next(1, 6))));
        }

        return desk.Market;
    }

    /// <summary>The price of each unit.</summary>
    private static List<decimal> Units(IEnumerable<NewOrder> orders) =>
        [.. orders.SelectMany(order => Enumerable.Repeat(order.Price.ToDollars(), order.Quantity))];

    /// <summary>By augmenting paths, which know nothing of the order of prices.</summary>
    private static int MaximumMatching(List<decimal> demand, List<decimal> supply, Side side)
    {
        var takers = new int?[supply.Count];
        bool Place(int taker, HashSet<int> tried)
        {
            for (var unit = 0; unit < supply.Count; unit++)
            {
                if (side.Accepts(demand[taker], supply[unit]) && tried.Add(unit)
                    && (takers[unit] is not { } other || Place(other, tried)))
                {
                    takers[unit] = taker;
                    return true;
                }
            }

            return false;
        }

        return Enumerable.Range(0, demand.Count).Count(taker => Place(taker, []));
    }

    private static int BestPriceFirst(List<decimal> demand, List<decimal> supply, Side side) =>
        demand.OrderByDescending(limit => side.Sign() * limit).Zip(supply.OrderBy(price => side.Sign() * price))
            .Count(pair => side.Accepts(pair.First, pair.Second));
}
