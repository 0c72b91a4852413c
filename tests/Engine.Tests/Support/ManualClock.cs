using Gavel.Transport;

namespace Gavel.Engine.Tests;

/// <summary>A system clock that moves only when the test says so.</summary>
internal sealed class ManualClock : ISystemClock
{
    /// <summary>2027-01-04 15:00:00 UTC, which is 10:00 in New York.</summary>
    public const long StartNs = 1_799_074_800 * Nanos.PerSecond;

    private volatile Reading _reading = new(StartNs, MonotonicNs: Nanos.PerSecond);

    public long WallNs => _reading.WallNs;

    public long MonotonicNs => _reading.MonotonicNs;

    public void AdvanceMs(double ms) => _reading = new(WallNs + ToNs(ms), MonotonicNs + ToNs(ms));

    /// <summary>Sets the wall clock forward or back, while no time passes.</summary>
    public void StepMs(double ms) => _reading = _reading with { WallNs = WallNs + ToNs(ms) };

    private static long ToNs(double ms) => (long)Math.Round(ms * Nanos.PerMillisecond);

    private sealed record Reading(long WallNs, long MonotonicNs);
}
