using System.Net.Sockets;
using Gavel.Client;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>The simulated members, each logged in over BOE. They take turns on the thread that calls <see cref="Run"/>.</summary>
internal sealed class Crowd : IDisposable
{
    private const int Makers = 2;
    private const int Firms = Makers + 4;

    /// <summary>So that one maker's flood of reports does not hold up a response that is due.</summary>
    private const int ReportsPerTurn = 256;

    private const int LongestSleepMs = 50;

    private static readonly TimeSpan ClosingPatience = TimeSpan.FromSeconds(20);

    private readonly Agenda _agenda = new();
    private readonly List<Member> _members = [];
    private readonly List<AuctionFeedReader> _feeds = [];
    private readonly List<Socket> _readable = [];

    private Crowd(Market market) => Market = market;

    public Market Market { get; }

    public CrowdFigures Figures { get; } = new();

    private bool IsSettled => !_agenda.HasPlans && _members.TrueForAll(member => member.IsSettled);

    public static Crowd LogIn(VenueFolder venue, CancellationToken stop)
    {
        var access = Access.Read(venue.BotAccessFile);
        var ports = access.Ports.Where(port => port is { Protocol: PortProtocol.Boe, Role: PortRole.Order }).ToList();
        if (ports.Count < Firms)
            throw new BadInputException($"{venue.BotAccessFile}: {Firms} BOE order ports are needed, not {ports.Count}");

        var crowd = new Crowd(Market.Of(venue));
        try
        {
            foreach (var feed in access.Feeds.DistinctBy(feed => feed.Endpoint))
                crowd._feeds.Add(new AuctionFeedReader(feed.Endpoint, feed.Interface));
            foreach (var port in ports.Take(Firms))
                crowd.Seat(BoeClient.LogIn(new BoeLogin(port.Endpoint, port.SessionId, port.SessionSubId, port.Password), stop));
            return crowd;
        }
        catch
        {
            crowd.Dispose();
            throw;
        }
    }

    /// <summary>Makes the markets, trades for the duration or until told to stop, and leaves no order behind.</summary>
    public void Run(TimeSpan duration, CancellationToken stop)
    {
        _members.ForEach(member => member.Open());
        WorkUntil(() => IsSettled || stop.IsCancellationRequested);

        if (!stop.IsCancellationRequested)
            Trade(duration, stop);

        Figures.Phase = CrowdPhase.Closing;
        Settle();
        _members.ForEach(member => member.Close());
        Settle();
        _members.ForEach(member => member.Client.LogOut(CancellationToken.None));
    }

    /// <summary>Drops the connections. From another thread, that makes <see cref="Run"/> throw.</summary>
    public void Dispose()
    {
        _members.ForEach(member => member.Client.Dispose());
        _feeds.ForEach(feed => feed.Dispose());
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
        WorkUntil(() => (Figures.TimeTraded = _agenda.Now - start) >= duration || stop.IsCancellationRequested);
        _agenda.StopRepeating();
    }

    private void Settle()
    {
        var deadline = _agenda.Now + ClosingPatience;
        WorkUntil(() => IsSettled || _agenda.Now > deadline);
    }

    private void WorkUntil(Func<bool> isDone)
    {
        do
        {
            var heard = ReadFeeds() + ReadReports();
            _agenda.RunDue();
            foreach (var member in _members)
            {
                member.Work();
                member.Client.Flush();
            }

            if (heard == 0)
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
                if (Market.Find(auction.Series) is { } series)
                    _members.ForEach(member => member.OnAuction(auction, series, TimeLeft(auction)));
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
