using Gavel.Transport;
using HdrHistogram;

namespace Gavel.Cli;

/// <summary>What one engine's requests met in one slice of time.</summary>
internal record struct LoadSlice(int Requests, int PeakDepth);

/// <summary>
/// How hard one engine is pressed, from the times in its journal. The depth of its queue is the number of requests that had
/// been received and not yet handled, so it includes those still in the socket.
/// </summary>
internal sealed class EngineLoad
{
    public const int SlicesPerSecond = 4;

    private const long SliceNs = Nanos.PerSecond / SlicesPerSecond;
    private const long LongestWaitNs = Nanos.PerHour;

    private readonly Dictionary<long, LoadSlice> _slices = [];
    private readonly Queue<long> _handledNsOfQueued = new();
    private LongHistogram _waitsNs = new(LongestWaitNs, numberOfSignificantValueDigits: 2);
    private LongHistogram _earlierWaitsNs = new(LongestWaitNs, numberOfSignificantValueDigits: 2);
    private long _second;

    public int PeakDepth { get; private set; }

    /// <summary>Takes the requests in the order of the queue.</summary>
    public void Add(long receivedNs, long handledNs)
    {
        while (_handledNsOfQueued.TryPeek(out var earlierNs) && earlierNs <= receivedNs)
            _handledNsOfQueued.Dequeue();
        _handledNsOfQueued.Enqueue(handledNs);
        PeakDepth = Math.Max(PeakDepth, _handledNsOfQueued.Count);

        var slice = _slices.GetValueOrDefault(receivedNs / SliceNs);
        _slices[receivedNs / SliceNs] = new LoadSlice(slice.Requests + 1, Math.Max(slice.PeakDepth, _handledNsOfQueued.Count));
        RecordWait(receivedNs / Nanos.PerSecond, handledNs - receivedNs);
    }

    /// <summary>The last whole slices before a time, oldest first.</summary>
    public LoadSlice[] SlicesBefore(long timeNs, int count) =>
        [.. Enumerable.Range(-count, count).Select(back => _slices.GetValueOrDefault((timeNs / SliceNs) + back))];

    /// <summary>From a request's receive time until the matcher took it, in the last whole second. Null before that.</summary>
    public long? WaitNsAt(double percentile) =>
        _earlierWaitsNs.TotalCount == 0 ? null : _earlierWaitsNs.GetValueAtPercentile(percentile);

    private void RecordWait(long second, long waitNs)
    {
        if (second != _second)
        {
            (_second, _waitsNs, _earlierWaitsNs) = (second, _earlierWaitsNs, _waitsNs);
            _waitsNs.Reset();
        }

        _waitsNs.RecordValue(Math.Clamp(waitNs, 0, LongestWaitNs));
    }
}
