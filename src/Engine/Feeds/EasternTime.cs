namespace Gavel.Engine;

/// <summary>The wall clock of New York, by which PITCH tells the time.</summary>
internal static class EasternTime
{
    private static readonly TimeZoneInfo Zone =
        TimeZoneInfo.TryFindSystemTimeZoneById("America/New_York", out var zone) ? zone : BuiltInZone();

    public static uint SecondsSinceMidnight(long unixSeconds) => (uint)WallClockAt(unixSeconds).TimeOfDay.TotalSeconds;

    /// <summary>The midnight with which this moment's day began, in Unix seconds.</summary>
    public static uint MidnightBefore(long unixSeconds)
    {
        var midnight = WallClockAt(unixSeconds).Date;
        return (uint)new DateTimeOffset(midnight, Zone.GetUtcOffset(midnight)).ToUnixTimeSeconds();
    }

    /// <summary>The rule in force since 2007, for a machine that has no time zone data.</summary>
    internal static TimeZoneInfo BuiltInZone()
    {
        var twoOClock = DateTime.MinValue.AddHours(2);
        var summer = TimeZoneInfo.AdjustmentRule.CreateAdjustmentRule(
            DateTime.MinValue.Date,
            DateTime.MaxValue.Date,
            TimeSpan.FromHours(1),
            TimeZoneInfo.TransitionTime.CreateFloatingDateRule(twoOClock, month: 3, week: 2, DayOfWeek.Sunday),
            TimeZoneInfo.TransitionTime.CreateFloatingDateRule(twoOClock, month: 11, week: 1, DayOfWeek.Sunday));
        return TimeZoneInfo.CreateCustomTimeZone("Eastern", TimeSpan.FromHours(-5), "Eastern", "EST", "EDT", [summer]);
    }

    private static DateTime WallClockAt(long unixSeconds)
    {
        var moment = DateTime.UnixEpoch.AddSeconds(unixSeconds);
        return new DateTime(moment.Ticks + Zone.GetUtcOffset(moment).Ticks, DateTimeKind.Unspecified);
    }
}
