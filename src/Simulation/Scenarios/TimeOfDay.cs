using System.Globalization;
using System.Text.RegularExpressions;
using Gavel.Venue;
using static Gavel.Transport.Nanos;

namespace Gavel.Simulation;

/// <summary>A scenario's times, as nanoseconds since midnight. The framework's own types stop at 100 ns.</summary>
internal static partial class TimeOfDay
{
    private const string Form = "a time such as \"09:30:00\" or \"14:30:00.095\", with up to nine decimals";

    [GeneratedRegex(@"^([01]?[0-9]|2[0-3]):([0-5][0-9]):([0-5][0-9](?:\.[0-9]{1,9})?)\z")]
    private static partial Regex Pattern { get; }

    public static long Read(JsonFields line, string key)
    {
        var match = Pattern.Match(line.Text(key));
        return match.Success ? Part(1, PerHour) + Part(2, PerMinute) + Part(3, PerSecond) : throw line.Expected(key, Form);

        long Part(int group, long unitNs) =>
            (long)(decimal.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) * unitNs);
    }

    /// <summary>Returns a line's time, unless that lies before the last.</summary>
    public static long InOrder(JsonFields line, long lastNs, long timeNs) =>
        timeNs >= lastNs ? timeNs : throw line.Error("t", $"time goes backwards, from {Format(lastNs)} to {Format(timeNs)}");

    /// <summary>Always nine decimals. Past midnight the hours go on from 24, so that times still sort.</summary>
    public static string Format(long ns) => string.Create(
        CultureInfo.InvariantCulture,
        $"{ns / PerHour:D2}:{ns / PerMinute % 60:D2}:{ns / PerSecond % 60:D2}.{ns % PerSecond:D9}");
}
