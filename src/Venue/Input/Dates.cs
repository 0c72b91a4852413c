using System.Globalization;

namespace Gavel.Venue;

/// <summary>Dates as files and messages write them. An OSI symbol's year has two digits, hence one century.</summary>
internal static class Dates
{
    public const string Form = "a date from 2000 to 2099 as YYYY-MM-DD";

    public static bool TryParse(ReadOnlySpan<char> text, out DateOnly date) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out date)
        && Exists(date.Year, date.Month, date.Day);

    public static bool Exists(int year, int month, int day) =>
        year is >= 2000 and <= 2099 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    public static string ToIso(this DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>YYYYMMDD, as in the messages.</summary>
    public static int ToNumber(this DateOnly date) => (date.Year * 10_000) + (date.Month * 100) + date.Day;

    public static DateOnly FromNumber(int yyyymmdd) => new(yyyymmdd / 10_000, yyyymmdd / 100 % 100, yyyymmdd % 100);
}
