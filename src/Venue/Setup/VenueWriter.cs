using System.Net;
using Gavel.Protocol;
using Gavel.Protocol.Fix;

namespace Gavel.Venue;

/// <summary>Makes a working venue from chains: what <c>gavel init</c> does.</summary>
internal static class VenueWriter
{
    private const int DefaultEngines = 2;
    private const string DpmFirm = "BOTA";

    private static readonly PortRole[] Roles = [PortRole.Order, PortRole.Quote, PortRole.Purge];
    private static readonly PortRole[] FixRoles = [PortRole.Order, PortRole.Drop, PortRole.Purge];
    private static readonly string[] SampleFirms = ["AAAA", "BBBB", "CCCC"];
    private static readonly string[] BotFirms = ["BOTA", "BOTB", "BOTC", "BOTD", "BOTE", "BOTF"];

    private static readonly string[] OwnNames =
    [
        VenueFolder.SettingsName, VenueFolder.SeriesName, VenueFolder.AccessName, VenueFolder.BotsName, VenueFolder.JournalsName,
        VenueFolder.OperatorKeyName, VenueFolder.FixName, VenueFolder.SchemaName,
    ];

    /// <summary>Writes the venue, or nothing at all, and returns it as read back.</summary>
    /// <param name="date">By default the earliest <see cref="Chain.TradingDate"/>.</param>
    /// <param name="engines">By default one for each class, but two at most.</param>
    /// <param name="engineOf">Each class's engine, from 1. By default the classes are dealt out in the chains' order.</param>
    /// <param name="gateways">By default two for BOE and one for FIX.</param>
    /// <exception cref="BadInputException">The folder already holds a venue.</exception>
    public static VenueFolder Write(
        string folder, IReadOnlyList<Chain> chains, DateOnly? date = null, int basePort = PortPlan.DefaultBase,
        int? engines = null, Func<Symbol, int>? engineOf = null, GatewayPlan? gateways = null, bool replicated = false,
        bool hasDashboard = true)
    {
        RefuseToOverwrite(folder);
        var plan = new PortPlan(basePort);
        var listing = Listing.Of(chains);
        var samples = NewLogins(SampleFirms, plan.SamplePort);
        gateways ??= new GatewayPlan();
        if (gateways.HasFix)
            samples.AddRange(NewFixLogins(plan));
        var bots = NewLogins(BotFirms, plan.BotPort);
        var token = DashboardSettings.NewToken();
        var settings = new VenueSettings
        {
            TradingDate = date ?? chains.Min(chain => chain.TradingDate),
            Classes = listing.Classes,
            Engines = PlaceClasses(listing.Classes, plan, engines, engineOf, replicated),
            Gateways = [.. gateways.Ids.Select(id => new GatewaySettings { Id = id, Link = plan.GatewayLink(id) })],
            Firms = [.. SampleFirms.Concat(BotFirms).Select(firm => FirmFor(firm, listing.Classes))],
            Ports = Spread(gateways,
            [
                .. samples.Select((login, index) => PortFor(login, 1 + index)),
                .. bots.Select((login, index) => PortFor(login, 101 + index) with { MessagesPerSecond = 0 }),
            ]),
            Dashboard = hasDashboard ? new DashboardSettings(plan.Dashboard, Passwords.Hash(token)) : null,
        };
        var feeds = FeedAccess.AllOf(settings.Engines);
        var access = new Access(samples) { Dashboard = settings.Dashboard is { Url: var url } ? new(url, token) : null };
        var series = listing.Series.Select((one, index) => new ListedSeries(1 + index, one.ClassSymbol, one.Osi));

        using var files = new NewFiles(folder);
        files.Write(VenueFolder.SeriesName, file => SeriesFile.Write(file, series));
        files.Write(VenueFolder.AccessName, file => access.Write(file, feeds), secret: true);
        files.Write(VenueFolder.BotAccessName, file => new Access(bots).Write(file, feeds), secret: true);
        files.Write(VenueFolder.OperatorKeyName, OperatorKey.Generate().Write, secret: true);
        files.Write(VenueFolder.BotPricesName, file => BotPrices.Write(file, listing.Series));
        foreach (var version in gateways.HasFix ? FixDictionary.BeginStrings : [])
        {
            var name = Path.Combine(VenueFolder.FixName, FixDictionary.FileNameOf(version));
            files.Write(name, file => file.Write(FixDictionary.XmlOf(version)));
        }

        files.Write(VenueFolder.SchemaName, file => file.Write(SettingsSchema.Text()));
        files.Write(VenueFolder.SettingsName, file => file.WriteLine(SettingsText.Of(settings)), secret: true);
        var venue = VenueFolder.Open(folder);
        files.Keep();
        return venue;
    }

