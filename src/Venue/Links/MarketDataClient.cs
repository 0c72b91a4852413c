using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

/// <summary>
/// Sends market data to a venue, each message to the engine that has its class. One thread at a time may use it; a thread of its
/// own keeps the links alive. An engine matters only once there is something for it. A send waits while that engine is behind,
/// and throws <see cref="IOException"/> if it is down.
/// </summary>
internal sealed class MarketDataClient : IDisposable
{
    private const int MaxMessageLength = 64;

    private static readonly TimeSpan DefaultPatience = TimeSpan.FromSeconds(5);

    private readonly SeriesCatalog _series;
    private readonly List<EngineStream> _links = [];
    private readonly Dictionary<Symbol, EngineStream> _linkByClass = [];
    private readonly DutyCycleRunner _runner;

    /// <param name="patience">How long an engine may take nothing before it counts as down.</param>
    public MarketDataClient(VenueFolder venue, TimeSpan? patience = null)
    {
        _series = venue.Series;
        var clock = new EngineClock(SystemClock.Instance);
        foreach (var engine in venue.Settings.Engines)
        {
            _links.Add(new EngineStream(engine, LinkStreams.MarketData, "market data", clock, patience ?? DefaultPatience));
            foreach (var symbol in engine.Classes)
                _linkByClass.Add(symbol, _links[^1]);
        }

        _runner = new DutyCycleRunner("market-data", clock, IdleStrategy.Backoff, _links);
        _runner.Start();
    }

    public void Send(in AwayQuote quote) => Send(quote, LinkOf(quote.Series));

    public void Send(in LastSale sale) => Send(sale, LinkOf(sale.Series));

    public void Send(in UnderlyingPrice price) => Send(price, LinkOf(price.ClassSymbol));

    public void Send(in UnderlyingState state) => Send(state, LinkOf(state.ClassSymbol));

    /// <summary>Goes to every engine. One that is down keeps it from none of the others.</summary>
    public void Send(FeedState state) => OnEveryLink(link => Send(state, link));

    /// <summary>
    /// Returns once all that was sent is in the engines' queues, and so ahead of any order that is sent afterwards.
    /// </summary>
    /// <exception cref="IOException">An engine does not answer, or may have missed something.</exception>
    public void Flush() => OnEveryLink(link => link.Flush());

    /// <summary>Does not wait: what has not been flushed may be lost.</summary>
    public void Dispose()
    {
        _runner.Dispose();
        _links.ForEach(link => link.Dispose());
    }

    private void Send<T>(in T message, EngineStream link) where T : unmanaged, ISbeMessage
    {
        if (_runner.Completion.Exception?.InnerException is { } fault)
            throw new IOException($"The market-data links have failed: {fault.Message}", fault);
        var writer = new SbeWriter(stackalloc byte[MaxMessageLength]);
        writer.Write(message);
        link.Send(writer.Written);
    }

    private void OnEveryLink(Action<EngineStream> act)
    {
        IOException? first = null;
        foreach (var link in _links)
        {
            try
            {
                act(link);
            }
            catch (IOException failure)
            {
                first ??= failure;
            }
        }

        if (first is not null)
            throw first;
    }

    private EngineStream LinkOf(int series) => _series.TryFind(series, out var listed)
        ? LinkOf(listed.ClassSymbol)
        : throw new ArgumentException($"The venue has no series {series}.", nameof(series));

    private EngineStream LinkOf(Symbol classSymbol) => _linkByClass.GetValueOrDefault(classSymbol)
        ?? throw new ArgumentException($"No engine has the class {classSymbol}.", nameof(classSymbol));
}
