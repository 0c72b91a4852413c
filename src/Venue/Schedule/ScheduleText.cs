using System.Globalization;
using System.Text.Json;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A schedule as <c>venue.json</c> and <c>gavel check</c> give it.</summary>
internal static class ScheduleText
{
    public static string Of(TimeOnly time) =>
        time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>The venue's key with its comma, or a comment that shows how to add it.</summary>
    public static string Entry(ScheduleSettings? schedule) => schedule is null
        ? "// Without a schedule the venue stays open. For Cboe's regular hours, add  \"schedule\": {},"
        : $"\"schedule\": {{\n    {string.Join(",\n    ", Keys(schedule))}\n  }},";

    public static string? Summary(ScheduleSettings? schedule)
    {
        if (schedule is null)
            return null;
        var (regular, global) = (schedule.Regular, schedule.Global);
        return $"Hours in {schedule.Zone.Id}: queuing from {Of(regular.Queue)}, regular {Of(regular.Open)}-{Of(regular.Close)}"
            + For(schedule.LateClasses, $"until {Of(schedule.LateClose)}")
            + For(schedule.GlobalClasses, $"global {Of(global.Open)}-{Of(global.Close)}")
            + For(schedule.CurbClasses, $"curb {Of(schedule.CurbOpen)}-{Of(schedule.CurbClose)}") + ".";

        static string For(IReadOnlyList<Symbol> classes, string hours) =>
            classes.Count == 0 ? "" : $"; {hours} for {string.Join(", ", classes)}";
    }

    private static IEnumerable<string> Keys(ScheduleSettings schedule)
    {
        var (regular, global) = (schedule.Regular, schedule.Global);
        yield return Key("timeZone", schedule.Zone.Id);
        yield return Key("regular", new { queue = Of(regular.Queue), open = Of(regular.Open), close = Of(regular.Close) });
        if (Names(schedule.LateClasses) is [_, ..] late)
            yield return Key("lateClose", new { close = Of(schedule.LateClose), classes = late });
        if (Names(schedule.CurbClasses) is [_, ..] curb)
            yield return Key("curb", new { open = Of(schedule.CurbOpen), close = Of(schedule.CurbClose), classes = curb });
        if (Names(schedule.GlobalClasses) is [_, ..] classes)
        {
            var hours = new { queue = Of(global.Queue), open = Of(global.Open), close = Of(global.Close), classes };
            yield return Key("global", hours);
        }

        yield return Key("openOnWeekends", schedule.OpenOnWeekends);
        yield return Key("holidays", schedule.Holidays);
        yield return Key("earlyCloses", schedule.EarlyCloses.Select(day => new { date = day.Key, close = Of(day.Value) }));
        var days = schedule.Settlements.Select(day => new { date = day.Date, @class = $"{day.Class}", expiry = day.Expiry });
        if (schedule.Settlements.Count > 0)
            yield return Key("settlement", new { cutoff = Of(schedule.SettlementCutoff), days });
    }

    private static string[] Names(IEnumerable<Symbol> classes) => [.. classes.Select(symbol => symbol.ToString())];

    private static string Key<T>(string key, T value) => $"\"{key}\": {JsonSerializer.Serialize(value)}";
}
