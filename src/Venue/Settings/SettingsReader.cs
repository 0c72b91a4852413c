using System.Net;
using System.Numerics;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

/// <summary>Reads <c>venue.json</c>, and refuses whatever could not run as written.</summary>
internal sealed class SettingsReader
{
    public const int MaxDaemonId = 99;
    public const int MaxBytes = 16 * TextFile.Mebibyte;

    private const int MaxCpu = 1023;
    private const int MinRingSize = 16;
    private const int MaxRingSize = 1 << 24;

    private readonly AddressBook _addresses = new();
    private readonly Claims<Symbol> _classes = new("the symbol");
    private readonly Claims<int> _engineIds = new("the id");
    private readonly Claims<int> _gatewayIds = new("the id");
    private readonly EfidOwners _owners = new(EfidOwners.AsWritten, ignoresCase: true);
    private readonly Dictionary<Symbol, int> _engineOfClass = [];

    private SettingsReader()
    {
    }

    public static VenueSettings Read(string path) => Read(JsonFields.Parse(TextFile.ReadUtf8(path, MaxBytes), path));

    public static VenueSettings Read(JsonFields venue) => new SettingsReader().ReadVenue(venue);

    private VenueSettings ReadVenue(JsonFields venue)
    {
        if (venue.Int("version", 1, int.MaxValue) is var version and not VenueSettings.FormatVersion)
            throw venue.Error("version", $"this release reads version {VenueSettings.FormatVersion}, not {version}");

        // It is there for editors.
        venue.Text("$schema", byDefault: "");
        var tradingDate = venue.Date("tradingDate");
        var classes = AtLeastOne(venue, "classes");
        var exclusiveMs = ClassSettings.ReadForcedOpenMs(venue, "exclusiveForcedOpenMs");
        var otherMs = ClassSettings.ReadForcedOpenMs(venue, "otherForcedOpenMs");
        var engines = AtLeastOne(venue, "engines");
        var gateways = AtLeastOne(venue, "gateways");
        var firms = venue.Has("firms") ? venue.Objects("firms") : [];
        var ports = venue.Objects("ports");
        var schedule = venue.Has("schedule") ? venue.Object("schedule") : null;
        var dashboard = venue.Has("dashboard") ? venue.Object("dashboard") : null;
        var marketDataFrom = venue.Networks("marketDataFrom", byDefault: "only the engines' own machines may send");
        var operatorsFrom = venue.Networks("operatorsFrom", byDefault: "only the engines' own machines may send");
        venue.RefuseUnknownKeys();

        var settings = new VenueSettings
        {
            TradingDate = tradingDate,
            Classes = [.. classes.Select(ReadClass)
                .Select(listed => listed with { ForcedOpenMs = listed.Exclusive ? exclusiveMs : otherMs })],
            ExclusiveForcedOpenMs = exclusiveMs,
            OtherForcedOpenMs = otherMs,
            Engines = [.. engines.Select(ReadEngine)],
            Gateways = [.. gateways.Select(ReadGateway)],
            Ports = [.. ports.Select(new PortReader(_addresses, _gatewayIds, _owners).Read)],
            MarketDataFrom = marketDataFrom,
            OperatorsFrom = operatorsFrom,
            Schedule = schedule is null ? null : new ScheduleReader(_classes.Values).Read(schedule),
            Dashboard = dashboard is null ? null : DashboardSettings.Read(dashboard, _addresses),
        };

        foreach (var (fields, symbol) in classes.Zip(settings.Classes.Select(listed => listed.Symbol)))
        {
            if (!_engineOfClass.ContainsKey(symbol))
                throw fields.Error("class", $"{symbol} is on no engine; add it to \"classes\" of one of the \"engines\"");
        }

        CheckReach(settings, gateways);
        return settings with { Firms = ReadFirms(firms, settings.Ports) };
    }

    /// <summary>Each end of a link sends from its own address, and nothing sent from loopback leaves the machine.</summary>
    private static void CheckReach(VenueSettings settings, IReadOnlyList<JsonFields> gateways)
    {
        var engines = settings.Engines.SelectMany(engine => engine.Links).ToList();
        foreach (var (fields, gateway) in gateways.Zip(settings.Gateways))
        {
            var isLocal = IPAddress.IsLoopback(gateway.Link.Address);
            if (engines.Find(engine => IPAddress.IsLoopback(engine.Address) != isLocal) is { } far)
                throw fields.Error("link", $"{gateway.Link} and the engine's {far} must both be on loopback, or neither");
        }
    }

    // After the ports, so that a group or a limit may name an EFID that only a port has.
    private List<FirmSettings> ReadFirms(IReadOnlyList<JsonFields> entries, IReadOnlyList<PortSettings> ports)
    {
        var (reader, listed) = (new FirmReader(_owners, _classes.Values), new Claims<Efid>("the name"));
        var firms = new List<FirmSettings>();
        foreach (var fields in entries)
        {
            firms.Add(reader.Read(fields));
            fields.RefuseUnknownKeys();
            listed.Claim(firms[^1].Firm, fields, "firm");
        }

        var unlisted = ports.Select(port => port.Firm).Distinct().Where(firm => !listed.Contains(firm));
        firms.AddRange(unlisted.Select(firm => new FirmSettings { Firm = firm, Efids = _owners.FurtherEfidsOf($"{firm}") }));
        return firms;
    }

