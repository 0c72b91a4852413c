using Gavel.Engine;
using Gavel.Venue;

namespace Gavel.EndToEnd.Tests;

/// <summary>The three processes of a venue's first engine, started one by one as on three hosts.</summary>
internal sealed class Replicas(Workbench bench)
{
    public static readonly int[] All = [1, 2, 3];

    private readonly VenueFolder _venue = bench.Venue;
    private readonly Dictionary<int, GavelProcess> _processes = [];

    public GavelProcess this[int replica] => _processes[replica];

    public string FolderOf(int replica) => _venue.JournalFolder(1, replica);

    /// <summary>Null until its present process has written one.</summary>
    public EngineStatus? StatusOf(int replica) =>
        EngineStatus.TryRead(_venue, 1, replica) is { } status && status.ProcessId == this[replica].Id ? status : null;

    public void Start(params int[] replicas)
    {
        foreach (var replica in replicas)
            _processes[replica] = bench.Start("engine", _venue.Path, "--id", "1", "--replica", $"{replica}");
    }

    public void Kill(params int[] replicas)
    {
        Array.ForEach(replicas, replica => Signals.Kill(this[replica].Id));
        Array.ForEach(replicas, replica => this[replica].AwaitExit());
    }

    /// <summary>Waits until all three are up and agree on one, which serves.</summary>
    public int AwaitLeader()
    {
        Array.ForEach(All, replica => this[replica].AwaitLine("ready"));
        int? leader = null;
        Wait.Until(() => All.Select(replica => StatusOf(replica)?.Leader).Distinct().ToList() is [{ } agreed]
            && StatusOf((leader = agreed).Value) is { Role: ReplicaRole.Leader, Running: true });
        return leader!.Value;
    }

    public override string ToString() => string.Join('\n', _processes.Values);
}
