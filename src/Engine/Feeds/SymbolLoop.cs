using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>
/// What a feed says when it has no news: every series' symbol mapping, round and round, and a heartbeat after a second of
/// silence. None of it is timed or sequenced, so it goes past the <see cref="Feed"/>. The status thread owns it.
/// </summary>
internal sealed class SymbolLoop(IFeedSink sink, byte unit, SymbolTable symbols)
{
    private const int DatagramsPerTick = 4;
    private const int MappingsPerDatagram = 38;
    private const long ShortestRoundNs = 10 * Nanos.PerSecond;

    private readonly PitchWriter _writer = new(unit);
    private readonly Queue<int> _instrumentsOfRound = new();
    private int _next = symbols.MappingCount;
    private long _nextRoundNs;
    private long _progressAtLastTick;
    private long _silentSinceNs;

    /// <summary>Whether the complex instruments' definitions follow the mappings.</summary>
    public bool HasInstruments { get; init; }

    /// <summary>On a sequenced feed the mappings are not news: only a heartbeat shows that a last packet was lost.</summary>
    public Feed? Sequenced { get; init; }

    private bool IsRoundOver => _next == symbols.MappingCount && _instrumentsOfRound.Count == 0;

    private long Progress => Sequenced?.NextToSend ?? sink.Sent;

    public void Tick(long nowNs)
    {
        if (IsRoundOver && nowNs >= _nextRoundNs)
            BeginRound(nowNs);
        for (var i = 0; i < DatagramsPerTick && !IsRoundOver; i++)
            SendDatagram();

        var isSilent = Progress == _progressAtLastTick;
        if (isSilent && nowNs - _silentSinceNs < Nanos.PerSecond)
            return;
        if (isSilent)
            SendHeartbeat();
        (_progressAtLastTick, _silentSinceNs) = (Progress, nowNs);
    }

    private void BeginRound(long nowNs)
    {
        (_next, _nextRoundNs) = (0, nowNs + ShortestRoundNs);
        foreach (var id in HasInstruments ? symbols.Created.Where(id => !SeriesIds.IsFlex(id)) : [])
            _instrumentsOfRound.Enqueue(id);
    }

    private void SendDatagram()
    {
        for (var i = 0; i < MappingsPerDatagram && _next < symbols.MappingCount; i++)
            _writer.Add(symbols.MappingAt(_next++));
        while (_writer.Room >= ComplexInstrumentDefinition.MaxLength && _instrumentsOfRound.TryDequeue(out var id))
        {
            foreach (var message in symbols.DefinitionOf(id))
                _writer.Copy(message);
        }

        if (!_writer.IsEmpty)
            sink.Send(_writer.Block);
        _writer.Clear();
    }

    private void SendHeartbeat()
    {
        _writer.Sequence = Sequenced?.NextToSend ?? 0;
        sink.Send(_writer.Block);
        _writer.Sequence = 0;
    }
}
