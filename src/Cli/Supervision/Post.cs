using System.Diagnostics;
using System.Globalization;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>One of a venue's daemons, through all the processes that have run it.</summary>
internal sealed class Post : IDisposable
{
    /// <summary>So many short lives in a row are a crash loop.</summary>
    private const int MaxShortLives = 8;

    private static readonly TimeSpan ShortLife = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(50);

    private readonly Func<ChildDaemon> _launch;
    private readonly Stopwatch _life = Stopwatch.StartNew();
    private int _shortLives;

    private Post(string name, string[] arguments, SupervisorLog log)
    {
        _launch = () =>
        {
            var daemon = new ChildDaemon(name, [.. arguments, CommonOptions.LogFormatName, Wording.NameOf(log.Format)], log.Add);
            log.Started(name, daemon.ProcessId);
            return daemon;
        };
        Daemon = _launch();
        Attention = Daemon.Exited;
    }

    public ChildDaemon Daemon { get; private set; }

    /// <summary>The id of the engine of which it is a replica, if it is one.</summary>
    public int? ReplicaOf { get; private init; }

    /// <summary>Completes when the process exits or, while <see cref="IsVacant"/>, when the next is due.</summary>
    public Task Attention { get; private set; }

    public bool IsVacant { get; private set; }

    public bool IsGivenUp { get; private set; }

    /// <summary>How it ended, to follow its name in a sentence.</summary>
    public string Fate => IsGivenUp && Daemon.ExitCode != ExitCode.BadInput
        ? $"{Daemon.Fate}; it has died {MaxShortLives} times in quick succession"
        : Daemon.Fate;

    public static Post OfDashboard(VenueFolder venue, SupervisorLog log) =>
        new(DashboardCommand.Name, [DashboardCommand.Name, venue.Path], log);

    public static Post Of(VenueFolder venue, EngineSettings engine, SupervisorLog log)
    {
        string[] replica = engine.IsReplicated ? [EngineCommand.ReplicaOption, Text(engine.Replica)] : [];
        return new Post(engine.Name, [EngineCommand.Name, venue.Path, DaemonOptions.IdName, Text(engine.Id), .. replica], log)
        {
            ReplicaOf = engine.IsReplicated ? engine.Id : null,
        };
    }

    public static Post Of(VenueFolder venue, GatewaySettings gateway, SupervisorLog log) =>
        new($"gateway {gateway.Id}", [GatewayCommand.Name, venue.Path, DaemonOptions.IdName, Text(gateway.Id)], log);

    /// <summary>Takes note of the exit. The pause before the next process doubles with each short life.</summary>
    public void Vacate()
    {
        _shortLives = _life.Elapsed < ShortLife ? _shortLives + 1 : 0;
        IsVacant = true;
        IsGivenUp = Daemon.ExitCode == ExitCode.BadInput || _shortLives == MaxShortLives;
        Attention = Task.Delay(IsGivenUp ? Timeout.InfiniteTimeSpan : FirstPause * (1 << _shortLives));
    }

    public void Fill()
    {
        using var last = Daemon;
        Daemon = _launch();
        (Attention, IsVacant) = (Daemon.Exited, false);
        _life.Restart();
    }

    public void Dispose() => Daemon.Dispose();

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
}
