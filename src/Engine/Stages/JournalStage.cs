using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>Writes each batch of records, and only then lets the publisher see it.</summary>
internal sealed class JournalStage(RecordRing records, JournalWriter journal, Publisher publisher, StageSignals signals)
    : IDutyCycle
{
    public long NextDeadlineNs => publisher.NextDeadlineNs;

    public void Attach(WaitSet waits)
    {
        waits.Add(signals.Journal);
        publisher.Attach(waits);
    }

    public int DoWork() => (TryCommitBatch() ? 1 : 0) + publisher.DoWork();

    /// <summary>Takes everything recorded so far. It is for start-up and shutdown, when one thread owns every stage.</summary>
    public void CommitAll()
    {
        records.HandOver();
        while (TryCommitBatch())
        {
        }
    }

    private bool TryCommitBatch()
    {
        if (!records.TryPeek(out var batch))
            return false;

        journal.Append(batch);
        publisher.Publish(batch);
        records.Release();

        // The matcher keeps its batch back, or stops, only while many are waiting.
        if (records.Waiting > RecordRing.Size / 4)
            signals.Matcher.Set();
        return true;
    }
}
