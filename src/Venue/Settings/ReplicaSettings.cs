using System.Net;

namespace Gavel.Venue;

/// <summary>One of the processes that keep an engine's journal between them. The one that leads is the engine.</summary>
/// <param name="Link">The engine's link while this replica leads.</param>
/// <param name="Raft">The TCP address at which it hears the other replicas.</param>
internal sealed record ReplicaSettings(IPEndPoint Link, IPEndPoint Raft)
{
    /// <summary>The fewest among which a majority survives a failure.</summary>
    public const int Count = 3;

    /// <summary>Takes the place of the host in each feed's <see cref="FeedSettings.Recovery"/>.</summary>
    public IPAddress? RecoveryHost { get; init; }

    /// <summary>Takes the place of <see cref="EngineSettings.FeedInterface"/>.</summary>
    public IPAddress? FeedInterface { get; init; }

    /// <summary>Empty if the key is absent.</summary>
    public static IReadOnlyList<ReplicaSettings> ReadAll(JsonFields engine, AddressBook addresses)
    {
        if (!engine.Has("replicas"))
            return [];
        if (engine.Has("link"))
            throw engine.Error("link", "each of the \"replicas\" has its own link; remove this key");

        var replicas = engine.Objects("replicas");
        return replicas.Count == Count
            ? [.. replicas.Select(fields => Read(fields, addresses))]
            : throw engine.Error("replicas", $"an engine has {Count} replicas or none, and the list has {replicas.Count}");
    }

    public FeedSettings? Serving(FeedSettings? feed) =>
        feed is null || RecoveryHost is null ? feed : feed with { Recovery = new IPEndPoint(RecoveryHost, feed.Recovery.Port) };

    private static ReplicaSettings Read(JsonFields fields, AddressBook addresses)
    {
        var link = addresses.ReadLink(fields, "link");
        var replica = new ReplicaSettings(link, addresses.ReadRaft(fields, "raft", link))
        {
            RecoveryHost = fields.Has("recoveryHost") ? fields.Address("recoveryHost") : null,
            FeedInterface = fields.Has("feedInterface") ? fields.Address("feedInterface") : null,
        };
        fields.RefuseUnknownKeys();
        return replica;
    }
}
