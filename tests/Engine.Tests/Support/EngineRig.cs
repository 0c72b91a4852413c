using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Engine.Tests;

/// <summary>
/// An engine daemon in this process, on real sockets, with two gateways and a feed listener. Ports 1 and 2 are on
/// <see cref="Gateway"/> and port 3 on <see cref="OtherGateway"/>. Unless it is told to use the real clock, time stands still
/// between the test's steps, so no outcome depends on how fast the machine is.
/// </summary>
internal sealed class EngineRig : IDisposable
{
    public const int EngineId = 7;

    private static readonly IPEndPoint AnyLoopbackPort = new(IPAddress.Loopback, 0);

    private readonly TempFolder _folder = new();
    private readonly Dictionary<Stage, Gate> _gates = [];
    private readonly UdpClient _feedSocket = new(AnyLoopbackPort);
    private readonly List<IDisposable> _run = [];
    private StampingSocket _link = null!;

    public static Symbol Xyz { get; } = Symbol.From("XYZ");

    public ThreadingMode Threading { get; init; }
    public Durability Durability { get; init; }
    public int KeepSegments { get; init; }
    public bool UsesRealClock { get; init; }
    public int RingSize { get; init; } = 1024;
    public int PeriodMs { get; init; } = 100;
    public int GraceMs { get; init; } = 900;
    public bool HasSum { get; init; }
    public bool HasProtections { get; init; }
    public FeedSettings? DepthFeed { get; init; }
    public ScheduleSettings? Schedule { get; set; }
    public IReadOnlyList<FirmSettings> Firms { get; set; } = [];
    public IReadOnlyList<PortSettings> Ports { get; set; } = [Port(1, gateway: 1), Port(2, gateway: 1), Port(3, gateway: 2)];

    /// <summary>Who may send market data and commands.</summary>
    public IReadOnlyList<IPNetwork> Outsiders { get; init; } = [];
    public IReadOnlyList<Symbol> Classes { get; set; } = [Xyz];
    public IReadOnlyList<ListedSeries> Series { get; set; } = [Listed(1, "XYZ270115C00100000"), Listed(2, "XYZ270115P00100000")];

    public ManualClock Clock { get; } = new();
    public FeedLog Feed { get; } = new();
    public VenueFolder Venue { get; private set; } = null!;
    public EngineDaemon Daemon { get; private set; } = null!;
    public FaultyDisk Journal { get; private set; } = null!;
    public TestGateway Gateway { get; private set; } = null!;
    public TestGateway OtherGateway { get; private set; } = null!;

    public EngineStatus Status => EngineStatus.TryRead(Venue, EngineId)!;
    public string JournalFolder => Venue.JournalFolder(EngineId);

    public Gate this[Stage stage] => _gates[stage];

    public static ListedSeries Listed(int id, string osi) => new(id, Xyz, OsiSymbol.Parse(osi));

    /// <summary>The state to which a journal recovers, in a venue of that one engine.</summary>
    public static EngineState Recover(string folder, EngineSettings engine, VenueFolder? venue = null)
    {
        var settings = new VenueSettings { TradingDate = default, Classes = [], Engines = [engine], Gateways = [], Ports = [] };
        using var store = JournalStore.Open(
            new FaultyDisk(), folder, venue ?? new VenueFolder(folder, settings, new([])), engine, NullLogger.Instance);
        return store.State;
    }

    /// <summary>Starts a run, with new gateways, and returns once it has welcomed them.</summary>
    public EngineRig Start()
    {
        StartAlone();
        Connect(Gateway, OtherGateway);
        return this;
    }

    public void StartAlone()
    {
        EndRun();
        var stamps = UsesRealClock ? null : Clock;
        _run.Add(_link = new StampingSocket(UdpSocket.Bind(AnyLoopbackPort), stamps, isEngine: true));
        _run.Add(Gateway = new TestGateway(1, _link.LocalEndPoint, stamps));
        _run.Add(OtherGateway = new TestGateway(2, _link.LocalEndPoint, stamps));
        Venue = new VenueFolder(_folder.Path, Settings(), new SeriesCatalog(Series));
        Daemon = new EngineDaemon(Venue, EngineId, NullLogger.Instance, new EngineEnvironment
        {
            Clock = UsesRealClock ? SystemClock.Instance : Clock,
            BindLink = _ => _link,
            Disk = Journal = new FaultyDisk(),
            Schedule = (stage, cycle) => _gates[stage] = new Gate(cycle, polls: !UsesRealClock),
        });
        Daemon.Start();
    }

    public void Connect(params TestGateway[] gateways)
    {
        UntilAsTimePasses(() => gateways.All(gateway => gateway.CanSend));
        Array.ForEach(gateways, gateway => gateway.SayHello());
        UntilAsTimePasses(() => gateways.All(gateway => gateway.Welcome is not null));
    }

    /// <summary>Stops the engine cleanly, after which its status and journal are final.</summary>
    public EngineStatus Stop()
    {
        Daemon.Dispose();
        Daemon.Completion.GetAwaiter().GetResult();
        Pump();
        return Status;
    }

