using System.Globalization;
using Gavel.Cli;
using Gavel.Client;
using Gavel.Engine;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.EndToEnd.Tests;

/// <summary>A test's own folder, and the <c>gavel</c> processes that it starts there.</summary>
internal sealed class Workbench : IDisposable
{
    /// <summary>A call and a put, which become series 1 and 2 of an equity class on the penny table.</summary>
    private const string SmallChain = """
        contractSymbol,bid,ask
        XYZ270115C00100000,1.01,1.21
        XYZ270115P00100000,4.00,4.20
        """;

    private static readonly string Library = Path.Combine(AppContext.BaseDirectory, "gavel.dll");

    private readonly TempFolder _folder = new();
    private readonly List<GavelProcess> _started = [];

    public Workbench() => Directory.CreateDirectory(Temp);

    public string VenuePath => _folder.PathOf("venue");

    /// <summary>Where the processes make their temporary files.</summary>
    public string Temp => _folder.PathOf("temp");

    public VenueFolder Venue => VenueFolder.Open(VenuePath);

    public Access Access => Access.Read(Venue.AccessFile);

    public static void NeedsLinux() => Assert.SkipUnless(OperatingSystem.IsLinux(), "It uses signals and /proc.");

    public GavelProcess Start(params string[] arguments) => Launch(["dotnet", Library, .. arguments]);

    /// <param name="host">A network namespace.</param>
    public GavelProcess StartOn(string host, params string[] arguments) =>
        Launch(["ip", "netns", "exec", host, "dotnet", Library, .. arguments]);

    public GavelProcess StartExample(string name, params string[] arguments) =>
        Launch(["dotnet", Path.Combine(AppContext.BaseDirectory, $"Gavel.{name}.dll"), .. arguments]);

    public GavelProcess StartPerf(params string[] arguments) => Launch(
        ["dotnet", Path.Combine(AppContext.BaseDirectory, "gavel-perf.dll"), .. arguments, "--out", Temp, "--json"]);

    /// <summary>Pipes a script to <c>gavel trade</c>.</summary>
    public GavelProcess Trade(string script, params string[] options) =>
        Launch(["dotnet", Library, "trade", VenuePath, .. options], script);

    /// <summary>Starts the native launcher as a shell starts a job: in its own process group, and open to Ctrl-C.</summary>
    public GavelProcess StartJob(params string[] arguments)
    {
        NeedsLinux();
        return Launch(["setsid", "env", "--default-signal=INT", Path.ChangeExtension(Library, null), .. arguments]);
    }

    public GavelProcess StartService(string notifySocket, params string[] arguments) =>
        Launch(["env", $"NOTIFY_SOCKET={notifySocket}", "dotnet", Library, .. arguments]);

    public GavelProcess Launch(string[] commandLine, string? input = null)
    {
        _started.Add(new GavelProcess(commandLine, Temp, input));
        return _started[^1];
    }

    /// <summary>It and its daemons take the path that they take on macOS and Windows.</summary>
    public GavelProcess StartPortable(params string[] arguments) =>
        Launch(["env", "GAVEL_PORTABLE=1", "dotnet", Library, .. arguments]);

    /// <param name="options">Without any, the venue has one gateway, no FIX and no dashboard.</param>
    public void Init(params string[] options)
    {
        File.WriteAllText(_folder.PathOf("chain.csv"), SmallChain);
        var basePort = FreePorts.FindBlock().ToString(CultureInfo.InvariantCulture);
        options = options.Length > 0 ? options : ["--gateways", "1", "--no-fix", "--no-dashboard"];

        // In this process, since another would take longer to start than many a test takes.
        string[] init = ["init", VenuePath, "--chain", _folder.PathOf("chain.csv"), "--base-port", basePort, .. options];
        var console = Console.Out;
        Console.SetOut(TextWriter.Null);
        var exitCode = CommandRunner.RunAsync(GavelCommand.Create(), init).Result;
        Console.SetOut(console);
        Assert.Equal(ExitCode.Done, exitCode);
    }

    /// <summary>Edits <c>venue.json</c>. Its first firm and its first port are AAAA's.</summary>
    public void ChangeFirst(string setting, string changed)
    {
        var file = Path.Combine(VenuePath, VenueFolder.SettingsName);
        var halves = File.ReadAllText(file).Split(setting, count: 2);
        Assert.Equal(2, halves.Length);
        File.WriteAllText(file, string.Join(changed, halves));
    }

    public GavelProcess Up()
    {
        var up = Start("up", VenuePath);
        up.AwaitLine("ready");
        return up;
    }

    public BoeLogin LoginOf(string firm, BoeRole role = BoeRole.Order) => AccessFile.Read(VenuePath).GetLogin(firm, role);

    public FeedReader Listen(FeedType type) => new(AccessFile.Read(VenuePath).Feeds.Where(feed => feed.Type == type));

    /// <summary>Those of one type in the first engine's journal.</summary>
    public List<T> Events<T>(Template template) where T : unmanaged, ISbeMessage
    {
        var events = new List<T>();
        using var journal = JournalReader.Open(Venue.JournalFolder(1));
        while (journal.TryRead(out var record))
        {
            foreach (var message in new MessageList(record.Events))
            {
                if (Schema.TemplateOf(message) == template)
                    events.Add(SbeReader.Read<T>(message));
            }
        }

        return events;
    }

    /// <summary>The ids of the live processes that run a daemon of this kind on a venue in this folder.</summary>
    public IReadOnlyList<int> Daemons(string? kind = null)
    {
        NeedsLinux();
        var found = new List<int>();
        foreach (var entry in Directory.EnumerateDirectories("/proc"))
        {
            if (int.TryParse(Path.GetFileName(entry), out var id) && CommandLineOf(entry) is var words
                && words.Contains("--id") && (kind is null || words.Contains(kind))
                && words.Any(word => word.StartsWith(_folder.Path, StringComparison.Ordinal)))
            {
                found.Add(id);
            }
        }

        return found;
    }

    public void Dispose()
    {
        _started.ForEach(process => process.Dispose());
        if (OperatingSystem.IsLinux())
            Wait.Until(() => Daemons().Count == 0);
        _folder.Dispose();
    }

    private static string[] CommandLineOf(string procEntry)
    {
        try
        {
            return File.ReadAllText(Path.Combine(procEntry, "cmdline")).Split('\0');
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return []; // It has just exited, or is someone else's.
        }
    }
}
