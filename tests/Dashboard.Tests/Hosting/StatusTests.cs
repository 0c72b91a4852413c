using System.Net;
using System.Text.Json;
using Gavel.Engine;
using Gavel.Gateway;
using static Gavel.Dashboard.Tests.HostedVenue;

namespace Gavel.Dashboard.Tests;

public sealed class StatusTests
{
    [Fact]
    public void The_health_check_follows_the_daemons()
    {
        using var venue = new HostedVenue();
        venue.StartDashboard();
        var client = venue.Client(token: null);

        venue.Pretend(RunningEngine());
        venue.Pretend(RunningGateway());
        Becomes(HttpStatusCode.OK, "ok");

        venue.Pretend(RunningGateway() with { EnginesDown = [1] });
        Becomes(HttpStatusCode.ServiceUnavailable, "gateway 1 cannot reach engine 1");

        venue.Pretend(RunningEngine(), isOld: true);
        Becomes(HttpStatusCode.ServiceUnavailable, "engine 1 is down");

        venue.Pretend(RunningEngine());
        venue.Pretend(RunningGateway() with { Running = false });
        Becomes(HttpStatusCode.ServiceUnavailable, "gateway 1 is down");

        void Becomes(HttpStatusCode status, string text) =>
            Wait.Until(() => client.Ask("/healthz") is var answer && (answer.Status, answer.Body) == (status, $"{text}\n"), text);
    }

    [Fact]
    public void Only_a_live_leader_of_the_latest_term_serves()
    {
        using var venue = new HostedVenue(replicated: true);
        venue.Pretend(RunningGateway());
        venue.Pretend(RunningEngine(replica: 1, ReplicaRole.Leader, term: 1));
        Assert.Equal([true, false, false], Serving());
        Assert.Empty(VenueStatus.Read(venue.Folder).Problems);

        venue.Pretend(RunningEngine(replica: 2, ReplicaRole.Follower, term: 2));
        Assert.Equal(["engine 1 has no leader"], VenueStatus.Read(venue.Folder).Problems);

        venue.Pretend(RunningEngine(replica: 3, ReplicaRole.Leader, term: 2));
        Assert.Equal([false, false, true], Serving());

        venue.Pretend(RunningEngine(replica: 3, ReplicaRole.Leader, term: 2), isOld: true);
        Assert.Equal([false, false, false], Serving());

        IEnumerable<bool> Serving() => VenueStatus.Read(venue.Folder).Engines.Select(process => process.Serving);
    }

    [Theory]
    [InlineData("")]
    [InlineData("{}")]
    [InlineData("""{"gateway": 1, "processId": 1, "running": true, "enginesDown": null, "ports": null}""")]
    public void A_status_that_cannot_be_understood_counts_as_absent(string text)
    {
        using var venue = new HostedVenue();
        Directory.CreateDirectory(venue.Folder.RunFolder);
        File.WriteAllText(EngineStatus.PathOf(venue.Folder, 1), text);
        File.WriteAllText(GatewayStatus.PathOf(venue.Folder, 1), text);

        var status = VenueStatus.Read(venue.Folder);

        Assert.Equal((Health.Absent, Health.Absent), (status.Engines[0].Health, status.Gateways[0].Health));
    }

    [Fact]
    public void A_port_is_connected_only_while_its_gateway_is_up_and_shows_no_secret()
    {
        using var venue = new HostedVenue();
        venue.StartDashboard();
        var client = venue.Client(venue.Token);
        var gateway = RunningGateway(new PortStatus(1, "127.0.0.1:5", Logins: 2, Refusals: 1, Requests: 30, InFlight: 4));

        venue.Pretend(gateway);
        Assert.Equal("AAAA boe order True 30", FirstPort());
        venue.Pretend(gateway, isOld: true);
        Assert.Equal("AAAA boe order False 30", FirstPort());
        Assert.DoesNotContain("sha256", client.Ask("/api/status").Body);

        string FirstPort()
        {
            var port = JsonElement.Parse(client.Ask("/api/status").Body).GetProperty("gateways")[0].GetProperty("ports")[0];
            string[] keys = ["firm", "protocol", "role", "connected", "requests"];
            return string.Join(' ', keys.Select(key => port.GetProperty(key)));
        }
    }

    [Fact]
    public void The_metrics_give_an_engines_figures_only_while_it_is_up()
    {
        const string Own = """{engine="1",replica="1"}""";
        using var venue = new HostedVenue();
        venue.StartDashboard();
        var client = venue.Client(venue.Token);
        var recent = new RecentLoad(QueueWait: new Percentiles(1, P99Ns: 250_000_000, 3, 4));
        var engine = RunningEngine() with { MissedResponses = 3, Ceilings = 2, RingFull = 1, QueueDepth = 9, Recent = recent };

        venue.Pretend(engine);
        var whileUp = client.Ask("/metrics").Body.Split('\n').ToHashSet();
        venue.Pretend(engine, isOld: true);
        var whileDown = client.Ask("/metrics").Body;

        Assert.Superset(
            new HashSet<string>
            {
                $"gavel_engine_up{Own} 1", $"gavel_engine_responses_missed_total{Own} 3", $"gavel_engine_queue_depth{Own} 9",
                $"gavel_engine_auction_ceilings_total{Own} 2", $"gavel_engine_ring_full_total{Own} 1",
                """gavel_engine_queue_wait_seconds{engine="1",replica="1",percentile="99"} 0.25""",
                "# TYPE gavel_engine_ring_full_total counter", "# TYPE gavel_engine_queue_depth gauge",
                """gavel_gateway_up{gateway="1"} 0""", "gavel_healthy 0",
            },
            whileUp);
        Assert.Contains($"gavel_engine_up{Own} 0\n", whileDown);
        Assert.Contains($"gavel_engine_status_age_seconds{Own} ", whileDown);
        Assert.DoesNotContain("missed", whileDown);
    }
}
