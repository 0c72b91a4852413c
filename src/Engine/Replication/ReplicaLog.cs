using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>What a replica logs besides what any engine does.</summary>
internal static partial class ReplicaLog
{
    [LoggerMessage(LogLevel.Information, "Following replica {Leader} in term {Term}")]
    public static partial void Following(this ILogger log, int leader, long term);

    [LoggerMessage(LogLevel.Warning, "No replica leads; that takes two of the three, with the same operator.key")]
    public static partial void Leaderless(this ILogger log);

    [LoggerMessage(LogLevel.Information, "Elected in term {Term}, with {Record} records committed")]
    public static partial void Elected(this ILogger log, long term, long record);

    [LoggerMessage(LogLevel.Warning, "No longer leading; going back to what is committed")]
    public static partial void Deposed(this ILogger log);

    [LoggerMessage(LogLevel.Information, "Installed the leader's snapshot of record {Record}; the journal begins after it")]
    public static partial void SnapshotInstalled(this ILogger log, long record);
}
