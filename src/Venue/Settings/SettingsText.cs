using System.Net;
using System.Text.Json;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Writes settings as a commented <c>venue.json</c> for editing by hand. It reads back the same.</summary>
internal static class SettingsText
{
    public static string Of(VenueSettings venue) => $$"""
        // A Gavel venue. Comments and trailing commas are allowed; an unknown key is refused.
        // "gavel check DIR" validates it. The daemons read it when they start. Every key is in docs/configuration.md.
        {
          "$schema": "./{{VenueFolder.SchemaName}}",
          "version": {{VenueSettings.FormatVersion}},
          "tradingDate": "{{venue.TradingDate.ToIso()}}",

          // How long after its rotation trigger a series that is still queuing may be forced open: in exclusively listed
          // classes, and in the rest.
          "exclusiveForcedOpenMs": {{venue.ExclusiveForcedOpenMs}},
          "otherForcedOpenMs": {{venue.OtherForcedOpenMs}},

          {{ScheduleText.Entry(venue.Schedule)}}

          // How each class trades. Its series are in series.csv.
          //   allocation  "price-time" or "pro-rata"
          //   ticks       "penny-all" (0.01), "penny" (0.01, from 3.00 on 0.05) or "standard" (0.05, from 3.00 on 0.10)
          //   state       "open", or "queuing" to wait for an opening rotation when it is first listed
          //   aim         AIM's own increments, and its largest order (0 is no limit)
          //   complex     netTick is 0.01 or 0.05. An order of more than leggingMaxLegs never trades with the simple books.
          //               nonconforming takes ratios beyond 3:1. The responders to a COA or SCOA are "all" or "appointed".
          //               mayRest and mayAuction are "all", or capacities such as ["C", "U", "F"]
          //   flex        whether a series may be priced in percentages, and whether a FLEX AIM or SAM may be cancelled
          //   periodMs    how long an auction takes responses
          //   graceMs     how long it then waits for responses that came in time and are still queued.
          //               The two may add up to 1000 ms at most (Rule 5.25(c)).
          "classes": [
        {{Objects(venue.Classes, Class)}}
          ],

          // Each class is on exactly one engine. An engine's id is its matching unit in BOE and PITCH.
          //   link        the UDP address at which it hears the gateways
          //   replicas    in place of the link, for failover: three, each with a link and a TCP address "raft"
          //   ...Feed     a multicast group or one listener. Only the auction feed is required. A sequenced feed takes gap
          //               and spin requests at the TCP address "recovery", and sends the gaps to "gapsTo"
          //   ringSize    how many messages may wait for the matcher
          //   durability  before anyone is told: "process" (the system has it), "disk" (the disk has it) or "replicated"
          //   segmentMb   the journal between two snapshots; "keepSegments" of the newest stay, or all if that is 0
          //   threading   "shared" (one thread), "pipelined" (three) or "dedicated" (three, spinning on the "cpus" given)
          //   idle        "backoff" (sleeps when there is no work), "yield" or "spin"
          "engines": [
        {{Objects(venue.Engines, Engine)}}
          ],

          // A gateway serves members' ports. Its link is the UDP address at which it hears the engines.
          "gateways": [
        {{Objects(venue.Gateways, Gateway)}}
          ],

          // The operator's page, with /metrics and /healthz. Its token is in access.json. A venue without this key has none.
          // Beyond loopback it needs "tls", as a port has it.
        {{Dashboard(venue.Dashboard)}}
          // A link is heard only from the address given for it above. Market data and operators' commands are heard from the
          // engines' own machines, unless "marketDataFrom" or "operatorsFrom" lists the sources, such as ["10.1.2.0/24"].
        {{Sources("marketDataFrom", venue.MarketDataFrom)}}{{Sources("operatorsFrom", venue.OperatorsFrom)}}
          // A firm needs an entry only for what is set here. Risk limits count on each engine separately.
          //   appointed   the classes in which it is a Market-Maker, or "all"
          //   dpm         those of which it is the DPM or an LMM
          //   riskLimits  such as { "scope": "class", "kind": "volume", "limit": 500, "windowMs": 1000 }
          "firms": [
        {{Objects(venue.Firms, Firm)}}
          ],

          // A port is one member session on one TCP address. The journals know it by its id, so never reuse one.
          // The passwords are in access.json, and those of the simulated members in bots/access.json.
          // "gavel port add DIR --firm NAME" adds a port, with a new password.
          //   protocol            "boe" or "fix". FIX allocates memory, so its ports are best kept on a gateway of their own
          //   role                "order", "purge", "quote" (BOE only) or "drop" (FIX only)
          //   allow               the sources that may connect, such as ["10.1.2.0/24"]. A FIX port with it needs no password
          //   tls                 { "certificate": "cert.pem", "key": "key.pem" }, relative to this folder
          //   cancelOnDisconnect  "all", "day" or, except on a quoting port, "none"
          //   mayResetFirmRisk    whether it may reset a whole EFID or EFID group, and not only a class
          //   messagesPerSecond   0 is no limit
          //   maxInFlight         unanswered requests, in all and (PerUnit) at one engine. 0 is no limit; Cboe has 1024 and 128
          "ports": [
        {{Of(venue.Ports)}}
          ]
        }
        """;

