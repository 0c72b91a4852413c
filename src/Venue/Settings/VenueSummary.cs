using System.Text;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The settings in force, defaults included, as plain tables whose headings are the keys of <c>venue.json</c>.</summary>
internal static class VenueSummary
{
    public static string Counts(VenueFolder venue) =>
        $"{venue.Series.Count:N0} series in {Counted(venue.Settings.Classes.Count, "class", "classes")}, "
        + $"{Counted(venue.Settings.Engines.Count, "engine", "engines")}, "
        + $"{Counted(venue.Settings.Gateways.Count, "gateway", "gateways")}";

    public static string Of(VenueFolder venue) => string.Join("\n\n", new[]
    {
        $"{venue.Path} is valid: {Counts(venue)}, trading on {venue.Settings.TradingDate.ToIso()}.",
        ScheduleText.Summary(venue.Settings.Schedule),
        Classes(venue),
        Periods(venue.Settings),
        ComplexAndFlex(venue.Settings),
        Openings(venue.Settings),
        Engines(venue.Settings),
        Replicas(venue.Settings),
        Feeds(venue.Settings),
        Gateways(venue.Settings),
        Dashboard(venue.Settings),
        Sources(venue.Settings),
        Firms(venue.Settings),
        RiskLimits(venue.Settings),
        Ports(venue.Settings),
        Sessions(venue.Settings),
    }.OfType<string>());

    private static string Classes(VenueFolder venue)
    {
        var series = venue.Series.CountBy(one => one.ClassSymbol).ToDictionary();
        var engines = venue.Settings.Engines.SelectMany(e => e.Classes.Select(symbol => (symbol, e.Id))).ToDictionary();
        return Table(
            venue.Settings.Classes,
            ("class", listed => listed.Symbol),
            ("series", listed => series.GetValueOrDefault(listed.Symbol)),
            ("engine", listed => engines[listed.Symbol]),
            ("underlying", listed => Wording.NameOf(listed.Underlying)),
            ("ticks", listed => Wording.NameOf(listed.Ticks)),
            ("allocation", listed => Wording.NameOf(listed.Allocation)),
            ("aim.ticks", listed => Wording.NameOf(listed.Aim.Ticks)),
            ("aim.maxQuantity", listed => listed.Aim.MaxQuantity == 0 ? "no limit" : listed.Aim.MaxQuantity),
            ("drillThroughMs", listed => listed.DrillThroughMs),
            ("switched on", listed => SwitchedOn(Switches(listed))));
    }

    private static string Periods(VenueSettings settings) => Table(
        settings.Classes,
        ("class", listed => listed.Symbol),
        ("periodMs", listed => List(listed.PeriodsMs.Select(period => $"{AuctionNames.Of(period.Key)} {period.Value}"))),
        ("graceMs", listed => listed.GraceMs));

    private static string ComplexAndFlex(VenueSettings settings) => Table(
        settings.Classes,
        ("class", listed => listed.Symbol),
        ("complex.netTick", listed => listed.Complex.NetTick),
        ("leggingMaxLegs", listed => listed.Complex.LeggingMaxLegs),
        ("mayRest", listed => Describe(listed.Complex.MayRest)),
        ("mayAuction", listed => Describe(listed.Complex.MayAuction)),
        ("responders", listed => Wording.NameOf(listed.Complex.Responders)),
        ("debitCreditBuffer", listed => listed.Complex.DebitCreditBuffer),
        ("openDelayMs", listed => listed.Complex.OpenDelayMs),
        ("switched on", listed => SwitchedOn(Switches(listed.Complex, listed.Flex))));

    private static string Openings(VenueSettings settings) => Table(
        settings.Classes,
        ("class", listed => listed.Symbol),
        ("state", listed => Wording.NameOf(listed.State)),
        ("openDelayMs", listed => listed.OpenDelayMs),
        ("opensOnClock", listed => listed.OpensOnClock ? "yes" : "no"),
        ("forced open after (ms)", listed => listed.ForcedOpenMs));

    private static (string Key, bool On)[] Switches(ClassSettings listed) =>
    [
        ("customerPriority", listed.CustomerPriority), ("entitlements", listed.Entitlements), ("sum", listed.Sum),
        ("protections", listed.Protections), ("wideFatFinger", listed.WideFatFinger), ("exclusive", listed.Exclusive),
        ("aim.showPrice", listed.Aim.ShowPrice), ("aim.priorityOrders", listed.Aim.PriorityOrders),
        ("aim.smallOverlap", listed.Aim.SmallOverlap),
    ];

    private static (string Key, bool On)[] Switches(ComplexSettings complex, FlexSettings flex) =>
    [
        ("nonconforming", complex.Nonconforming), ("nonconformingMayLeg", complex.NonconformingMayLeg),
        ("crossMayJoinSbbo", complex.CrossMayJoinSbbo), ("checkCalendars", complex.CheckCalendars),
        ("flex.percentages", flex.Percentages), ("flex.mayCancelCross", flex.MayCancelCross),
    ];

    private static string? SwitchedOn((string Key, bool On)[] switches) =>
        List(switches.Where(option => option.On).Select(option => option.Key));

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

    private static string? Dashboard(VenueSettings settings) => settings.Dashboard is null ? null : Table(
        [settings.Dashboard],
        ("dashboard", dashboard => dashboard.Url),
        ("listen", dashboard => dashboard.Listen),
        ("tls", dashboard => dashboard.Tls is { } tls ? Wording.Printable(tls.Certificate) : null),
        ("allowPlainHttp", dashboard => dashboard.AllowPlainHttp ? "yes" : "no"));

