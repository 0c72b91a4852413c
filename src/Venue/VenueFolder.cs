using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A venue on disk, read and checked. It never changes, so any thread may use it.</summary>
internal sealed record VenueFolder(string Path, VenueSettings Settings, SeriesCatalog Series)
{
    public const string SettingsName = "venue.json";
    public const string SchemaName = "venue.schema.json";
    public const string SeriesName = "series.csv";
    public const string AccessName = "access.json";
    public const string OperatorKeyName = "operator.key";
    public const string BotsName = "bots";
    public const string BotAccessName = "bots/access.json";
    public const string BotPricesName = "bots/prices.csv";
    public const string JournalsName = "journal";
    public const string FixName = "fix";

    /// <summary>What the readers passed over, in sentences for the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public string SettingsFile => PathOf(SettingsName);

    /// <summary>The sample firms' credentials.</summary>
    public string AccessFile => PathOf(AccessName);

    /// <summary>The credentials of the simulated members' own firms.</summary>
    public string BotAccessFile => PathOf(BotAccessName);

    public string OperatorKeyFile => PathOf(OperatorKeyName);

    public string BotPricesFile => PathOf(BotPricesName);

    /// <summary>For what matters only while the daemons run. Whoever writes there creates it.</summary>
    public string RunFolder => PathOf("run");

    /// <exception cref="BadInputException">There is no venue, or its files are wrong.</exception>
    public static VenueFolder Open(string folder)
    {
        var settingsFile = System.IO.Path.Combine(folder, SettingsName);
        if (File.Exists(folder))
            throw new BadInputException($"{folder}: this is a file, and a venue's folder is needed");
        if (folder.Length == 0 || !File.Exists(settingsFile))
            throw new BadInputException($"{folder}: no {SettingsName} here; \"gavel init DIR\" makes a venue");

        var settings = SettingsReader.Read(settingsFile);
        HashSet<Symbol> classes = [.. settings.Classes.Select(listed => listed.Symbol)];
        List<string> notes = [];
        var series = SeriesFile.Read(System.IO.Path.Combine(folder, SeriesName), classes, notes);
        return new VenueFolder(System.IO.Path.GetFullPath(folder), settings, series) { Notes = notes };
    }

    /// <summary>Whoever writes there creates it.</summary>
    public string JournalFolder(int engineId, int replica = 1) =>
        System.IO.Path.Combine(Path, JournalsName, FileNameOf(engineId, replica));

    /// <summary>The first replica has the engine's own name, so an engine that is given replicas keeps its files.</summary>
    public static string FileNameOf(int engineId, int replica) =>
        replica == 1 ? $"engine-{engineId}" : $"engine-{engineId}-replica-{replica}";

    /// <summary>A FIX port's numbers, sent messages and orders. Whoever writes there creates it.</summary>
    public string FixStoreFolder(int portId) => System.IO.Path.Combine(Path, FixName, $"port-{portId}");

    /// <exception cref="BadInputException">The venue has no such engine.</exception>
    public EngineSettings Engine(int id) => Settings.Engines.FirstOrDefault(engine => engine.Id == id)
        ?? throw NoSuch("engines", id, Settings.Engines.Select(engine => engine.Id));

    /// <summary>The settings of one process. Only an engine that has replicas needs to be told which.</summary>
    /// <exception cref="BadInputException">The venue has no such engine, or the engine no such replica.</exception>
    public EngineSettings Engine(int id, int? replica) => Engine(id).Processes() switch
    {
        [var only] when replica is null or 1 => only,
        [_] => throw new BadInputException($"{SettingsFile}: engine {id} has no \"replicas\"; leave out --replica"),
        var all => all.FirstOrDefault(own => own.Replica == replica)
            ?? throw new BadInputException($"{SettingsFile}: engine {id} has replicas; choose one with --replica 1, 2 or 3"),
    };

    /// <exception cref="BadInputException">The venue has no such gateway.</exception>
    public GatewaySettings Gateway(int id) => Settings.Gateways.FirstOrDefault(gateway => gateway.Id == id)
        ?? throw NoSuch("gateways", id, Settings.Gateways.Select(gateway => gateway.Id));

    private BadInputException NoSuch(string key, int id, IEnumerable<int> ids) =>
        new($"{SettingsFile}: none of the \"{key}\" has the id {id}; there are {string.Join(", ", ids)}");

    private string PathOf(string name) => System.IO.Path.Combine(Path, name);
}
