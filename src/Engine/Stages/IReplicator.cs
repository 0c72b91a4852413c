namespace Gavel.Engine;

/// <summary>Has a leader's records committed by a majority of the replicas, in order. The journal's thread calls it.</summary>
internal interface IReplicator
{
    /// <summary>Raised on any thread when <see cref="Committed"/> has risen.</summary>
    event Action Advanced;

    /// <summary>The last record that has been committed.</summary>
    long Committed { get; }

    /// <summary>Returns at once. The bytes are valid only during the call.</summary>
    void Propose(ReadOnlySpan<byte> records, long lastSequence);

    /// <summary>For start-up and shutdown. It throws if the record never will be committed by this leader.</summary>
    void WaitUntilCommitted(long sequence);
}
