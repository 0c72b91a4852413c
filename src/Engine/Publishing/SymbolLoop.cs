using System.Collections.Concurrent;
using System.Text;
using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// What the feed says when it has no news: every series' symbol mapping, round and round, and a heartbeat after a second of
/// silence. None of it has a time offset, so it needs nothing of <see cref="AuctionFeed"/>. The status thread owns it.
/// </summary>
internal sealed class SymbolLoop(IFeedSink sink, byte unit, IReadOnlyList<ListedSeries> series)
{
    private const int DatagramsPerTick = 4;
    private const int MappingsPerDatagram = 38;
    private const long ShortestRoundNs = 10 * Nanos.PerSecond;

    private readonly PitchWriter _writer = new(unit);
    private readonly List<SymbolMapping> _mappings = [.. series.Select(MappingOf)];
    private readonly ConcurrentQueue<ListedSeries> _added = new();
    private int _next = series.Count;
    private long _nextRoundNs;
    private long _sentAtLastTick;
    private long _silentSinceNs;

    /// <summary>Any thread may call it.</summary>
    public void Add(ListedSeries listed) => _added.Enqueue(listed);

    public void Tick(long nowNs)
    {
        while (_added.TryDequeue(out var listed))
            _mappings.Add(MappingOf(listed));
        if (_next == _mappings.Count && nowNs >= _nextRoundNs)
            (_next, _nextRoundNs) = (0, nowNs + ShortestRoundNs);
        for (var i = 0; i < DatagramsPerTick && _next < _mappings.Count; i++)
            SendMappings();

        if (sink.Sent == _sentAtLastTick && nowNs - _silentSinceNs >= Nanos.PerSecond)
            sink.Send(_writer.Block);
        if (sink.Sent != _sentAtLastTick)
            (_sentAtLastTick, _silentSinceNs) = (sink.Sent, nowNs);
    }

    private static SymbolMapping MappingOf(ListedSeries series)
    {
        var mapping = new SymbolMapping { SymbolCondition = PitchCodes.NormalSymbol };
        FeedSymbol.Write(series.Id, mapping.FeedSymbol);
        Encoding.ASCII.GetBytes(series.Osi.ToPaddedString(), mapping.OsiSymbol);
        var underlying = series.ClassSymbol;
        PitchText.Write(underlying, mapping.Underlying);
        return mapping;
    }

    private void SendMappings()
    {
        for (var i = 0; i < MappingsPerDatagram && _next < _mappings.Count; i++)
            _writer.Add(_mappings[_next++]);
        sink.Send(_writer.Block);
        _writer.Clear();
    }
}
