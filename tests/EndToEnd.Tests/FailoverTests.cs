using System.Diagnostics;
using Gavel.Client;
using Gavel.Engine;

namespace Gavel.EndToEnd.Tests;

/// <summary>A replicated engine under load, its members connected throughout.</summary>
[Collection<Alone>]
public sealed class FailoverTests : IDisposable
{
    /// <summary>How often the leader is killed and frozen. The test's output has the time that each failover took.</summary>
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("GAVEL_FAILOVERS"), out var n) ? n : 1;

    private readonly Workbench _bench = new();
    private readonly Replicas _replicas;

    public FailoverTests()
    {
        Workbench.NeedsLinux();
        _bench.Init("--replicas", "3", "--gateways", "1", "--no-fix", "--no-dashboard");
        _bench.ChangeFirst("\"segmentMb\": 256", "\"segmentMb\": 1");
        Load.Prepare(_bench);
        _replicas = new Replicas(_bench);
    }

    public void Dispose()
    {
        Say($"{_replicas}");
        _bench.Dispose();
    }

    [Fact]
    public void Nothing_that_a_member_was_told_is_lost_or_doubled_whichever_replicas_fail()
    {
        _replicas.Start(Replicas.All);
        _bench.Start("gateway", _bench.VenuePath, "--id", "1").AwaitLine("ready");
        _replicas.AwaitLeader();
        using var depth = _bench.Listen(FeedType.Depth);
        using var load = new Load(_bench);
        load.AwaitProgress();

        for (var round = 0; round < Rounds; round++)
        {
            KillTheLeader(load);
            FreezeTheLeader(load);
            KillAllAndStartTheFollowersFirst(load);
        }

        ReplaceAFollower(load);
        load.Verify([.. Replicas.All.Select(_replicas.FolderOf)]);
        Wait.Until(() => depth.IsInSync && depth.GetBook(Firm.Call) is { Bids: [], Asks: [] });
    }

    private static void Say(string text) => TestContext.Current.TestOutputHelper!.WriteLine(text);

    private static void FailOver(string how, Load load, Action fault)
    {
        var started = Stopwatch.GetTimestamp();
        fault();
        load.AwaitProgress(orders: 1);
        Say($"{DateTime.UtcNow:HH:mm:ss.fff} {how}: trading again after {Stopwatch.GetElapsedTime(started).TotalSeconds:0.00} s");
        load.AwaitProgress();
    }

    private void KillTheLeader(Load load)
    {
        var leader = _replicas.AwaitLeader();
        FailOver("killed", load, () => _replicas.Kill(leader));
        _replicas.Start(leader);
    }

    private void FreezeTheLeader(Load load)
    {
        var leader = _replicas.AwaitLeader();
        var term = _replicas.StatusOf(leader)!.Term;
        FailOver("frozen", load, () => Signals.Freeze(_replicas[leader].Id));
        Signals.Thaw(_replicas[leader].Id);
        Wait.Until(() => _replicas.StatusOf(leader)!.Term > term);
    }

    private void KillAllAndStartTheFollowersFirst(Load load)
    {
        var leader = _replicas.AwaitLeader();
        _replicas.Kill(Replicas.All);
        _replicas.Start([.. Replicas.All.Except([leader])]);
        load.AwaitProgress();
        _replicas.Start(leader);
    }

    /// <summary>With an empty folder, once the others have let go of the log's first entries.</summary>
    private void ReplaceAFollower(Load load)
    {
        var follower = Replicas.All.Except([_replicas.AwaitLeader()]).First();
        _replicas.Kill(follower);
        Directory.Delete(_replicas.FolderOf(follower), recursive: true);
        Wait.Until(() => Replicas.All.Except([follower])
            .All(replica => RaftFolder.ReadBase(new JournalFolder(_replicas.FolderOf(replica))).Index > 0));

        _replicas.Start(follower);
        _replicas.AwaitLeader();
        load.AwaitProgress();
        Assert.Contains("Installed the leader's snapshot", $"{_replicas[follower]}");
    }
}
