using System.Net;
using System.Net.Sockets;
using DotNext.Net.Cluster.Consensus.Raft;
using DotNext.Net.Cluster.Consensus.Raft.Membership;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>This replica's member of the engine's Raft cluster, which DotNext runs on the thread pool.</summary>
internal sealed class RaftNode : IDisposable
{
    /// <summary>Long enough to send a snapshot. Elections do not wait for it: see <see cref="StandBy"/>.</summary>
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(30);

    private readonly EngineSettings _settings;
    private readonly RaftCluster _cluster;
    private readonly Chore _standingBy;
    private bool _hasGreeted;

    /// <exception cref="BadInputException">The venue has no key, or the address is refused.</exception>
    public RaftNode(VenueFolder venue, EngineSettings settings, DurableLog log, Action leaderChanged)
    {
        (_settings, Log) = (settings, log);
        var key = OperatorKey.Read(venue.OperatorKeyFile)
            ?? throw new BadInputException($"{venue.OperatorKeyFile} is missing; replicas know one another by it");
        var address = settings.Replicas[settings.Replica - 1].Raft;
        _cluster = new RaftCluster(Configuration(address, key)) { AuditTrail = log };
        _cluster.LeaderChanged += (_, _) => leaderChanged();
        _standingBy = new Chore("standby", TimeSpan.FromMilliseconds(settings.ElectionTimeoutMs / 2), StandBy);
        try
        {
            _cluster.StartAsync(CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (SocketException failure)
        {
            Dispose();
            throw new BadInputException(
                $"{venue.SettingsFile}: \"raft\" of {settings.Name}: cannot bind {address}: {failure.Message}", failure);
        }
    }

    public DurableLog Log { get; }

    public long Term => ((IPersistentState)Log).Term;

    /// <summary>The replica that leads, from 1, as far as this one knows.</summary>
    public int? Leader => _cluster.Leader?.EndPoint is { } address
        ? 1 + _settings.Replicas.Index().First(replica => replica.Item.Raft.Equals(address)).Index
        : null;

    /// <summary>Cancelled unless this replica leads, and as soon as it is deposed.</summary>
    public CancellationToken Leadership => _cluster.LeadershipToken;

    public bool IsFollowing => Leader is { } leader && leader != _settings.Replica;

    /// <summary>Returns once a majority has answered a heartbeat that was sent after the call.</summary>
    public void Confirm(CancellationToken leadership) => Await(_cluster.ForceReplicationAsync(leadership));

    /// <summary>Returns once every entry in the log is committed and has been through the state machine.</summary>
    public void AwaitCommit(CancellationToken leadership) => Await(Log.WaitForApplyAsync(Log.LastEntryIndex, leadership));

    /// <summary>
    /// For a leader, whose log ends with an entry of its own, this is the term in which it was elected. <see cref="Term"/> may
    /// be a successor's already.
    /// </summary>
    public long TermOfLastEntry(CancellationToken leadership)
    {
        var last = Log.LastEntryIndex;
        using var excerpt = Log.CopyAsync(last, last, leadership).AsTask().GetAwaiter().GetResult();
        return excerpt.Snapshot?.Term ?? excerpt.Entries[0].Term;
    }

    /// <summary>Returns once the entry is committed.</summary>
    /// <param name="term">
    /// The one in which this replica was elected. DotNext's shorter overloads take the current term, and a leader that has been
    /// frozen may learn of its successor's first; its entry would then pass for the successor's own.
    /// </param>
    public void Replicate(ReadOnlyMemory<byte> entry, long term, CancellationToken leadership) =>
        Await(_cluster.ReplicateAsync(new BinaryLogEntry { Term = term, Content = entry }, leadership));

    public void Resign() => Await(new ValueTask(((IRaftCluster)_cluster).ResignAsync(CancellationToken.None).AsTask()));

    public void Dispose()
    {
        _standingBy.Dispose();
        Await(_cluster.DisposeAsync());
    }

    private static void Await(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    /// <summary>
    /// Readies a follower for an election, while its leader is heard and so none is near. It closes its connections to the
    /// others: on an open one, a frozen leader would hold the election up for a request's timeout, and on a new one only for a
    /// handshake's. It calls each of them once first, so that the code of that handshake is compiled.
    /// </summary>
    private void StandBy()
    {
        foreach (var member in _cluster.Members.Cast<IRaftClusterMember>().Where(member => member.IsRemote))
        {
            if (!IsFollowing || Environment.TickCount64 - Log.HeardAtMs > _settings.ElectionTimeoutMs / 2)
                return;
            if (!_hasGreeted)
                _ = member.GetMetadataAsync(refresh: true).AsTask();
            else
                HangUp(member);
        }

        _hasGreeted = true;
    }

    private static void HangUp(IRaftClusterMember member)
    {
        try
        {
            Await(member.CancelPendingRequestsAsync());
        }
        catch (Exception failure) when (failure is IOException or SocketException or ObjectDisposedException)
        {
            // The other end has gone first.
        }
    }

    private RaftCluster.TcpConfiguration Configuration(IPEndPoint address, OperatorKey key)
    {
        var configuration = new RaftCluster.TcpConfiguration(address)
        {
            LowerElectionTimeout = _settings.ElectionTimeoutMs,
            UpperElectionTimeout = 2 * _settings.ElectionTimeoutMs,
            HeartbeatThreshold = 0.25,
            ConnectTimeout = TimeSpan.FromMilliseconds(_settings.ElectionTimeoutMs / 2),
            RequestTimeout = RequestTimeout,
            TransmissionBlockSize = 64 * 1024,
            SslOptions = RaftTls.For(key, _settings.Id),
            ColdStart = false,
            ConfigurationStorage = null,
        };
        var storage = (InMemoryClusterConfigurationStorage<EndPoint>)configuration.ConfigurationStorage!;
        var members = storage.CreateInitialConfigurationBuilder();
        foreach (var replica in _settings.Replicas)
            members.Add(replica.Raft);
        members.Build();
        return configuration;
    }
}
