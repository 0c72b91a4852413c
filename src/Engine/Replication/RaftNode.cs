using System.Net;
using System.Net.Sockets;
using DotNext.Net.Cluster.Consensus.Raft;
using DotNext.Net.Cluster.Consensus.Raft.Membership;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>This replica's member of the engine's Raft cluster, which DotNext runs on the thread pool.</summary>
internal sealed class RaftNode : IDisposable
{
    /// <summary>Long enough to send a snapshot. Elections do not wait for it: see <see cref="HangUp"/>.</summary>
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(30);

    private readonly EngineSettings _settings;
    private readonly RaftCluster _cluster;
    private readonly Chore _hangingUp;

    /// <exception cref="BadInputException">The venue has no key, or the address is refused.</exception>
    public RaftNode(VenueFolder venue, EngineSettings settings, DurableLog log, Action leaderChanged)
    {
        (_settings, Log) = (settings, log);
        var key = OperatorKey.Read(venue.OperatorKeyFile)
            ?? throw new BadInputException($"{venue.OperatorKeyFile} is missing; replicas know one another by it");
        var address = settings.Replicas[settings.Replica - 1].Raft;
        _cluster = new RaftCluster(Configuration(address, key)) { AuditTrail = log };
        _hangingUp = new Chore("hanging-up", Timeout.InfiniteTimeSpan, HangUp);
        _cluster.LeaderChanged += (_, _) =>
        {
            _hangingUp.Wake();
            leaderChanged();
        };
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
        _hangingUp.Dispose();
        Await(_cluster.DisposeAsync());
    }

    private static void Await(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    /// <summary>
    /// Closes a follower's connections to the others, which it needs only to stand for election. On one that is open, a leader
    /// that has frozen would hold that election up for the whole request timeout; on a new one, only for the handshake's.
    /// </summary>
    private void HangUp()
    {
        foreach (var member in _cluster.Members.TakeWhile(_ => IsFollowing))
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
