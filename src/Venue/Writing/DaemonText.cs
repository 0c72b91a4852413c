using static Gavel.Venue.JsonText;

namespace Gavel.Venue;

/// <summary>The keys of engines, gateways and the dashboard, as <c>venue.json</c> has them.</summary>
internal static class DaemonText
{
    public static string Of(EngineSettings engine) => $"""
        "id": {engine.Id},
        "classes": {Texts(engine.Classes)},
        {(engine.IsReplicated ? Replicas(engine) : $"\"link\": \"{engine.Link}\"")},
        {Feeds(engine)},
        "feedInterface": "{engine.FeedInterface}",
        "ringSize": {engine.RingSize},
        "watermarkMarginUs": {engine.WatermarkMarginUs},
        "gapHoldMs": {engine.GapHoldMs},
        "durability": {Name(engine.Durability)},
        "segmentMb": {engine.SegmentMb},
        "keepSegments": {engine.KeepSegments},
        "threading": {Name(engine.Threading)},
        "idle": {Name(engine.Idle)},
        "cpus": [{string.Join(", ", engine.Cpus)}]
        """;

    public static string Of(GatewaySettings gateway) => $"""
        "id": {gateway.Id},
        "link": "{gateway.Link}",
        "idle": {Name(gateway.Idle)}{(gateway.Cpu is { } cpu ? $",\n\"cpu\": {cpu}" : "")}
        """;

    /// <summary>The venue's key with its comma, or nothing.</summary>
    public static string Entry(DashboardSettings? dashboard) => dashboard is null ? "" : "  \"dashboard\": {\n    " + Keys(
        ",\n    ",
        ("listen", $"\"{dashboard.Listen}\""),
        ("tls", PortText.Of(dashboard.Tls)),
        ("allowPlainHttp", dashboard.AllowPlainHttp ? "true" : null),
        ("tokenHash", $"\"{dashboard.TokenHash}\"")) + "\n  },\n";

    private static string Replicas(EngineSettings engine) =>
        Keys(",\n", ("replicas", Rows(engine.Replicas, Replica)), ("electionTimeoutMs", engine.ElectionTimeoutMs));

    private static string Replica(ReplicaSettings replica) => Keys(
        ", ",
        ("link", $"\"{replica.Link}\""),
        ("raft", $"\"{replica.Raft}\""),
        ("recoveryHost", replica.RecoveryHost is { } host ? $"\"{host}\"" : null),
        ("feedInterface", replica.FeedInterface is { } address ? $"\"{address}\"" : null));

    private static string Feeds(EngineSettings engine) => Keys(
        ",\n",
        ("auctionFeed", $"\"{engine.AuctionFeed}\""),
        ("openingFeed", engine.OpeningFeed is { } opening ? $"\"{opening}\"" : null),
        ("depthFeed", Feed(engine.DepthFeed)),
        ("complexFeed", Feed(engine.ComplexFeed)),
        ("flexFeed", Feed(engine.FlexFeed)));

    private static string? Feed(FeedSettings? feed) =>
        feed is null ? null : $$"""{ "to": "{{feed.To}}", "gapsTo": "{{feed.GapsTo}}", "recovery": "{{feed.Recovery}}" }""";
}
