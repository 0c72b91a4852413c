using Gavel.Venue;

namespace Gavel.Dashboard;

/// <summary>What the daemons' status files say, and how far each can be believed: the answer to <c>/api/status</c>.</summary>
/// <param name="TimeMs">The server's clock, in milliseconds since 1970.</param>
/// <param name="Engines">One for each process, so three for an engine that has replicas.</param>
internal sealed record VenueStatus(long TimeMs, IReadOnlyList<EngineView> Engines, IReadOnlyList<GatewayView> Gateways)
{
    /// <summary>What keeps members from trading. A follower that is down does not.</summary>
    public IReadOnlyList<string> Problems =>
    [
        .. Engines.GroupBy(process => process.Engine)
            .Where(engine => !IsServed(engine.Key))
            .Select(engine => engine.Count() > 1 ? $"engine {engine.Key} has no leader" : $"engine {engine.Key} is down"),
        .. Gateways.Where(gateway => gateway.Health != Health.Up).Select(gateway => $"gateway {gateway.Id} is down"),
        .. Gateways.Where(gateway => gateway.Health == Health.Up).SelectMany(gateway =>
            gateway.EnginesDown.Where(IsServed).Select(engine => $"gateway {gateway.Id} cannot reach engine {engine}")),
    ];

    public static VenueStatus Read(VenueFolder venue)
    {
        var now = DateTimeOffset.UtcNow;
        return new VenueStatus(
            now.ToUnixTimeMilliseconds(),
            [.. venue.Settings.Engines.SelectMany(engine => EngineView.ReadAll(venue, engine, now))],
            [.. venue.Settings.Gateways.Select(gateway => GatewayView.Read(venue, gateway.Id, now))]);
    }

    private bool IsServed(int engine) => Engines.Any(process => process.Engine == engine && process.Serving);
}

internal enum Health
{
    /// <summary>It has no status file here: it has never run, or runs on another machine.</summary>
    Absent,
    Up,

    /// <summary>Its file has grown old: it was killed, or is frozen.</summary>
    Silent,
    Stopped,
}

/// <param name="AgeMs">Since its status file was written. Null if it has none.</param>
internal readonly record struct Pulse(Health Health, long? AgeMs)
{
    private static readonly TimeSpan Patience = 3 * RunFile.IdleInterval;

    /// <summary>Goes by the file's own time, because an engine's clock does not follow a step of the system's.</summary>
    /// <param name="isRunning">What the file says. Null if it could not be read.</param>
    public static Pulse Of(string path, bool? isRunning, DateTimeOffset now)
    {
        if (isRunning is null)
            return new Pulse(Health.Absent, null);

        var age = now.UtcDateTime - File.GetLastWriteTimeUtc(path);
        var health = !isRunning.Value ? Health.Stopped : age > Patience ? Health.Silent : Health.Up;
        return new Pulse(health, Math.Max(0, (long)age.TotalMilliseconds));
    }
}
