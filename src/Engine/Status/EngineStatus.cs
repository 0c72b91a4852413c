using System.Text.Json.Serialization;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// An engine's figures, counted from the start of its run. It rewrites them in the venue's run folder four times a second,
/// every two seconds while they do not change, and as it stops.
/// </summary>
internal sealed record EngineStatus
{
    public required int Engine { get; init; }
    public required int Replica { get; init; }

    /// <summary>A follower gives only the figures of its journal.</summary>
    public required ReplicaRole Role { get; init; }

    /// <summary>Raft's. Of two replicas that say they lead, the one with the lower term is frozen or dead.</summary>
    public long? Term { get; init; }

    /// <summary>The replica that leads, as far as this one knows.</summary>
    public int? Leader { get; init; }
    public required int ProcessId { get; init; }

    /// <summary>When the figures were taken, on the engine clock.</summary>
    public required long TimeNs { get; init; }

    /// <summary>False after a stop. A killed engine leaves it true, with a time that no longer advances.</summary>
    public required bool Running { get; init; }

    /// <summary>Who stamps the datagrams: <c>hardware</c>, <c>kernel</c> or <c>clock</c>.</summary>
    public string? TimestampSource { get; init; }

    /// <summary>Messages put in the queue.</summary>
    public long Received { get; init; }

    /// <summary>Messages that were malformed, or that their sender may not send.</summary>
    public long Refused { get; init; }

    /// <summary>Requests that followed no hello to this run, or a gap. Their gateway sends them again.</summary>
    public long OutOfSequence { get; init; }

    /// <summary>Those from an address that is not admitted to their stream.</summary>
    public long ForeignDatagrams { get; init; }

    /// <summary>Datagrams that belonged to no link.</summary>
    public long JunkDatagrams { get; init; }

    /// <summary>Messages whose stamp was raised to keep receive times in order.</summary>
    public long RaisedStamps { get; init; }

    /// <summary>How often a datagram was found to be missing.</summary>
    public long Gaps { get; init; }

    /// <summary>Gaps that were not repaired within their hold.</summary>
    public long ExpiredGaps { get; init; }

    /// <summary>Datagrams that the kernel dropped because the socket was full. They are repaired like any other loss.</summary>
    public long SocketDrops { get; init; }

    /// <summary>Steps of the system's wall clock.</summary>
    public long ClockSteps { get; init; }

    public long QueueDepth { get; init; }
    public long PeakQueueDepth { get; init; }

    /// <summary>How often a message found the queue full, and had to wait.</summary>
    public long RingFull { get; init; }

    /// <summary>The number of the last record written, which counts earlier runs too.</summary>
    public long JournalRecords { get; init; }
    public long JournalBytes { get; init; }

    /// <summary>How much of the journal is known to be on the disk.</summary>
    public long JournalSyncedBytes { get; init; }

    public long Snapshots { get; init; }

    /// <summary>How long the latest snapshot held up trading.</summary>
    public long SnapshotPauseNs { get; init; }

    /// <summary>Trades in one series. Each leg fill of legging is one.</summary>
    public long Trades { get; init; }

    /// <summary>Packages, whether they traded with complex interest or by legging.</summary>
    public long ComplexTrades { get; init; }

    /// <summary>Auctions that have ended.</summary>
    public long Auctions { get; init; }

    /// <summary>Those of them that ran out of grace. A FLEX auction has none to run out of.</summary>
    public long Ceilings { get; init; }
    public long CountedResponses { get; init; }
    public long MissedResponses { get; init; }
    public long LateResponses { get; init; }
    public long RiskTrips { get; init; }

    /// <summary>Replies kept for gateways that are down or behind.</summary>
    public long RepliesWaiting { get; init; }

    /// <summary>Replies that were given up. They are in the journal.</summary>
    public long RepliesUndelivered { get; init; }

    /// <summary>How many times a gateway has turned out to have replies that are no longer in the journal.</summary>
    public long GatewaysAhead { get; init; }

    /// <summary>Feed datagrams that the operating system would not take.</summary>
    public long FeedSendFailures { get; init; }

    public RecentLoad? Recent { get; init; }

    /// <summary>One entry for each type of command that has been handled.</summary>
    public IReadOnlyList<MessageTimes> Messages { get; init; } = [];

    /// <summary>One entry for each firm that has had a mass cancel of any kind.</summary>
    public IReadOnlyList<FirmCancels> Firms { get; init; } = [];

    public HeapUse Heap { get; init; }

    /// <summary>Null if the engine has written none.</summary>
    public static EngineStatus? TryRead(VenueFolder venue, int engine, int replica = 1) =>
        RunFile.TryRead(PathOf(venue, engine, replica), StatusJson.Default.EngineStatus);

    public static string PathOf(VenueFolder venue, int engine, int replica = 1) =>
        Path.Combine(venue.RunFolder, $"{VenueFolder.FileNameOf(engine, replica)}.json");
}

[JsonConverter(typeof(JsonStringEnumConverter<ReplicaRole>))]
internal enum ReplicaRole
{
    /// <summary>The engine has no replicas.</summary>
    [JsonStringEnumMemberName("alone")]
    Alone,

    [JsonStringEnumMemberName("leader")]
    Leader,

    [JsonStringEnumMemberName("follower")]
    Follower,
}

/// <param name="Type">The message's name in the schema, such as <c>NewOrder</c>.</param>
/// <param name="QueueWait">From its receive time until the matcher took it.</param>
/// <param name="Service">From then until the matcher was free again.</param>
internal sealed record MessageTimes(string Type, long Count, Percentiles QueueWait, Percentiles Service);

/// <param name="Disconnects">The mass cancels that a gateway sent because a session had ended.</param>
internal sealed record FirmCancels(string Firm, CancelTally MassCancels, CancelTally Purges, CancelTally Disconnects);

/// <param name="Count">The requests that were carried out.</param>
/// <param name="Cancelled">The orders and quotes that they cancelled.</param>
internal readonly record struct CancelTally(long Count, long Cancelled);

/// <summary>Each is right to within one part in a hundred.</summary>
internal sealed record Percentiles(long P50Ns, long P99Ns, long P999Ns, long MaxNs);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true)]
[JsonSerializable(typeof(EngineStatus))]
internal sealed partial class StatusJson : JsonSerializerContext;
