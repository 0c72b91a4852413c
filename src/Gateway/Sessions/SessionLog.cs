using Gavel.OrderHandler;
using Gavel.Transport;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>
/// Counts who comes to a port and goes, and logs it at a bounded rate. The gateway's thread writes it; any may read it.
/// </summary>
internal sealed class SessionLog(int port, IClock clock, ILogger log)
{
    private readonly RateWindow _lines = new(SessionLimits.LogLinesPerSecond);
    private string? _peer;
    private long _logins;
    private long _refusals;

    public PortStatus StatusWith(OrderPort orders) => new(port, _peer, _logins, _refusals, orders.Messages, orders.InFlight);

    public void LoggedIn(string peer)
    {
        (_peer, _logins) = (peer, _logins + 1);
        if (MayLog())
            log.LoggedIn(port, peer);
    }

    public void LoggedOut(string peer, string cause)
    {
        _peer = null;
        if (MayLog())
            log.SessionEnded(port, peer, cause);
    }

    public void Refused(string peer, string cause)
    {
        _refusals++;
        if (MayLog())
            log.Refused(port, peer, cause);
    }

    private bool MayLog()
    {
        var may = !_lines.IsFull(clock.NowNs);
        _lines.Count(clock.NowNs);
        return may;
    }
}
