using System.Net;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Engine;

/// <summary>
/// Plays the <see cref="WarmUpScript"/> on a matcher of its own, through stages that store and send nothing, so that the hot
/// path has been compiled before the first member's order meets it.
/// </summary>
internal sealed class WarmUp : IClock
{
    // As gavel sets it, the runtime profiles a method after 500 calls, and optimizes it after as many calls again.
    // It takes each step in the background, so there is an act for each.
    private const int Acts = 2;
    private const int RoundsPerAct = 520;

    private static readonly Lazy<bool> Once = new(Run);

    private readonly Matcher _matcher = new();
    private readonly InboundRing _inbound = new(size: 16);
    private readonly Publisher _publisher;
    private readonly MatcherStage _matching;
    private readonly JournalStage _journalling;

    public WarmUp()
    {
        var (records, signals) = (new RecordRing(), new StageSignals());
        var feeds = new FeedSet(unit: 0, Enum.GetValues<FeedKind>(), series: []);
        var journal = OpenNothing();
        _publisher = new Publisher(links: [], new EngineState(feeds), ports: []);
        _matching = new MatcherStage(_matcher, this, _inbound, records, feeds.Auction, signals);
        _journalling = new JournalStage(records, journal, _publisher, signals);
    }

    public long NowNs { get; private set; } = SystemClock.Instance.WallNs;

    /// <summary>These show whether the script reaches the paths that it is meant to.</summary>
    public Outcomes Outcomes => _publisher.Outcomes;

    /// <inheritdoc cref="Outcomes"/>
    public MessageTimings Timings => _matching.Timings;

    /// <summary>The id of the auction that ends next, or zero.</summary>
    public long NextAuctionId =>
        _matcher.HasAuctions && _matcher.TryDecide(_matcher.NextDueNs, _matcher.NextDueNs, out var decision)
        && Schema.TemplateOf(decision) == Template.EndAuction
            ? SbeReader.Read<EndAuction>(decision).AuctionId
            : 0;

    /// <summary>Warms up on another thread while this one recovers, and returns when both are done.</summary>
    public static T During<T>(Func<T> recover)
    {
        var warming = Task.Factory.StartNew(() => Once.Value, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var recovered = recover();
        warming.GetAwaiter().GetResult();
        HeapUse.StartAfresh();
        return recovered;
    }

    /// <summary>Long enough for any auction to end, and for a drill-through to step, ahead of the next command.</summary>
    public void LetASecondPass() => NowNs += Nanos.PerSecond;

    public void Submit(ReadOnlySpan<byte> command)
    {
        if (!Schema.IsWellFormed(command) || !_inbound.TryAdd(new Arrival(command, NowNs, NowNs, source: 0)))
            throw new InvalidOperationException("The warm-up could not queue one of its commands.");
        _matching.DoWork();
        _journalling.DoWork();
    }

    /// <summary>Returns the id that the matcher gives it. No stage shows that, so this goes round them.</summary>
    public int CreateInstrument(ReadOnlySpan<byte> definition)
    {
        foreach (var message in new MessageList(_matcher.Handle(definition, NowNs, NowNs)))
        {
            if (Schema.TemplateOf(message) == Template.InstrumentDefined)
                return SbeReader.Read<InstrumentDefined>(message).Series;
        }

        throw new InvalidOperationException("The warm-up could not create its complex instrument.");
    }

    private static bool Run()
    {
        // Such a build is compiled once, so the time would be wasted.
        if (!Compiler.Optimizes)
        {
            new WarmUpScript(new WarmUp()).Play(rounds: 2);
            return true;
        }

        var script = new WarmUpScript(new WarmUp());
        using var link = new LinkRehearsal();
        for (var act = 0; act < Acts; act++)
        {
            script.Play(RoundsPerAct);
            link.Play(RoundsPerAct);
            Compiler.AwaitLull();
        }

        return true;
    }

    private static JournalStore OpenNothing()
    {
        var nobody = new IPEndPoint(IPAddress.Loopback, 0);
        var engine = new EngineSettings { Id = 0, Classes = [], Link = nobody, AuctionFeed = nobody };
        var settings = new VenueSettings { TradingDate = default, Classes = [], Engines = [engine], Gateways = [], Ports = [] };
        return JournalStore.Open(new NoDisk(), "", new VenueFolder("", settings, new([])), engine, NullLogger.Instance);
    }
}
