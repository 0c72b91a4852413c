namespace Gavel.Venue;

/// <summary>The settings in force, defaults included, as plain tables whose headings are the keys of <c>venue.json</c>.</summary>
internal static class VenueSummary
{
    public static string Counts(VenueFolder venue) =>
        $"{venue.Series.Count:N0} series in {Wording.Counted(venue.Settings.Classes.Count, "class", "classes")}, "
        + $"{Wording.Counted(venue.Settings.Engines.Count, "engine")}, "
        + Wording.Counted(venue.Settings.Gateways.Count, "gateway");

    public static string Of(VenueFolder venue)
    {
        string?[] parts =
        [
            $"{venue.Path} is valid: {Counts(venue)}, trading on {venue.Settings.TradingDate.ToIso()}.",
            ScheduleText.Summary(venue.Settings.Schedule),
            .. ClassTables.Of(venue),
            .. DaemonTables.Of(venue.Settings),
            .. MemberTables.Of(venue.Settings),
        ];
        return string.Join("\n\n", parts.OfType<string>());
    }
}
