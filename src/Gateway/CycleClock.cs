using Gavel.Transport;

namespace Gavel.Gateway;

/// <summary>The time of the present duty cycle: the real clock is read once for each, not once for each message.</summary>
internal sealed class CycleClock(IClock source) : IClock
{
    /// <summary>The thread wakes far more often than this while it has connections, so a longer gap is a stall.</summary>
    private const long LongestGapNs = 250 * Nanos.PerMillisecond;

    public long NowNs { get; private set; } = source.NowNs;

    /// <summary>Stands still while the gateway is stalled. Members are timed out by it: a stall is not their silence.</summary>
    public long AwakeNs { get; private set; }

    public void Advance()
    {
        var nowNs = source.NowNs;
        AwakeNs += Math.Min(nowNs - NowNs, LongestGapNs);
        NowNs = nowNs;
    }
}
