using Gavel.Protocol;
using Gavel.Venue;
using static Gavel.Simulation.CommandWriters;

namespace Gavel.Simulation;

/// <summary>The ops with which a member pulls its interest in bulk, locks itself out, and comes back.</summary>
internal sealed class RiskOps(ScenarioNames names)
{
    private const int MaxCustomGroups = 10;

    private static readonly Dictionary<string, ResetLevels> Levels =
        Enum.GetValues<ResetLevels>().Where(level => level != default).ToDictionary(Wording.NameOf);

    public CommandWriter MassCancel(JsonFields line) => Cancel(line, MassCancelKind.MassCancel, []);

    public CommandWriter Purge(JsonFields line)
    {
        var groups = line.Has("customGroups") ? line.Ints("customGroups", 1, ushort.MaxValue) : [];
        return groups.Count <= MaxCustomGroups
            ? Cancel(line, MassCancelKind.Purge, groups)
            : throw line.Error("customGroups", $"a purge may name {MaxCustomGroups} at most");
    }

    public CommandWriter Disconnect(JsonFields line)
    {
        var sender = names.Firms.Sender(line);
        return line.Has("efid")
            ? throw line.Error("efid", "a disconnect covers all the EFIDs of its port")
            : Write(Request(sender, MassCancelKind.Disconnect), []);
    }

    public CommandWriter Reset(JsonFields line)
    {
        var sender = names.Firms.Sender(line);
        var reset = new ResetRisk
        {
            Port = sender.Port,
            Efid = sender.Efid,
            Id = names.RequestId(sender),
            ClassSymbol = line.Has("class") ? names.Class(line) : default,
            CustomGroup = line.CustomGroup(),
            Levels = line.Has("levels") ? ListedLevels(line) : ImpliedLevels(line),
        };
        return Send(reset);
    }

    private static ResetLevels ListedLevels(JsonFields line) => line
        .Choices("levels", Levels, $"some of {string.Join(", ", Levels.Keys)}")
        .Aggregate(default(ResetLevels), (some, one) => some | one);

    private static ResetLevels ImpliedLevels(JsonFields line) => (line.Has("class"), line.Has("customGroup")) switch
    {
        (true, true) => ResetLevels.Class | ResetLevels.CustomGroup,
        (true, false) => ResetLevels.Class,
        (false, true) => ResetLevels.CustomGroup,
        (false, false) => ResetLevels.Class | ResetLevels.Efid | ResetLevels.EfidGroup,
    };

    private CommandWriter Cancel(JsonFields line, MassCancelKind kind, IReadOnlyList<int> groups)
    {
        var sender = names.Firms.Sender(line);
        var request = Request(sender, kind) with
        {
            Books = line.Choice("books", Books.Both),
            Lockout = line.Flag("lockout"),
            Efid = line.Has("efid") || line.Bool("lockout") ? sender.Efid : default,
            ClassSymbol = line.Has("class") ? names.Class(line) : default,
        };
        return Write(request, groups);
    }

    private MassCancel Request(Sender sender, MassCancelKind kind) =>
        new() { Port = sender.Port, Firm = sender.Firm, Kind = kind, Id = names.RequestId(sender) };

    private static CommandWriter Write(MassCancel request, IReadOnlyList<int> groups) => (ref writer) =>
    {
        writer.Write(request);
        writer.WriteGroup<MassCancel.CustomGroupsEntry>(groups.Count);
        foreach (var group in groups)
            writer.WriteEntry<MassCancel.CustomGroupsEntry>().CustomGroup = (ushort)group;
    };
}
