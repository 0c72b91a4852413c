using Gavel.Gateway.Fix;
using Gavel.OrderHandler;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>A gateway without its sockets: the order handler, the sessions and their connections. One thread owns it.</summary>
internal sealed class GatewayCore : IDisposable
{
    /// <param name="streamsTo">Gives the stream to each replica of an engine, by its id.</param>
    public GatewayCore(
        VenueFolder venue, int gateway, Func<int, IReadOnlyList<IMessageStream>> streamsTo, IClock clock, Random random,
        ILogger log)
    {
        var settings = venue.Settings;
        Clock = new CycleClock(clock);
        Switchboard = new Switchboard(Clock);

        var ids = settings.Engines.Select(engine => engine.Id).Order();
        EngineLink[] links = [.. ids.Select(id => new EngineLink(id, gateway, streamsTo(id), Clock, random))];
        var units = new SeriesUnits(settings.Engines, venue.Series);
        Router = new OrderRouter(links, units, Clock);

        var symbols = new SymbolLookup(venue.Series, units);
        var ports = settings.Ports.Where(port => port.Gateway == gateway).ToLookup(port => port.Protocol);
        BoeSessions = [.. ports[PortProtocol.Boe].Select(port => new BoeSession(port, Router, symbols, Clock, log))];

        var fixSymbols = new SymbolLookup(venue.Series, units, takesFlex: true);
        FixSessions = [.. ports[PortProtocol.Fix].Select(port => new FixSession(port, venue, Router, fixSymbols, Clock, log))];
        Sessions = [.. BoeSessions, .. FixSessions];
    }

    public CycleClock Clock { get; }

    public OrderRouter Router { get; }

    public Switchboard Switchboard { get; }

    public IReadOnlyList<BoeSession> BoeSessions { get; }

    public IReadOnlyList<FixSession> FixSessions { get; }

    /// <summary>Those of both protocols.</summary>
    public IReadOnlyList<MemberSession> Sessions { get; }

    public long NextDeadlineNs => Math.Min(Router.NextDeadlineNs, Switchboard.NextDeadlineNs);

    /// <summary>Comes before anything is read, so that no reply or request is dealt with on a link that has broken.</summary>
    public int BeginCycle()
    {
        Clock.Advance();
        return Router.DoWork() + Switchboard.ResumePaused();
    }

    /// <summary>Comes after the reading, so that no member is timed out while its messages wait in a socket.</summary>
    public int EndCycle()
    {
        Switchboard.CheckTimers();
        return Switchboard.Flush();
    }

    public void Dispose()
    {
        Switchboard.Dispose();
        foreach (var session in FixSessions)
            session.Dispose();
    }
}
