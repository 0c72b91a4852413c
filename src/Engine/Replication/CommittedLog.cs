using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using DotNext.Net.Cluster.Consensus.Raft.StateMachine;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// The state machine as Raft sees it. It only checks that each committed entry follows from the last, and says how far the log
/// is committed and compacted; the <see cref="Follower"/> reads the entries at its own pace. Any thread may use it.
/// </summary>
/// <param name="changed">Called when <see cref="End"/> has moved.</param>
internal sealed class CommittedLog(RaftFolder folder, JournalStore store, Action changed) : IStateMachine
{
    /// <summary>The log is compacted at places about this far apart.</summary>
    private const int StepBytes = 256 * 1024;

    private readonly Lock _gate = new();
    private readonly Lock _rebasing = new();
    private readonly XxHash3 _hash = new();
    private readonly Queue<(LogPosition Position, long Bytes)> _steps = [];
    private volatile LogSnapshot _base = new(folder.Base, store);
    private LogPosition _end = folder.Base;
    private long _bytes;
    private long _nextStepBytes;

    /// <summary>The log holds the entries after this.</summary>
    public LogPosition Base => _base.Position;

    public LogPosition End
    {
        get
        {
            lock (_gate)
                return _end;
        }
    }

    ISnapshot? ISnapshotManager.Snapshot => _base is { Index: > 0 } snapshot ? snapshot : null;

    /// <summary>
    /// Lets go of entries that are both synced in the journal and covered by a snapshot of it. The newest stay, so that a replica
    /// which was away for a while catches up from them, and keeps a journal without a hole.
    /// </summary>
    public void Compact(long keptBytes)
    {
        var safe = Math.Min(store.SyncedSequence, store.SnapshotSequence);
        LogPosition? next = null;
        lock (_gate)
        {
            while (_steps.TryPeek(out var step) && step.Position.Sequence <= safe && _bytes - step.Bytes >= keptBytes)
                next = _steps.Dequeue().Position;
        }

        if (next is { } position)
            Rebase(position);
    }

    async ValueTask<long> IStateMachine.ApplyAsync(LogEntry entry, CancellationToken token)
    {
        if (entry.IsSnapshot)
        {
            var position = await folder.ReceiveAsync(entry, token);
            Rebase(position);
            lock (_gate)
                _end = position;
        }
        else if (entry is { IsConfiguration: false, Length: > 0 })
        {
            Note(entry);
        }

        changed();
        return entry.Index;
    }

    // The journal trims its own snapshots.
    ValueTask ISnapshotManager.ReclaimGarbageAsync(long watermark, CancellationToken token) => ValueTask.CompletedTask;

    private void Rebase(LogPosition position)
    {
        lock (_rebasing)
        {
            if (position.Index <= Base.Index)
                return;
            folder.WriteBase(position);
            _base = new LogSnapshot(position, store);
        }
    }

    private void Note(LogEntry entry)
    {
        entry.TryGetPayload(out var payload);
        Span<EntryHeader> header = [default];
        payload.Slice(0, EntryHeader.Size).CopyTo(MemoryMarshal.AsBytes(header));
        if (header[0].PreviousHash != End.Hash)
        {
            throw new BadInputException($"{store.Folder.Path} has diverged from the others after record {End.Sequence}, "
                + $"or did not begin with the same journal. {ReplicaDaemon.Remedy}");
        }

        foreach (var part in payload)
            _hash.Append(part.Span);
        lock (_gate)
        {
            _end = new LogPosition(entry.Index, entry.Term, header[0].LastSequence, _hash.GetCurrentHashAsUInt64());
            _bytes += payload.Length;
            if (_bytes >= _nextStepBytes)
            {
                _steps.Enqueue((_end, _bytes));
                _nextStepBytes = _bytes + StepBytes;
            }
        }

        _hash.Reset();
    }
}
