using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A made-up chain on a stock: Black-Scholes prices with a smile, quoted on the penny table.</summary>
internal static class GeneratedChain
{
    private const TickTable Table = TickTable.Penny;
    private const int Weeklies = 8;
    private const int Monthlies = 12;
    private const double InterestRate = 0.04;

    /// <summary>The same arguments give the same chain, of a few thousand series that expire after the date.</summary>
    public static Chain Create(string symbol, int seed, DateOnly date)
    {
        var random = new Random(seed);
        var spot = Math.Round(180 + (140 * random.NextDouble()), 2);
        var volatility = 0.22 + (0.16 * random.NextDouble());
        var root = Symbol.From(symbol);

        var series = new List<ChainSeries>();
        foreach (var expiry in Expiries(date))
        {
            var years = (expiry.DayNumber - date.DayNumber) / 365.0;
            foreach (var strike in Strikes(spot, years))
            {
                var call = CallValue(spot, strike, years, volatility);
                var put = call - spot + (strike * Math.Exp(-InterestRate * years));
                var osi = new OsiSymbol(root, expiry.ToNumber(), PutOrCall.Call, Price.Dollars((decimal)strike));
                series.Add(Quote(osi, call));
                series.Add(Quote(osi with { PutOrCall = PutOrCall.Put }, put));
            }
        }

        return new Chain(series, Price.Dollars((decimal)spot), date);
    }

    // The next few Fridays, then the third Friday of each month.
    private static IEnumerable<DateOnly> Expiries(DateOnly date)
    {
        var fridays = Enumerable.Range(1, 800).Select(date.AddDays).Where(day => day.DayOfWeek == DayOfWeek.Friday);
        return fridays.Take(Weeklies).Concat(fridays.Skip(Weeklies).Where(day => day.Day is >= 15 and <= 21).Take(Monthlies));
    }

    // Later expiries reach further from the money, in wider steps.
    private static IEnumerable<double> Strikes(double spot, double years)
    {
        var (step, reach) = years < 0.2 ? (1.0, 0.2) : (2.5, 0.45);
        for (var steps = Math.Ceiling(spot * (1 - reach) / step); steps * step <= spot * (1 + reach); steps++)
            yield return steps * step;
    }

    private static double CallValue(double spot, double strike, double years, double atTheMoney)
    {
        var forward = spot * Math.Exp(InterestRate * years);

        // The smile is a hyperbola in the distance from the forward, steeper towards low strikes, as on real stocks.
        var distance = Math.Log(strike / forward) / (atTheMoney * Math.Sqrt(years));
        var volatility = atTheMoney * Math.Sqrt(0.7 + (0.3 * (Math.Sqrt(1 + (distance * distance)) - (0.6 * distance))));

        var deviation = volatility * Math.Sqrt(years);
        var d1 = (Math.Log(forward / strike) / deviation) + (deviation / 2);
        return Math.Exp(-InterestRate * years) * ((forward * Normal(d1)) - (strike * Normal(d1 - deviation)));
    }

    // The standard normal distribution, summed as a series in odd powers. Beyond 8 it is 0 or 1 to a double's precision.
    private static double Normal(double x)
    {
        if (Math.Abs(x) > 8)
            return x > 0 ? 1 : 0;

        var (sum, term) = (x, x);
        for (var n = 3; Math.Abs(term) > 1e-12; n += 2)
        {
            term *= x * x / n;
            sum += term;
        }

        return 0.5 + (sum * Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI));
    }

    private static ChainSeries Quote(OsiSymbol osi, double value)
    {
        var halfSpread = 0.02 + (0.012 * Math.Max(value, 0));
        var bid = Table.Floor(Price.Of((long)(Math.Max(value - halfSpread, 0) * Price.PerDollar)));
        var ask = Table.Ceiling(Price.Of((long)((value + halfSpread) * Price.PerDollar)));
        return new ChainSeries(osi.Root, osi, bid, ask);
    }
}
