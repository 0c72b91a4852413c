using Gavel.Protocol.Pitch;

namespace Gavel.Client;

/// <summary>
/// One feed of one unit, with no socket or clock: datagrams, the recovery service's bytes and the time come in; books, events
/// and requests for that service go out. It puts messages in order, asks for the missing ones, and takes a spin when it joins
/// late or has missed too many. One thread at a time may use it.
/// </summary>
internal sealed partial class FeedUnit
{
    /// <summary>Three of the feed's heartbeats, and some slack.</summary>
    public const int SilenceMs = 4_000;

    /// <summary>A datagram this many messages behind the feed was not merely overtaken.</summary>
    private const int MaxReordering = 10_000;

    private readonly FeedDecoder _decoder;
    private readonly int _maxHeld;
    private readonly bool _canRecover;
    private readonly Dictionary<long, byte[]> _held = [];

    /// <summary>Whether the books are those after message <see cref="_next"/> - 1.</summary>
    private bool _isWhole;
    private long _next;

    /// <summary>
    /// The number after the highest that is known to have been sent, and after the highest seen on the live feed.
    /// </summary>
    private long _end;
    private long _liveEnd;
    private long _nowMs;
    private long _heardMs;

    /// <param name="canRecover">Whether there is a recovery service. Without one, it carries on past a gap, out of sync.</param>
    /// <param name="nowMs">On the clock that <see cref="Tick"/> is given.</param>
    public FeedUnit(FeedType feed, int unit, FeedMarket market, bool canRecover, long nowMs = 0)
    {
        (Feed, Unit, _canRecover, _maxHeld) = (feed, unit, canRecover, market.Options.MaxHeldMessages);
        (_nowMs, _heardMs) = (nowMs, nowMs);
        _decoder = new FeedDecoder(feed, unit, market);
    }

    public FeedType Feed { get; }

    public int Unit { get; }

    public bool IsSequenced => Feed is FeedType.Depth or FeedType.Complex or FeedType.Flex;

    public bool IsInSync { get; private set; }

    /// <summary>The number of the last message that the books include.</summary>
    public long Sequence => _next - 1;

    public int HeldCount => _held.Count;

    /// <summary>How often a message has contradicted books that were in sync. Loss never causes that.</summary>
    public int Contradictions { get; private set; }

    public IEnumerable<string> Symbols => _decoder.Books.Symbols;

    public Book? BookOf(string symbol) => _decoder.Books.Snapshot(symbol, IsInSync);

    /// <param name="isResent">Whether it came to the address for gaps.</param>
    public void OnDatagram(ReadOnlySpan<byte> datagram, bool isResent = false)
    {
        var block = new PitchReader(datagram);
        if (block.Header.Length == 0 || block.Header.Unit != Unit)
            return;
        if (!isResent)
            _heardMs = _nowMs;

        if (block.Header.Sequence != 0)
        {
            OnSequenced(block, isResent);
        }
        else
        {
            foreach (var message in block)
                _decoder.Apply(message);
        }

        Review();
    }

    /// <summary>Call it every 100 ms or so: it repeats requests, sends heartbeats and notices silence.</summary>
    public void Tick(long nowMs)
    {
        _nowMs = nowMs;
        Review();
    }

    private void OnSequenced(PitchReader block, bool isResent)
    {
        long sequence = block.Header.Sequence;
        var end = sequence + block.Header.Count;
        if (!isResent)
        {
            if (end < _liveEnd && (block.Header.Count == 0 || sequence == 1 || _liveEnd - end > MaxReordering))
                Restart();
            _liveEnd = Math.Max(_liveEnd, end);
        }
        else if (end > _end)
        {
            // Nothing was asked for beyond the end, so this is another reader's, perhaps of numbers that have since restarted.
            return;
        }

        if (sequence == 1 && _next == 0 && !_hasRestarted && _spin == SpinState.None)
            (_isWhole, _next) = (true, 1);
        if (!_canRecover && sequence > _next)
            (_isWhole, _next) = (false, sequence);

        foreach (var message in block)
            Take(sequence++, message);
        _end = Math.Max(_end, end);
        Drain();
    }

    private void Take(long sequence, PitchMessage message)
    {
        if (sequence == _next && (_isWhole || !_canRecover))
        {
            ApplyNext(message);
        }
        else if (sequence >= _next && !_held.ContainsKey(sequence))
        {
            if (_held.Count >= _maxHeld)
            {
                _held.Clear();
                _isWhole = false;
            }

            _held.Add(sequence, message.Bytes.ToArray());
        }
    }

    private void ApplyNext(PitchMessage message)
    {
        _held.Remove(_next++);
        (_askedMs, _attempts) = (_nowMs, 0);
        if (!_decoder.Apply(message))
            (Contradictions, _isWhole) = (Contradictions + (_isWhole ? 1 : 0), false);
        else if (message.Type == PitchType.UnitClear)
            _isWhole = true;
    }

    private void Drain()
    {
        while (_isWhole && _held.TryGetValue(_next, out var message))
            ApplyNext(new PitchMessage(message));
    }

    /// <summary>The numbers have gone back: a new day, or an engine that has started again.</summary>
    private void Restart()
    {
        (_isWhole, _next, _end, _liveEnd, _askedEnd, _image) = (false, 0, 0, 0, 0, null);
        _hasRestarted = _canRecover;
        _spin = _spin == SpinState.None ? SpinState.None : SpinState.Outdated;
        _held.Clear();
        _decoder.Books.Clear();
    }

    private void Review()
    {
        AskForWhatIsMissing();
        var isInSync = _isWhole && _next >= _end && _nowMs - _heardMs < SilenceMs;
        if (isInSync != IsInSync)
            _decoder.Tell(new SyncChanged(IsInSync = isInSync));
    }
}
