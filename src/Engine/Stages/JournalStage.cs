using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Makes each batch of records as durable as the engine promises, and only then lets the publisher see it. A batch is sealed,
/// committed by the replicas if there are any, written, synced if the durability is "disk", and released.
/// </summary>
internal sealed class JournalStage(
    RecordRing records, JournalStore store, Publisher publisher, StageSignals signals, Durability durability = Durability.Process,
    IReplicator? replicator = null) : IDutyCycle
{
    private long _lastSealed = store.Journal.LastSequence;

    // How many of the waiting batches, from the oldest, have got so far.
    private int _sealed;
    private int _written;

    /// <summary>Called when a batch waits for a sync, which is another thread's work.</summary>
    public Action? WantsSync { get; set; }

    /// <summary>
    /// The matcher, if it shares this thread. Publishing costs more than matching, and has no ceiling to meet, so during an
    /// auction's grace it waits for as long as the ring of batches has room.
    /// </summary>
    public MatcherStage? GivesWayTo { get; init; }

    public long NextDeadlineNs => publisher.NextDeadlineNs;

    public void Attach(WaitSet waits)
    {
        waits.Add(signals.Journal);
        publisher.Attach(waits);
    }

    public int DoWork() =>
        Seal() + Write() + (GivesWayTo?.ClaimsNextTurn() == true ? 0 : Release()) + publisher.DoWork();

    /// <summary>Takes everything recorded so far. It is for start-up and shutdown, when one thread owns every stage.</summary>
    public void CommitAll()
    {
        records.HandOver();
        while (records.Waiting > 0)
        {
            if (Seal() + Write() + Release() > 0)
                continue;
            if (replicator is null)
                store.Journal.Sync();
            else
                replicator.WaitUntilCommitted(records[0].LastSequence);
        }
    }

    private int Seal()
    {
        if (_sealed == records.Waiting)
            return 0;
        var batch = records[_sealed++];
        _lastSealed = batch.Seal(_lastSealed);
        replicator?.Propose(batch.Bytes, _lastSealed);
        return 1;
    }

    private int Write()
    {
        // What follows a snapshot goes in the next segment, which begins once the snapshot is whole.
        if (_written == _sealed || (_written > 0 && records[_written - 1].EndsInSnapshot))
            return 0;
        var batch = records[_written];
        if (replicator?.Committed < batch.LastSequence)
            return 0;
        store.Append(batch.Bytes, batch.LastSequence);
        _written++;
        if (durability == Durability.Disk)
            WantsSync?.Invoke();
        return 1;
    }

    private int Release()
    {
        if (_written == 0)
            return 0;
        var batch = records[0];
        if (durability == Durability.Disk && store.SyncedSequence < batch.LastSequence)
            return 0;
        publisher.Publish(batch);
        if (batch.EndsInSnapshot)
            store.FinishSnapshot();
        records.Release();
        (_sealed, _written) = (_sealed - 1, _written - 1);

        // The matcher keeps its batch back, or stops, only while many are waiting.
        if (records.Waiting > RecordRing.Size / 4)
            signals.Matcher.Set();
        return 1;
    }
}
