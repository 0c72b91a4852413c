using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>What one feed's gap and spin service allows. A connection that goes beyond a bound is closed.</summary>
internal static class RecoveryLimits
{
    /// <summary>A client written for Cboe's gap proxy and spin server makes two, and may have a standby.</summary>
    public const int ConnectionsPerPort = 4;

    /// <summary>Beyond these, each new connection closes the oldest.</summary>
    public const int AwaitingLogin = 64;

    public const long LoginNs = 5 * Nanos.PerSecond;

    /// <summary>Two of the client's heartbeats.</summary>
    public const long SilenceNs = 10 * Nanos.PerSecond;

    public const long SpinNs = 60 * Nanos.PerSecond;
    public const int MessagesPerSecond = 2_000;
    public const int OutputBytes = 64 * 1024;

    /// <summary>So that requests cannot keep the publisher copying.</summary>
    public const long BetweenImagesNs = Nanos.PerSecond;

    /// <summary>While this many different images are being sent, a request for another waits.</summary>
    public const int Images = 8;

    // Cboe's allowances of gap requests. Beyond one, a request is answered and refused.
    public const int GapsPerSecond = 320;
    public const int GapsPerMinute = 1_500;
    public const int GapsPerDay = 100_000;
}

/// <summary>Allows so many of something in a period, which begins with the first of them.</summary>
internal sealed class Allowance(int limit, long periodNs)
{
    private long _endNs = long.MinValue;
    private int _used;

    public bool IsUsedUp(long nowNs) => nowNs < _endNs && _used >= limit;

    public void Use(long nowNs) => (_endNs, _used) = nowNs < _endNs ? (_endNs, _used + 1) : (nowNs + periodNs, 1);
}
