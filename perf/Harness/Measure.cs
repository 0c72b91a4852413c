using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;

namespace Gavel.Perf;

/// <summary>The code under measurement gave a wrong answer, so its speed means nothing.</summary>
internal sealed class WrongResultException(string message) : Exception(message);

internal readonly record struct Sample(double NsPerItem, long BytesAllocated);

/// <summary>What the benchmarks have in common.</summary>
internal static class Measure
{
    public const int SliceLength = 256;

    public static Option<bool> JsonOption() => new("--json") { Description = "Print one JSON object." };

    /// <summary>Times one run on this thread, and counts what it allocates.</summary>
    public static Sample Once(Action run, long items)
    {
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        var started = Stopwatch.GetTimestamp();
        run();
        var elapsed = Stopwatch.GetElapsedTime(started);
        return new Sample(elapsed.TotalNanoseconds / items, GC.GetAllocatedBytesForCurrentThread() - allocated);
    }

    public static double MedianNs(this List<Sample> samples) =>
        Math.Round(samples.Select(sample => sample.NsPerItem).Order().ElementAt(samples.Count / 2), 1);

    public static void Print<T>(T result, bool json) where T : notnull =>
        Console.WriteLine(json ? JsonSerializer.Serialize(result, JsonSerializerOptions.Web) : result.ToString());
}
