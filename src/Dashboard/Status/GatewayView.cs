using Gavel.Gateway;
using Gavel.Venue;

namespace Gavel.Dashboard;

/// <param name="EnginesDown">The engines that do not answer it.</param>
internal sealed record GatewayView(
    int Id, Health Health, long? AgeMs, IReadOnlyList<int> EnginesDown, IReadOnlyList<PortView> Ports)
{
    public static GatewayView Read(VenueFolder venue, int id, DateTimeOffset now)
    {
        var status = GatewayStatus.TryRead(venue, id);
        var (health, ageMs) = Pulse.Of(GatewayStatus.PathOf(venue, id), status?.Running, now);
        var counts = (status?.Ports ?? []).ToLookup(port => port.Id);
        var ports = venue.Settings.Ports.Where(port => port.Gateway == id)
            .Select(port => PortView.Of(port, counts[port.Id].FirstOrDefault(), health == Health.Up));
        return new GatewayView(id, health, ageMs, status?.EnginesDown ?? [], [.. ports]);
    }
}

/// <summary>A port's settings, without its secrets, and its <see cref="PortStatus"/>.</summary>
internal sealed record PortView(
    int Id, string Firm, PortProtocol Protocol, PortRole Role, string Listen, string? Peer, long Logins, long Refusals,
    long Requests, int InFlight)
{
    public bool Connected => Peer is not null;

    public static PortView Of(PortSettings port, PortStatus status, bool isGatewayUp) => new(
        port.Id, $"{port.Firm}", port.Protocol, port.Role, $"{port.Listen}", isGatewayUp ? status.Peer : null, status.Logins,
        status.Refusals, status.Requests, isGatewayUp ? status.InFlight : 0);
}
