using System.Net;
using Microsoft.Extensions.Logging;

namespace Gavel.Dashboard;

/// <summary>All that the dashboard logs. No token is among it, right or wrong.</summary>
internal static partial class DashboardLog
{
    [LoggerMessage(LogLevel.Information, "listening at {Url}")]
    public static partial void Listening(this ILogger log, string url);

    [LoggerMessage(LogLevel.Warning, "{Address} is beyond loopback and has no TLS: whoever sees its traffic can take the token")]
    public static partial void Exposed(this ILogger log, IPEndPoint address);

    [LoggerMessage(LogLevel.Warning, "refused a wrong token from {Peer}; {Count} so far")]
    public static partial void WrongToken(this ILogger log, IPAddress? peer, long count);

    [LoggerMessage(LogLevel.Error, "could not answer {Path}")]
    public static partial void RequestFailed(this ILogger log, string path, Exception cause);

    [LoggerMessage(LogLevel.Information, "ctl from {Peer}: {Command}: done")]
    public static partial void CommandDone(this ILogger log, IPAddress? peer, string command);

    [LoggerMessage(LogLevel.Warning, "ctl from {Peer}: {Command}: {Cause}")]
    public static partial void CommandFailed(this ILogger log, IPAddress? peer, string command, string cause);
}
