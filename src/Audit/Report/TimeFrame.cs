using System.Globalization;
using Gavel.Transport;

namespace Gavel.Audit;

/// <summary>A span of time cut into equal buckets: the horizontal axis of a chart. Its values count from its start.</summary>
internal sealed class TimeFrame
{
    private const int MostTicks = 7;

    private readonly long _startNs;
    private readonly int _count;

    public TimeFrame(long firstNs, long lastNs, int mostBuckets)
    {
        WidthNs = TimeBuckets.WidthFor(firstNs, lastNs, mostBuckets);
        _startNs = firstNs - (firstNs % WidthNs);
        _count = (int)((lastNs - _startNs) / WidthNs) + 1;
    }

    public long WidthNs { get; }

    /// <summary>When each bucket begins, and where that is on the axis.</summary>
    public IEnumerable<(long Ns, double X)> Buckets =>
        Enumerable.Range(0, _count).Select(index => (_startNs + (index * WidthNs), (double)index * WidthNs));

    public Axis Axis
    {
        get
        {
            var lengthNs = _count * WidthNs;
            var stepNs = TickSteps().First(step => step * MostTicks > lengthNs);
            var ticks = new List<Tick>();
            for (var x = (stepNs - (_startNs % stepNs)) % stepNs; x <= lengthNs; x += stepNs)
                ticks.Add(new Tick(x, Label(_startNs + x, stepNs)));
            return new Axis(0, lengthNs, ticks);
        }
    }

    /// <summary>UTC, which in a scenario is the scenario's own time.</summary>
    public static string Format(long ns, string format) =>
        DateTime.UnixEpoch.AddTicks(ns / TimeSpan.NanosecondsPerTick).ToString(format, CultureInfo.InvariantCulture);

    /// <summary>As exact as the step needs.</summary>
    public static string Label(long ns, long stepNs) => Format(ns, stepNs switch
    {
        < Nanos.PerMillisecond => "ss.ffff",
        < Nanos.PerSecond / 10 => "ss.fff",
        < Nanos.PerSecond => "HH:mm:ss.f",
        < Nanos.PerMinute => "HH:mm:ss",
        _ => stepNs >= Nanos.PerHour && ns % Nanos.PerDay == 0 ? "d MMM" : "HH:mm",
    });

    private static IEnumerable<long> TickSteps()
    {
        for (var power = Nanos.PerSecond / 10_000; power < Nanos.PerSecond; power *= 10)
        {
            foreach (var times in (int[])[1, 2, 5])
                yield return times * power;
        }

        foreach (var seconds in (int[])[1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1_800, 3_600, 7_200, 10_800, 21_600, 43_200])
            yield return seconds * Nanos.PerSecond;
        for (var stepNs = Nanos.PerDay; ; stepNs *= 2)
            yield return stepNs;
    }
}
