using System.Threading.Channels;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>Runs every daemon of a venue as a child process. Disposing of it stops them.</summary>
internal sealed class Supervisor : IDisposable
{
    public static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(20);

    /// <summary>A signal to the whole process group may end a child just before it is noticed here.</summary>
    public static readonly TimeSpan SignalLag = TimeSpan.FromMilliseconds(250);

    private readonly List<Post> _engines = [];
    private readonly List<Post> _gateways = [];
    private readonly SupervisorLog _log;
    private DashboardKeeper? _dashboard;

    private Supervisor(LogFormat format) => _log = new SupervisorLog(format);

    /// <summary>Those that trading needs, which the dashboard is not.</summary>
    public IReadOnlyList<ChildDaemon> Daemons => [.. Posts.Select(post => post.Daemon)];

    /// <summary>The daemons' log lines from their start, held until they are read. It completes when all have stopped.</summary>
    public ChannelReader<string> Log => _log.Lines;

    private IEnumerable<Post> Posts => _engines.Concat(_gateways);

    /// <summary>
    /// Returns once orders will be taken. If a daemon refuses to start, the others are stopped and its own message is thrown.
    /// </summary>
    public static Supervisor Start(VenueFolder venue, LogFormat format, CancellationToken stop)
    {
        var supervisor = new Supervisor(format);
        try
        {
            if (venue.Settings.Dashboard is not null)
                supervisor._dashboard = new DashboardKeeper(venue, supervisor._log, stop);

            // A gateway waits only a few seconds for its engines, and one that is recovering a long journal takes more.
            var engines = venue.Settings.Engines.SelectMany(engine => engine.Processes());
            supervisor.Launch(engines.Select(one => Post.Of(venue, one, supervisor._log)), supervisor._engines, stop);
            var gateways = venue.Settings.Gateways;
            supervisor.Launch(gateways.Select(one => Post.Of(venue, one, supervisor._log)), supervisor._gateways, stop);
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

    /// <summary>
    /// Starts again each daemon that dies, until told to stop. It throws if one refuses to start or keeps dying, unless that is
    /// a replica whose engine can do without it.
    /// </summary>
    public void KeepRunning(CancellationToken stop)
    {
        var stopped = Task.Delay(Timeout.Infinite, stop);
        List<Post> posts = [.. Posts];
        while (Task.WaitAny([.. posts.Select(post => post.Attention), stopped], CancellationToken.None) is var first
            && !stop.IsCancellationRequested)
        {
            if (posts[first].IsVacant)
                posts[first].Fill();
            else if (!stop.WaitHandle.WaitOne(SignalLag))
                Vacate(posts[first]);
        }
    }

    /// <summary>Stops the daemons, and throws if one of them failed to stop cleanly.</summary>
    public void Stop()
    {
        StopInOrder();
        if (Posts.FirstOrDefault(post => !post.IsVacant && post.Daemon.ExitCode != ExitCode.Done) is { } failed)
            throw Lost(failed.Daemon);
    }

    public void Dispose()
    {
        StopInOrder();
        foreach (var post in Posts)
            post.Dispose();
    }

    private static IOException Lost(ChildDaemon daemon) => new($"{daemon.Name} {daemon.Fate}; the venue has been stopped");

    private void Vacate(Post post)
    {
        post.Vacate();
        var (name, pid) = (post.Daemon.Name, post.Daemon.ProcessId);
        if (!post.IsGivenUp)
            _log.Restarting(name, pid, post.Fate);
        else if (post.ReplicaOf is null || _engines.Count(other => other.ReplicaOf == post.ReplicaOf && other.IsGivenUp) > 1)
            throw new IOException($"{name} (pid {pid}) {post.Fate}; the venue has been stopped");
        else
            _log.ReplicaGivenUp(name, pid, post.Fate);
    }

    private void Launch(IEnumerable<Post> posts, List<Post> tier, CancellationToken stop)
    {
        foreach (var post in posts)
            tier.Add(post);

        var exited = FirstExit(before: Task.WhenAll(tier.Select(post => post.Daemon.Ready)), stop);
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
            tier.ForEach(post => post.Daemon.AskToStop());
            tier.ForEach(post => post.Daemon.AwaitExit(StopPatience));
        }

        _dashboard?.Dispose();
        _dashboard = null;
        _log.Complete();
    }
}
