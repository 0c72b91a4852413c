using System.Diagnostics;

namespace Gavel.Transport;

/// <summary>The operating system's two clocks. Safe from any thread.</summary>
internal interface ISystemClock
{
    /// <summary>Nanoseconds since 1970, as the kernel stamps datagrams. It may be stepped either way at any moment.</summary>
    long WallNs { get; }

    /// <summary>Nanoseconds since some moment. It never steps.</summary>
    long MonotonicNs { get; }
}

internal sealed class SystemClock : ISystemClock
{
    private const int Realtime = 0;
    private const int Monotonic = 1;

    private SystemClock()
    {
    }

    public static SystemClock Instance { get; } = new();

    public long WallNs =>
        Libc.IsAvailable ? Read(Realtime) : (DateTime.UtcNow - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;

    public long MonotonicNs =>
        Libc.IsAvailable ? Read(Monotonic) : (long)((Int128)Stopwatch.GetTimestamp() * Nanos.PerSecond / Stopwatch.Frequency);

    private static unsafe long Read(int clock)
    {
        Libc.TimeSpec time;
        _ = Libc.ClockGetTime(clock, &time);
        return time.Ns;
    }
}
