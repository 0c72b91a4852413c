namespace Gavel.Transport;

/// <summary>Measures wall time less monotonic time. On Linux it changes only when the wall clock is stepped.</summary>
internal static class WallOffset
{
    private const int MaxAttempts = 8;
    private const long CloseEnoughNs = 500;

    /// <summary>A thread can be suspended between two readings, so this keeps the attempt that took the least time.</summary>
    public static long MeasureNs(ISystemClock system)
    {
        var (offsetNs, shortestNs) = (0L, long.MaxValue);
        for (var attempt = 0; attempt < MaxAttempts && shortestNs > CloseEnoughNs; attempt++)
        {
            var beforeNs = system.MonotonicNs;
            var wallNs = system.WallNs;
            var tookNs = system.MonotonicNs - beforeNs;
            if (tookNs < shortestNs)
                (offsetNs, shortestNs) = (wallNs - beforeNs - tookNs / 2, tookNs);
        }

        return offsetNs;
    }
}
