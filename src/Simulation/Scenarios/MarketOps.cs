using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>The ops that say what is listed, who trades it, and what happens on other markets.</summary>
internal sealed class MarketOps(ScenarioNames names)
{
    public CommandWriter Class(JsonFields line)
    {
        var settings = ClassSettings.Read(line);
        line.RefuseKeys("forcedOpenMs");
        line.RequireDefault("state", "open", "queuing");
        names.AddClass(settings.Symbol);
        return settings.WriteTo;
    }

    public CommandWriter Series(JsonFields line)
    {
        var series = names.AddSeries(line);
        line.RefuseKeys("flex", "settlement");
        return Send(series.ToCommand());
    }

    public CommandWriter Firm(JsonFields line)
    {
        line.RequireDefault("onForcedOpen", "keep", "cancel-market", "cancel-all");
        return names.Firms.Define(line).WriteTo;
    }

    public CommandWriter Away(JsonFields line) =>
        Send(new AwayQuote { Series = names.Series(line), Bid = OptionPrice(line, "bid"), Ask = OptionPrice(line, "ask") });

    public CommandWriter Last(JsonFields line) => Send(new LastSale
    {
        Series = names.Series(line),
        Price = line.Price("px") is var price && Limits.IsPrice(price)
            ? price
            : throw line.Expected("px", $"a price above 0, up to {Limits.HighestPrice}"),
    });

    public CommandWriter Underlying(JsonFields line) => line.Has("last") && line.Has("level")
        ? throw line.Error("level", "give a stock's \"last\" or an index's \"level\", not both")
        : Send(new UnderlyingPrice
        {
            ClassSymbol = names.Class(line),
            Bid = UnderlyingPrice(line, "bid"),
            Ask = UnderlyingPrice(line, "ask"),
            Last = UnderlyingPrice(line, line.Has("level") ? "level" : "last"),
        });

    public CommandWriter LimitState(JsonFields line) =>
        Send(new UnderlyingState { ClassSymbol = names.Class(line), State = line.Choice<LimitState>("state") });

    public static CommandWriter Feed(JsonFields line) =>
        Send(new FeedState { Stale = line.Has("stale") ? line.Flag("stale") : throw line.Expected("stale", "true or false") });

    private static CommandWriter Send<T>(T command) where T : unmanaged, ISbeMessage => (ref writer) => writer.Write(command);

    // Market data gets no reply, so a bad price that was not refused here would pass unnoticed.
    private static Price OptionPrice(JsonFields line, string key)
    {
        var price = line.OptionalPrice(key) ?? Price.Zero;
        return price.IsZero || Limits.IsPrice(price)
            ? price
            : throw line.Expected(key, $"a price from 0 to {Limits.HighestPrice}");
    }

    private static Price UnderlyingPrice(JsonFields line, string key) =>
        (line.OptionalPrice(key) ?? Price.Zero) is { Mantissa: >= 0 } price ? price : throw line.Expected(key, "a price from 0");
}
