using System.Text;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>The ops of a played file, which names series and classes as the venue does.</summary>
internal sealed class MarketDataOps
{
    private readonly VenueFolder _venue;
    private readonly Dictionary<string, Func<JsonFields, Action<MarketDataClient>>> _ops;

    public MarketDataOps(VenueFolder venue)
    {
        _venue = venue;
        _ops = new()
        {
            ["away"] = line => Sending(line.AwayQuote(Series(line)), (client, quote) => client.Send(quote)),
            ["last"] = line => Sending(line.LastSale(Series(line)), (client, sale) => client.Send(sale)),
            ["underlying"] = line => Sending(line.UnderlyingPrice(Class(line)), (client, price) => client.Send(price)),
            ["limitState"] = line => Sending(line.UnderlyingState(Class(line)), (client, state) => client.Send(state)),
            ["feed"] = line => Sending(line.FeedState(), (client, state) => client.Send(state)),
        };
    }

    public Action<MarketDataClient> Read(JsonFields line) => line.Choice("op", _ops)(line);

    private static Action<MarketDataClient> Sending<T>(T message, Action<MarketDataClient, T> send) =>
        client => send(client, message);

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
        if (_venue.Series.Named(name) is { } series)
            return series.Id;
        throw OsiSymbol.TryRead(name, out _) || FeedSymbol.TryRead(Encoding.ASCII.GetBytes(name), out _)
            ? line.Error("series", $"{VenueFolder.SeriesName} does not list {Wording.Quote(name)}")
            : line.Expected("series", $"{OsiSymbol.Form}, or a feed symbol such as {FeedSymbol.Of(1)}");
    }
}
