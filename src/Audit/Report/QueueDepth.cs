namespace Gavel.Audit;

/// <summary>A time during which the queue was never empty.</summary>
internal sealed class Backlog
{
    public TimeBuckets Depths { get; } = TimeBuckets.OfPeaks();
    public long StartNs { get; set; }
    public long EndNs { get; set; }
    public long Peak { get; set; }
}

/// <summary>
/// Works out how many messages were waiting at each moment, from when each was received and handled. It has to remember when
/// those now waiting will leave. Beyond <paramref name="capacity"/> of them it remembers groups, which leave with their last
/// member: the depth is then too high by less than one group.
/// </summary>
internal sealed class QueueDepth(int capacity = 65_536)
{
    private readonly Queue<(long HandledNs, long Count)> _groups = new();
    private (long HandledNs, long Count) _newest;
    private long _groupSize = 1;
    private long _depth;
    private long _nowNs;
    private Backlog _backlog = new();

    public TimeBuckets Depths { get; } = TimeBuckets.OfPeaks();

    public Backlog Deepest { get; private set; } = new();

    /// <summary>Takes the messages in the order of the queue.</summary>
    public void Add(long receivedNs, long handledNs)
    {
        if (handledNs <= receivedNs)
            return;
        RunTo(receivedNs);
        if (_depth++ == 0)
            _backlog.StartNs = _nowNs;
        _newest = (handledNs, _newest.Count + 1);
        if (_newest.Count < _groupSize)
            return;
        _groups.Enqueue(_newest);
        _newest = default;
        if (_groups.Count >= capacity)
            JoinPairs();
    }

    /// <summary>Lets the last messages leave.</summary>
    public void Finish() => RunTo(long.MaxValue);

    private void RunTo(long timeNs)
    {
        while (_groups.TryPeek(out var oldest) && oldest.HandledNs <= timeNs)
            Leave(_groups.Dequeue());
        if (_newest.Count > 0 && _newest.HandledNs <= timeNs)
        {
            Leave(_newest);
            _newest = default;
        }

        HoldUntil(timeNs);
    }

    private void Leave((long HandledNs, long Count) group)
    {
        HoldUntil(group.HandledNs);
        if ((_depth -= group.Count) > 0)
            return;
        _backlog.EndNs = _nowNs;
        if (_backlog.Peak > Deepest.Peak)
            (_backlog, Deepest) = (Deepest, _backlog);
        _backlog.Depths.Clear();
        (_backlog.Peak, _groupSize) = (0, 1);
    }

    private void HoldUntil(long timeNs)
    {
        if (timeNs <= _nowNs)
            return;
        if (_depth > 0)
        {
            Depths.Add(_nowNs, timeNs - 1, _depth);
            _backlog.Depths.Add(_nowNs, timeNs - 1, _depth);
            _backlog.Peak = Math.Max(_backlog.Peak, _depth);
        }

        _nowNs = timeNs;
    }

    private void JoinPairs()
    {
        for (var left = _groups.Count; left > 0; left -= 2)
        {
            var first = _groups.Dequeue();
            var second = left > 1 ? _groups.Dequeue() : first with { Count = 0 };
            _groups.Enqueue((second.HandledNs, first.Count + second.Count));
        }

        _groupSize *= 2;
    }
}
