using System.Net;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Like ports for one firm, to be added to a venue: what <c>gavel port add</c> does.</summary>
internal sealed record NewPorts(Efid Firm)
{
    public const int MaxCount = 1000;

    public PortProtocol Protocol { get; init; } = PortProtocol.Boe;
    public PortRole Role { get; init; } = PortRole.Order;
    public int Count { get; init; } = 1;

    /// <summary>By default <see cref="PortSpread"/> chooses among those that serve the protocol.</summary>
    public int? Gateway { get; init; }

    /// <summary>By default that of the gateway's link.</summary>
    public IPAddress? Host { get; init; }

    /// <summary>The first TCP port. By default the next above the venue's block and all its listeners.</summary>
    public int? FirstPort { get; init; }
    public IReadOnlyList<IPNetwork> Allow { get; init; } = [];
    public TlsSettings? Tls { get; init; }
    public bool HasPassword { get; init; } = true;

    /// <summary>Appends the ports to <c>venue.json</c> and their logins to <c>access.json</c>.</summary>
    /// <exception cref="BadInputException">The venue would not be valid with them. Neither file has then changed.</exception>
    public IReadOnlyList<PortSettings> AddTo(VenueFolder venue)
    {
        Tls?.Load(venue.Path);
        using var settingsDraft = new Draft(venue.SettingsFile);
        using var accessDraft = new Draft(venue.AccessFile);
        var text = TextFile.ReadUtf8(venue.SettingsFile, SettingsReader.MaxBytes);
        var added = Create(venue with { Settings = SettingsReader.Read(JsonFields.Parse(text, venue.SettingsFile)) });
        List<PortSettings> ports = [.. added.Select(one => one.Port)];

        var settings = JsonLists.Append(text, "ports", SettingsText.Of(ports));
        SettingsReader.Read(JsonFields.Parse(settings, $"{venue.SettingsFile} as it would be"));

        // A login without its port does no harm, if the second step should fail.
        accessDraft.Commit(Access.TextWith(venue.AccessFile, added.Select(one => one.Login)));
        settingsDraft.Commit(settings);
        return ports;
    }

    private List<(PortSettings Port, PortAccess Login)> Create(VenueFolder venue)
    {
        var existing = venue.Settings.Ports;
        var firstId = existing.Select(port => (int)port.Id).DefaultIfEmpty().Max() + 1;
        var blockEnd = venue.Settings.Gateways.Min(gateway => gateway.Link.Port) + PortPlan.Size;
        var firstPort = FirstPort ?? existing.Select(port => port.Listen.Port + 1).Append(blockEnd).Max();
        if (Math.Max(firstId, firstPort) + Count - 1 > ushort.MaxValue)
            throw new BadInputException($"ids from {firstId} or TCP ports from {firstPort} would run past {ushort.MaxValue}");

        var (spread, gateways) = (new PortSpread(existing, seed: null), GatewaysFor(venue));
        return [.. FreeSubIds(existing).Take(Count).Select((subId, index) =>
        {
            var gateway = venue.Gateway(spread.Place(Firm, gateways));
            var password = HasPassword ? Passwords.Generate() : "";
            var port = new PortSettings
            {
                Id = (ushort)(firstId + index),
                Gateway = gateway.Id,
                Protocol = Protocol,
                Role = Role,
                Firm = Firm,
                Listen = new IPEndPoint(Host ?? gateway.Link.Address, firstPort + index),
                SessionId = $"{Firm}",
                SessionSubId = subId,
                PasswordHash = HasPassword ? Passwords.Hash(password) : null,
                Allow = Allow,
                Tls = Tls,
            };
            var host = port.Listen.Address.Equals(IPAddress.Any) ? gateway.Link.Address : port.Listen.Address;
            var login = new PortAccess(port.SessionId, new IPEndPoint(host, port.Listen.Port), port.SessionId, subId, password);
            return (port, login with { Protocol = Protocol, Role = Role, UsesTls = Tls is not null });
        })];
    }

    // A gateway without ports serves either protocol.
    private List<int> GatewaysFor(VenueFolder venue)
    {
        var protocols = venue.Settings.Ports.ToLookup(port => port.Gateway, port => port.Protocol);
        List<int> ids = Gateway is { } given
            ? [given]
            : [.. venue.Settings.Gateways.Select(gateway => gateway.Id)
                .Where(id => protocols[id].DefaultIfEmpty(Protocol).Contains(Protocol))];
        return ids.Count > 0 ? ids : throw new BadInputException(
            $"no gateway serves {Wording.NameOf(Protocol)}: add one to {venue.SettingsFile}, or share one by giving --gateway");
    }

    private List<string> FreeSubIds(IEnumerable<PortSettings> ports)
    {
        var own = ports.Where(port => port.Protocol == Protocol && port.SessionId == $"{Firm}");
        List<string> free = [.. Enumerable.Range(1, 9999).Select(n => $"{n:D4}").Except(own.Select(port => port.SessionSubId))];
        return free.Count >= Count ? free : throw new BadInputException($"{Firm} has only {free.Count} sub-ids left");
    }
}
