using Gavel.OrderHandler;
using Gavel.Transport;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>
/// Counts who comes to a port and goes, and logs it at a bounded rate. The gateway's thread writes it; any may read it.
/// </summary>
internal sealed class SessionLog(int port, IClock clock, ILogger log)
{
    // Apart, so that a stream of refusals cannot keep a login out of the log.
    private readonly RateWindow _sessionLines = new(SessionLimits.LogLinesPerSecond);
    private readonly RateWindow _refusalLines = new(SessionLimits.LogLinesPerSecond);
    private string? _peer;
    private long _logins;
    private long _refusals;

    public PortStatus StatusWith(OrderPort orders) => new(port, _peer, _logins, _refusals, orders.Messages, orders.InFlight);

    public void LoggedIn(string peer)
    {
        (_peer, _logins) = (peer, _logins + 1);
        if (MayLog(_sessionLines))
            log.LoggedIn(port, peer);
    }

    public void LoggedOut(string peer, string cause)
    {
        _peer = null;
        if (MayLog(_sessionLines))
            log.SessionEnded(port, peer, cause);
    }

    public void Refused(string peer, string cause)
    {
        _refusals++;
        if (MayLog(_refusalLines))
            log.Refused(port, peer, cause);
    }

    private bool MayLog(RateWindow lines)
    {
        var may = !lines.IsFull(clock.NowNs);
        lines.Count(clock.NowNs);
        return may;
    }
}
