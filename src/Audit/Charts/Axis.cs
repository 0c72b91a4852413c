namespace Gavel.Audit;

internal readonly record struct Tick(double Value, string Label);

/// <summary>A range of values along one side of a chart, and the places in it that are labelled.</summary>
internal sealed record Axis(double Min, double Max, IReadOnlyList<Tick> Ticks, bool IsLogarithmic = false)
{
    private const int MostSteps = 5;
    private const int MostDecades = 6;

    public string? Title { get; init; }

    /// <summary>From zero to a round number that covers the largest value, in round steps.</summary>
    /// <param name="leastStep">A power of ten: 1 for counts, which have no fractions.</param>
    public static Axis Linear(double largest, Func<double, string> label, double leastStep = 1)
    {
        var step = RoundSteps(leastStep).First(step => step * MostSteps >= largest);
        var values = Enumerable.Range(0, Math.Max(1, (int)Math.Ceiling(largest / step)) + 1).Select(index => index * step);
        return Through(values, label);
    }

    /// <summary>Between the powers of ten that enclose the values, which must be positive.</summary>
    public static Axis Logarithmic(double smallest, double largest, Func<double, string> label)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(smallest);
        var first = (int)Math.Floor(Math.Log10(smallest));
        var decades = Math.Max(1, (int)Math.Ceiling(Math.Log10(Math.Max(smallest, largest))) - first);
        var stride = (decades + MostDecades - 1) / MostDecades;
        var values = Enumerable.Range(0, ((decades + stride - 1) / stride) + 1).Select(i => Math.Pow(10, first + (i * stride)));
        return Through(values, label) with { IsLogarithmic = true };
    }

    /// <summary>The axis of a latency plot: each further nine takes the same room. See <see cref="Percentile"/>.</summary>
    public static Axis Percentiles(int nines) => Logarithmic(1, Math.Pow(10, nines), oneIn => $"{100 - (100 / (decimal)oneIn)}%");

    /// <summary>The value that stands for a percentile, below 100, on <see cref="Percentiles"/>.</summary>
    public static double Percentile(double percentile) => 100 / (100 - percentile);

    /// <summary>How far along the axis a value lies, from 0 to 100. One outside the range is put at its edge.</summary>
    public double Place(double value)
    {
        value = Math.Clamp(value, Min, Max);
        return 100 * (IsLogarithmic ? Math.Log(value / Min) / Math.Log(Max / Min) : (value - Min) / (Max - Min));
    }

    private static Axis Through(IEnumerable<double> values, Func<double, string> label)
    {
        List<Tick> ticks = [.. values.Select(value => new Tick(value, label(value)))];
        return new Axis(ticks[0].Value, ticks[^1].Value, ticks);
    }

    private static IEnumerable<double> RoundSteps(double least)
    {
        for (var power = least; ; power *= 10)
        {
            yield return power;
            yield return 2 * power;
            yield return 5 * power;
        }
    }
}