    /// <summary>As they stand in the file's list.</summary>
    public static string Of(IEnumerable<PortSettings> ports) => Objects(ports, Port);

    private static string Sources(string key, IReadOnlyList<IPNetwork> listed) =>
        listed.Count == 0 ? "" : $"  \"{key}\": {Texts(listed)},\n";

    private static string Dashboard(DashboardSettings? dashboard) => dashboard is null ? "" : "  \"dashboard\": {\n    " + Keys(
        ",\n    ",
        ("listen", $"\"{dashboard.Listen}\""),
        ("tls", Tls(dashboard.Tls)),
        ("allowPlainHttp", dashboard.AllowPlainHttp ? "true" : null),
        ("tokenHash", $"\"{dashboard.TokenHash}\"")) + "\n  },\n";

    private static string? Tls(TlsSettings? tls) =>
        tls is null ? null : $"{{ \"certificate\": {Text(tls.Certificate)}, \"key\": {Text(tls.Key)} }}";

    private static string Class(ClassSettings listed) => $$"""
        "class": "{{listed.Symbol}}",
        "underlying": {{Name(listed.Underlying)}},
        "exclusive": {{Bool(listed.Exclusive)}},
        "state": {{Name(listed.State)}},
        "openDelayMs": {{listed.OpenDelayMs}},
        "opensOnClock": {{Bool(listed.OpensOnClock)}},
        "ticks": {{Name(listed.Ticks)}},
        "allocation": {{Name(listed.Allocation)}},
        "customerPriority": {{Bool(listed.CustomerPriority)}},
        "entitlements": {{Bool(listed.Entitlements)}},
        "sum": {{Bool(listed.Sum)}},
        "protections": {{Bool(listed.Protections)}},
        "wideFatFinger": {{Bool(listed.WideFatFinger)}},
        "drillThroughMs": {{listed.DrillThroughMs}},
        "aim": { "ticks": {{Name(listed.Aim.Ticks)}}, "maxQuantity": {{listed.Aim.MaxQuantity}},
                 "showPrice": {{Bool(listed.Aim.ShowPrice)}}, "priorityOrders": {{Bool(listed.Aim.PriorityOrders)}},
                 "smallOverlap": {{Bool(listed.Aim.SmallOverlap)}} },
        "complex": { "netTick": {{listed.Complex.NetTick}}, "leggingMaxLegs": {{listed.Complex.LeggingMaxLegs}},
                     "nonconforming": {{Bool(listed.Complex.Nonconforming)}},
                     "nonconformingMayLeg": {{Bool(listed.Complex.NonconformingMayLeg)}},
                     "mayRest": {{Set(listed.Complex.MayRest)}}, "mayAuction": {{Set(listed.Complex.MayAuction)}},
                     "responders": {{Name(listed.Complex.Responders)}},
                     "crossMayJoinSbbo": {{Bool(listed.Complex.CrossMayJoinSbbo)}},
                     "debitCreditBuffer": {{listed.Complex.DebitCreditBuffer}},
                     "checkCalendars": {{Bool(listed.Complex.CheckCalendars)}}, "openDelayMs": {{listed.Complex.OpenDelayMs}} },
        "flex": { "percentages": {{Bool(listed.Flex.Percentages)}}, "mayCancelCross": {{Bool(listed.Flex.MayCancelCross)}} },
        "periodMs": { {{Periods(listed)}} },
        "graceMs": {{listed.GraceMs}}
        """;

    private static string Periods(ClassSettings listed) =>
        string.Join(", ", listed.PeriodsMs.Select(period => $"\"{AuctionNames.Of(period.Key)}\": {period.Value}"));

    private static string Set(Capacities set) =>
        set == CapacityFields.All ? $"\"{CapacityFields.Every}\"" : Texts(CapacityFields.LettersOf(set));

