using System.Text;
using Gavel.Client;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>
/// Reads the ops of a market-data file, in a venue's names. An engine answers no market data, so whatever it would ignore
/// is refused here.
/// </summary>
internal sealed class MarketDataOps
{
    private readonly VenueFolder _venue;
    private readonly Dictionary<string, Func<JsonFields, Action<MarketDataClient>>> _ops;

    public MarketDataOps(VenueFolder venue)
    {
        _venue = venue;
        _ops = new() { ["away"] = Away, ["last"] = Last, ["underlying"] = Underlying, ["feed"] = Feed };
    }

    public Action<MarketDataClient> Read(JsonFields line) => line.Choice("op", _ops)(line);

    private static Price PriceOrNone(JsonFields line, string key)
    {
        var price = line.OptionalPrice(key) ?? Price.Zero;
        return price.IsZero || Limits.IsPrice(price)
            ? price
            : throw line.Expected(key, $"a price from 0 to {Limits.HighestPrice}");
    }

    private static Price Amount(JsonFields line, string key) => line.OptionalPrice(key) switch
    {
        null => Price.Zero,
        { Mantissa: >= 0 } price => price,
        _ => throw line.Expected(key, "a price that is not negative"),
    };

    private static Action<MarketDataClient> Feed(JsonFields line)
    {
        var state = line.Has("stale") ? new FeedState { Stale = line.Flag("stale") } : throw line.Error("stale", "missing");
        return client => client.Send(state);
    }

    private Action<MarketDataClient> Away(JsonFields line)
    {
        var quote = new AwayQuote { Series = Series(line), Bid = PriceOrNone(line, "bid"), Ask = PriceOrNone(line, "ask") };
        return client => client.Send(quote);
    }

    private Action<MarketDataClient> Last(JsonFields line)
    {
        var sale = new LastSale { Series = Series(line), Price = line.Price("px") };
        return Limits.IsPrice(sale.Price)
            ? client => client.Send(sale)
            : throw line.Expected("px", $"a price above 0, up to {Limits.HighestPrice}");
    }

    private Action<MarketDataClient> Underlying(JsonFields line)
    {
        if (line.Has("last") && line.Has("level"))
            throw line.Error("level", "give \"last\" or \"level\", not both");

        var symbol = Class(line);
        var (bid, ask, last) = (Amount(line, "bid"), Amount(line, "ask"), Amount(line, line.Has("level") ? "level" : "last"));
        var hasPrice = !bid.IsZero || !ask.IsZero || !last.IsZero;
        LimitState? state = line.Has("state") ? line.Choice<LimitState>("state") : null;
        return client =>
        {
            if (hasPrice)
                client.Send(new UnderlyingPrice { ClassSymbol = symbol, Bid = bid, Ask = ask, Last = last });
            if (state is not null)
                client.Send(new UnderlyingState { ClassSymbol = symbol, State = state.Value });
        };
    }

    private Symbol Class(JsonFields line)
    {
        var symbol = line.Symbol("class");
        return _venue.Settings.Classes.Any(listed => listed.Symbol == symbol)
            ? symbol
            : throw line.Error("class", $"{VenueFolder.SettingsName} has no class {symbol}");
    }

    private int Series(JsonFields line)
    {
        var name = line.Text("series");
        var isListed = OsiSymbol.TryParse(name, out var osi) ? _venue.Series.TryFind(osi, out var series)
            : FeedSymbol.TryRead(Encoding.UTF8.GetBytes(name), out var id) ? _venue.Series.TryFind(id, out series)
            : throw line.Expected("series", $"{OsiSymbol.Form}, or a feed symbol such as {FeedSymbol.Of(1)}");
        return isListed ? series.Id : throw line.Error("series", $"{VenueFolder.SeriesName} does not list {Wording.Quote(name)}");
    }
}
