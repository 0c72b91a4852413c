using Gavel.Protocol;
using Gavel.Simulation;
using Gavel.Venue;

namespace Gavel.EndToEnd.Tests;

public sealed class StrategiesTests
{
    private static readonly Symbol Xyz = Symbol.From("XYZ");

    [Fact]
    public void The_members_pick_straddles_verticals_and_butterflies_that_pass_the_price_checks()
    {
        var priced = Class(
            ("C00095000", 7.00m, 7.20m), ("C00100000", 3.50m, 3.60m), ("C00105000", 1.50m, 1.60m),
            ("P00100000", 3.00m, 3.10m), ("P00101000", 3.05m, 3.50m), ("P00105000", 6.00m, 6.20m));

        var spreads = Strategies.In(priced).Select(legs => Describe(legs, PricedSpread.Of("", legs)));

        // The market of the 100/101 puts straddles zero, and the puts' butterfly would have uneven wings.
        string[] expected =
        [
            "+1 100C +1 100P: 6.50 to 6.70", "+1 105C +1 105P: 7.50 to 7.80",
            "+1 95C -1 100C: 3.40 to 3.70", "+1 100C -1 105C: 1.90 to 2.10", "+1 95C -1 105C: 5.40 to 5.70",
            "+1 101P -1 105P: -3.15 to -2.50", "+1 100P -1 105P: -3.20 to -2.90",
            "+1 95C -2 100C +1 105C: 1.30 to 1.80",
        ];
        Assert.Equal(expected.Order(), spreads.Order());
    }

    [Fact]
    public void The_underlying_is_the_strike_plus_the_call_less_the_put()
    {
        Assert.Equal(Price.Dollars(100.50m), Strategies.UnderlyingOf(Class(("P00100000", 3m, 3.1m), ("C00100000", 3.5m, 3.6m))));
        Assert.Null(Strategies.UnderlyingOf(Class(("C00100000", 3.5m, 3.6m))));
    }

    private static PricedClass Class(params (string Terms, decimal Bid, decimal Ask)[] chain) => new(
        new ClassSettings { Symbol = Xyz },
        chain.Select((one, index) => new SeriesPrice(
            new(index + 1, Xyz, OsiSymbol.Parse($"XYZ270115{one.Terms}")), Price.Dollars(one.Bid), Price.Dollars(one.Ask))));

    private static string Describe((PricedSeries Series, int Ratio)[] legs, PricedSpread spread) =>
        $"{string.Join(' ', legs.Select(leg => $"{leg.Ratio:+0;-0} {Name(leg.Series.Osi)}"))}: {spread.Bid} to {spread.Ask}";

    private static string Name(OsiSymbol osi) => $"{osi.Strike.ToDollars():0}{osi.PutOrCall.ToString()[0]}";
}
