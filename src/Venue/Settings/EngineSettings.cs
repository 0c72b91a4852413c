using System.Net;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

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
