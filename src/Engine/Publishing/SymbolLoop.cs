using System.Collections.Concurrent;
using System.Text;
using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// What the feed says when it has no news: every series' symbol mapping and then every complex instrument's definition, round and
/// round, and a heartbeat after a second of silence. None of it tells the time, so it needs nothing of <see cref="AuctionFeed"/>.
/// The status thread owns it, but any thread may add and remove.
/// </summary>
internal sealed class SymbolLoop(IFeedSink sink, byte unit, IReadOnlyList<ListedSeries> series)
{
    private const int DatagramsPerTick = 4;
    private const int MappingsPerDatagram = 38;
    private const long ShortestRoundNs = 10 * Nanos.PerSecond;

    private readonly PitchWriter _writer = new(unit);
    private readonly List<SymbolMapping> _mappings = [.. series.Select(MappingOf)];
    private readonly ConcurrentQueue<ListedSeries> _added = new();
    private readonly ConcurrentDictionary<int, Instrument> _instruments = new();
    private readonly Queue<int> _instrumentsOfRound = new();
    private int _next = series.Count;
    private long _nextRoundNs;
    private long _sentAtLastTick;
    private long _silentSinceNs;

    private bool IsRoundOver => _next == _mappings.Count && _instrumentsOfRound.Count == 0;

    public void Add(ListedSeries listed) => _added.Enqueue(listed);

    public void Add(Instrument instrument) => _instruments[instrument.Id] = instrument;

    public void Remove(int instrument) => _instruments.TryRemove(instrument, out _);

    public void Tick(long nowNs)
    {
        while (_added.TryDequeue(out var listed))
            _mappings.Add(MappingOf(listed));
        if (IsRoundOver && nowNs >= _nextRoundNs)
            BeginRound(nowNs);
        for (var i = 0; i < DatagramsPerTick && !IsRoundOver; i++)
            SendDatagram();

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

    private void BeginRound(long nowNs)
    {
        (_next, _nextRoundNs) = (0, nowNs + ShortestRoundNs);

        // Unlike Keys, the enumerator takes none of the locks that the publisher needs.
        foreach (var (id, _) in _instruments)
            _instrumentsOfRound.Enqueue(id);
    }

    private void SendDatagram()
    {
        for (var i = 0; i < MappingsPerDatagram && _next < _mappings.Count; i++)
            _writer.Add(_mappings[_next++]);
        while (_writer.Room >= ComplexInstrumentDefinition.MaxLength && _instrumentsOfRound.TryDequeue(out var id))
        {
            if (_instruments.TryGetValue(id, out var instrument))
                InstrumentReports.Write(_writer, instrument, timeOffset: 0);
        }

        if (!_writer.IsEmpty)
            sink.Send(_writer.Block);
        _writer.Clear();
    }
}
