using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// An engine's stages, joined up, with their sockets. It has no threads: between <see cref="BeginRun"/> and
/// <see cref="EndRun"/> each stage belongs to the thread that runs it.
/// </summary>
internal sealed class Pipeline : IDisposable
{
    private readonly Stack<IDisposable> _owned = new();
    private readonly StageSignals _signals = new();
    private readonly VenueFolder _venue;
    private readonly EngineEnvironment _environment;
    private readonly Matcher _matcher;
    private readonly RecordRing _records;
    private readonly Scheduler _scheduler;

    /// <summary>Binds the sockets, to go on from the store's state. The store stays its caller's.</summary>
    /// <exception cref="BadInputException">An address is refused.</exception>
    public Pipeline(
        VenueFolder venue, EngineSettings settings, JournalStore store, EngineEnvironment environment,
        IReplicator? replicator = null)
    {
        (_venue, Settings, Store, _environment) = (venue, settings, store, environment);
        try
        {
            var state = store.State;
            Clock = new EngineClock(environment.Clock, state.LastTimeNs);
            Subscription = Subscribe(environment);
            _records = new RecordRing(environment.BatchBytes);
            Feeds = Own(new FeedNetwork(state.Feeds, Clock));
            if (environment.OnlyFeed is { } sink)
                state.Feeds.Auction.Connect(sink);
            else
                ConnectFeeds();
            replicator?.Advanced += _signals.Journal.Set;

            _matcher = state.Matcher;
            var links = venue.Settings.Gateways.Select(gateway => LinkTo(gateway, state.Links, environment.Links)).ToArray();
            _scheduler = new Scheduler(venue, settings, state.Days.Copy());

            Inbound = new InboundRing(settings.RingSize);
            var desk = Own(new OperatorDesk(settings, OperatorKey.Read(venue.OperatorKeyFile), [.. state.OperatorRequestIds]));
            Publisher = new Publisher(links, state, venue.Settings.Ports) { Operators = desk };
            Receiver = new Receiver(Subscription, venue.Settings, state.Links, Clock, Inbound, _signals) { Operators = desk };
            MatcherStage = new MatcherStage(
                _matcher, Clock, Inbound, _records, state.Feeds.Auction, _signals, _scheduler, environment.TimesMessages)
            {
                Store = store,
            };
            JournalStage = new JournalStage(_records, store, Publisher, _signals, settings.Durability, replicator)
            {
                GivesWayTo = settings.Threading == ThreadingMode.Shared ? MatcherStage : null,
            };
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public EngineSettings Settings { get; }
    public EngineClock Clock { get; }
    public Subscription Subscription { get; }
    public Receiver Receiver { get; }
    public InboundRing Inbound { get; }
    public MatcherStage MatcherStage { get; }
    public JournalStage JournalStage { get; }
    public JournalStore Store { get; }
    public JournalWriter Journal => Store.Journal;
    public Publisher Publisher { get; }
    public FeedNetwork Feeds { get; }

    /// <summary>Lets a standby find at its start, and not at a failover, that an address is not its machine's.</summary>
    /// <exception cref="BadInputException">An address is refused.</exception>
    public static void CheckAddresses(VenueFolder venue, EngineSettings settings)
    {
        void Try(string key, IPEndPoint address) => Bind(venue, settings, key, address, () => new UdpClient(address)).Dispose();

        Try("link", settings.Link);
        Try("feedInterface", new IPEndPoint(settings.FeedInterface, 0));
        foreach (var recovery in FeedAccess.AllOf([settings]).Select(feed => feed.Recovery).OfType<IPEndPoint>())
            Try("recoveryHost", new IPEndPoint(recovery.Address, 0));
    }

    /// <summary>
    /// Handles the commands that begin a run, and syncs them. The run's auction ids follow from its StartEngine, and notices give
    /// them out ahead of the journal, so that record must outlast any crash.
    /// </summary>
    public void BeginRun()
    {
        MapAddedSeries();
        RunCommands.Issue(_venue, Settings, _matcher, HandleOwn);

        // Ahead of every timer and arrival, so that nothing trades in a session that ended while the engine was down.
        foreach (var command in _scheduler.Begin(Clock.NowNs))
            HandleOwn(command);
        JournalStage.CommitAll();
        Journal.Sync();
        Feeds.KeepDay();
    }

    /// <inheritdoc cref="EngineState.Reserve"/>
    public void Reserve()
    {
        Store.State.Reserve();
        _records.Spares.Reserve();
    }

    /// <summary>Syncs the journal, and lets the batches that waited for that go. Any thread may call it.</summary>
    public void SyncJournal()
    {
        Journal.Sync();
        _signals.Journal.Set();
    }

    /// <summary>Stores and releases all that was handled, and takes a snapshot. What is queued stays unanswered.</summary>
    public void EndRun()
    {
        JournalStage.CommitAll();
        Journal.Sync();
        Publisher.DoWork();
        Store.Snapshot();
        Store.Sync();

        var started = Stopwatch.GetTimestamp();
        while (Publisher.IsSending && Stopwatch.GetElapsedTime(started) < _environment.LongestLinger)
        {
            if (Publisher.DoWork() == 0)
                Thread.Sleep(1);
        }
    }

    public void Dispose()
    {
        while (_owned.TryPop(out var resource))
            resource.Dispose();
    }

    private void HandleOwn(ReadOnlySpan<byte> command)
    {
        while (!MatcherStage.TryHandleOwn(command))
            JournalStage.CommitAll();
    }

    /// <summary>A standby read its series when it started, and so lacks those that an operator has listed since.</summary>
    private void MapAddedSeries()
    {
        foreach (var added in Store.State.Links.AddedSeries)
        {
            if (!_venue.Series.TryFind(added.Series, out _) && _matcher.FindSeries(added.Series) is { IsExpired: false })
                Store.State.Feeds.Symbols.Add(ListedSeries.Of(added));
        }
    }

    private T Own<T>(T resource) where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    private Subscription Subscribe(EngineEnvironment environment)
    {
        var socket = Bind("link", Settings.Link, () => environment.BindLink(Settings.Link));
        var venue = _venue.Settings;
        var senders = venue.Gateways.ToDictionary(one => LinkStreams.FromGateway(one.Id), one => HostList.Of(one.Link.Address));
        senders[LinkStreams.MarketData] = new HostList(venue.InForce(venue.MarketDataFrom));
        senders[LinkStreams.Operator] = new HostList(venue.InForce(venue.OperatorsFrom));
        var options = new SubscriptionOptions
        {
            GapHoldNs = Settings.GapHoldMs * Nanos.PerMillisecond,
            WatermarkMarginNs = Settings.WatermarkMarginUs * Nanos.PerMicrosecond,
            Senders = senders,
        };
        return Own(environment.Links.Subscribe(socket, senders.Keys, Clock, options));
    }

    private void ConnectFeeds()
    {
        Feeds.Recovery.WaitsForAddresses = Settings.IsReplicated;
        foreach (var feed in FeedAccess.AllOf([Settings]))
        {
            Bind("feedInterface", feed.Interface, () => Feeds.Connect(feed));
            if (feed.Recovery is not null)
                Bind("recovery", feed.Recovery, () => Feeds.Listen(feed, _venue.Settings.Ports, _signals.Journal.Set));
        }
    }

    private (GatewayLink, Publication) LinkTo(GatewaySettings gateway, LinkState state, LinkFactory links)
    {
        var options = new PublicationOptions { Source = Settings.Link.Address };
        var stream = Own(links.Publish(gateway.Link, LinkStreams.FromEngine(Settings.Id, Settings.Replica), Clock, options));
        return (new GatewayLink(gateway.Id, state, stream), stream);
    }

    private T Bind<T>(string key, object address, Func<T> bind) => Bind(_venue, Settings, key, address, bind);

    private static T Bind<T>(VenueFolder venue, EngineSettings settings, string key, object address, Func<T> bind)
    {
        try
        {
            return bind();
        }
        catch (SocketException failure)
        {
            throw new BadInputException(
                $"{venue.SettingsFile}: \"{key}\" of {settings.Name}: cannot bind {address}: {failure.Message}", failure);
        }
    }
}
