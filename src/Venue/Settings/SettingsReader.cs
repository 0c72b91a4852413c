using System.Net;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Reads <c>venue.json</c>, and refuses whatever could not run as written.</summary>
internal sealed class SettingsReader
{
    public const int MaxDaemonId = 99;
    public const int MaxBytes = 16 * TextFile.Mebibyte;
    public const int MaxCpu = 1023;

    private readonly AddressBook _addresses = new();
    private readonly Claims<Symbol> _classes = new("the symbol");
    private readonly Claims<int> _gatewayIds = new("the id");
    private readonly EfidOwners _owners = new(EfidOwners.AsWritten, ignoresCase: true);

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

        var engineReader = new EngineReader(_addresses, _classes.Values);
        var settings = new VenueSettings
        {
            TradingDate = tradingDate,
            Classes = [.. classes.Select(ReadClass)
                .Select(listed => listed with { ForcedOpenMs = listed.Exclusive ? exclusiveMs : otherMs })],
            ExclusiveForcedOpenMs = exclusiveMs,
            OtherForcedOpenMs = otherMs,
            Engines = [.. engines.Select(engineReader.Read)],
            Gateways = [.. gateways.Select(ReadGateway)],
            Ports = [.. ports.Select(new PortReader(_addresses, _gatewayIds, _owners).Read)],
            MarketDataFrom = marketDataFrom,
            OperatorsFrom = operatorsFrom,
            Schedule = schedule is null ? null : new ScheduleReader(_classes.Values).Read(schedule),
            Dashboard = dashboard is null ? null : DashboardSettings.Read(dashboard, _addresses),
        };

        foreach (var (fields, symbol) in classes.Zip(settings.Classes.Select(listed => listed.Symbol)))
        {
            if (!engineReader.HasPlaced(symbol))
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
