using Gavel.Transport;
using HdrHistogram;

namespace Gavel.Engine;

/// <param name="MessagesPerSecond">Those put in the queue during the last second.</param>
/// <param name="QueueWait">Of all types together, in the latest second that had any command. Null before the first.</param>
internal sealed record RecentLoad(long MessagesPerSecond = 0, Percentiles? QueueWait = null, Percentiles? Service = null);

/// <summary>Gathers an engine's load second by second. The thread that takes the status owns it.</summary>
internal sealed class LoadMeter
{
    private RecentLoad _latest = new();
    private (long TimeNs, long Received)? _start;

    public LongHistogram QueueWait { get; } = MessageTimings.NewHistogram();

    public LongHistogram Service { get; } = MessageTimings.NewHistogram();

    /// <param name="received">How many messages have been put in the queue so far.</param>
    public RecentLoad Take(long nowNs, long received)
    {
        var start = _start ??= (nowNs, received);
        if (nowNs - start.TimeNs < Nanos.PerSecond)
            return _latest;

        _start = (nowNs, received);
        var rate = (long)Math.Round((received - start.Received) * (double)Nanos.PerSecond / (nowNs - start.TimeNs));
        return _latest = new RecentLoad(rate, Drain(QueueWait) ?? _latest.QueueWait, Drain(Service) ?? _latest.Service);
    }

    private static Percentiles? Drain(LongHistogram second)
    {
        if (second.TotalCount == 0)
            return null;
        var percentiles = MessageTimings.PercentilesOf(second);
        second.Reset();
        return percentiles;
    }
}
