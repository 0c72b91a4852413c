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

    private readonly RateWindow _logLines = new(SessionLimits.LogLinesPerSecond);
    private readonly RateWindow _flood =
        new(session.Port.Rules.MessagesPerSecond is var limit and > 0 ? limit + FloodMessages : 0);

    public FixSession Session => session;

    public PortSettings Settings => session.Settings;

    public Lobby Lobby { get; } = new();

    public IConnection Connect(IMemberSocket socket, Switchboard switchboard, CycleClock clock) =>
        new FixConnection(this, socket, switchboard, clock);

    /// <summary>Counts a message. Returns false if it is one too many.</summary>
    public bool TryCount() => TryCount(_flood);

    public void OnLoggedOn(string peer)
    {
        if (TryCount(_logLines))
            log.LoggedIn(Settings.Id, peer);
    }

    public void OnLoggedOut(string peer, string cause)
    {
        session.Port.EndSession();
        if (TryCount(_logLines))
            log.SessionEnded(Settings.Id, peer, cause);
    }

    public void OnRefused(string peer, string cause)
    {
        if (TryCount(_logLines))
            log.Refused(Settings.Id, peer, cause);
    }

    private bool TryCount(RateWindow window)
    {
        var isFull = window.IsFull(clock.NowNs);
        window.Count(clock.NowNs);
        return !isFull;
    }
}
