namespace Gavel.Transport;

/// <summary>
/// The clock of stamps and timers: the monotonic clock plus an offset that makes it wall time. When the two part, because the
/// wall clock was stepped, it closes the distance by 500 parts per million and never jumps. Safe from any thread.
/// </summary>
internal sealed class EngineClock : IClock
{
    private const long ElapsedNsPerSlewedNs = 2_000;
    private const long ReviewIntervalNs = Nanos.PerSecond;
    private const long ToleranceNs = 20 * Nanos.PerMicrosecond;

    private readonly Lock _gate = new();
    private Course _course;
    private Course _previousCourse;
    private long _nextReviewNs;

    // Odd while the course is being changed. A reading counts only if this was even and the same before and after it.
    private int _version;

    /// <param name="notBeforeNs">The clock starts no earlier than this, such as the last time in a journal.</param>
    public EngineClock(ISystemClock system, long notBeforeNs = 0)
    {
        System = system;
        var monotonicNs = system.MonotonicNs;
        var wallOffsetNs = WallOffset.MeasureNs(system);
        var offsetNs = notBeforeNs > monotonicNs + wallOffsetNs ? notBeforeNs - monotonicNs : wallOffsetNs;
        _course = _previousCourse = new Course(monotonicNs, offsetNs, wallOffsetNs);
        _nextReviewNs = monotonicNs + ReviewIntervalNs;
    }

    public ISystemClock System { get; }

    public long NowNs
    {
        get
        {
            var version = Volatile.Read(ref _version);
            var monotonicNs = System.MonotonicNs;
            var nowNs = _course.TimeAt(monotonicNs);
            return monotonicNs < _nextReviewNs && IsUnchanged(version) ? nowNs : ReviewAndRead();
        }
    }

    /// <summary>What this clock showed at a recent reading of the monotonic clock.</summary>
    public long TimeAt(long monotonicNs)
    {
        var version = Volatile.Read(ref _version);
        var timeNs = Recall(monotonicNs);
        if (IsUnchanged(version))
            return timeNs;
        lock (_gate)
            return Recall(monotonicNs);
    }

    private long Recall(long monotonicNs) => (monotonicNs >= _course.StartNs ? _course : _previousCourse).TimeAt(monotonicNs);

    private bool IsUnchanged(int version)
    {
        Volatile.ReadBarrier();
        return (version & 1) == 0 && version == Volatile.Read(ref _version);
    }

    private long ReviewAndRead()
    {
        lock (_gate)
        {
            var wallOffsetNs = WallOffset.MeasureNs(System);
            if (Math.Abs(wallOffsetNs - _course.TargetOffsetNs) > ToleranceNs)
            {
                // The turning point is read after readers are shut out, so none has followed the old course beyond it.
                Interlocked.Increment(ref _version);
                var turnNs = System.MonotonicNs;
                _previousCourse = _course;
                _course = new Course(turnNs, _course.TimeAt(turnNs) - turnNs, wallOffsetNs);
                Interlocked.Increment(ref _version);
            }

            var monotonicNs = System.MonotonicNs;
            _nextReviewNs = monotonicNs + ReviewIntervalNs;
            return _course.TimeAt(monotonicNs);
        }
    }

    /// <summary>From a monotonic time on, the offset moves steadily to its target and then stays there.</summary>
    private readonly record struct Course(long StartNs, long StartOffsetNs, long TargetOffsetNs)
    {
        public long TimeAt(long monotonicNs)
        {
            var reachNs = Math.Max(0, monotonicNs - StartNs) / ElapsedNsPerSlewedNs;
            return monotonicNs + StartOffsetNs + Math.Clamp(TargetOffsetNs - StartOffsetNs, -reachNs, reachNs);
        }
    }
}
