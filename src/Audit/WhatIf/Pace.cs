namespace Gavel.Audit;

/// <summary>
/// Infers when the recorded engine was free. A journal says when each command was taken up, and not when it was finished. If the
/// next was already waiting, it was finished when that one was taken up. Otherwise it is given the usual service time.
/// </summary>
internal sealed class Pace
{
    private readonly RecentMedian _service = new();
    private readonly RecentMedian _wakeUp = new();
    private long _lastHandledNs;
    private long? _lastCostNs;

    public Lull AfterLast => new(_lastHandledNs + (_lastCostNs ?? _service.Value), _wakeUp.Value);

    /// <summary>Takes the next record, and returns the time between it and the one before.</summary>
    /// <param name="readyNs">When a message was received, or a timer's decision fell due.</param>
    /// <param name="costNs">Its service time, where the recording knows that.</param>
    public Lull Take(long readyNs, long handledNs, bool isDecision, long? costNs)
    {
        var wasWaiting = readyNs <= _lastHandledNs;
        var lull = wasWaiting ? new Lull(handledNs) : AfterLast;
        if (wasWaiting)
            _service.Add(handledNs - _lastHandledNs);
        else if (isDecision && lull.FreeNs <= readyNs)
            _wakeUp.Add(handledNs - readyNs);
        (_lastHandledNs, _lastCostNs) = (handledNs, costNs);
        return lull;
    }

    /// <summary>The median of the latest full batch of values, or of the first few. One stall does not move it.</summary>
    private sealed class RecentMedian
    {
        private readonly long[] _batch = new long[31];
        private long _count;

        public long Value { get; private set; }

        public void Add(long value)
        {
            _batch[_count++ % _batch.Length] = value;
            if (_count > _batch.Length && _count % _batch.Length != 0)
                return;
            var values = _batch.AsSpan(0, (int)Math.Min(_count, _batch.Length));
            values.Sort();
            Value = values[(values.Length - 1) / 2];
        }
    }
}
