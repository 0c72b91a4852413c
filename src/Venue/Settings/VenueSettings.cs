using System.Net;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

/// <summary>What <c>venue.json</c> says, checked.</summary>
internal sealed record VenueSettings
{
    /// <summary>The version of the file's format that this release reads and writes.</summary>
    public const int FormatVersion = 1;

    public required DateOnly TradingDate { get; init; }
    public required IReadOnlyList<ClassSettings> Classes { get; init; }
    public required IReadOnlyList<EngineSettings> Engines { get; init; }
    public required IReadOnlyList<GatewaySettings> Gateways { get; init; }
    public required IReadOnlyList<PortSettings> Ports { get; init; }

    /// <summary>The two forced-open timers. The reader copies them to each <see cref="ClassSettings.ForcedOpenMs"/>.</summary>
    public int ExclusiveForcedOpenMs { get; init; } = ClassSettings.DefaultForcedOpenMs;
    public int OtherForcedOpenMs { get; init; } = ClassSettings.DefaultForcedOpenMs;

    /// <summary>Those with an entry in the file, then those that only have ports.</summary>
    public IReadOnlyList<FirmSettings> Firms { get; init; } = [];

    /// <summary>Who may send the engines market data. Empty stands for the engines' own machines.</summary>
    public IReadOnlyList<IPNetwork> MarketDataFrom { get; init; } = [];

    /// <summary>The same for an operator's commands, which need the key as well.</summary>
    public IReadOnlyList<IPNetwork> OperatorsFrom { get; init; } = [];

    /// <summary>Null in a venue that stays open.</summary>
    public ScheduleSettings? Schedule { get; init; }

    /// <summary>Null in a venue that has none.</summary>
    public DashboardSettings? Dashboard { get; init; }

    /// <summary>The sources that <see cref="MarketDataFrom"/> or <see cref="OperatorsFrom"/> admits.</summary>
    public IReadOnlyList<IPNetwork> InForce(IReadOnlyList<IPNetwork> listed) => listed.Count > 0 ? listed :
    [
        .. Engines.SelectMany(engine => engine.Links).Select(link => link.Address).Prepend(IPAddress.Loopback).Distinct()
            .Select(HostList.Only),
    ];
}

internal sealed record EngineSettings
{
    /// <summary>1 to 99. It is also the engine's matching unit in BOE and PITCH.</summary>
    public required int Id { get; init; }
    public required IReadOnlyList<Symbol> Classes { get; init; }

    /// <summary>The one UDP socket at which every inbound link arrives.</summary>
    public required IPEndPoint Link { get; init; }

    /// <summary>Three, or none.</summary>
    public IReadOnlyList<ReplicaSettings> Replicas { get; init; } = [];

    /// <summary>Which replica these settings are for, from 1. An engine without replicas is its own first.</summary>
    public int Replica { get; private init; } = 1;

    /// <summary>A follower that hears no leader for between this and twice this stands for election.</summary>
    public int ElectionTimeoutMs { get; init; } = 500;

    public bool IsReplicated => Replicas.Count > 0;

    /// <summary>Every address at which the engine may be, in the order of the replicas. Only the leader binds its own.</summary>
    public IReadOnlyList<IPEndPoint> Links => IsReplicated ? [.. Replicas.Select(replica => replica.Link)] : [Link];

    /// <summary>What logs and messages call this process.</summary>
    public string Name => IsReplicated ? $"engine {Id} replica {Replica}" : $"engine {Id}";

    /// <summary>Where the auction feed is sent: a multicast group, or one listener.</summary>
    public required IPEndPoint AuctionFeed { get; init; }

    /// <summary>A feed that is null is not sent.</summary>
    public IPEndPoint? OpeningFeed { get; init; }
    public FeedSettings? DepthFeed { get; init; }
    public FeedSettings? ComplexFeed { get; init; }
    public FeedSettings? FlexFeed { get; init; }
    public IPAddress FeedInterface { get; init; } = IPAddress.Loopback;

    /// <summary>How many messages may wait for the matcher. A power of two.</summary>
    public int RingSize { get; init; } = 262_144;

    /// <summary>How long a stamped packet may take to reach the socket.</summary>
    public int WatermarkMarginUs { get; init; } = 50;

    /// <summary>How long later arrivals wait for a lost datagram to be repaired.</summary>
    public int GapHoldMs { get; init; } = 5;
    public Durability Durability { get; init; } = Durability.Process;

    /// <summary>How much journal is written between two snapshots.</summary>
    public int SegmentMb { get; init; } = 256;

    /// <summary>How many of the newest segments stay. Zero keeps all.</summary>
    public int KeepSegments { get; init; }
    public ThreadingMode Threading { get; init; } = ThreadingMode.Shared;
    public IdleStrategy Idle { get; init; } = IdleStrategy.Backoff;

    /// <summary>The cores to which the threads are pinned, in the order of the stages. Empty pins nothing.</summary>
    public IReadOnlyList<int> Cpus { get; init; } = [];

    /// <summary>The settings of each process that runs this engine, with that replica's own addresses.</summary>
    public IReadOnlyList<EngineSettings> Processes() => !IsReplicated ? [this] :
    [
        .. Replicas.Select((own, index) => this with
        {
            Replica = index + 1,
            Link = own.Link,
            FeedInterface = own.FeedInterface ?? FeedInterface,
            DepthFeed = own.Serving(DepthFeed),
            ComplexFeed = own.Serving(ComplexFeed),
            FlexFeed = own.Serving(FlexFeed),
        }),
    ];
}

/// <summary>What has happened to a record before anyone is told of it.</summary>
internal enum Durability
{
    /// <summary>The operating system has it.</summary>
    Process,

    /// <summary>The disk has it.</summary>
    Disk,

    /// <summary>A majority of the replicas have it.</summary>
    Replicated,
}

internal enum ThreadingMode
{
    /// <summary>One thread takes the stages in turn.</summary>
    Shared,

    /// <summary>A thread each for the receiver, the matcher, and the journal with the publisher.</summary>
    Pipelined,

    /// <summary>The same three threads, pinned and spinning.</summary>
    Dedicated,
}

internal sealed record GatewaySettings
{
    /// <summary>1 to 99.</summary>
    public required int Id { get; init; }

    /// <summary>The UDP socket at which the engines' replies arrive.</summary>
    public required IPEndPoint Link { get; init; }
    public IdleStrategy Idle { get; init; } = IdleStrategy.Backoff;
    public int? Cpu { get; init; }
}
