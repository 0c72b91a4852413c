using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>The ops that say what is listed, who trades it, and what other exchanges show.</summary>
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
        return (ref writer) => writer.Write(series.ToCommand());
    }

    /// <summary>The matcher needs no notice of a firm, so there is no command.</summary>
    public CommandWriter? Firm(JsonFields line)
    {
        names.Firm(line);
        line.RefuseKeys("appointed", "dpm");
        line.RequireDefault("onForcedOpen", "keep", "cancel-market", "cancel-all");
        return null;
    }

    public CommandWriter Away(JsonFields line)
    {
        var quote = new AwayQuote { Series = names.Series(line), Bid = AwayPrice(line, "bid"), Ask = AwayPrice(line, "ask") };
        return (ref writer) => writer.Write(quote);
    }

    // An away quote gets no reply, so a bad price that was not refused here would pass unnoticed.
    private static Price AwayPrice(JsonFields line, string key)
    {
        var price = line.OptionalPrice(key) ?? Price.Zero;
        return price.IsZero || Limits.IsPrice(price)
            ? price
            : throw line.Expected(key, $"a price from 0 to {Limits.HighestPrice}");
    }
}
