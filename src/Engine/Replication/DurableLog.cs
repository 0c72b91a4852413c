using DotNext.IO.Log;
using DotNext.Net.Cluster.Consensus.Raft;
using DotNext.Net.Cluster.Consensus.Raft.StateMachine;
using DotNext.Threading;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>Raft's log, as DotNext keeps it, with two changes to how the cluster uses it. Any thread may use it.</summary>
internal sealed class DurableLog : WriteAheadLog, IAuditTrail<IRaftLogEntry>
{
    private readonly SemaphoreSlim _flushing = new(1, 1);
    private long _heardAtMs;

    private DurableLog(string folder, IStateMachine machine) : base(OptionsFor(folder), machine)
    {
    }

    /// <summary>When a leader's entries or its heartbeat last came, by <see cref="Environment.TickCount64"/>.</summary>
    public long HeardAtMs => Volatile.Read(ref _heardAtMs);

    /// <summary>Returns once the entries have been checked, and the committed ones have been through the machine.</summary>
    /// <exception cref="BadInputException">The log is damaged, or the machine refuses it.</exception>
    public static DurableLog Open(string folder, IStateMachine machine)
    {
        DurableLog? log = null;
        try
        {
            log = new DurableLog(folder, machine);
            log.InitializeAsync().GetAwaiter().GetResult();
            return log;
        }
        catch (Exception failure) when (failure is IntegrityException or InvalidDataException or PendingTaskInterruptedException)
        {
            log?.Dispose();
            throw failure.GetBaseException() as BadInputException
                ?? new BadInputException($"{folder} is damaged: {failure.Message} {ReplicaDaemon.Remedy}", failure);
        }
    }

    /// <summary>DotNext keeps a failure of its background work, such as the machine's, until the log is next used.</summary>
    public void ThrowIfFailed()
    {
        try
        {
            WaitForApplyAsync(index: 0, CancellationToken.None).AsTask().GetAwaiter().GetResult();
        }
        catch (InternalException failure) when (failure.InnerException is { } cause)
        {
            throw cause is BadInputException ? cause : new IOException($"Raft's log has failed: {cause.Message}", cause);
        }
    }

    /// <summary>Copies out the first of these entries, and as many more as make a request of a modest size.</summary>
    public async ValueTask<LogExcerpt> CopyAsync(long first, long last, CancellationToken token)
    {
        using var entries = await ReadAsync(first, last, token);
        return new LogExcerpt(entries);
    }

    /// <summary>
    /// A follower flushes before it answers. As DotNext has it, followers that are killed together forget the last batch, which
    /// the leader has released. Only followers come this way: flushing on the leader's path crashes the library.
    /// </summary>
    async ValueTask IAuditTrail<IRaftLogEntry>.AppendAsync<TEntry>(
        ILogEntryProducer<TEntry> entries, long startIndex, bool skipCommitted, CancellationToken token)
    {
        Volatile.Write(ref _heardAtMs, Environment.TickCount64);
        var isHeartbeat = entries.RemainingCount == 0;
        await AppendAsync(entries, startIndex, skipCommitted, token);
        if (isHeartbeat)
            return;

        await _flushing.WaitAsync(token);
        try
        {
            await FlushAsync(token);
        }
        finally
        {
            _flushing.Release();
        }
    }

    /// <summary>
    /// The leader sends copies. DotNext would send all that a follower lacks in one request, and hold the log's read lock until
    /// the answer; compaction waits for that lock, and appends behind it, so a frozen follower would stop the trading.
    /// </summary>
    ValueTask<TResult> IAuditTrail<IRaftLogEntry>.ReadAsync<TResult>(
        ILogEntryConsumer<IRaftLogEntry, TResult> reader, long startIndex, long endIndex, CancellationToken token) =>
        reader.LogEntryMetadataOnly
            ? ReadAsync(reader, startIndex, endIndex, token)
            : SendAsync(reader, startIndex, endIndex, token);

    // Neither the size nor the algorithm may change on a log that exists.
    private static Options OptionsFor(string folder) =>
        new() { Location = folder, ChunkSize = 4 << 20, HashAlgorithm = IntegrityHashAlgorithm.XxHash3 };

    private async ValueTask<TResult> SendAsync<TResult>(
        ILogEntryConsumer<IRaftLogEntry, TResult> reader, long first, long last, CancellationToken token)
    {
        using var excerpt = await CopyAsync(first, last, token);
        return excerpt.Snapshot is { } snapshot
            ? await reader.ReadAsync<LogEntry, LogEntry[]>([snapshot], snapshot.Index, token)
            : await reader.ReadAsync<BinaryLogEntry, List<BinaryLogEntry>>(excerpt.Entries, snapshotIndex: null, token);
    }
}
