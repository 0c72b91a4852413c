using Gavel.Client;
using Gavel.Venue;

namespace Gavel.EndToEnd.Tests;

/// <summary>Keeps the files in <c>deploy/</c> true.</summary>
public sealed class DeploymentTests : IDisposable
{
    private static readonly string ThreeHosts = Repository.PathOf("deploy/three-hosts");
    private static readonly string[] Hosts = ["192.0.2.1", "192.0.2.2", "192.0.2.3"];

    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void The_three_host_example_is_a_valid_venue_with_a_replica_and_a_gateway_on_each_host()
    {
        var settings = VenueFolder.Open(ThreeHosts).Settings;

        Assert.Equal(Hosts, Assert.Single(settings.Engines).Replicas.Select(replica => $"{replica.Link.Address}"));
        Assert.Equal(Hosts, settings.Gateways.Select(gateway => $"{gateway.Link.Address}"));
    }

    [Fact]
    public void The_examples_script_tells_members_where_their_ports_and_feeds_have_moved()
    {
        Needs("jq", "openssl");
        var path = $"PATH={AppContext.BaseDirectory}:{Environment.GetEnvironmentVariable("PATH")}";

        Run("env", path, Path.Combine(ThreeHosts, "make-venue.sh"), _bench.VenuePath);

        var venue = _bench.Venue;
        var (samples, bots) = (_bench.Access, Access.Read(venue.BotAccessFile));
        Assert.All(venue.Settings.Ports, port => Assert.Equal(Hosts[port.Gateway - 1], $"{port.Listen.Address}"));
        Assert.Equal(
            venue.Settings.Ports.Select(port => port.Listen), samples.Ports.Concat(bots.Ports).Select(port => port.Endpoint));
        Assert.Equal(
            FeedAccess.AllOf(venue.Settings.Engines)
                .Select(feed => (feed.Endpoint, feed.Gaps, feed.Recovery, string.Join(' ', feed.StandbyRecovery))),
            AccessFile.Read(venue.AccessFile).Feeds
                .Select(feed => (feed.Endpoint, feed.Gaps, feed.Recovery, string.Join(' ', feed.StandbyRecovery))));
    }

    [Fact]
    public void Systemd_finds_no_fault_in_the_units()
    {
        Needs("systemd-analyze");
        var (source, copy) = (Repository.PathOf("deploy/systemd"), _bench.Temp);
        foreach (var file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            // It insists that the program exists.
            var target = new FileInfo(Path.Combine(copy, Path.GetRelativePath(source, file)));
            target.Directory!.Create();
            File.WriteAllText(target.FullName, File.ReadAllText(file).Replace("/opt/gavel/", AppContext.BaseDirectory));
        }

        // A cycle in their order shows only once they are enabled.
        var enabled = Directory.CreateDirectory(Path.Combine(copy, "gavel.target.wants")).FullName;
        foreach (var unit in Directory.GetFiles(copy, "*.service"))
            File.CreateSymbolicLink(Path.Combine(enabled, Path.GetFileName(unit).Replace("@", "@1")), unit);

        var verify = Run(["systemd-analyze", "verify", "--man=no", .. Directory.GetFiles(copy, "gavel*")]);

        // An unknown key is only a warning, and the machine's own units may have warnings too.
        Assert.DoesNotContain(verify.Errors, line => line.Contains("gavel"));
    }

    [Fact]
    public void The_alerts_fire_when_they_should()
    {
        Needs("promtool");

        Run("promtool", "test", "rules", Repository.PathOf("deploy/prometheus/alerts.test.yml"));
    }

    private static void Needs(params string[] programs)
    {
        Workbench.NeedsLinux();
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(':') ?? [];
        foreach (var program in programs)
            Assert.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, program))), $"It needs {program}.");
    }

    private GavelProcess Run(params string[] commandLine) => _bench.Launch(commandLine).ExitsWith(0);
}