    private static string Engine(EngineSettings engine) => $"""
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
        ("depthFeed", engine.DepthFeed?.ToJson()),
        ("complexFeed", engine.ComplexFeed?.ToJson()),
        ("flexFeed", engine.FlexFeed?.ToJson()));

    private static string Gateway(GatewaySettings gateway) => $"""
        "id": {gateway.Id},
        "link": "{gateway.Link}",
        "idle": {Name(gateway.Idle)}{(gateway.Cpu is { } cpu ? $",\n\"cpu\": {cpu}" : "")}
        """;

    private static string Firm(FirmSettings firm) => Keys(
        ",\n",
        ("firm", $"\"{firm.Firm}\""),
        ("efids", firm.Efids.Count > 0 ? Texts(firm.Efids) : null),
        ("efidGroups", firm.EfidGroups.Count > 0 ? Rows(firm.EfidGroups, Group) : null),
        ("appointed", firm.AppointedEverywhere ? $"\"{FirmReader.EveryClass}\"" : Texts(firm.Appointed)),
        ("dpm", Texts(firm.Dpm)),
        ("fatFingerBuffer", firm.FatFingerBuffer.IsZero ? null : firm.FatFingerBuffer),
        ("onForcedOpen", Name(firm.OnForcedOpen)),
        ("onHalt", Name(firm.OnHalt)),
        ("riskLimits", Rows(firm.RiskLimits, Limit)));

    private static string Group(EfidGroup group) => Keys(", ", ("id", group.Id), ("efids", Texts(group.Efids)));

    private static string Limit(RiskLimit limit) => Keys(
        ", ",
        ("scope", Name(limit.Scope)),
        ("kind", Name(limit.Kind)),
        ("limit", limit.Limit),
        ("windowMs", limit.WindowMs == 0 ? null : limit.WindowMs),
        ("efid", limit.Efid.IsEmpty ? null : $"\"{limit.Efid}\""),
        ("efidGroup", limit.EfidGroup == 0 ? null : limit.EfidGroup),
        ("class", limit.Class.IsEmpty ? null : $"\"{limit.Class}\""),
        ("excludeAuctions", limit.ExcludeAuctions ? "true" : null));

    private static string Port(PortSettings port) => $"""
        "id": {port.Id}, "firm": "{port.Firm}", "otherEfids": {Texts(port.OtherEfids)},
        "gateway": {port.Gateway}, "protocol": {Name(port.Protocol)}, "role": {Name(port.Role)}, "listen": "{port.Listen}",
        "maxOrderQuantity": {port.MaxOrderQuantity}, "messagesPerSecond": {port.MessagesPerSecond},
        "maxInFlight": {port.MaxInFlight}, "maxInFlightPerUnit": {port.MaxInFlightPerUnit},
        "cancelOnDisconnect": {Name(port.CancelOnDisconnect)}, "mayResetFirmRisk": {Bool(port.MayResetFirmRisk)},{Mtp(port)}
        {(port.Protocol == PortProtocol.Fix ? FixSession(port) : BoeSession(port))},
        {Admission(port)}
        """;

    private static string BoeSession(PortSettings port) =>
        $"\"sessionId\": \"{port.SessionId}\", \"sessionSubId\": \"{port.SessionSubId}\"";

    private static string FixSession(PortSettings port) => $"""
        "senderCompId": "{port.SessionId}", "senderSubId": "{port.SessionSubId}",
        "targetCompId": "{port.Fix.TargetCompId}", "targetSubId": "{port.Fix.TargetSubId}", "fixVersion": "{port.Fix.Version}"
        """;

    private static string Admission(PortSettings port) => Keys(
        ",\n",
        ("allow", port.Allow.Count > 0 ? Texts(port.Allow) : null),
        ("tls", Tls(port.Tls)),
        ("passwordHash", port.PasswordHash is { } hash ? $"\"{hash}\"" : null));

    private static string Mtp(PortSettings port) => port.DefaultMtp.Mode == MtpMode.None ? "" : "\n" + Keys(
        ", ",
        ("mtp", $"\"{MtpFields.LetterOf(port.DefaultMtp.Mode)}\""),
        ("mtpLevel", Name(port.DefaultMtp.Level)),
        ("mtpGroup", port.DefaultMtp.Group == 0 ? null : $"\"{(char)port.DefaultMtp.Group}\"")) + ",";

    // A key without a value is left out.
    private static string Keys(string separator, params (string Key, object? Value)[] keys) =>
        string.Join(separator, keys.Where(key => key.Value is not null).Select(key => $"\"{key.Key}\": {key.Value}"));

    private static string Rows<T>(IEnumerable<T> items, Func<T, string> keys) =>
        $"[{string.Join(",", items.Select(item => $"\n  {{ {keys(item)} }}"))}]";

    private static string Objects<T>(IEnumerable<T> items, Func<T, string> keys) =>
        string.Join(",\n", items.Select(item => $"    {{\n      {keys(item).ReplaceLineEndings("\n      ")}\n    }}"));

    private static string Texts<T>(IEnumerable<T> items) => $"[{string.Join(", ", items.Select(item => $"\"{item}\""))}]";

    private static string Text(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    private static string Name<T>(T value) where T : struct, Enum => $"\"{Wording.NameOf(value)}\"";

    private static string Bool(bool value) => value ? "true" : "false";
}
