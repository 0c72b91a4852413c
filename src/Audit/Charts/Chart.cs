namespace Gavel.Audit;

/// <summary>
/// Plots over two axes, as SVG that needs no script. Everything is placed in percentages, so in a page the chart takes any width
/// while its text and lines keep their size.
/// </summary>
internal sealed record Chart(string Title, Axis X, Axis Y, IReadOnlyList<Plot> Plots)
{
    private const string Font = "system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', Arial, sans-serif";
    private const string Ink = "#5b6675";

    // The room for labels around the plots, in pixels.
    private const int Left = 56;
    private const int Right = 26;
    private const int Above = 10;

    public string? Subtitle { get; init; }

    /// <summary>Of the plots alone, in pixels.</summary>
    public int Height { get; init; } = 180;

    private int Below => X.Title is null ? 26 : 44;

    private List<Plot> Named => [.. Plots.Where(plot => plot.Name is not null)];

    /// <summary>A figure as wide as its container. The page styles its caption and its <c>legend</c>.</summary>
    public Markup ToHtml()
    {
        var keys = Named.Select(plot => Markup.Of($"""
            <span><svg width="10" height="10">{Swatch(plot)}</svg> {plot.Name}</span>
            """));
        return Markup.Of($"""
            <figure><figcaption><b>{Title}</b> {Subtitle}</figcaption>
            <div style="padding:{Above}px {Right}px {Below}px {Left}px">
            <svg role="img" aria-label="{Title}" width="100%" height="{(double)Height}" style="display:block;overflow:visible">
            {Body()}</svg></div>
            <div class="legend">{keys}</div></figure>
            """);
    }

    /// <summary>A file of its own, with the legend down its right side.</summary>
    public string ToSvg(double width = 760)
    {
        const double heading = 52, letter = 6.6, line = 20;
        var legend = Named.Count == 0 ? 0 : 28 + (letter * Named.Max(plot => plot.Name!.Length));
        var height = heading + Above + Math.Max(Height, line * Named.Count) + Below + 8;
        var keys = Named.Select((plot, index) => Markup.Of($"""
            <g transform="translate({width - legend} {heading + Above + (line * index)})">{Swatch(plot)}
            <text x="16" y="9" fill="{Ink}">{plot.Name}</text></g>
            """));
        return Markup.Of($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
             font-family="{Font}" font-size="12"><title>{Title}</title><rect width="100%" height="100%" fill="#fff"/>
            <text x="12" y="24" font-size="15" font-weight="600" fill="#18212d">{Title}</text>
            <text x="12" y="42" fill="{Ink}">{Subtitle}</text>
            <svg x="{Left + 8}" y="{heading + Above}" width="{width - Left - 8 - Right - legend}" height="{(double)Height}"
             overflow="visible">{Body()}</svg>
            {keys}</svg>

            """).ToString();
    }

    private static Markup Swatch(Plot plot) => Markup.Of($"""<rect width="10" height="10" rx="2" fill="{plot.Color}"/>""");

    private Markup Body() => Markup.Of($"""
        <g font-size="11" fill="{Ink}">
        <g text-anchor="end">{Y.Ticks.Select(Level)}</g>
        <g text-anchor="middle">{X.Ticks.Select(Mark)}
        <text x="50%" y="100%" dy="37">{X.Title}</text></g></g>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" overflow="visible">{Plots.Select(plot => plot.Draw(X, Y))}</svg>
        <line x2="100%" y1="100%" y2="100%" stroke="#9aa4b1"/>
        """);

    private Markup Level(Tick tick)
    {
        var y = 100 - Y.Place(tick.Value);
        return Markup.Of($"""
            <line x2="100%" y1="{y}%" y2="{y}%" stroke="#e7ebf0"/><text x="-8" y="{y}%" dy="4">{tick.Label}</text>
            """);
    }

    /// <summary>Every second label is <c>minor</c>, so that a narrow page can hide it.</summary>
    private Markup Mark(Tick tick, int index)
    {
        var x = X.Place(tick.Value);
        var rank = index % 2 == 1 && X.Ticks.Sum(one => one.Label.Length) > 30 ? "minor" : "major";
        return Markup.Of($"""
            <line x1="{x}%" x2="{x}%" y1="100%" y2="102.5%" stroke="#9aa4b1"/>
            <text class="{rank}" x="{x}%" y="100%" dy="19">{tick.Label}</text>
            """);
    }
}
