using System.Net;
using System.Text.Json.Nodes;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Where one feed of one engine arrives, and the interface on which to join its groups.</summary>
internal sealed record FeedAccess(int Unit, IPEndPoint Endpoint, IPAddress Interface, IReadOnlyList<Symbol> Classes)
{
    public FeedKind Kind { get; init; } = FeedKind.Auction;

    /// <summary>Where messages that are sent again arrive. Null in an unsequenced feed.</summary>
    public IPEndPoint? Gaps { get; init; }

    /// <summary>The TCP address for gap requests and spins. Null in an unsequenced feed.</summary>
    public IPEndPoint? Recovery { get; init; }

    /// <summary>Where else the recovery service may be: at whichever of the engine's replicas leads.</summary>
    public IReadOnlyList<IPEndPoint> StandbyRecovery { get; init; } = [];

    /// <summary>By kind, the auction feeds first.</summary>
    public static List<FeedAccess> AllOf(IEnumerable<EngineSettings> engines) =>
        [.. engines.SelectMany(Of).OrderBy(feed => feed.Kind)];

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["feed"] = Wording.NameOf(Kind),
            ["unit"] = Unit,
            ["host"] = Endpoint.Address.ToString(),
            ["port"] = Endpoint.Port,
            ["interface"] = Interface.ToString(),
            ["classes"] = new JsonArray([.. Classes.Select(symbol => JsonValue.Create(symbol.ToString()))]),
        };
        foreach (var (key, endpoint) in new[] { ("gaps", Gaps), ("recovery", Recovery) })
        {
            if (endpoint is not null)
                json[key] = ToJson(endpoint);
        }

        if (StandbyRecovery.Count > 0)
            json["standbyRecovery"] = new JsonArray([.. StandbyRecovery.Select(ToJson)]);
        return json;
    }

    private static JsonObject ToJson(IPEndPoint endpoint) =>
        new() { ["host"] = endpoint.Address.ToString(), ["port"] = endpoint.Port };

    private static IEnumerable<FeedAccess> Of(EngineSettings engine)
    {
        var auction = new FeedAccess(engine.Id, engine.AuctionFeed, engine.FeedInterface, engine.Classes);
        yield return auction;
        if (engine.OpeningFeed is { } opening)
            yield return auction with { Kind = FeedKind.Opening, Endpoint = opening };

        (FeedKind, FeedSettings?)[] sequenced =
            [(FeedKind.Depth, engine.DepthFeed), (FeedKind.Complex, engine.ComplexFeed), (FeedKind.Flex, engine.FlexFeed)];
        foreach (var (kind, feed) in sequenced)
        {
            if (feed is null)
                continue;
            IPEndPoint[] standbys = [.. engine.Replicas.Select(own => own.Serving(feed)!.Recovery).Except([feed.Recovery])];
            yield return auction with
            {
                Kind = kind,
                Endpoint = feed.To,
                Gaps = feed.GapsTo,
                Recovery = feed.Recovery,
                StandbyRecovery = standbys,
            };
        }
    }
}
