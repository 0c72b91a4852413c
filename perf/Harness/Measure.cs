using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Gavel.Protocol;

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

    /// <summary>The last event of this type, which there must be.</summary>
    public static T Last<T>(ReadOnlySpan<byte> events, Template template) where T : unmanaged, ISbeMessage
    {
        T? found = null;
        foreach (var e in new MessageList(events))
            found = Schema.TemplateOf(e) == template ? SbeReader.Read<T>(e) : found;
        return found ?? throw new WrongResultException($"The matcher gave no {template}.");
    }

    public static void Print<T>(T result, bool json) where T : notnull =>
        Console.WriteLine(json ? JsonSerializer.Serialize(result, JsonSerializerOptions.Web) : result.ToString());
}
