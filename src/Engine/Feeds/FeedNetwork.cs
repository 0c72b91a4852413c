using System.Net;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>Connects a <see cref="FeedSet"/> to its sockets, with what each feed repeats and the gap and spin services.</summary>
internal sealed class FeedNetwork(FeedSet feeds, IClock clock) : IDisposable
{
    private readonly List<FeedSocket> _sockets = [];
    private readonly List<SymbolLoop> _loops = [];

    public RecoveryServer Recovery { get; } = new(clock);

    /// <summary>The datagrams that the operating system would not take.</summary>
    public long SendFailures => _sockets.Sum(socket => socket.Failures);

    /// <exception cref="System.Net.Sockets.SocketException">No interface of this machine has the feed's address.</exception>
    public FeedSocket Connect(FeedAccess feed)
    {
        var (socket, sequenced) = (Open(feed.Endpoint, feed), feeds[feed.Kind]?.Feed);
        if (sequenced is not null)
            sequenced.Connect(socket);
        else
            (feed.Kind == FeedKind.Auction ? feeds.Auction : feeds.Opening!).Connect(socket);
        _loops.Add(new SymbolLoop(socket, (byte)feed.Unit, feeds.Symbols)
        {
            HasInstruments = feed.Kind is FeedKind.Auction or FeedKind.Complex,
            Sequenced = sequenced,
        });
        return socket;
    }

    /// <summary>Starts to listen for the gap and spin requests of a sequenced feed.</summary>
    /// <exception cref="System.Net.Sockets.SocketException">The address is taken, or is not this machine's.</exception>
    public IPEndPoint Listen(FeedAccess feed, IEnumerable<PortSettings> ports, Action wakePublisher) => Recovery.Listen(
        feed.Recovery!, new RecoveryDesk(feeds[feed.Kind]!, feeds.Symbols, Open(feed.Gaps!, feed), ports, wakePublisher));

    /// <summary>Tells the unsequenced feeds of a new day. The others learn of it with their next message.</summary>
    public void KeepDay()
    {
        feeds.Auction.KeepDay(clock.NowNs);
        feeds.Opening?.KeepDay(clock.NowNs);
    }

    /// <summary>Sends what the feeds repeat. One thread at a time may call it, while the stages run.</summary>
    public void Tend()
    {
        KeepDay();
        _loops.ForEach(loop => loop.Tick(clock.NowNs));
    }

    public void Dispose()
    {
        Recovery.Dispose();
        _sockets.ForEach(socket => socket.Dispose());
    }

    private FeedSocket Open(IPEndPoint destination, FeedAccess feed)
    {
        _sockets.Add(new FeedSocket(destination, feed.Interface));
        return _sockets[^1];
    }
}
