using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace Gavel.Client;

/// <summary>
/// Listens to PITCH feeds, and keeps their books and instruments. It asks for missed messages, and takes a spin when it joins
/// late or has missed too many. It works in the background, so a book may be ahead of the events that have been read. Any
/// thread may use it.
/// </summary>
public sealed class FeedReader : IDisposable
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly Channel<FeedEvent> _events;
    private readonly FeedMarket _market;
    private readonly List<(FeedAddress Address, FeedUnit Unit)> _feeds = [];
    private readonly List<RecoveryLink> _links = [];
    private readonly Dictionary<IPEndPoint, Socket> _sockets = [];
    private long _dropped;

    /// <summary>Starts listening. Nothing that is sent after this returns is missed for want of a socket.</summary>
    /// <exception cref="IOException">An address cannot be listened on.</exception>
    public FeedReader(IEnumerable<FeedAddress> feeds, FeedReaderOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(feeds);
        options ??= new FeedReaderOptions();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.EventCapacity);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxHeldMessages);
        _events = Channel.CreateBounded<FeedEvent>(options.EventCapacity);
        _market = new FeedMarket(Tell, options);
        try
        {
            foreach (var feed in feeds)
                Add(feed);
        }
        catch
        {
            Dispose();
            throw;
        }

        foreach (var (endpoint, socket) in _sockets)
            _ = RunAsync(() => ListenAsync(endpoint, socket));
        _links.ForEach(link => _ = RunAsync(() => link.RunAsync(_stop.Token)));
        if (_feeds.Exists(feed => feed.Unit.IsSequenced))
            _ = RunAsync(TickAsync);
    }

    /// <summary>What the feeds say, each in its order. The books do not depend on its being read. It ends on disposal.</summary>
    public ChannelReader<FeedEvent> Events => _events.Reader;

    /// <summary>Whether every sequenced feed is being heard, with nothing missing.</summary>
    public bool IsInSync
    {
        get
        {
            lock (_gate)
                return _feeds.TrueForAll(feed => feed.Unit.IsInSync || !feed.Unit.IsSequenced);
        }
    }

    /// <summary>A copy of a book, by feed symbol or OSI symbol. Null until a sequenced feed has named it.</summary>
    public Book? GetBook(string symbol)
    {
        ArgumentNullException.ThrowIfNull(symbol);
        lock (_gate)
        {
            symbol = _market.Find(symbol)?.Symbol ?? symbol;
            var sequenced = _feeds.Where(feed => feed.Unit.IsSequenced);
            return sequenced.Select(feed => feed.Unit.BookOf(symbol)).OfType<Book>().FirstOrDefault();
        }
    }

    /// <summary>By feed symbol, or a listed series by OSI symbol. Null until a feed has defined it.</summary>
    public Instrument? FindInstrument(string symbol)
    {
        ArgumentNullException.ThrowIfNull(symbol);
        lock (_gate)
            return _market.Find(symbol);
    }

    /// <summary>All that the feeds have defined so far.</summary>
    public IReadOnlyList<Instrument> GetInstruments()
    {
        lock (_gate)
            return [.. _market.Instruments];
    }

    /// <summary>Stops listening. The events that are waiting can still be read.</summary>
    public void Dispose()
    {
        _events.Writer.TryComplete();
        _stop.Cancel();
        foreach (var socket in _sockets.Values)
            socket.Dispose();
    }

    private void Add(FeedAddress feed)
    {
        var unit = new FeedUnit(feed.Type, feed.Unit, _market, canRecover: feed.Recovery is not null, Environment.TickCount64)
        {
            Login = feed.Login,
        };
        _feeds.Add((feed, unit));
        if (feed.Recovery is { } service)
            _links.Add(new RecoveryLink(unit, [service, .. feed.StandbyRecovery], _gate));
        foreach (var endpoint in new[] { feed.Endpoint, feed.Gaps }.OfType<IPEndPoint>().Where(one => !_sockets.ContainsKey(one)))
            _sockets.Add(endpoint, FeedSocket.Open(endpoint, feed.Interface));
    }

    /// <summary>A failure ends the events with its cause.</summary>
    private async Task RunAsync(Func<Task> work)
    {
        try
        {
            await Task.Run(work).ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            _events.Writer.TryComplete(failure);
        }
    }

    private async Task ListenAsync(IPEndPoint endpoint, Socket socket)
    {
        var datagram = new byte[ushort.MaxValue];
        var listeners = _feeds.FindAll(feed => endpoint.Equals(feed.Address.Endpoint) || endpoint.Equals(feed.Address.Gaps));
        while (true)
        {
            var length = await socket.ReceiveAsync(datagram, _stop.Token).ConfigureAwait(false);
            lock (_gate)
            {
                foreach (var (address, unit) in listeners)
                    unit.OnDatagram(datagram.AsSpan(0, length), isResent: !endpoint.Equals(address.Endpoint));
                _links.ForEach(link => link.Flush());
            }
        }
    }

    private async Task TickAsync()
    {
        using var timer = new PeriodicTimer(TickInterval);
        while (await timer.WaitForNextTickAsync(_stop.Token).ConfigureAwait(false))
        {
            lock (_gate)
            {
                _feeds.ForEach(feed => feed.Unit.Tick(Environment.TickCount64));
                _links.ForEach(link => link.Flush());
                TellOfDropped();
            }
        }
    }

    private void Tell(FeedEvent news)
    {
        TellOfDropped();
        if (_dropped > 0 || !_events.Writer.TryWrite(news))
            _dropped++;
    }

    private void TellOfDropped()
    {
        if (_dropped > 0 && _events.Writer.TryWrite(new EventsDropped(_dropped)))
            _dropped = 0;
    }
}
