using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>All that a gateway logs. Nothing here quotes a member.</summary>
internal static partial class GatewayLog
{
    [LoggerMessage(LogLevel.Information, "listening; ports: {Ports}, engines: {Engines}")]
    public static partial void Listening(this ILogger log, int ports, int engines);

    [LoggerMessage(LogLevel.Information, "engine {Unit} is up")]
    public static partial void EngineUp(this ILogger log, int unit);

    [LoggerMessage(LogLevel.Warning, "engine {Unit} is unavailable; its orders are rejected until it answers")]
    public static partial void EngineDown(this ILogger log, int unit);

    [LoggerMessage(LogLevel.Warning, "dropped {Count} messages on the engines' links: malformed, or not for this gateway")]
    public static partial void DroppedMessages(this ILogger log, long count);

    [LoggerMessage(LogLevel.Warning, "dropped {Count} datagrams that claimed to be an engine's and came from another address")]
    public static partial void ForeignDatagrams(this ILogger log, long count);

    [LoggerMessage(LogLevel.Information, "engine {Unit} is led by replica {Replica}")]
    public static partial void Following(this ILogger log, int unit, int replica);

    [LoggerMessage(LogLevel.Error, "engine {Unit} has lost the end of its journal: members hold reports that it no longer has")]
    public static partial void EngineWentBack(this ILogger log, int unit);

    [LoggerMessage(LogLevel.Error, "engine {Unit} no longer has all that this gateway missed; some requests may get no answer")]
    public static partial void FellBehind(this ILogger log, int unit);

    [LoggerMessage(LogLevel.Information, "port {Port}: logged in from {Peer}")]
    public static partial void LoggedIn(this ILogger log, int port, string peer);

    [LoggerMessage(LogLevel.Information, "port {Port}: the session from {Peer} ended: {Cause}")]
    public static partial void SessionEnded(this ILogger log, int port, string peer, string cause);

    [LoggerMessage(LogLevel.Warning, "port {Port}: refused {Peer}: {Cause}")]
    public static partial void Refused(this ILogger log, int port, string peer, string cause);

    [LoggerMessage(LogLevel.Warning, "port {Port}: cannot accept a connection: {Cause}")]
    public static partial void AcceptFailed(this ILogger log, int port, string cause);

    [LoggerMessage(LogLevel.Warning, "cannot write {Path}")]
    public static partial void StatusNotWritten(this ILogger log, string path, Exception cause);
}
