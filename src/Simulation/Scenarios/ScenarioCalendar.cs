using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>The day on which the line being read falls. Times count from the midnight that begins the first day.</summary>
internal sealed class ScenarioCalendar
{
    private const int MaxDays = 366;

    private int _day;

    public DateOnly FirstDate { get; set; } = new(2027, 1, 4);

    public DateOnly Today => FirstDate.AddDays(_day);

    /// <summary>The first midnight on the matcher's clock.</summary>
    public long MidnightNs => (FirstDate.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber) * Nanos.PerDay;

    /// <summary>Turns to the next day, and returns the time at which it begins.</summary>
    public long NextDay(JsonFields line) =>
        ++_day < MaxDays ? _day * Nanos.PerDay : throw line.Error("op", $"a scenario may last {MaxDays} days at most");

    public long TimeNs(JsonFields line, string key, DateOnly date) =>
        ((date.DayNumber - FirstDate.DayNumber) * Nanos.PerDay) + TimeOfDay.Read(line, key);

    public DateOnly DateOf(JsonFields line, string key) => line.Has(key) ? line.Date(key) : Today;
}
