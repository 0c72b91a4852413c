using System.Runtime.InteropServices;

namespace Gavel.Audit;

/// <summary>
/// A figure over time, in a bounded number of buckets of one round width. When the span outgrows them, neighbours merge into
/// wider ones. Times may come in any order.
/// </summary>
internal sealed class TimeBuckets
{
    public const int Capacity = 600;

    private const long Ms = 1_000_000;
    private const long Second = 1_000 * Ms;
    private const long Minute = 60 * Second;
    private const long Hour = 60 * Minute;

    // Each divides the next, so a bucket never has to be split. After the last they double.
    private static readonly long[] Widths =
    [
        Ms / 10, Ms / 2, Ms, 5 * Ms, 10 * Ms, 50 * Ms, 100 * Ms, 500 * Ms, Second, 5 * Second, 10 * Second, 30 * Second, Minute,
        5 * Minute, 10 * Minute, 30 * Minute, Hour, 3 * Hour, 6 * Hour, 12 * Hour,
    ];

    private readonly bool _keepsPeaks;
    private Dictionary<long, long> _values = [];
    private (long FirstNs, long LastNs) _span = (long.MaxValue, long.MinValue);

    private TimeBuckets(bool keepsPeaks) => _keepsPeaks = keepsPeaks;

    public long WidthNs { get; private set; } = Widths[0];

    public int Count => _values.Count;

    /// <summary>The bucket that holds this time; zero if nothing was added to it.</summary>
    public long this[long timeNs] => _values.GetValueOrDefault(timeNs / WidthNs);

    public static TimeBuckets OfSums() => new(keepsPeaks: false);

    public static TimeBuckets OfPeaks() => new(keepsPeaks: true);

    /// <summary>The narrowest width at which so many buckets cover a span.</summary>
    public static long WidthFor(long firstNs, long lastNs, int buckets)
    {
        var widthNs = Widths[0];
        while ((lastNs / widthNs) - (firstNs / widthNs) >= buckets)
            widthNs = Array.Find(Widths, wider => wider > widthNs) is > 0 and var next ? next : 2 * widthNs;
        return widthNs;
    }

    public void Add(long timeNs, long value) => Add(timeNs, timeNs, value);

    /// <summary>Adds to every bucket from that of the first time to that of the last.</summary>
    public void Add(long firstNs, long lastNs, long value)
    {
        _span = (Math.Min(_span.FirstNs, firstNs), Math.Max(_span.LastNs, lastNs));
        if ((_span.LastNs / WidthNs) - (_span.FirstNs / WidthNs) >= Capacity)
            Widen(WidthFor(_span.FirstNs, _span.LastNs, Capacity));
        for (var index = firstNs / WidthNs; index <= lastNs / WidthNs; index++)
            Merge(index, value);
    }

    /// <param name="widthNs">One that <see cref="WidthFor"/> gave. Buckets that are as wide already stay as they are.</param>
    public void Widen(long widthNs)
    {
        if (widthNs <= WidthNs)
            return;
        var (narrow, factor) = (_values, widthNs / WidthNs);
        (_values, WidthNs) = ([], widthNs);
        foreach (var (index, value) in narrow)
            Merge(index / factor, value);
    }

    public void Clear()
    {
        _values.Clear();
        (_span, WidthNs) = ((long.MaxValue, long.MinValue), Widths[0]);
    }

    private void Merge(long index, long value)
    {
        ref var held = ref CollectionsMarshal.GetValueRefOrAddDefault(_values, index, out _);
        held = _keepsPeaks ? Math.Max(held, value) : held + value;
    }
}
