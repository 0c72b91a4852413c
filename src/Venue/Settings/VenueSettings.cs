using System.Net;
using Gavel.Transport;

namespace Gavel.Venue;

/// <summary>What <c>venue.json</c> says, checked.</summary>
internal sealed record VenueSettings
{
    /// <summary>The version of the file's format that this release reads and writes.</summary>
    public const int FormatVersion = 1;

    public required DateOnly TradingDate { get; init; }
    public required IReadOnlyList<ClassSettings> Classes { get; init; }
    public required IReadOnlyList<EngineSettings> Engines { get; init; }
    public required IReadOnlyList<GatewaySettings> Gateways { get; init; }
    public required IReadOnlyList<PortSettings> Ports { get; init; }

    /// <summary>The two forced-open timers. The reader copies them to each <see cref="ClassSettings.ForcedOpenMs"/>.</summary>
    public int ExclusiveForcedOpenMs { get; init; } = ClassSettings.DefaultForcedOpenMs;
    public int OtherForcedOpenMs { get; init; } = ClassSettings.DefaultForcedOpenMs;

    /// <summary>Those with an entry in the file, then those that only have ports.</summary>
    public IReadOnlyList<FirmSettings> Firms { get; init; } = [];

    /// <summary>Who may send the engines market data. Empty stands for the engines' own machines.</summary>
    public IReadOnlyList<IPNetwork> MarketDataFrom { get; init; } = [];

    /// <summary>The same for an operator's commands, which need the key as well.</summary>
    public IReadOnlyList<IPNetwork> OperatorsFrom { get; init; } = [];

    /// <summary>Null in a venue that stays open.</summary>
    public ScheduleSettings? Schedule { get; init; }

    /// <summary>Null in a venue that has none.</summary>
    public DashboardSettings? Dashboard { get; init; }

    /// <summary>By its symbol as people type it.</summary>
    public ClassSettings? ClassNamed(string name) =>
        ClassSymbols.TryRead(name, out var symbol) ? Classes.FirstOrDefault(listed => listed.Symbol == symbol) : null;

    /// <summary>The sources that <see cref="MarketDataFrom"/> or <see cref="OperatorsFrom"/> admits.</summary>
    public IReadOnlyList<IPNetwork> InForce(IReadOnlyList<IPNetwork> listed) => listed.Count > 0 ? listed :
    [
        .. Engines.SelectMany(engine => engine.Links).Select(link => link.Address).Prepend(IPAddress.Loopback).Distinct()
            .Select(HostList.Only),
    ];
}
