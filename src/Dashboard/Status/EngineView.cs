using Gavel.Engine;
using Gavel.Venue;

namespace Gavel.Dashboard;

/// <summary>One process of an engine.</summary>
/// <param name="Status">Its status file, which is its last word if it is not up. Null if it has none.</param>
internal sealed record EngineView(
    int Engine, int Replica, string Name, IReadOnlyList<string> Classes, Health Health, long? AgeMs, EngineStatus? Status)
{
    /// <summary>Whether it is the one that takes the engine's orders.</summary>
    public bool Serving { get; private init; }

    public static IEnumerable<EngineView> ReadAll(VenueFolder venue, EngineSettings engine, DateTimeOffset now)
    {
        var processes = engine.Processes().Select(process => Read(venue, process, now)).ToList();

        // A replica that claims to lead in an earlier term than another has reached is deposed, whether or not it knows.
        var term = processes.Where(process => process.Health == Health.Up).Max(process => process.Status?.Term);
        return processes.Select(process => process with
        {
            Serving = process is { Health: Health.Up, Status: { Role: not ReplicaRole.Follower } status } && status.Term == term,
        });
    }

    private static EngineView Read(VenueFolder venue, EngineSettings process, DateTimeOffset now)
    {
        var status = EngineStatus.TryRead(venue, process.Id, process.Replica);
        var (health, ageMs) = Pulse.Of(EngineStatus.PathOf(venue, process.Id, process.Replica), status?.Running, now);
        return new EngineView(
            process.Id, process.Replica, process.Name, [.. process.Classes.Select(symbol => $"{symbol}")], health, ageMs, status);
    }
}