    private static string Sources(VenueSettings settings) => Table(
        [settings],
        ("marketDataFrom", venue => List(venue.InForce(venue.MarketDataFrom))),
        ("operatorsFrom", venue => List(venue.InForce(venue.OperatorsFrom))));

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

    private static string Firms(VenueSettings settings) => Table(
        settings.Firms,
        ("firm", firm => firm.Firm),
        ("efids", firm => List(firm.Efids)),
        ("efidGroups", firm => List(firm.EfidGroups.Select(group => $"{group.Id} ({List(group.Efids)})"))),
        ("appointed", firm => firm.AppointedEverywhere ? FirmReader.EveryClass : List(firm.Appointed.Union(firm.Dpm))),
        ("dpm", firm => List(firm.Dpm)),
        ("onForcedOpen", firm => Wording.NameOf(firm.OnForcedOpen)),
        ("onHalt", firm => Wording.NameOf(firm.OnHalt)),
        ("fatFingerBuffer", firm => firm.FatFingerBuffer.IsZero ? "the exchange's" : firm.FatFingerBuffer),
        ("riskLimits", firm => firm.RiskLimits.Count));

    private static string? RiskLimits(VenueSettings settings)
    {
        var limits = settings.Firms.SelectMany(firm => firm.RiskLimits.Select(limit => (firm.Firm, Rule: limit))).ToList();
        return limits.Count == 0 ? null : Table(
            limits,
            ("firm", row => row.Firm),
            ("scope", row => Wording.NameOf(row.Rule.Scope)),
            ("efid", row => !row.Rule.Efid.IsEmpty ? row.Rule.Efid : row.Rule.Scope == RiskScope.EfidGroup ? null : "each"),
            ("efidGroup", row => row.Rule.EfidGroup == 0 ? null : row.Rule.EfidGroup),
            ("class", row => !row.Rule.Class.IsEmpty ? row.Rule.Class : row.Rule.Scope == RiskScope.Class ? "each" : null),
            ("kind", row => Wording.NameOf(row.Rule.Kind)),
            ("limit (per engine)", row => row.Rule.Limit),
            ("windowMs", row => row.Rule.WindowMs == 0 ? "absolute" : row.Rule.WindowMs),
            ("excludeAuctions", row => row.Rule.ExcludeAuctions ? "yes" : "no"));
    }

    private static string Ports(VenueSettings settings) => Table(
        settings.Ports,
        ("port", port => port.Id),
        ("firm", port => port.Firm),
        ("otherEfids", port => List(port.OtherEfids)),
        ("role", port => Wording.NameOf(port.Role)),
        ("maxOrderQuantity", port => port.MaxOrderQuantity),
        ("messagesPerSecond", port => Limit(port.MessagesPerSecond)),
        ("maxInFlight", port => Limit(port.MaxInFlight)),
        ("PerUnit", port => Limit(port.MaxInFlightPerUnit)),
        ("cancelOnDisconnect", port => Wording.NameOf(port.CancelOnDisconnect)),
        ("mtp", port => Describe(port.DefaultMtp)),
        ("mayResetFirmRisk", port => port.MayResetFirmRisk ? "yes" : "no"));

    private static string Sessions(VenueSettings settings) => Table(
        settings.Ports,
        ("port", port => port.Id),
        ("gateway", port => port.Gateway),
        ("listen", port => port.Listen),
        ("protocol", port => port.Protocol == PortProtocol.Fix ? $"fix {port.Fix.Version}" : "boe"),
        ("session", port => $"{port.SessionId}/{port.SessionSubId}"),
        ("target", port => port.Protocol == PortProtocol.Fix ? $"{port.Fix.TargetCompId}/{port.Fix.TargetSubId}" : null),
        ("password", port => port.PasswordHash is null ? "no" : "yes"),
        ("allow", port => List(port.Allow) ?? "any"),
        ("tls", port => port.Tls is { } tls ? Wording.Printable(tls.Certificate) : null));

    private static object Limit(int limit) => limit == 0 ? "no limit" : limit;

    private static string? Describe(Capacities set) =>
        set == CapacityFields.All ? CapacityFields.Every : List(CapacityFields.LettersOf(set));

    private static string? Describe(Mtp mtp) => mtp.Mode == MtpMode.None
        ? null
        : $"{MtpFields.LetterOf(mtp.Mode)} {Wording.NameOf(mtp.Level)}{(mtp.Group == 0 ? "" : $" {(char)mtp.Group}")}";

    private static string Table<T>(IReadOnlyList<T> items, params (string Heading, Func<T, object?> Cell)[] columns)
    {
        var lines = Enumerable.Range(0, items.Count + 1).Select(_ => new StringBuilder()).ToList();
        foreach (var (heading, cell) in columns)
        {
            string[] texts = [heading, .. items.Select(item => cell(item)?.ToString() ?? "-")];
            var width = texts.Max(text => text.Length) + 2;
            foreach (var (line, text) in lines.Zip(texts))
                line.Append(text.PadRight(width));
        }

        return string.Join('\n', lines.Select(line => line.ToString().TrimEnd()));
    }

    private static string? List<T>(IEnumerable<T> items) => items.Any() ? string.Join(", ", items) : null;

    private static string Counted(int count, string one, string many) => $"{count:N0} {(count == 1 ? one : many)}";
}
