using System.Globalization;
using System.Text.RegularExpressions;

namespace Gavel.Venue;

/// <summary>Dates as files and messages write them. An OSI symbol's year has two digits, hence one century.</summary>
internal static partial class Dates
{
    public const string Form = "a date from 2000 to 2099 as YYYY-MM-DD";

    // The separators have become single spaces by the time that these are tried.
    private static readonly string[] Formats =
    [
        "yyyy M d", "yyyyMMdd", "yyyy MMM d", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy",
        "ddd d MMM yyyy", "dddd d MMMM yyyy", "ddd MMM d yyyy", "dddd MMMM d yyyy",
    ];

    /// <summary>Takes the common spellings that have the whole year, unless the day could be the month.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out DateOnly date)
    {
        var readings = ReadingsOf(text.ToString());
        date = readings.Count == 1 ? readings[0] : default;
        return readings.Count == 1;
    }

    /// <summary>Why <see cref="TryParse"/> does not take the text.</summary>
    public static string ProblemOf(string text) => ReadingsOf(text) is [var one, var other]
        ? $"{Wording.Quote(text)} may be {one.ToIso()} or {other.ToIso()}; write it as YYYY-MM-DD"
        : $"expected {Form}, found {Wording.Quote(text)}";

    public static string WithoutTime(string timestamp) => TimeOfDay().Replace(timestamp, "");

    public static bool Exists(int year, int month, int day) =>
        year is >= 2000 and <= 2099 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    public static string ToIso(this DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>YYYYMMDD, as in the messages.</summary>
    public static int ToNumber(this DateOnly date) => (date.Year * 10_000) + (date.Month * 100) + date.Day;

    public static DateOnly FromNumber(int yyyymmdd) => new(yyyymmdd / 10_000, yyyymmdd / 100 % 100, yyyymmdd % 100);

    private static List<DateOnly> ReadingsOf(string text)
    {
        var parts = Separators().Replace(text, " ").Trim();

        // Only where the day comes first are dates written with dots.
        string[] formats = text.Contains('.') ? [.. Formats, "d M yyyy"] : [.. Formats, "M d yyyy", "d M yyyy"];
        var readings = new List<DateOnly>();
        foreach (var format in formats)
        {
            if (DateOnly.TryParseExact(parts, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                && Exists(date.Year, date.Month, date.Day) && !readings.Contains(date))
            {
                readings.Add(date);
            }
        }

        return readings;
    }

    [GeneratedRegex(@"[-/.,\s]+")]
    private static partial Regex Separators();

    [GeneratedRegex("[ T][0-9]{1,2}:.*")]
    private static partial Regex TimeOfDay();
}
