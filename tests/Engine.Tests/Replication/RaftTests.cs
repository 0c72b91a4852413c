using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Engine.Tests;

/// <summary>Raft's members and their logs, without an engine.</summary>
public sealed class RaftTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<Member> _members = [];
    private readonly VenueFolder _venue;

    public RaftTests() => _venue = ReplicatedVenue.WriteIn(_folder);

    public void Dispose()
    {
        _members.ForEach(member => member.Dispose());
        _folder.Dispose();
    }

    [Fact]
    public void Nothing_is_committed_until_a_second_replica_has_the_whole_log_however_large_its_entries()
    {
        Start(1);
        Start(2);
        for (var sequence = 1; sequence <= 3; sequence++)
            Commit(new byte[5 << 20], sequence);
        var survivor = _members.MaxBy(member => member.Log.End.Index)!;
        Stop(_members.Single(member => member != survivor));

        var latecomer = Start(3);
        Commit(new byte[100], 4);

        Assert.True(latecomer.Node.Log.LastEntryIndex >= survivor.Log.End.Index);
        Wait.Until(() => latecomer.Log.End == survivor.Log.End && survivor.Log.End.Sequence == 4);
    }

    [Fact]
    public void A_leader_that_loses_its_majority_commits_nothing_more_and_is_no_longer_assured()
    {
        Start(1);
        Start(2);
        var (leader, leadership) = AwaitLeadership();
        using var _ = leadership;
        var follower = _members.Single(member => member != leader);
        var heardAtMs = follower.Node.Log.HeardAtMs;
        Wait.Until(() => follower.Node.Log.HeardAtMs > heardAtMs);

        Stop(follower);
        leadership.Propose(new byte[100], lastSequence: 1);

        Assert.ThrowsAny<OperationCanceledException>(() => leadership.WaitUntilCommitted(1));
        Assert.Equal((0, false, null), (leadership.Committed, leadership.IsAssured, leadership.Fault));
    }

    [Fact]
    public void A_replica_with_another_key_is_sent_nothing()
    {
        Start(1);
        Start(2);
        using (var file = File.CreateText(_venue.OperatorKeyFile))
            OperatorKey.Generate().Write(file);
        var stranger = Start(3);

        for (var sequence = 1; sequence <= 50; sequence++)
            Commit(new byte[100], sequence);

        Assert.Equal((0, null), (stranger.Node.Log.LastEntryIndex, stranger.Node.Leader));
    }

    private Member Start(int replica)
    {
        _members.Add(new Member(_venue, _venue.Engine(1, replica)));
        return _members[^1];
    }

    private void Stop(Member member)
    {
        _members.Remove(member);
        member.Dispose();
    }

    /// <summary>On a busy machine the lead may change at any time.</summary>
    private void Commit(byte[] records, long sequence) => Wait.Until(() =>
    {
        using var leadership = AwaitLeadership().Leadership;
        try
        {
            if (leadership.Committed < sequence)
                leadership.Propose(records, sequence);
            leadership.WaitUntilCommitted(sequence);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    });

    private (Member Leader, Leadership Leadership) AwaitLeadership()
    {
        (Member, Leadership?) found = default;
        Wait.Until(() => _members.Exists(member => (found = (member, member.TryLead())).Item2 is not null));
        return found!;
    }

    private sealed class Member : IDisposable
    {
        private readonly JournalStore _store;
        private readonly EngineSettings _settings;

        public Member(VenueFolder venue, EngineSettings settings)
        {
            var path = venue.JournalFolder(settings.Id, settings.Replica);
            (_settings, _store) = (settings, JournalStore.Open(LocalDisk.Instance, path, venue, settings, NullLogger.Instance));
            var folder = new RaftFolder(_store);
            Log = new CommittedLog(folder, _store, changed: () => { });
            Node = new RaftNode(venue, settings, DurableLog.Open(folder.LogPath, Log), leaderChanged: () => { });
        }

        public CommittedLog Log { get; }

        public RaftNode Node { get; }

        public Leadership? TryLead()
        {
            try
            {
                return Node.Leadership is { IsCancellationRequested: false } elected
                    ? new Leadership(Node, Log, _settings.ElectionTimeoutMs, elected)
                    : null;
            }
            catch (OperationCanceledException)
            {
                return null;
            }
        }

        public void Dispose()
        {
            Node.Dispose();
            Node.Log.Dispose();
            _store.Dispose();
        }
    }
}
