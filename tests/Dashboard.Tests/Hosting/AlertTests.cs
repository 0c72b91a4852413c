using System.Text.RegularExpressions;
using static Gavel.Dashboard.Tests.HostedVenue;

namespace Gavel.Dashboard.Tests;

public sealed partial class AlertTests
{
    [Fact]
    public void Every_metric_in_the_alerts_is_served()
    {
        using var venue = new HostedVenue();
        venue.StartDashboard();
        venue.Pretend(RunningEngine());
        venue.Pretend(RunningGateway());

        var served = NamesIn(venue.Client(venue.Token).Ask("/metrics").Body);
        var watched = NamesIn(File.ReadAllText(Repository.PathOf("deploy/prometheus/alerts.yml")));

        Assert.Contains("gavel_engine_responses_missed_total", watched);
        Assert.Empty(watched.Except(served));
    }

    private static HashSet<string> NamesIn(string text) => [.. MetricName().Matches(text).Select(name => name.Value)];

    [GeneratedRegex(@"gavel_\w+")]
    private static partial Regex MetricName();
}
