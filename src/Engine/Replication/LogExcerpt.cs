using System.Buffers;
using DotNext.Net.Cluster.Consensus.Raft;
using DotNext.Net.Cluster.Consensus.Raft.StateMachine;

namespace Gavel.Engine;

/// <summary>Consecutive entries of Raft's log, copied so that they can be used without its lock.</summary>
/// <remarks>The members never change, so there are no configuration entries.</remarks>
internal sealed class LogExcerpt : IDisposable
{
    /// <summary>An excerpt this long takes no more entries. The entry that takes it there may be of any length.</summary>
    private const int FullLength = 4 << 20;
    private const int MaxEntries = 4096;

    private readonly byte[] _bytes = [];

    public LogExcerpt(WriteAheadLog.LogEntryReader log)
    {
        if (log is [{ IsSnapshot: true } snapshot, ..])
        {
            Snapshot = snapshot;
            return;
        }

        var (count, length) = (0, 0);
        while (count < Math.Min(log.Count, MaxEntries) && length < FullLength)
            length += (int)log[count++].Length.GetValueOrDefault();

        _bytes = ArrayPool<byte>.Shared.Rent(length);
        for (var rest = _bytes.AsMemory(); Entries.Count < count;)
        {
            var entry = log[Entries.Count];
            entry.TryGetPayload(out var payload);
            payload.CopyTo(rest.Span);
            Entries.Add(new BinaryLogEntry { Term = entry.Term, Content = rest[..(int)payload.Length] });
            rest = rest[(int)payload.Length..];
        }
    }

    /// <summary>Stands in place of the entries if the first of them has been compacted away.</summary>
    public LogEntry? Snapshot { get; }

    public List<BinaryLogEntry> Entries { get; } = [];

    public void Dispose() => ArrayPool<byte>.Shared.Return(_bytes);
}
