using System.Net;
using static Gavel.Venue.JsonText;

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
        {{Objects(venue.Classes, ClassText.Of)}}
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
        {{Objects(venue.Engines, DaemonText.Of)}}
          ],

          // A gateway serves members' ports. Its link is the UDP address at which it hears the engines.
          "gateways": [
        {{Objects(venue.Gateways, DaemonText.Of)}}
          ],

          // The operator's page, with /metrics and /healthz. Its token is in access.json. A venue without this key has none.
          // Beyond loopback it needs "tls", as a port has it.
        {{DaemonText.Entry(venue.Dashboard)}}
          // A link is heard only from the address given for it above. Market data and operators' commands are heard from the
          // engines' own machines, unless "marketDataFrom" or "operatorsFrom" lists the sources, such as ["10.1.2.0/24"].
        {{Sources("marketDataFrom", venue.MarketDataFrom)}}{{Sources("operatorsFrom", venue.OperatorsFrom)}}
          // A firm needs an entry only for what is set here. Risk limits count on each engine separately.
          //   appointed   the classes in which it is a Market-Maker, or "all"
          //   dpm         those of which it is the DPM or an LMM
          //   riskLimits  such as { "scope": "class", "kind": "volume", "limit": 500, "windowMs": 1000 }
          "firms": [
        {{Objects(venue.Firms, FirmText.Of)}}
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
    public static string Of(IEnumerable<PortSettings> ports) => Objects(ports, PortText.Of);

    private static string Sources(string key, IReadOnlyList<IPNetwork> listed) =>
        listed.Count == 0 ? "" : $"  \"{key}\": {Texts(listed)},\n";
}
