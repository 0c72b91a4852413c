using System.Globalization;
using System.Text.RegularExpressions;

namespace Gavel.Simulation;

/// <summary>A scenario's times, as nanoseconds since midnight. The framework's own types stop at 100 ns.</summary>
internal static partial class TimeOfDay
{
    public const string Form = "a time such as \"09:30:00\" or \"14:30:00.095\", with up to nine decimals";
    public const long SecondNs = 1_000_000_000;
    public const long MinuteNs = 60 * SecondNs;
    public const long HourNs = 60 * MinuteNs;
    public const long DayNs = 24 * HourNs;

    [GeneratedRegex(@"^([01]?[0-9]|2[0-3]):([0-5][0-9]):([0-5][0-9](?:\.[0-9]{1,9})?)\z")]
    private static partial Regex Pattern { get; }

    public static long? Parse(string text)
    {
        var match = Pattern.Match(text);
        return match.Success ? Part(1, HourNs) + Part(2, MinuteNs) + Part(3, SecondNs) : null;

        long Part(int group, long unitNs) =>
            (long)(decimal.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) * unitNs);
    }

    /// <summary>Always nine decimals. Past midnight the hours go on from 24, so that times still sort.</summary>
    public static string Format(long ns) => string.Create(
        CultureInfo.InvariantCulture, $"{ns / HourNs:D2}:{ns / MinuteNs % 60:D2}:{ns / SecondNs % 60:D2}.{ns % SecondNs:D9}");
}
