using System.Diagnostics.CodeAnalysis;
using Disruptor;

namespace Gavel.Engine;

/// <summary>Carries batches of records from the matcher's thread to the journal's, and the emptied batches back.</summary>
internal sealed class RecordRing
{
    public const int Size = 32;

    private readonly RingBuffer<RecordBatch> _batches;
    private readonly Sequence _released = new();
    private long _openSequence;

    public RecordRing(int batchBytes = RecordBatch.FullLength)
    {
        _batches = RingBuffer<RecordBatch>.CreateSingleProducer(() => new(batchBytes, Spares), Size, new BusySpinWaitStrategy());
        _batches.AddGatingSequences(_released);
    }

    public SpareBuffers Spares { get; } = new();

    /// <summary>The batch that the matcher is filling.</summary>
    public RecordBatch? Open { get; private set; }

    /// <summary>How many batches have been handed over and not yet released.</summary>
    public long Waiting => _batches.Cursor - _released.Value;

    /// <summary>For the journal's thread: a waiting batch. The oldest is 0, until <see cref="Release"/>.</summary>
    public RecordBatch this[int index] => _batches[_released.Value + 1 + index];

    /// <summary>Sees that a batch is open, and has room. False if the journal has every batch.</summary>
    [MemberNotNullWhen(true, nameof(Open))]
    public bool TryOpen()
    {
        if (Open is { IsFull: true })
            HandOver();
        if (Open is null && _batches.TryNext(out _openSequence))
            Open = _batches[_openSequence];
        return Open is not null;
    }

    /// <summary>
    /// Hands the open batch over, unless the journal is far behind. Then batches go only when full, so that a stalled disk
    /// stops the matcher after megabytes of records and not after a few dozen.
    /// </summary>
    public void Flush()
    {
        if (Waiting < Size / 2)
            HandOver();
    }

    public void HandOver()
    {
        if (Open is not { IsEmpty: false })
            return;
        Open = null;
        _batches.Publish(_openSequence);
    }

    public void Release()
    {
        var sequence = _released.Value + 1;
        _batches[sequence].Clear();
        _released.SetValue(sequence);
    }
}
