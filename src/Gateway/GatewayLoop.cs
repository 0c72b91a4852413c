using System.Net;
using Gavel.OrderHandler;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>The gateway's one duty cycle: its core, joined to the members by TCP and to the engines by Aeron.</summary>
internal sealed class GatewayLoop : IDutyCycle, IDisposable
{
    private readonly AeronLinks _links;
    private readonly TcpPorts _ports;

    /// <param name="linkSocket">Where the engines' replies arrive. It is closed with this.</param>
    public GatewayLoop(
        VenueFolder venue, int gateway, IDatagramSocket linkSocket, EngineClock clock, ILogger log, LinkFactory? links = null)
    {
        links ??= LinkFactory.Real;
        _links = new AeronLinks(linkSocket, gateway, venue.Settings.Engines, clock, links);
        Core = new GatewayCore(venue, gateway, _links.StreamsTo, clock, links.Random, log);
        _ports = new TcpPorts(venue, Core.Switchboard, Core.Clock, log);
    }

    public GatewayCore Core { get; }

    /// <inheritdoc cref="AeronLinks.ForeignDatagrams"/>
    public long ForeignDatagrams => _links.ForeignDatagrams;

    public long NextDeadlineNs => Math.Min(Core.NextDeadlineNs, Math.Min(_links.NextDeadlineNs, _ports.NextDeadlineNs));

    /// <inheritdoc cref="TcpPorts.Listen"/>
    public IPEndPoint Listen(MemberSession session) => _ports.Listen(session);

    public void Attach(WaitSet waits)
    {
        _links.Attach(waits);
        _ports.Attach(waits);
    }

    public int DoWork()
    {
        var work = Core.BeginCycle();
        work += _links.Receive(Core.Router);
        work += _ports.Poll();
        work += _links.Send();
        return work + Core.EndCycle();
    }

    public void Dispose()
    {
        Core.Dispose();
        _ports.Dispose();
        _links.Dispose();
    }
}
