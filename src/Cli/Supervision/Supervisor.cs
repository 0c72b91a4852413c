using System.Threading.Channels;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>Runs every daemon of a venue as a child process. Disposing of it stops them.</summary>
internal sealed class Supervisor : IDisposable
{
    private const int MaxLogLinesHeld = 10_000;

    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(20);

    /// <summary>A signal to the whole process group may end a child just before it is noticed here.</summary>
    private static readonly TimeSpan SignalLag = TimeSpan.FromMilliseconds(250);

    private readonly List<ChildDaemon> _engines = [];
    private readonly List<ChildDaemon> _gateways = [];
    private readonly Channel<string> _log = Channel.CreateBounded<string>(
        new BoundedChannelOptions(MaxLogLinesHeld) { FullMode = BoundedChannelFullMode.DropOldest });

    private Supervisor()
    {
    }

    public IReadOnlyList<ChildDaemon> Daemons => [.. _engines, .. _gateways];

    /// <summary>The daemons' log lines from their start, held until they are read. It completes when all have stopped.</summary>
    public ChannelReader<string> Log => _log.Reader;

    /// <summary>
    /// Returns once orders will be taken. If a daemon refuses to start, the others are stopped and its own message is thrown.
    /// </summary>
    public static Supervisor Start(VenueFolder venue, CancellationToken stop)
    {
        var supervisor = new Supervisor();
        try
        {
            // A gateway waits only a few seconds for its engines, and one that is recovering a long journal takes more.
            supervisor.Launch("engine", venue.Settings.Engines.Select(one => one.Id), supervisor._engines, venue, stop);
            supervisor.Launch("gateway", venue.Settings.Gateways.Select(one => one.Id), supervisor._gateways, venue, stop);
            return supervisor;
        }
        catch
        {
            supervisor.Dispose();
            throw;
        }
    }

    /// <summary>Returns after that time, or when told to stop. It throws if a daemon has exited before either.</summary>
    public void ThrowIfAnyExits(TimeSpan within, CancellationToken stop)
    {
        if (FirstExit(before: Task.Delay(within, CancellationToken.None), stop) is { } exited)
            throw Lost(exited);
    }

    /// <summary>Stops the daemons, and throws if one of them failed to stop cleanly.</summary>
    public void Stop()
    {
        StopInOrder();
        if (Daemons.FirstOrDefault(daemon => daemon.ExitCode != ExitCode.Done) is { } failed)
            throw Lost(failed);
    }

    public void Dispose()
    {
        StopInOrder();
        foreach (var daemon in Daemons)
            daemon.Dispose();
    }

    private static IOException Lost(ChildDaemon daemon) => new($"{daemon.Name} {daemon.Fate}; the venue has been stopped");

    private void Launch(string kind, IEnumerable<int> ids, List<ChildDaemon> tier, VenueFolder venue, CancellationToken stop)
    {
        foreach (var id in ids)
            tier.Add(new ChildDaemon(kind, id, venue.Path, line => _log.Writer.TryWrite(line)));

        var exited = FirstExit(before: Task.WhenAll(tier.Select(daemon => daemon.Ready)), stop);
        stop.ThrowIfCancellationRequested();
        if (exited is not null)
            throw exited.ExitCode == ExitCode.BadInput ? new BadInputException($"{exited.Name}: {exited.Message}") : Lost(exited);
    }

    /// <summary>Null if the task completes first, or if the stop comes.</summary>
    private ChildDaemon? FirstExit(Task before, CancellationToken stop)
    {
        var daemons = Daemons;
        Task[] events = [.. daemons.Select(daemon => daemon.Exited), before, Task.Delay(Timeout.Infinite, stop)];
        var first = Task.WaitAny(events, CancellationToken.None);
        return first < daemons.Count && !stop.WaitHandle.WaitOne(SignalLag) ? daemons[first] : null;
    }

    /// <summary>Gateways first, so that members are logged out before their orders would find no engine.</summary>
    private void StopInOrder()
    {
        foreach (var tier in new[] { _gateways, _engines })
        {
            tier.ForEach(daemon => daemon.AskToStop());
            tier.ForEach(daemon => daemon.AwaitExit(StopPatience));
        }

        _log.Writer.TryComplete();
    }
}
