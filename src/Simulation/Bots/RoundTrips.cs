using HdrHistogram;

namespace Gavel.Simulation;

/// <summary>How long the traders wait from an order to its answer. The members' thread records; any thread may read.</summary>
internal sealed class RoundTrips
{
    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(1);

    private readonly LongHistogram _ticks = new(Longest.Ticks, numberOfSignificantValueDigits: 2);
    private readonly Lock _lock = new();

    public void Record(TimeSpan roundTrip)
    {
        lock (_lock)
            _ticks.RecordValue(Math.Min(roundTrip.Ticks, Longest.Ticks));
    }

    /// <summary>Null until there has been one.</summary>
    public long? NsAt(double percentile)
    {
        lock (_lock)
            return _ticks.TotalCount == 0 ? null : _ticks.GetValueAtPercentile(percentile) * TimeSpan.NanosecondsPerTick;
    }
}
