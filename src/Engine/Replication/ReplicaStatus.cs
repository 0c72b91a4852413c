using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>Writes a replica's status file while it does not lead, and logs whom it follows. One thread owns it.</summary>
internal sealed class ReplicaStatus(
    VenueFolder venue, EngineSettings settings, JournalStore store, RaftNode node, ISystemClock systemClock, ILogger log)
{
    private const long LeaderlessWarningNs = 10 * Nanos.PerSecond;

    private readonly EngineClock _clock = new(systemClock);
    private (int Leader, long Term) _logged;
    private long _nextNs;
    private long? _warningNs;

    public StatusFile File { get; } = new(EngineStatus.PathOf(venue, settings.Id, settings.Replica), log);

    public void Follow()
    {
        var nowNs = _clock.NowNs;
        if (nowNs < _nextNs)
            return;
        _nextNs = nowNs + (StatusFile.Interval.Ticks * TimeSpan.NanosecondsPerTick);
        Write(isRunning: true);

        if (node.Leader is not { } leader)
        {
            _warningNs ??= nowNs + LeaderlessWarningNs;
            if (nowNs < _warningNs)
                return;
            log.Leaderless();
        }
        else if (leader != settings.Replica && _logged != (leader, node.Term))
        {
            _logged = (leader, node.Term);
            log.Following(leader, _logged.Term);
        }

        _warningNs = null;
    }

    public void Stop() => Write(isRunning: false);

    private void Write(bool isRunning) => File.Update(new EngineStatus
    {
        Engine = settings.Id,
        Replica = settings.Replica,
        Role = ReplicaRole.Follower,
        Term = node.Term,
        Leader = node.IsFollowing ? node.Leader : null,
        ProcessId = Environment.ProcessId,
        TimeNs = _clock.NowNs,
        Running = isRunning,
        JournalRecords = store.Journal.LastSequence,
        JournalSyncedBytes = store.Journal.SyncedLength,
        JournalBytes = store.Journal.Length,
        Snapshots = store.SnapshotsWritten,
    });
}
