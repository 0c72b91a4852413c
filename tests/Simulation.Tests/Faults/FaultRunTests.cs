using Gavel.Faults;

namespace Gavel.Simulation.Tests;

/// <summary>A short run of the fault simulator. The long one is <c>gavel faults</c>.</summary>
public sealed class FaultRunTests
{
    [Fact]
    public void The_promises_hold_through_every_kind_of_fault()
    {
        HashSet<string> seen = [];
        foreach (var seed in Enumerable.Range(1, 40))
        {
            var run = new FaultRun(seed);
            if (run.Run() is { } failure)
                Assert.Fail(FaultRun.Describe(seed, failure));
            seen.UnionWith(run.Tally.Where(count => count.Value > 0).Select(count => count.Key));
        }

        string[] wanted =
        [
            "datagrams lost", "partitions", "clock steps", "freezes", "engine kills within a call", "gateway kills", "power cuts",
            "files torn", "engine exits on a full disk", "snapshots", "segments trimmed", "fills", "auctions ended as Ceiling",
            "auctions ended as Cancelled", "responses in time and heard", "responses in time but cut off", "responses late",
        ];
        Assert.Empty(wanted.Except(seen));
    }

    [Fact]
    public void The_same_seed_gives_the_same_run()
    {
        string[] traces = [Trace(1), Trace(2), Trace(3)];

        Assert.Equal(traces, new[] { Trace(1), Trace(2), Trace(3) });
        Assert.Distinct(traces);
        Assert.Contains(traces, trace => trace.Contains("is told Fill", StringComparison.Ordinal));
    }

    [Fact]
    public void A_disk_that_only_pretends_to_sync_is_found_out() =>
        Assert.Contains(Enumerable.Range(1, 100), seed => new FaultRun(seed, disksIgnoreSync: true).Run() is not null);

    private static string Trace(int seed)
    {
        using var trace = new StringWriter();
        new FaultRun(seed, trace).Run();
        return trace.ToString();
    }
}
