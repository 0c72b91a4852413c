using System.CommandLine;
using Gavel.Transport;
using HdrHistogram;

namespace Gavel.Perf;

/// <summary>Histograms of nanoseconds, and their files.</summary>
internal static class Latencies
{
    private const long LongestNs = 1_000 * Nanos.PerSecond;

    public static Option<string> FolderOption() => new("--out")
    {
        Description = "Where the histograms (.hgrm) and their plot (.svg) go.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "perf-results",
    };

    public static LongHistogram New() => new(LongestNs, numberOfSignificantValueDigits: 3);

    public static void Record(this LongHistogram histogram, long ns) => histogram.RecordValue(Math.Clamp(ns, 0, LongestNs));

    public static double UsAt(this LongHistogram histogram, double percentile) =>
        histogram.TotalCount == 0 ? 0 : Math.Round(histogram.GetValueAtPercentile(percentile) / 1e3, 1);

    /// <summary>Writes each in microseconds, and one plot of them all. Returns the plot's path.</summary>
    public static string Write(string folder, string name, string title, params (string Label, LongHistogram Histogram)[] curves)
    {
        Directory.CreateDirectory(folder);
        foreach (var (index, (label, histogram)) in curves.Index())
        {
            var suffix = index == 0 ? "" : $"-{label.Replace(' ', '-')}";
            using var file = File.CreateText(Path.Combine(folder, $"{name}{suffix}.hgrm"));
            histogram.OutputPercentileDistribution(file, outputValueUnitScalingRatio: Nanos.PerMicrosecond);
        }

        var plot = Path.Combine(folder, $"{name}.svg");
        File.WriteAllText(plot, PercentilePlot.Of(title, curves));
        return plot;
    }
}
