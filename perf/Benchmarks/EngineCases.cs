using BenchmarkDotNet.Attributes;
using Gavel.Engine;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Benchmarks;

/// <summary>What the stages around the matcher do for one order.</summary>
public class EngineCases
{
    private readonly byte[] _order = Sample.Order("b", Side.Buy, 10);
    private readonly byte[] _cancel = Sample.Cancel("b");
    private readonly byte[] _orderEvents;
    private readonly byte[] _cancelEvents;
    private readonly InboundRing _ring = new(size: 1024);
    private readonly RecordBatch _batch = new();
    private readonly FeedSet _feeds = new(unit: 1, Enum.GetValues<FeedKind>(), series: []);

    public EngineCases()
    {
        var matcher = Sample.NewMatcher();
        _orderEvents = matcher.Handle(_order, 0, 0).ToArray();
        _cancelEvents = matcher.Handle(_cancel, 0, 0).ToArray();
    }

    [Benchmark]
    public bool CheckCommand() => Schema.IsWellFormed(_order);

    [Benchmark]
    public bool PassThroughQueue()
    {
        _ring.TryAdd(new Arrival(_order, 1, 1, source: 1));
        _ring.Inbox.Refresh();
        var hasCome = _ring.Inbox.TryPeek(out _);
        _ring.Inbox.Pop();
        return hasCome;
    }

    [Benchmark]
    public long RecordAndSeal()
    {
        _batch.Clear();
        _batch.Add(new Arrival(_order, 1, 1, source: 1), 1, _orderEvents);
        return _batch.Seal(previousSequence: 0);
    }

    [Benchmark]
    public void AddAndDeleteOnTheFeed()
    {
        _feeds.Publish(_order, _orderEvents, 1);
        _feeds.Publish(_cancel, _cancelEvents, 1);
    }
}
