using HdrHistogram;

namespace Gavel.Audit;

/// <summary>One engine's queue: what went through it, how deep it got and how long messages waited.</summary>
internal sealed class EngineFigures(int unit, bool isPartial)
{
    private const long LongestCountedNs = 1_000_000_000_000;

    private readonly LongHistogram _waits = new(LongestCountedNs, numberOfSignificantValueDigits: 3);

    public string Name => $"Engine {unit}";

    /// <inheritdoc cref="Recording.IsPartial"/>
    public bool IsPartial => isPartial;

    public QueueDepth Queue { get; } = new();
    public long Messages => _waits.TotalCount;
    public long LongestWaitNs { get; private set; }

    public void Add(long receivedNs, long handledNs)
    {
        Queue.Add(receivedNs, handledNs);
        _waits.RecordValue(Math.Clamp(handledNs - receivedNs, 0, LongestCountedNs));
        LongestWaitNs = Math.Max(LongestWaitNs, handledNs - receivedNs);
    }

    /// <summary>To within 0.1%. Null without messages.</summary>
    public long? WaitNsAt(double percentile) =>
        Messages == 0 ? null : Math.Min(LongestWaitNs, _waits.GetValueAtPercentile(percentile));
}
