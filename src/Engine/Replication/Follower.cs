using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>
/// Brings the journal and its state up to what Raft has committed. It runs every record through the matcher and compares the
/// events, so it is ready to lead and knows if it has diverged. The replica's thread owns it.
/// </summary>
internal sealed class Follower(JournalStore store, RaftFolder folder, CommittedLog committed, DurableLog raft, ILogger log)
{
    /// <summary>The last entry of Raft's log that is known to be in the journal.</summary>
    public long Index { get; private set; }

    /// <summary>Takes some of what is committed. False if there was nothing.</summary>
    /// <exception cref="BadInputException">This replica has diverged, or its journal has lost records.</exception>
    public bool Step()
    {
        if (committed.Base is var first && first.Index > Index)
            SkipTo(first);
        if (committed.End.Index is var last && last <= Index)
            return false;

        // With no entries, a snapshot has just overtaken them.
        using var excerpt = raft.CopyAsync(Index + 1, last, CancellationToken.None).AsTask().GetAwaiter().GetResult();
        foreach (var entry in excerpt.Entries)
        {
            if (!entry.Content.IsEmpty)
                Take(entry.Content.Span);
            Index++;
        }

        if (store.IsSnapshotDue)
            store.Snapshot();
        return true;
    }

    private void SkipTo(LogPosition first)
    {
        if (first.Sequence > store.State.LastSequence)
        {
            folder.InstallReceived(store);
            if (first.Sequence > store.State.LastSequence)
                throw Unfit($"lacks records {store.State.LastSequence + 1} to {first.Sequence}, which it once had");
            log.SnapshotInstalled(store.State.LastSequence);
        }

        Index = first.Index;
    }

    /// <summary>After a restart or a spell as leader, the journal has some of the records already.</summary>
    private void Take(ReadOnlySpan<byte> entry)
    {
        var state = store.State;
        var fresh = entry[EntryHeader.Size..];
        for (var records = new RecordBatch.Enumerator(fresh); records.MoveNext();)
        {
            var record = records.Current;
            if (record.Sequence > state.LastSequence + 1)
                throw Unfit($"lacks records {state.LastSequence + 1} to {record.Sequence - 1}");
            if (record.Sequence > state.LastSequence)
                Apply(record);
            else if (record.HandledNs <= state.LastTimeNs)
                fresh = fresh[record.Length..];
            else
                throw Unfit($"has a record {record.Sequence} that is not the leader's: it has run without the other replicas");
        }

        if (!fresh.IsEmpty)
            store.Append(fresh, state.LastSequence);
    }

    private void Apply(in JournalRecord record)
    {
        if (store.State.Apply(record) is { } difference)
            throw Unfit($"has diverged from the leader at record {record.Sequence}: {difference.TrimEnd('.')}");
    }

    private BadInputException Unfit(string problem) => new($"{store.Folder.Path} {problem}. {ReplicaDaemon.Remedy}");
}
