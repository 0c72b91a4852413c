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

    /// <summary>The members leave when the venue does.</summary>
    private static readonly BoeClientOptions SessionOptions = new() { Reconnect = false, Timeout = TimeSpan.FromSeconds(30) };

    private readonly Agenda _agenda = new();
    private readonly List<Member> _members = [];
    private readonly FeedReader _feeds;
    private readonly Task?[] _arrivals = new Task?[Makers + Others + 1];
    private readonly AwayMarket _away;
    private readonly bool _expectsFailover;

    private Crowd(VenueFolder venue, AccessFile access)
    {
        Market = Market.Of(venue);
        _expectsFailover = venue.Settings.Engines.All(engine => engine.IsReplicated);
        _feeds = new FeedReader(access.Feeds.Where(feed => feed.Type == FeedType.Auction));
        _away = new AwayMarket(new MarketDataClient(venue), Market, _agenda, _members);
    }

    public Market Market { get; }

    public CrowdFigures Figures { get; } = new();

    private bool IsSettled => !_agenda.HasPlans && _members.TrueForAll(member => member.IsSettled);

    public static Crowd LogIn(VenueFolder venue, CancellationToken stop)
    {
        var ports = PortsFor(Access.Read(venue.BotAccessFile), venue.BotAccessFile);
        var access = AccessFile.Read(venue.BotAccessFile);
        var crowd = new Crowd(venue, access);
        try
        {
            foreach (var port in ports)
            {
                var login = access.GetLogin(port.Firm, port.Role == PortRole.Quote ? BoeRole.Quote : BoeRole.Order);
                crowd.Seat(new Line(BoeClient.ConnectAsync(login, SessionOptions, stop).GetAwaiter().GetResult()));
            }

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
        Task.WaitAll(_members.Select(member => member.Line.Client.DisposeAsync().AsTask()), CancellationToken.None);
    }

    /// <summary>Drops the connections. From another thread, that makes <see cref="Run"/> throw.</summary>
    public void Dispose()
    {
        _members.ForEach(member => member.Line.Client.Dispose());
        _feeds.Dispose();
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

    private void Seat(Line line) => _members.Add(_members.Count switch
    {
        < Makers => new MarketMaker(line, Market, _agenda, seat: _members.Count, Makers),
        Makers => new Trader(line, Market, _agenda, Figures.RoundTrips),
        Makers + 1 => new Broker(line, Market, _agenda),
        _ => new Responder(line, Market, _agenda),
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
                member.Line.Flush();
            }

            if (notices + reports == 0)
                Sleep();
        }
        while (!isDone());
    }

    private int ReadFeeds()
    {
        var count = 0;
        for (; _feeds.Events.TryRead(out var news); count++)
        {
            if (news is AuctionNotice { Symbol: var symbol } auction
                && (Market.Find(symbol) ?? Market.PriceOf(symbol, _feeds.FindInstrument(symbol)?.Legs)) is { } priced)
            {
                _members.ForEach(member => member.OnAuction(auction, priced, TimeLeft(auction)));
            }
        }

        return count;
    }

    /// <summary>The end time allows for the notice's delay. The period bounds it, should the exchange's clock be ahead.</summary>
    private static TimeSpan TimeLeft(AuctionNotice auction) =>
        auction.Time + auction.Period - DateTimeOffset.UtcNow is { } left && left < auction.Period ? left : auction.Period;

    private int ReadReports()
    {
        var count = 0;
        foreach (var member in _members)
        {
            for (var turn = 0; turn < ReportsPerTurn && member.Line.TryReceive(out var report); turn++, count++)
            {
                if (report is Rejected { Reason: ReasonCode.EngineUnavailable } && !_expectsFailover)
                    throw new IOException("An engine is down: the gateway refuses its requests. The members have left.");
                Figures.Count(report);
                member.OnReport(report);
            }
        }

        return count;
    }

    private void Sleep()
    {
        // A wait that has not ended is kept for the next sleep.
        if (_arrivals[^1] is not { IsCompleted: false })
            _arrivals[^1] = _feeds.Events.WaitToReadAsync().AsTask();
        for (var i = 0; i < _members.Count; i++)
        {
            if (_arrivals[i] is not { IsCompleted: false })
                _arrivals[i] = _members[i].Line.Client.Reports.WaitToReadAsync().AsTask();
        }

        // The system counts this wait in whole milliseconds, and would turn less than one into a spin.
        var waitMs = Math.Ceiling((_agenda.NextDue - _agenda.Now).TotalMilliseconds);
        Task.WaitAny(_arrivals!, (int)Math.Clamp(waitMs, 0, LongestSleepMs));
    }
}
