using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>
/// Reads the market-data ops, which scenarios and played files share. Market data gets no reply, so a bad price that was not
/// refused here would pass unnoticed.
/// </summary>
internal static class MarketDataFields
{
    public static AwayQuote AwayQuote(this JsonFields line, int series) =>
        new() { Series = series, Bid = OptionPrice(line, "bid"), Ask = OptionPrice(line, "ask") };

    public static LastSale LastSale(this JsonFields line, int series) => line.Price("px") is var price && Limits.IsPrice(price)
        ? new() { Series = series, Price = price }
        : throw line.Expected("px", $"a price above 0, up to {Limits.HighestPrice}");

    public static UnderlyingPrice UnderlyingPrice(this JsonFields line, Symbol classSymbol) =>
        line.Has("last") && line.Has("level")
            ? throw line.Error("level", "give a stock's \"last\" or an index's \"level\", not both")
            : new()
            {
                ClassSymbol = classSymbol,
                Bid = Amount(line, "bid"),
                Ask = Amount(line, "ask"),
                Last = Amount(line, line.Has("level") ? "level" : "last"),
            };

    public static UnderlyingState UnderlyingState(this JsonFields line, Symbol classSymbol) =>
        new() { ClassSymbol = classSymbol, State = line.Choice<LimitState>("state") };

    public static FeedState FeedState(this JsonFields line) =>
        new() { Stale = line.Has("stale") ? line.Flag("stale") : throw line.Expected("stale", "true or false") };

    private static Price OptionPrice(JsonFields line, string key)
    {
        var price = line.OptionalPrice(key) ?? Price.Zero;
        return price.IsZero || Limits.IsPrice(price)
            ? price
            : throw line.Expected(key, $"a price from 0 to {Limits.HighestPrice}");
    }

    private static Price Amount(JsonFields line, string key) =>
        (line.OptionalPrice(key) ?? Price.Zero) is { Mantissa: >= 0 } price ? price : throw line.Expected(key, "a price from 0");
}