    /// <summary>Sends <see cref="Requests.Cross"/>, and returns the auction's id with the replies so far cleared.</summary>
    public long StartAuction()
    {
        Gateway.Send(Requests.Cross());
        Until(() => Gateway.Story.Contains("accepted cross"));
        Gateway.Replies.Clear();
        return Gateway.LastAuctionId;
    }

    /// <summary>Lets every stage that is not held do all that it can at this time. The gateways do nothing meanwhile.</summary>
    public void Settle()
    {
        var sent = Gateway.Socket.Datagrams + OtherGateway.Socket.Datagrams;
        Wait.Until(() => _gates[Stage.Receiver].IsHeld || _link.Datagrams == sent);
        foreach (var stage in Enum.GetValues<Stage>())
            _gates[stage].Settle();
    }

    public void Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") => Wait.Until(
        () =>
        {
            Pump();
            return condition();
        },
        what);

    /// <summary>For what needs the transport's timers. Time passes only as the gateways are pumped: no link times out.</summary>
    public void UntilAsTimePasses(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") => Until(
        () =>
        {
            Settle(Stage.Journal);
            Clock.AdvanceMs(1);
            return condition();
        },
        what);

    public void UntilReplies(int count) => Until(() => Gateway.Replies.Count >= count);

    public void Pump()
    {
        Gateway.Pump();
        OtherGateway.Pump();
        for (IPEndPoint? sender = null; _feedSocket.Available > 0;)
            Feed.Send(_feedSocket.Receive(ref sender));
    }

    /// <summary>The type of each command that came from this source.</summary>
    public List<Template> CommandsFrom(int source)
    {
        var commands = new List<Template>();
        using var reader = JournalReader.Open(JournalFolder);
        while (reader.TryRead(out var record))
        {
            if (record.Source == source)
                commands.Add(Schema.TemplateOf(record.Command));
        }

        return commands;
    }

    /// <summary>The journal's events of one type.</summary>
    public List<T> Journalled<T>(Template template) where T : unmanaged, ISbeMessage
    {
        var events = new List<T>();
        using var reader = JournalReader.Open(JournalFolder);
        while (reader.TryRead(out var record))
        {
            foreach (var message in new MessageList(record.Events))
            {
                if (Schema.TemplateOf(message) == template)
                    events.Add(SbeReader.Read<T>(message));
            }
        }

        return events;
    }

    public void Dispose()
    {
        EndRun();
        _feedSocket.Dispose();
        _folder.Dispose();
    }

    /// <summary>Its session is FRM and its id, with the sub id 0001 and the password "secret".</summary>
    public static PortSettings Port(ushort id, int gateway) => new()
    {
        Id = id,
        Gateway = gateway,
        Firm = Requests.FirmOf(id),
        Listen = AnyLoopbackPort,
        SessionId = $"{Requests.FirmOf(id)}",
        SessionSubId = "0001",
        PasswordHash = Passwords.Hash("secret"),
    };

    private static int AnAllowedCpu()
    {
        using var process = Process.GetCurrentProcess();
        return OperatingSystem.IsLinux() ? (int)nint.TrailingZeroCount(process.ProcessorAffinity) : 0;
    }

    private void Settle(Stage stage)
    {
        if (!UsesRealClock)
            _gates[stage].Settle();
    }

    private void EndRun()
    {
        Daemon?.Dispose();
        _run.ForEach(resource => resource.Dispose());
        _run.Clear();
    }

    private VenueSettings Settings()
    {
        var isDedicated = Threading == ThreadingMode.Dedicated;
        var periodsMs = new Dictionary<AuctionType, int> { [AuctionType.Aim] = PeriodMs };
        var xyz = new ClassSettings { Symbol = Xyz, GraceMs = GraceMs, PeriodsMs = periodsMs };
        var engine = new EngineSettings
        {
            Id = EngineId,
            Classes = Classes,
            Link = _link.LocalEndPoint,
            AuctionFeed = (IPEndPoint)_feedSocket.Client.LocalEndPoint!,
            DepthFeed = DepthFeed,
            RingSize = RingSize,
            Durability = Durability,
            SegmentMb = 1,
            KeepSegments = KeepSegments,
            Threading = Threading,
            Idle = isDedicated ? IdleStrategy.Spin : IdleStrategy.Backoff,
            Cpus = isDedicated ? [.. Enumerable.Repeat(AnAllowedCpu(), 3)] : [],
        };
        return new VenueSettings
        {
            TradingDate = new DateOnly(2027, 1, 4),
            Classes = [xyz with { Sum = HasSum, Protections = HasProtections }],
            Firms = Firms,
            Schedule = Schedule,
            Engines = [engine],
            Gateways = [new() { Id = 1, Link = Gateway.Link }, new() { Id = 2, Link = OtherGateway.Link }],
            Ports = Ports,
            MarketDataFrom = Outsiders,
            OperatorsFrom = Outsiders,
        };
    }
}