    private static void RefuseToOverwrite(string folder)
    {
        if (folder.Length == 0 || File.Exists(folder))
            throw new BadInputException($"{Wording.Quote(folder)} is not a folder");
        if (OwnNames.Select(name => Path.Combine(folder, name)).FirstOrDefault(Path.Exists) is { } existing)
            throw new BadInputException($"{existing} already exists, and a venue is never overwritten; choose another folder");
    }

    private static List<EngineSettings> PlaceClasses(
        IReadOnlyList<ClassSettings> classes, PortPlan plan, int? engines, Func<Symbol, int>? engineOf, bool replicated)
    {
        var dealtTo = engines ?? Math.Min(classes.Count, DefaultEngines);
        var placed = classes
            .Select((listed, index) => (listed.Symbol, Engine: engineOf?.Invoke(listed.Symbol) ?? 1 + (index % dealtTo)))
            .ToLookup(place => place.Engine, place => place.Symbol);
        var count = engines ?? placed.Max(engine => engine.Key);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, PortPlan.MaxEngines, nameof(engines));

        return [.. Enumerable.Range(1, count).Select(id => new EngineSettings
        {
            Id = id,
            Classes = [.. placed[id]],
            Link = plan.EngineLink(id),
            Replicas = replicated ? [.. Enumerable.Range(1, ReplicaSettings.Count).Select(own => plan.Replica(id, own))] : [],
            Durability = replicated ? Durability.Replicated : Durability.Process,
            AuctionFeed = plan.AuctionFeed(id),
            OpeningFeed = plan.OpeningFeed(id),
            DepthFeed = plan.SequencedFeed(id, FeedKind.Depth),
            ComplexFeed = plan.SequencedFeed(id, FeedKind.Complex),
            FlexFeed = plan.SequencedFeed(id, FeedKind.Flex),
        })];
    }

    private static FirmSettings FirmFor(string firm, IReadOnlyList<ClassSettings> classes) => new()
    {
        Firm = Efid.From(firm),
        AppointedEverywhere = true,
        Dpm = firm == DpmFirm ? [.. classes.Select(listed => listed.Symbol)] : [],
    };

    // The order ports come first, so that a firm's first port is its order port.
    private static List<PortAccess> NewLogins(string[] firms, Func<PortRole, int, IPEndPoint> address) =>
    [
        .. Roles.SelectMany((role, place) => firms.Select((firm, index) =>
            new PortAccess(firm, address(role, index), firm, $"000{place + 1}", Passwords.Generate()) { Role = role })),
    ];

    private static IEnumerable<PortAccess> NewFixLogins(PortPlan plan) =>
        FixRoles.SelectMany((role, place) => SampleFirms.Select((firm, index) =>
            new PortAccess(firm, plan.SampleFixPort(role, index), firm, $"000{place + 2}", Passwords.Generate())
            {
                Protocol = PortProtocol.Fix,
                Role = role,
            }));

    private static List<PortSettings> Spread(GatewayPlan gateways, PortSettings[] ports)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(gateways.Boe, PortPlan.MaxBoeGateways, nameof(gateways));
        var spread = new PortSpread([], gateways.Seed);
        return [.. ports.GroupBy(port => port.Firm).SelectMany(ofFirm => ofFirm)
            .Select(port => port with { Gateway = spread.Place(port.Firm, gateways.IdsFor(port.Protocol)) })
            .OrderBy(port => port.Id)];
    }

    private static PortSettings PortFor(PortAccess login, int id) => new()
    {
        Id = (ushort)id,
        Gateway = 0,
        Protocol = login.Protocol,
        Firm = Efid.From(login.Firm),
        Role = login.Role,
        MayResetFirmRisk = true,
        Listen = login.Endpoint,
        SessionId = login.SessionId,
        SessionSubId = login.SessionSubId,
        PasswordHash = Passwords.Hash(login.Password),
    };
}
