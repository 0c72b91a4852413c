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

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static Option<bool> JsonOption() => new("--json") { Description = "Print one JSON object." };

    public static Option<int> Number(string name, int min, int max, int usual, string description)
    {
        var option = new Option<int>(name) { Description = description, HelpName = "N", DefaultValueFactory = _ => usual };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var text }] && !(int.TryParse(text, out var value) && value >= min && value <= max))
                result.AddError($"{name} takes a whole number from {min} to {max}.");
        });
        return option;
    }

    /// <summary>For what is not timed.</summary>
    public static void Await(Func<bool> isDone)
    {
        for (var started = Stopwatch.GetTimestamp(); !isDone(); Thread.Sleep(1))
        {
            if (Stopwatch.GetElapsedTime(started) > Patience)
                throw new WrongResultException($"The venue did not answer within {Patience.TotalSeconds} s.");
        }
    }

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
