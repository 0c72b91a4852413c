using System.Diagnostics;
using Gavel.Cli;
using Gavel.Venue;

namespace Gavel.Perf;

/// <summary>The venue under load: one that is already running, or a temporary one in real processes.</summary>
internal sealed class BenchVenue : IDisposable
{
    private readonly List<ChildDaemon> _daemons = [];
    private readonly bool _isTemporary;

    public BenchVenue(VenueFolder running) => Folder = running;

    /// <summary>It has one engine and one gateway for BOE, and its ports have no rate limit.</summary>
    public BenchVenue(
        IReadOnlyList<Chain> chains, Func<VenueSettings, VenueSettings>? change = null, bool withFix = false,
        bool replicated = false)
    {
        var written = VenueWriter.Write(
            Directory.CreateTempSubdirectory("gavel-perf-").FullName, chains, basePort: FreePorts.FindBlock(), engines: 1,
            gateways: new GatewayPlan(Boe: 1, withFix), replicated: replicated, hasDashboard: false);
        var unlimited = written.Settings.Ports.Select(port => port with { MessagesPerSecond = 0 });
        var settings = written.Settings with { Ports = [.. unlimited] };
        settings = change?.Invoke(settings) ?? settings;
        File.WriteAllText(written.SettingsFile, SettingsText.Of(settings));
        (Folder, _isTemporary) = (written with { Settings = settings }, true);
    }

    public VenueFolder Folder { get; }

    /// <summary>Starts a temporary venue, and returns once it is ready.</summary>
    public void StartAll()
    {
        if (!_isTemporary)
            return;
        List<ChildDaemon> started =
        [
            .. Folder.Settings.Engines[0].Processes().Select(engine => Launch("engine", 1, "--replica", $"{engine.Replica}")),
            .. Folder.Settings.Gateways.Select(gateway => Launch("gateway", gateway.Id)),
        ];
        started.ForEach(AwaitReady);
    }

    /// <summary>Returns once the daemon is ready, with the time that took.</summary>
    public (ChildDaemon Daemon, TimeSpan Time) Start(string kind)
    {
        var started = Stopwatch.GetTimestamp();
        var daemon = Launch(kind, 1);
        AwaitReady(daemon);
        return (daemon, Stopwatch.GetElapsedTime(started));
    }

    /// <summary>Those of the simulated members come first, because <c>init</c> gives them no rate limit.</summary>
    public List<PortAccess> Ports(PortProtocol protocol, PortRole role, int count)
    {
        List<PortAccess> ports =
        [
            .. new[] { Folder.BotAccessFile, Folder.AccessFile }.Where(File.Exists).SelectMany(file => Access.Read(file).Ports)
                .Where(port => port.Protocol == protocol && port.Role == role && !port.UsesTls).Take(count),
        ];
        return ports.Count == count ? ports : throw new BadInputException(
            $"{Folder.Path}: its access files need {count} {Wording.NameOf(protocol)} {Wording.NameOf(role)} ports without TLS.");
    }

    public void Dispose()
    {
        foreach (var daemon in _daemons)
        {
            daemon.AwaitExit(patience: TimeSpan.Zero);
            daemon.Dispose();
        }

        if (_isTemporary)
            Directory.Delete(Folder.Path, recursive: true);
    }

    private static void AwaitReady(ChildDaemon daemon)
    {
        if (Task.WaitAny(daemon.Ready, daemon.Exited) != 0)
            throw new WrongResultException($"The {daemon.Name} {daemon.Fate}.");
    }

    private static void ShowError(string logLine)
    {
        if (logLine.Split(' ') is [_, "error", ..])
            Console.Error.WriteLine(logLine);
    }

    private ChildDaemon Launch(string kind, int id, params string[] more)
    {
        _daemons.Add(new ChildDaemon(kind, [kind, Folder.Path, "--id", $"{id}", .. more], ShowError));
        return _daemons[^1];
    }
}
