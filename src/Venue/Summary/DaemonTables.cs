using static Gavel.Venue.TextTable;

namespace Gavel.Venue;

/// <summary>Where the daemons are, and how they run.</summary>
internal static class DaemonTables
{
    /// <summary>A table that the venue has no use for is null.</summary>
    public static string?[] Of(VenueSettings settings) =>
        [Engines(settings), Replicas(settings), Feeds(settings), Gateways(settings), Dashboard(settings), Sources(settings)];

    private static string Engines(VenueSettings settings) => Table(
        settings.Engines,
        ("engine", engine => engine.Id),
        ("link", engine => engine.IsReplicated ? "the leader's" : engine.Link),
        ("feedInterface", engine => engine.FeedInterface),
        ("ringSize", engine => engine.RingSize),
        ("watermarkMarginUs", engine => engine.WatermarkMarginUs),
        ("gapHoldMs", engine => engine.GapHoldMs),
        ("durability", engine => Wording.NameOf(engine.Durability)),
        ("segmentMb", engine => engine.SegmentMb),
        ("keepSegments", engine => engine.KeepSegments),
        ("threading", engine => Wording.NameOf(engine.Threading)),
        ("idle", engine => Wording.NameOf(engine.Idle)),
        ("cpus", engine => List(engine.Cpus)));

    private static string? Replicas(VenueSettings settings)
    {
        var replicas = settings.Engines.Where(engine => engine.IsReplicated).SelectMany(engine => engine.Processes()).ToList();
        return replicas.Count == 0 ? null : Table(
            replicas,
            ("replica", own => own.Replica),
            ("engine", own => own.Id),
            ("link", own => own.Link),
            ("raft", own => own.Replicas[own.Replica - 1].Raft),
            ("recoveryHost", own => own.Replicas[own.Replica - 1].RecoveryHost),
            ("feedInterface", own => own.FeedInterface),
            ("electionTimeoutMs", own => own.ElectionTimeoutMs));
    }

    private static string Feeds(VenueSettings settings) => Table(
        FeedAccess.AllOf(settings.Engines),
        ("feed", feed => Wording.NameOf(feed.Kind)),
        ("engine", feed => feed.Unit),
        ("to", feed => feed.Endpoint),
        ("gapsTo", feed => feed.Gaps),
        ("recovery", feed => feed.Recovery));

    private static string Gateways(VenueSettings settings) => Table(
        settings.Gateways,
        ("gateway", gateway => gateway.Id),
        ("link", gateway => gateway.Link),
        ("idle", gateway => Wording.NameOf(gateway.Idle)),
        ("cpu", gateway => gateway.Cpu));

    private static string? Dashboard(VenueSettings settings) => settings.Dashboard is null ? null : Table(
        [settings.Dashboard],
        ("dashboard", dashboard => dashboard.Url),
        ("listen", dashboard => dashboard.Listen),
        ("tls", dashboard => dashboard.Tls is { } tls ? Wording.Printable(tls.Certificate) : null),
        ("allowPlainHttp", dashboard => dashboard.AllowPlainHttp));

    private static string Sources(VenueSettings settings) => Table(
        [settings],
        ("marketDataFrom", venue => List(venue.InForce(venue.MarketDataFrom))),
        ("operatorsFrom", venue => List(venue.InForce(venue.OperatorsFrom))));
}
