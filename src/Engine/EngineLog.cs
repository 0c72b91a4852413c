using System.Net;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>Everything that an engine logs. None of it comes from the hot path.</summary>
internal static partial class EngineLog
{
    [LoggerMessage(LogLevel.Information, "Recovered {Records} records, the last {Replayed} by replay, from {Path}")]
    public static partial void Recovered(this ILogger log, long records, long replayed, string path);

    [LoggerMessage(LogLevel.Warning, "{Damage} Recovering from before that snapshot instead")]
    public static partial void SnapshotPassedOver(this ILogger log, string damage);

    [LoggerMessage(LogLevel.Warning, "Cannot write a snapshot or trim the journal in {Path}: {Cause}")]
    public static partial void SnapshotNotWritten(this ILogger log, string path, string cause);

    [LoggerMessage(LogLevel.Warning, "Cutting off a torn tail of {Bytes} bytes at offset {Offset} of {Path}")]
    public static partial void TornTail(this ILogger log, long bytes, long offset, string path);

    [LoggerMessage(LogLevel.Information, "Serving at {Link}; timestamps: {Stamps}, threading: {Threading}, idle: {Idle}")]
    public static partial void Serving(
        this ILogger log, IPEndPoint link, string stamps, ThreadingMode threading, IdleStrategy idle);

    [LoggerMessage(LogLevel.Information, "Stopped after record {Record}, with {Queued} messages still queued")]
    public static partial void Stopped(this ILogger log, long record, long queued);

    [LoggerMessage(LogLevel.Critical, "Stopped by a fault, after record {Record}")]
    public static partial void Faulted(this ILogger log, long record, Exception fault);

    [LoggerMessage(LogLevel.Warning, "The queue has been full {Count} times, which can make timely responses late; see ringSize")]
    public static partial void RingFull(this ILogger log, long count);

    [LoggerMessage(LogLevel.Warning, "{Count} timely responses have been missed at a ceiling; see graceMs")]
    public static partial void ResponsesMissed(this ILogger log, long count);

    [LoggerMessage(LogLevel.Warning, "{Count} messages have been dropped as malformed, or as not their sender's to send")]
    public static partial void MessagesRefused(this ILogger log, long count);

    [LoggerMessage(LogLevel.Warning, "{Count} replies could not be delivered to a gateway; they are in the journal")]
    public static partial void RepliesUndelivered(this ILogger log, long count);

    [LoggerMessage(LogLevel.Warning, "{Count} datagrams have come from unlisted addresses; see marketDataFrom, operatorsFrom")]
    public static partial void ForeignDatagrams(this ILogger log, long count);

    [LoggerMessage(LogLevel.Error, "A gateway has replies that are not in the journal, whose end was lost; see durability")]
    public static partial void GatewayIsAhead(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "Cannot write {Path}")]
    public static partial void StatusNotWritten(this ILogger log, string path, Exception failure);
}
