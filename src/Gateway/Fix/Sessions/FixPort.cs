using Gavel.OrderHandler;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway.Fix;

/// <summary>The door of a <see cref="FixSession"/>: who is connected, and how fast it sends.</summary>
internal sealed class FixPort(FixSession session, IClock clock, ILogger log) : IMemberPort
{
    /// <summary>How far over its rate limit a port may go, in messages of any kind, before it is logged out.</summary>
    public const int FloodMessages = 10_000;

    private readonly SessionLog _log = new(session.Settings.Id, clock, log);
    private readonly RateWindow _flood =
        new(session.Port.Rules.MessagesPerSecond is var limit and > 0 ? limit + FloodMessages : 0);

    public FixSession Session => session;

    public PortSettings Settings => session.Settings;

    public Lobby Lobby { get; } = new();

    public PortStatus Status => _log.StatusWith(session.Port);

    public IConnection Connect(IMemberSocket socket, Switchboard switchboard, CycleClock clock) =>
        new FixConnection(this, socket, switchboard, clock);

    /// <summary>Counts a message. Returns false if it is one too many.</summary>
    public bool TryCount()
    {
        var isFull = _flood.IsFull(clock.NowNs);
        _flood.Count(clock.NowNs);
        return !isFull;
    }

    public void OnLoggedOn(string peer) => _log.LoggedIn(peer);

    public void OnLoggedOut(string peer, string cause)
    {
        session.Port.EndSession();
        _log.LoggedOut(peer, cause);
    }

    public void OnRefused(string peer, string cause) => _log.Refused(peer, cause);
}
