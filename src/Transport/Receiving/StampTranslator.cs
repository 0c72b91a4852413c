namespace Gavel.Transport;

/// <summary>
/// Turns the wall-clock stamps of one socket's datagrams into engine time. If the wall clock was stepped, a stamp does not say on
/// which side of the step it was taken. But the datagram arrived after the one before it, after the socket was last empty, and
/// before now, and mostly only one side's reading falls in that span. If both do, the earlier is taken, and if none does,
/// no later than the start of the span: a step never makes a message late.
/// </summary>
internal sealed class StampTranslator
{
    private const int MaxEpochs = 4;
    private const long StepNs = 10 * Nanos.PerMicrosecond;

    /// <summary>
    /// How far a stamp may precede the span: the order of a socket's queue is not quite the order of its stamps.
    /// </summary>
    private const long DisorderNs = Nanos.PerMillisecond;

    private readonly EngineClock _clock;
    private readonly SubscriptionCounters _counters;

    // Oldest first. All times in this class are monotonic unless named otherwise.
    private readonly List<Epoch> _epochs = new(MaxEpochs);
    private long _notBeforeNs;
    private long _readStartNs;
    private long _readEndNs;

    public StampTranslator(EngineClock clock, SubscriptionCounters counters)
    {
        (_clock, _counters) = (clock, counters);
        _notBeforeNs = _readEndNs = clock.System.MonotonicNs;
        _epochs.Add(new Epoch(WallOffset.MeasureNs(clock.System), FromNs: long.MinValue, UntilNs: long.MaxValue));
    }

    /// <summary>In engine time: every datagram that had reached the socket before this has been read.</summary>
    public long ReadUpToNs => _clock.TimeAt(_notBeforeNs);

    /// <summary>Reads a batch, and looks whether the wall clock was stepped since the last one.</summary>
    public void Read(IDatagramSocket socket, DatagramBatch batch)
    {
        var (system, lastLookNs) = (_clock.System, _readEndNs);
        _readStartNs = system.MonotonicNs;
        socket.Receive(batch);
        _readEndNs = system.MonotonicNs;

        // The quick look can be spoilt by a pause between its two readings, so a careful one decides.
        if (IsStep(system.WallNs - _readEndNs) && WallOffset.MeasureNs(system) is var offsetNs && IsStep(offsetNs))
        {
            _epochs[^1] = _epochs[^1] with { UntilNs = system.MonotonicNs };
            if (_epochs.Count == MaxEpochs)
                _epochs.RemoveAt(0);
            _epochs.Add(new Epoch(offsetNs, lastLookNs, long.MaxValue));
            _counters.ClockSteps++;
        }
    }

    /// <summary>A datagram's arrival in engine time. Call it for each of the batch in order.</summary>
    public long Translate(in Datagram datagram)
    {
        var arrivalNs = datagram.Source == TimestampSource.Clock
            ? _readEndNs
            : EarliestReading(datagram.StampNs, withinEpoch: true)
                ?? EarliestReading(datagram.StampNs, withinEpoch: false)
                ?? Math.Min(datagram.StampNs - _epochs[^1].OffsetNs, _notBeforeNs);
        _notBeforeNs = Math.Max(_notBeforeNs, arrivalNs);
        return _clock.TimeAt(arrivalNs);
    }

    /// <summary>Call it once the batch is translated, if the read left the socket empty.</summary>
    public void NoteDrained() => _notBeforeNs = Math.Max(_notBeforeNs, _readStartNs);

    private bool IsStep(long offsetNs) => Math.Abs(offsetNs - _epochs[^1].OffsetNs) > StepNs;

    /// <param name="withinEpoch">False also allows for a clock that went back to an old setting for a while, unseen.</param>
    private long? EarliestReading(long wallStampNs, bool withinEpoch)
    {
        var earliestNs = long.MaxValue;
        foreach (var epoch in _epochs)
        {
            var readingNs = wallStampNs - epoch.OffsetNs;
            var fitsSpan = readingNs >= _notBeforeNs - DisorderNs && readingNs <= _readEndNs + 2 * StepNs;
            var fitsEpoch = readingNs + StepNs >= epoch.FromNs && readingNs - StepNs <= epoch.UntilNs;
            if (fitsSpan && (fitsEpoch || !withinEpoch))
                earliestNs = Math.Min(earliestNs, readingNs);
        }

        return earliestNs == long.MaxValue ? null : Math.Min(earliestNs, _readEndNs);
    }

    /// <summary>A setting of the wall clock, and the widest span in which it can have been in force.</summary>
    private readonly record struct Epoch(long OffsetNs, long FromNs, long UntilNs);
}
