using System.Diagnostics;
using Gavel.Cli;
using Gavel.Venue;

namespace Gavel.Perf;

/// <summary>A temporary venue of one engine and one gateway, as real processes.</summary>
internal sealed class BenchVenue(Chain chain) : IDisposable
{
    private readonly List<ChildDaemon> _daemons = [];

    public VenueFolder Folder { get; } = VenueWriter.Write(
        Directory.CreateTempSubdirectory("gavel-perf-").FullName, [chain], basePort: FreePorts.FindBlock(), engines: 1,
        gateways: GatewayPlan.OneForBoe);

    /// <summary>Returns once the daemon is ready, with the time that took.</summary>
    public (ChildDaemon Daemon, TimeSpan Time) Start(string kind)
    {
        var started = Stopwatch.GetTimestamp();
        var daemon = new ChildDaemon(kind, [kind, Folder.Path, "--id", "1"], log: _ => { });
        _daemons.Add(daemon);
        return Task.WaitAny(daemon.Ready, daemon.Exited) == 0
            ? (daemon, Stopwatch.GetElapsedTime(started))
            : throw new WrongResultException($"The {kind} {daemon.Fate}.");
    }

    public void Dispose()
    {
        foreach (var daemon in _daemons)
        {
            daemon.AwaitExit(patience: TimeSpan.Zero);
            daemon.Dispose();
        }

        Directory.Delete(Folder.Path, recursive: true);
    }
}