    private static IReadOnlyList<JsonFields> AtLeastOne(JsonFields venue, string key) =>
        venue.Objects(key) is { Count: > 0 } objects ? objects : throw venue.Error(key, "a venue needs at least one");

    private ClassSettings ReadClass(JsonFields fields)
    {
        var settings = ClassSettings.Read(fields);
        fields.RefuseUnknownKeys();
        _classes.Claim(settings.Symbol, fields, "class");
        return settings;
    }

    private EngineSettings ReadEngine(JsonFields fields)
    {
        var id = _engineIds.Claim(fields.Int("id", 1, MaxDaemonId), fields, "id");
        var replicas = ReplicaSettings.ReadAll(fields, _addresses);
        var engine = new EngineSettings
        {
            Id = id,
            Classes = [.. fields.Texts("classes").Select(name => Place(name, id, fields))],
            Link = replicas is [var first, ..] ? first.Link : _addresses.ReadLink(fields, "link"),
            Replicas = replicas,
            AuctionFeed = _addresses.ReadFeed(fields, "auctionFeed"),
            OpeningFeed = fields.Has("openingFeed") ? _addresses.ReadFeed(fields, "openingFeed") : null,
            DepthFeed = FeedSettings.Read(fields, "depthFeed", _addresses),
            ComplexFeed = FeedSettings.Read(fields, "complexFeed", _addresses),
            FlexFeed = FeedSettings.Read(fields, "flexFeed", _addresses),
        };
        var threading = fields.Choice("threading", engine.Threading);
        engine = engine with
        {
            FeedInterface = fields.Has("feedInterface") ? fields.Address("feedInterface") : engine.FeedInterface,
            RingSize = fields.Int("ringSize", MinRingSize, MaxRingSize, engine.RingSize),
            WatermarkMarginUs = fields.Int("watermarkMarginUs", 0, 100_000, engine.WatermarkMarginUs),
            GapHoldMs = fields.Int("gapHoldMs", 0, 1000, engine.GapHoldMs),
            Durability = fields.Choice("durability", engine.IsReplicated ? Durability.Replicated : engine.Durability),
            SegmentMb = fields.Int("segmentMb", 1, 65_536, engine.SegmentMb),
            KeepSegments = fields.Int("keepSegments", 0, 1_000_000, engine.KeepSegments),
            ElectionTimeoutMs = fields.Int("electionTimeoutMs", 100, 10_000, engine.ElectionTimeoutMs),
            Threading = threading,
            Idle = fields.Choice("idle", threading == ThreadingMode.Dedicated ? IdleStrategy.Spin : engine.Idle),
            Cpus = fields.Has("cpus") ? fields.Ints("cpus", 0, MaxCpu) : engine.Cpus,
        };
        fields.RefuseUnknownKeys();

        if (!BitOperations.IsPow2(engine.RingSize))
            throw fields.Expected("ringSize", $"a power of two, like {BitOperations.RoundUpToPowerOf2((uint)engine.RingSize)}");
        if (engine.IsReplicated != (engine.Durability == Durability.Replicated))
            throw fields.Error("durability", "an engine is \"replicated\" if it has \"replicas\", and only then");
        CheckThreads(engine, fields);
        return engine;
    }

    private Symbol Place(string name, int engineId, JsonFields engine)
    {
        var symbol = engine.ClassOf(name, "classes", _classes.Values);
        if (!_engineOfClass.TryAdd(symbol, engineId))
            throw engine.Error("classes", $"{symbol} is already on engine {_engineOfClass[symbol]}, and a class has one engine");
        return symbol;
    }

    private static void CheckThreads(EngineSettings engine, JsonFields fields)
    {
        var dedicated = engine.Threading == ThreadingMode.Dedicated;
        var threads = engine.Threading == ThreadingMode.Shared ? 1 : 3;
        if (engine.Cpus.Count != threads && (dedicated || engine.Cpus.Count > 0))
        {
            throw fields.Error("cpus", $"{Wording.NameOf(engine.Threading)} threading takes one core for each thread, "
                + $"which is {threads}, and the list has {engine.Cpus.Count}");
        }

        if (dedicated && engine.Idle != IdleStrategy.Spin)
            throw fields.Error("idle", "dedicated threading spins; remove this key, or choose \"pipelined\" threading");
        if (engine.Idle == IdleStrategy.Spin && engine.Cpus.Distinct().Count() < engine.Cpus.Count)
            throw fields.Error("cpus", "threads that spin cannot share a core");
    }

    private GatewaySettings ReadGateway(JsonFields fields)
    {
        var gateway = new GatewaySettings
        {
            Id = _gatewayIds.Claim(fields.Int("id", 1, MaxDaemonId), fields, "id"),
            Link = _addresses.ReadLink(fields, "link"),
            Cpu = fields.Has("cpu") ? fields.Int("cpu", 0, MaxCpu) : null,
        };
        gateway = gateway with { Idle = fields.Choice("idle", gateway.Idle) };
        fields.RefuseUnknownKeys();
        return gateway;
    }
}
