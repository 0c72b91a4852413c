using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>Stands still until it is moved.</summary>
internal sealed class FakeSystemClock : ISystemClock
{
    public const long StartNs = 1_800_000_000 * Nanos.PerSecond;

    private long _wallOffsetNs = StartNs - 1_000 * Nanos.PerSecond;

    public long MonotonicNs { get; private set; } = 1_000 * Nanos.PerSecond;
    public long WallNs => MonotonicNs + _wallOffsetNs;

    public void Advance(long ns) => MonotonicNs += ns;

    public void Step(long ns) => _wallOffsetNs += ns;
}
