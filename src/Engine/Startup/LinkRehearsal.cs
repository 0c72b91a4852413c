using System.Net;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Engine;

/// <summary>
/// The warm-up of what lies around the matcher: a throwaway <see cref="Pipeline"/> with real loopback sockets and no disk,
/// to which this is the gateway. It pauses between rounds, so that the thread also rehearses its sleep.
/// </summary>
internal sealed class LinkRehearsal : IDutyCycle, IMessageHandler, IDisposable
{
    private const int Id = 1;
    private const int SeriesCount = 600;
    private const long PauseNs = 150 * Nanos.PerMicrosecond;

    /// <summary>On a machine too busy to finish an act in this time, the rest of the warming is left to real orders.</summary>
    private const long LimitNs = 2 * Nanos.PerSecond;

    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);
    private static readonly Symbol Class = Symbol.From("WARM");
    private static readonly Efid Firm = Efid.From("WARM");

    private readonly UdpSocket _deaf = UdpSocket.Bind(AnyPort);
    private readonly MessageBuffer _round = new(capacity: 2048);
    private readonly JournalStore _store;
    private readonly Pipeline _engine;
    private readonly Publication _requests;
    private readonly Subscription _replies;
    private readonly WaitSet _waits = WaitSet.Create();
    private readonly IDutyCycle[] _cycles;
    private long _run;
    private long _number;
    private long _replyCount;
    private bool _isAnswered;

    public LinkRehearsal()
    {
        var (ours, theirs) = (UdpSocket.Bind(AnyPort), UdpSocket.Bind(AnyPort));
        var venue = VenueAt(ours.LocalEndPoint, theirs.LocalEndPoint, feeds: _deaf.LocalEndPoint);
        _store = JournalStore.Open(new NoDisk(), "", venue, venue.Engine(Id), NullLogger.Instance);
        _engine = new Pipeline(venue, venue.Engine(Id), _store, new EngineEnvironment { BindLink = _ => theirs });
        _requests = Publication.Open(theirs.LocalEndPoint, LinkStreams.FromGateway(Id), _engine.Clock);
        _replies = new Subscription(ours, [LinkStreams.FromEngine(Id)], _engine.Clock);
        _cycles = [this, _engine.Receiver, _engine.MatcherStage, _engine.JournalStage];
        Array.ForEach(_cycles, cycle => cycle.Attach(_waits));
        _engine.BeginRun();
    }

    /// <summary>Those that have been answered to their end.</summary>
    public int Rounds { get; private set; }

    public long NextDeadlineNs { get; private set; }

    public void Play(int rounds, long limitNs = LimitNs)
    {
        var idler = new Idler(IdleStrategy.Backoff, _engine.Clock, _waits, _cycles);
        for (var (last, endNs) = (Rounds + rounds, _engine.Clock.NowNs + limitNs); Rounds < last && _engine.Clock.NowNs < endNs;)
            idler.AfterRound(_cycles.Sum(cycle => cycle.DoWork()));

        // Uncompiled, the first real snapshot would stop trading for ten times as long.
        _engine.JournalStage.CommitAll();
        _store.Snapshot();
        _store.Sync();
    }

    public int DoWork()
    {
        var (work, nowNs) = (_replies.Poll(this), _engine.Clock.NowNs);
        if (nowNs >= NextDeadlineNs)
        {
            NextDeadlineNs = nowNs + PauseNs;
            if (_number == 0 && _run != 0 && _requests.TryOffer(new LinkHello { Nonce = 1, Gateway = Id, Run = _run }))
                _number = 1;
            else if (_isAnswered)
                SendRound();
        }

        return work + _requests.DoWork();
    }

    public bool OnMessage(in InboundMessage message)
    {
        var template = Schema.TemplateOf(message.Bytes);
        if (template == Template.LinkOpen)
            _run = SbeReader.Read<LinkOpen>(message.Bytes).Run;
        _replyCount += template.IsReply() ? 1 : 0;
        Rounds += template == Template.MassCancelled ? 1 : 0;
        _isAnswered |= template is Template.LinkWelcome or Template.MassCancelled;
        return true;
    }

    public void Dispose()
    {
        foreach (var part in (IDisposable[])[_requests, _replies, _engine, _store, _deaf, _waits])
            part.Dispose();
    }

    private static VenueFolder VenueAt(IPEndPoint gateway, IPEndPoint engine, IPEndPoint feeds)
    {
        var first = OsiSymbol.Parse("WARM990116C00100000");
        var settings = new VenueSettings
        {
            TradingDate = first.ExpiryDate,
            Classes = [new() { Symbol = Class, Protections = true }],
            Gateways = [new() { Id = Id, Link = gateway }],
            Engines =
            [
                new()
                {
                    Id = Id, Classes = [Class], Link = engine, RingSize = 1024, AuctionFeed = feeds,
                    DepthFeed = new(feeds, feeds, AnyPort),
                },
            ],
            Ports =
            [
                new()
                {
                    Id = Id, Gateway = Id, Firm = Firm, Listen = AnyPort, SessionId = "", SessionSubId = "", PasswordHash = "",
                },
            ],
        };
        var series = Enumerable.Range(1, SeriesCount)
            .Select(id => new ListedSeries(id, Class, first with { Strike = Price.Dollars(id) }));
        return new VenueFolder(Path.Combine(Path.GetTempPath(), $"gavel-{Guid.NewGuid()}"), settings, new([.. series]));
    }

    /// <summary>One good-till-cancelled bid of each round stays, for the snapshot.</summary>
    private void SendRound()
    {
        var bid = new NewOrder
        {
            Port = Id,
            Efid = Firm,
            Series = 1 + (Rounds % SeriesCount),
            Capacity = Capacity.Firm,
            Price = Price.Cents(10),
            Quantity = 10,
        };
        _round.Clear();
        _round.Add<NewOrder>() = bid with { ClOrdId = ClOrdId.From($"{Rounds}"), TimeInForce = TimeInForce.GoodTillCancelled };
        _round.Add<NewOrder>() = bid with { ClOrdId = ClOrdId.From("a") };
        _round.Add<NewOrder>() = bid with { ClOrdId = ClOrdId.From("b") };
        _round.Add<CancelOrder>() = new() { Port = Id, Efid = Firm, ClOrdId = ClOrdId.From("a") };
        _round.Add<MassCancel, MassCancel.CustomGroupsEntry>(
            new() { Port = Id, Firm = Firm, Quiet = Flag.Yes, KeepGoodTill = Flag.Yes }, count: 0);
        foreach (var request in new MessageList(_round.Written))
            _requests.Offer(request, ++_number);
        _requests.TryOffer(new LinkAck { LastReply = _replyCount });
        _isAnswered = false;
    }
}
