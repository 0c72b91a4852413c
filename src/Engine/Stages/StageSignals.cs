using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>How the stages wake one another. Any thread may use it.</summary>
internal sealed class StageSignals
{
    private long _wantedWatermarkNs = long.MaxValue;

    public WakeSignal Receiver { get; } = new();
    public WakeSignal Matcher { get; } = new();
    public WakeSignal Journal { get; } = new();

    /// <summary>
    /// The watermark for which the matcher waits: the time of its next timer or scheduled step. On a silent network nothing
    /// else would make the receiver publish one.
    /// </summary>
    public long WantedWatermarkNs => Volatile.Read(ref _wantedWatermarkNs);

    public void WantWatermark(long timeNs)
    {
        if (timeNs == _wantedWatermarkNs)
            return;
        Volatile.Write(ref _wantedWatermarkNs, timeNs);
        if (timeNs != long.MaxValue)
            Receiver.Set();
    }
}
