using Gavel.Audit;
using HdrHistogram;

namespace Gavel.Perf;

/// <summary>Latency against percentile, with each further nine given the same room.</summary>
internal static class PercentilePlot
{
    private const int PointsPerNine = 16;

    public static string Of(string title, (string Label, LongHistogram Histogram)[] curves)
    {
        var nines = Math.Clamp((int)Math.Log10(Math.Max(1, curves[0].Histogram.TotalCount)) - 1, 1, 5);
        var plots = curves.Select((one, i) => new LinePlot(one.Label, Palette.Nth(i), PointsOf(one.Histogram, nines)))
            .ToList();
        var times = plots.SelectMany(plot => plot.Points).Select(point => point.Y).ToList();
        var axis = Axis.Logarithmic(times.Min(), times.Max(), us => us < 1_000 ? $"{us:0} µs" : $"{us / 1_000:N0} ms");
        return new Chart(title, Axis.Percentiles(nines) with { Title = "percentile" }, axis, plots) { Height = 240 }.ToSvg();
    }

    private static List<(double X, double Y)> PointsOf(LongHistogram histogram, int nines) =>
    [
        .. Enumerable.Range(0, (nines * PointsPerNine) + 1).Select(step => Math.Pow(10, (double)step / PointsPerNine))
            .Select(oneIn => (oneIn, Math.Max(1, histogram.UsAt(100 - (100 / oneIn))))),
    ];
}
