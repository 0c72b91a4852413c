using Gavel.Transport;

namespace Gavel.OrderHandler;

/// <summary>Counts messages as Cboe does: in windows of one second, each opened by its first message.</summary>
/// <param name="limit">Messages in a window. Zero is no limit.</param>
internal sealed class RateWindow(long limit)
{
    private long _endNs;
    private long _count;

    /// <summary>Whether one more message would be over the limit.</summary>
    public bool IsFull(long nowNs) => limit > 0 && _count >= limit && nowNs < _endNs;

    public void Count(long nowNs)
    {
        if (nowNs >= _endNs)
        {
            _endNs = nowNs + Nanos.PerSecond;
            _count = 0;
        }

        _count++;
    }
}
