using Gavel.Engine;

namespace Gavel.EndToEnd.Tests;

/// <summary>An engine and a gateway on separate hosts, from one <c>venue.json</c>.</summary>
[Collection<Alone>]
public sealed class TwoHostsTests
{
    [Fact]
    public void Loss_and_a_partition_between_the_hosts_lose_and_double_nothing()
    {
        using var hosts = new TwoHosts();
        using var bench = new Workbench();
        bench.Init();
        Load.Prepare(bench);
        var (engineLink, gatewayLink) = (bench.Venue.Engine(1).Link, bench.Venue.Gateway(1).Link);
        bench.ChangeFirst($"\"{engineLink}\"", $"\"{TwoHosts.FirstAddress}:{engineLink.Port}\"");
        bench.ChangeFirst($"\"{gatewayLink}\"", $"\"{TwoHosts.SecondAddress}:{gatewayLink.Port}\"");
        var engine = bench.StartOn(hosts.First, "engine", bench.VenuePath, "--id", "1");
        var gateway = bench.StartOn(hosts.Second, "gateway", bench.VenuePath, "--id", "1");
        engine.AwaitLine("ready");
        gateway.AwaitLine("ready");
        using var load = new Load(bench, () => TwoHosts.SocketIn(hosts.Second));

        hosts.Lose(percent: 10);
        load.AwaitProgress();
        Wait.Until(() => EngineStatus.TryRead(bench.Venue, 1)?.Gaps > 0);

        // Until the gateway has given the engine up, with orders on their way.
        hosts.Lose(percent: 100);
        load.AwaitRefusal();
        hosts.Lose(percent: 10);
        load.AwaitProgress();

        load.Verify();
    }
}
