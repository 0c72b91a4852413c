using System.Net.Sockets;
using Gavel.Client;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>The simulated members, each logged in over BOE. They take turns on the thread that calls <see cref="Run"/>.</summary>
internal sealed class Crowd : IDisposable
{
    private const int Makers = 2;
    private const int Others = 4;

    /// <summary>So that one maker's flood of reports does not hold up a response that is due.</summary>
    private const int ReportsPerTurn = 256;

    private const int LongestSleepMs = 50;

    private static readonly TimeSpan ClosingPatience = TimeSpan.FromSeconds(20);

    /// <summary>A dead engine's requests go unanswered, and only a later one is refused. Waiting members send none.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(5);

    private readonly Agenda _agenda = new();
    private readonly List<Member> _members = [];
    private readonly List<AuctionFeedReader> _feeds = [];
    private readonly List<Socket> _readable = [];
    private readonly AwayMarket _away;

    private Crowd(VenueFolder venue)
    {
        Market = Market.Of(venue);
        _away = new AwayMarket(new MarketDataClient(venue), Market, _agenda, _members);
    }

    public Market Market { get; }

    public CrowdFigures Figures { get; } = new();

    private bool IsSettled => !_agenda.HasPlans && _members.TrueForAll(member => member.IsSettled);

    public static Crowd LogIn(VenueFolder venue, CancellationToken stop)
    {
        var access = Access.Read(venue.BotAccessFile);
        var ports = PortsFor(access, venue.BotAccessFile);
        var crowd = new Crowd(venue);
        try
        {
            foreach (var feed in access.Feeds.Where(feed => feed.Kind == FeedKind.Auction).DistinctBy(feed => feed.Endpoint))
                crowd._feeds.Add(new AuctionFeedReader(feed.Endpoint, feed.Interface));
            foreach (var port in ports)
                crowd.Seat(BoeClient.LogIn(new BoeLogin(port.Endpoint, port.SessionId, port.SessionSubId, port.Password), stop));
            return crowd;
        }
        catch
        {
            crowd.Dispose();
            throw;
        }
    }

    /// <summary>Makes the markets, and trades for the duration or until told to stop. Logging out cancels what is left.</summary>
    /// <exception cref="IOException">A session has ended, or an engine is down.</exception>
    public void Run(TimeSpan duration, CancellationToken stop)
    {
        _away.Open();
        _members.ForEach(member => member.Open());
        WorkUntil(() => IsSettled || stop.IsCancellationRequested);

        if (!stop.IsCancellationRequested)
            Trade(duration, stop);

        Figures.Phase = CrowdPhase.Closing;
        var deadline = _agenda.Now + ClosingPatience;
        WorkUntil(() => IsSettled || _agenda.Now > deadline);
        _away.Close();
        _members.ForEach(member => member.Client.LogOut(CancellationToken.None));
    }

    /// <summary>Drops the connections. From another thread, that makes <see cref="Run"/> throw.</summary>
    public void Dispose()
    {
        _members.ForEach(member => member.Client.Dispose());
        _feeds.ForEach(feed => feed.Dispose());
        _away.Dispose();
    }

    /// <summary>The first firms' quoting ports for the makers, and then the order ports of other firms.</summary>
    private static List<PortAccess> PortsFor(Access access, string file)
    {
        var ports = access.Ports.Where(port => port.Protocol == PortProtocol.Boe).ToLookup(port => port.Role);
        var makers = ports[PortRole.Quote].DistinctBy(port => port.Firm).Take(Makers).ToList();
        var others = ports[PortRole.Order].ExceptBy(makers.Select(port => port.Firm), port => port.Firm).Take(Others).ToList();
        return makers.Count == Makers && others.Count == Others
            ? [.. makers, .. others]
            : throw new BadInputException($"{file}: {Makers} firms need a BOE quoting port, and {Others} more an order port");
    }

    private void Seat(BoeClient client) => _members.Add(_members.Count switch
    {
        < Makers => new MarketMaker(client, Market, _agenda, seat: _members.Count, Makers),
        Makers => new Trader(client, Market, _agenda, Figures.RoundTrips),
        Makers + 1 => new Broker(client, Market, _agenda),
        _ => new Responder(client, Market, _agenda),
    });

    private void Trade(TimeSpan duration, CancellationToken stop)
    {
        Figures.Phase = CrowdPhase.Trading;
        var start = _agenda.Now;
        _members.ForEach(member => member.StartTrading());
        _away.StartTrading();
        WorkUntil(() => (Figures.TimeTraded = _agenda.Now - start) >= duration || stop.IsCancellationRequested);
        _agenda.StopRepeating();
    }

    private void WorkUntil(Func<bool> isDone)
    {
        var lastReport = _agenda.Now;
        do
        {
            var (now, notices, reports) = (_agenda.Now, ReadFeeds(), ReadReports());
            if (reports > 0 || _members.TrueForAll(member => member.IsSettled))
                lastReport = _agenda.Now;
            else if (now - lastReport > LongestSilence)
                throw new IOException($"An engine has not answered for {LongestSilence.TotalSeconds} s. The members have left.");

            _agenda.RunDue();
            foreach (var member in _members)
            {
                member.Work();
                member.Client.Flush();
            }

            if (notices + reports == 0)
                Sleep();
        }
        while (!isDone());
    }

    private int ReadFeeds()
    {
        var count = 0;
        foreach (var feed in _feeds)
        {
            for (; feed.TryReceive(out var auction); count++)
            {
                if ((Market.Find(auction.Series) ?? Market.PriceOf(auction.Series, feed.LegsOf(auction.Series))) is { } priced)
                    _members.ForEach(member => member.OnAuction(auction, priced, TimeLeft(auction)));
            }
        }

        return count;
    }

    /// <summary>The end time allows for the notice's delay. The period bounds it, should the exchange's clock be ahead.</summary>
    private static TimeSpan TimeLeft(in AuctionNotice auction) =>
        auction.End - DateTime.UtcNow is { } left && left < auction.Period ? left : auction.Period;

    private int ReadReports()
    {
        var count = 0;
        foreach (var member in _members)
        {
            for (var turn = 0; turn < ReportsPerTurn && member.Client.TryReceive(out var report); turn++, count++)
            {
                if (report.IsEngineDown)
                    throw new IOException("An engine is down: the gateway refuses its requests. The members have left.");
                Figures.Count(report);
                member.OnReport(report);
            }
        }

        return count;
    }

    private void Sleep()
    {
        _readable.Clear();
        _readable.AddRange(_feeds.Select(feed => feed.Socket));
        _readable.AddRange(_members.Select(member => member.Client.Socket));

        // The system counts this wait in whole milliseconds, and would turn less than one into a spin.
        var waitMs = Math.Ceiling((_agenda.NextDue - _agenda.Now).TotalMilliseconds);
        Socket.Select(_readable, null, null, TimeSpan.FromMilliseconds(Math.Clamp(waitMs, 0, LongestSleepMs)));
    }
}
