namespace Gavel.Audit;

/// <summary>One series of a chart. It draws itself in a square of side 100, which the chart stretches to fit.</summary>
/// <param name="Name">What the legend calls it. Without one it is not listed.</param>
internal abstract record Plot(string? Name, string Color)
{
    public abstract Markup Draw(Axis x, Axis y);
}

/// <summary>A line through points.</summary>
internal sealed record LinePlot(string? Name, string Color, IReadOnlyList<(double X, double Y)> Points) : Plot(Name, Color)
{
    /// <summary>Shades what lies beneath it.</summary>
    public bool IsFilled { get; init; }

    public override Markup Draw(Axis x, Axis y)
    {
        if (Points.Count == 0)
            return Markup.None;
        var path = string.Join(' ', Points.Select(point => Markup.Of($"{x.Place(point.X)},{100 - y.Place(point.Y)}")));
        var area = Markup.Of($"""
            <polygon points="{x.Place(Points[0].X)},100 {path} {x.Place(Points[^1].X)},100" fill="{Color}" opacity=".14"/>
            """);
        return Markup.Of($"""
            {(IsFilled ? area : Markup.None)}<polyline points="{path}" fill="none" stroke="{Color}" stroke-linejoin="round"
             stroke-width="{(IsFilled ? 1.25 : 2)}" vector-effect="non-scaling-stroke"/>
            """);
    }
}

/// <param name="Tip">Shown when the pointer rests on it.</param>
/// <param name="Base">The height of the columns that it stands on.</param>
internal readonly record struct Column(double From, double To, double Height, string Tip, double Base = 0);

internal sealed record ColumnPlot(string? Name, string Color, IReadOnlyList<Column> Columns) : Plot(Name, Color)
{
    private const double GapShare = 0.14;

    // One among thousands is often what the reader is looking for.
    private const double LeastHeight = 1;

    public override Markup Draw(Axis x, Axis y) =>
        Markup.Of($"""<g fill="{Color}">{Columns.Where(column => column.Height > 0).Select(column => Draw(column, x, y))}</g>""");

    private static Markup Draw(Column column, Axis x, Axis y)
    {
        var (left, bottom) = (x.Place(column.From), y.Place(column.Base));
        var (width, height) = (x.Place(column.To) - left, Math.Max(LeastHeight, y.Place(column.Base + column.Height) - bottom));
        return Markup.Of($"""
            <rect x="{left + (width * GapShare / 2)}" y="{100 - bottom - height}" width="{width * (1 - GapShare)}"
             height="{height}"><title>{column.Tip}</title></rect>
            """);
    }
}

/// <summary>A stretch of the horizontal axis, shaded from top to bottom. It goes before the plots that it lies behind.</summary>
internal sealed record Band(string? Name, string Color, double From, double To) : Plot(Name, Color)
{
    public override Markup Draw(Axis x, Axis y) =>
        Markup.Of($"""<rect x="{x.Place(From)}" width="{x.Place(To) - x.Place(From)}" height="100" fill="{Color}"/>""");
}

/// <summary>Colours that differ in lightness as well as hue, for readers who cannot tell the hues apart.</summary>
internal static class Palette
{
    public const string Blue = "#2f6fb7";
    public const string Amber = "#e8a033";
    public const string Red = "#c8372d";
    public const string Grey = "#a3adba";
    public const string Shade = "#8c9bb02e";

    private static readonly string[] Sequence = [Blue, Amber, "#23967f", "#8657b5", Red, "#55606e"];

    public static string Nth(int index) => Sequence[index % Sequence.Length];
}
