using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Writes settings as a commented <c>venue.json</c> for editing by hand. It reads back the same.</summary>
internal static class SettingsText
{
    public static string Of(VenueSettings venue) => $$"""
        // A Gavel venue. Comments and trailing commas are allowed; an unknown key is refused.
        // "gavel check DIR" validates it. The daemons read it when they start. Every key is in docs/configuration.md.
        {
          "version": {{VenueSettings.FormatVersion}},
          "tradingDate": "{{venue.TradingDate.ToIso()}}",

          // How each class trades. Its series are in series.csv.
          //   allocation  "price-time" or "pro-rata"
          //   ticks       "penny-all" (0.01), "penny" (0.01, from 3.00 on 0.05) or "standard" (0.05, from 3.00 on 0.10)
          //   aim         AIM's own increments, and its largest order (0 is no limit)
          //   periodMs    how long an auction takes responses
          //   graceMs     how long it then waits for responses that came in time and are still queued.
          //               The two may add up to 1000 ms at most (Rule 5.25(c)).
          "classes": [
        {{Objects(venue.Classes, Class)}}
          ],

          // Each class is on exactly one engine. An engine's id is its matching unit in BOE and PITCH.
          //   link        the UDP address at which it hears the gateways
          //   ringSize    how many messages may wait for the matcher
          //   threading   "shared" (one thread), "pipelined" (three) or "dedicated" (three, spinning on the "cpus" given)
          //   idle        "backoff" (sleeps when there is no work), "yield" or "spin"
          "engines": [
        {{Objects(venue.Engines, Engine)}}
          ],

          // A gateway serves members' ports. Its link is the UDP address at which it hears the engines.
          "gateways": [
        {{Objects(venue.Gateways, Gateway)}}
          ],

          // A port is one member session on one TCP address. The journals know it by its id, so never reuse one.
          // The passwords are in access.json, and those of the simulated members in bots/access.json.
          //   messagesPerSecond   0 is no limit
          "ports": [
        {{Objects(venue.Ports, Port)}}
          ]
        }
        """;

    private static string Class(ClassSettings listed) => $$"""
        "class": "{{listed.Symbol}}",
        "underlying": {{Name(listed.Underlying)}},
        "exclusive": {{Bool(listed.Exclusive)}},
        "ticks": {{Name(listed.Ticks)}},
        "allocation": {{Name(listed.Allocation)}},
        "customerPriority": {{Bool(listed.CustomerPriority)}},
        "entitlements": {{Bool(listed.Entitlements)}},
        "sum": {{Bool(listed.Sum)}},
        "protections": {{Bool(listed.Protections)}},
        "aim": { "ticks": {{Name(listed.Aim.Ticks)}}, "maxQuantity": {{listed.Aim.MaxQuantity}},
                 "showPrice": {{Bool(listed.Aim.ShowPrice)}}, "priorityOrders": {{Bool(listed.Aim.PriorityOrders)}},
                 "smallOverlap": {{Bool(listed.Aim.SmallOverlap)}} },
        "periodMs": { {{Periods(listed)}} },
        "graceMs": {{listed.GraceMs}}
        """;

    // AIM's period is always spelt out, and another's where it is not the default.
    private static string Periods(ClassSettings listed) => string.Join(", ", listed.PeriodsMs
        .Where(period => period.Key == AuctionType.Aim || period.Value != ClassSettings.DefaultPeriodsMs[period.Key])
        .Select(period => $"\"{AuctionNames.Of(period.Key)}\": {period.Value}"));

    private static string Engine(EngineSettings engine) => $"""
        "id": {engine.Id},
        "classes": {Texts(engine.Classes)},
        "link": "{engine.Link}",
        "auctionFeed": "{engine.AuctionFeed}",
        "feedInterface": "{engine.FeedInterface}",
        "ringSize": {engine.RingSize},
        "watermarkMarginUs": {engine.WatermarkMarginUs},
        "gapHoldMs": {engine.GapHoldMs},
        "threading": {Name(engine.Threading)},
        "idle": {Name(engine.Idle)},
        "cpus": [{string.Join(", ", engine.Cpus)}]
        """;

    private static string Gateway(GatewaySettings gateway) => $"""
        "id": {gateway.Id},
        "link": "{gateway.Link}",
        "idle": {Name(gateway.Idle)}{(gateway.Cpu is { } cpu ? $",\n\"cpu\": {cpu}" : "")}
        """;

    private static string Port(PortSettings port) => $"""
        "id": {port.Id}, "firm": "{port.Firm}", "otherEfids": {Texts(port.OtherEfids)},
        "gateway": {port.Gateway}, "protocol": {Name(port.Protocol)}, "role": {Name(port.Role)}, "listen": "{port.Listen}",
        "maxOrderQuantity": {port.MaxOrderQuantity}, "messagesPerSecond": {port.MessagesPerSecond},
        "sessionId": "{port.SessionId}", "sessionSubId": "{port.SessionSubId}",
        "passwordHash": "{port.PasswordHash}"
        """;

    private static string Objects<T>(IEnumerable<T> items, Func<T, string> keys) =>
        string.Join(",\n", items.Select(item => $"    {{\n      {keys(item).ReplaceLineEndings("\n      ")}\n    }}"));

    private static string Texts<T>(IEnumerable<T> items) => $"[{string.Join(", ", items.Select(item => $"\"{item}\""))}]";

    private static string Name<T>(T value) where T : struct, Enum => $"\"{Wording.NameOf(value)}\"";

    private static string Bool(bool value) => value ? "true" : "false";
}
