using Gavel.Protocol.Pitch;

namespace Gavel.Client;

/// <summary>What the feeds of one reader share: the instruments, and the way out for events.</summary>
internal sealed class FeedMarket(Action<FeedEvent> listener, FeedReaderOptions options)
{
    private const int AuctionMessagesRemembered = 16_384;

    private readonly Dictionary<string, Instrument> _bySymbol = [];
    private readonly Dictionary<string, Instrument> _byOsi = [];
    private readonly Dictionary<(PitchType, int, long, long), FeedType> _told = [];
    private readonly Queue<(PitchType, int, long, long)> _toldInOrder = new();

    public FeedReaderOptions Options => options;

    public IReadOnlyCollection<Instrument> Instruments => _bySymbol.Values;

    public void Tell(FeedEvent news) => listener(news);

    public Instrument? Find(string symbolOrOsi) => _bySymbol.GetValueOrDefault(symbolOrOsi)
        ?? _byOsi.GetValueOrDefault(symbolOrOsi.Replace(" ", "", StringComparison.Ordinal));

    /// <summary>False if it was known already: definitions repeat all day.</summary>
    public bool TryAdd(Instrument instrument)
    {
        if (_bySymbol.TryGetValue(instrument.Symbol, out var known))
        {
            if (known.Osi == instrument.Osi && known.Legs.SequenceEqual(instrument.Legs))
                return false;
            if (known.Osi is not null)
                _byOsi.Remove(known.Osi);
        }

        _bySymbol[instrument.Symbol] = instrument;
        if (instrument is { Osi: { } osi, IsFlex: false })
            _byOsi[osi] = instrument;
        return true;
    }

    /// <summary>An auction's messages come on two feeds. False if the other has already brought this one.</summary>
    public bool IsFirstToTell(FeedType feed, (PitchType Type, int Unit, long AuctionId, long Detail) message)
    {
        if (!_told.TryAdd(message, feed))
            return _told[message] == feed;
        _toldInOrder.Enqueue(message);
        if (_toldInOrder.Count > AuctionMessagesRemembered)
            _told.Remove(_toldInOrder.Dequeue());
        return true;
    }
}
