using Gavel.Protocol;

namespace Gavel.Venue.Tests;

public class GeneratedChainTests
{
    private static readonly DateOnly Friday = new(2027, 1, 15);

    [Fact]
    public void The_seed_decides_the_chain()
    {
        Assert.Equal(GeneratedChain.Create("XYZ", 1, Friday).Series, GeneratedChain.Create("XYZ", 1, Friday).Series);
        Assert.NotEqual(GeneratedChain.Create("XYZ", 1, Friday).Series, GeneratedChain.Create("XYZ", 2, Friday).Series);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void It_has_thousands_of_live_series_with_quotes_that_could_rest_on_the_book(int seed)
    {
        var series = GeneratedChain.Create("XYZ", seed, Friday).Series;

        Assert.InRange(series.Count, 2000, 6000);
        Assert.Equal(series.Count, series.DistinctBy(one => one.Osi).Count());
        Assert.Equal(20, series.DistinctBy(one => one.Osi.Expiry).Count());
        Assert.All(series, one => Assert.True(one.Osi.ExpiryDate > Friday && one.Osi.ExpiryDate.DayOfWeek == DayOfWeek.Friday));
        Assert.All(series, one => Assert.True(one.Bid >= Price.Zero && one.Bid < one.Ask));
        Assert.All(series, one => Assert.True(TickTable.Penny.Allows(one.Bid) && TickTable.Penny.Allows(one.Ask)));
    }

    [Fact]
    public void No_call_is_bid_above_the_offer_of_a_lower_strike_and_no_put_above_that_of_a_higher()
    {
        var ladders = GeneratedChain.Create("XYZ", 1, Friday).Series.GroupBy(one => (one.Osi.Expiry, one.Osi.PutOrCall));

        foreach (var ladder in ladders)
        {
            var sign = ladder.Key.PutOrCall == PutOrCall.Call ? 1 : -1;
            var dearestFirst = ladder.OrderBy(one => sign * one.Osi.Strike.Mantissa).ToList();
            Assert.All(dearestFirst.Zip(dearestFirst.Skip(1)), pair => Assert.True(pair.Second.Bid < pair.First.Ask));
        }
    }

    [Fact]
    public void A_call_at_the_money_costs_what_the_rule_of_thumb_says()
    {
        var chain = GeneratedChain.Create("XYZ", 1, Friday);
        var spot = chain.UnderlyingPrice!.Value;

        var call = chain.Series
            .Where(one => one.Osi.PutOrCall == PutOrCall.Call && one.Osi.ExpiryDate == Friday.AddDays(28))
            .MinBy(one => Math.Abs((one.Osi.Strike - spot).Mantissa));

        // 0.4 x volatility x sqrt(28 / 365) of the spot: 2.4% at a volatility of 22%, 4.2% at 38%. Interest adds 0.15%.
        Assert.InRange((call.Bid + call.Ask).ToDollars() / 2 / spot.ToDollars(), 0.024m, 0.045m);
    }
}
