using Gavel.Venue;

namespace Gavel.EndToEnd.Tests;

/// <summary>The benchmarks must count rightly. What they measure is not asserted.</summary>
[Collection<Alone>]
public sealed class PerfTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Each_load_drives_a_running_venue_and_has_every_request_answered()
    {
        var venue = _bench.VenuePath;
        _bench.Start("init", venue, "--base-port", $"{FreePorts.FindBlock()}", "--gateways", "1", "--no-fix", "--no-dashboard")
            .ExitsWith(0);
        _bench.Up();

        var latency = _bench.StartPerf("latency", "--venue", venue, "--rate", "200", "--seconds", "1").Json();
        Assert.Equal(200, latency.GetProperty("orders").GetInt32());
        Assert.All(["p50Us", "p99Us", "p999Us", "floorP50Us", "floorP99Us"],
            key => Assert.True(latency.GetProperty(key).GetDouble() > 0));
        Assert.Contains("Total count    =          200]", File.ReadAllText(Path.Combine(_bench.Temp, "latency.hgrm")));
        Assert.StartsWith("<svg", File.ReadAllText(Path.Combine(_bench.Temp, "latency.svg")));

        var throughput = _bench.StartPerf("throughput", "--venue", venue, "--rate", "1000", "--seconds", "1").Json();
        Assert.Equal(0, throughput.GetProperty("lost").GetInt32());
        Assert.InRange(throughput.GetProperty("messagesPerSecond").GetInt32(), 1, 1000);

        // Two waves of 20 auctions. A response is sent only if its auction has been acknowledged by then.
        var storm = _bench.StartPerf("storm", "--venue", venue, "--entries", "600", "--waves", "2").Json();
        Assert.Equal((40, 1200), (storm.GetProperty("auctions").GetInt32(), storm.GetProperty("quoteEntries").GetInt32()));
        Assert.InRange(storm.GetProperty("timelyResponses").GetInt32() + storm.GetProperty("lateResponses").GetInt32(), 0, 160);

        _bench.StartPerf("storm", "--venue", venue, "--grace", "0").ExitsWith(2);
    }
}
