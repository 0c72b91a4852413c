using Gavel.Venue;
using static Gavel.Audit.Html;
using static Gavel.Audit.Shown;

namespace Gavel.Audit;

/// <summary>The auctions' charts, and their figures by class and by type.</summary>
internal static class AuctionSections
{
    private const int MostColumns = 150;

    private static readonly string[] Headings =
    [
        "Auctions", "Timely responses", "Missed", "Missed share", "Saved by grace", "Late", Unbroken("In last 20 ms"),
        "Mean grace", "Largest grace", "Ceiling reached", "Price improvement",
    ];

    public static IEnumerable<Markup> Of(VenueFigures venue, (long FirstNs, long LastNs) span)
    {
        if (venue.All.Auctions == 0)
            yield break;
        yield return Section(
            "Responses and the grace",
            "When an auction's period ends, the engine goes on handling what it received before that end, until it has caught "
            + "up or has reached the ceiling (Rule 5.25(c)). The time that this takes is the grace used.",
            Charts(
                venue.All.Timely + venue.All.Late > 0 ? OverTime(venue.Shapes, span) : null,
                GraceUsed(venue.Shapes),
                venue.All.Timely > 0 ? Arrivals(venue.Shapes) : null));

        var classes = venue.ByClass.OrderByDescending(one => (one.Value.Missed, one.Value.Auctions))
            .ThenBy(one => one.Key, StringComparer.Ordinal);
        var types = venue.ByType.OrderBy(one => one.Key);
        yield return Section(
            "By class and by auction type",
            "The classes that missed the most come first.",
            Table(["Class", .. Headings], classes.Select(one => RowOf(one.Key, one.Value)), RowOf("Venue", venue.All)),
            Table(["Type", .. Headings], types.Select(one => RowOf(AuctionNames.Of(one.Key), one.Value))));
    }

    private static Markup RowOf(string name, AuctionFigures of) => Row(
        name, Cell(of.Auctions), Cell(of.Timely), Cell(of.Missed, isAlarming: of.Missed > 0),
        Cell(Share(of.Missed, of.Timely), isAlarming: of.Missed > 0), Cell(of.CountedInGrace), Cell(of.Late),
        Cell(Share(of.InLastMoments, of.Timely)), Cell(Duration(of.MeanGraceNs)), Cell(Duration(of.LargestGraceNs)),
        Cell(of.Ceilings, isAlarming: of.Ceilings > 0), Cell($"{of.ImprovementDollars:$#,0;-$#,0}"));

    private static Chart OverTime(AuctionShapes shapes, (long FirstNs, long LastNs) span)
    {
        var frame = new TimeFrame(span.FirstNs, span.LastNs, MostColumns);
        return Stacked(
            "Responses over time", $"By the start of their auction, in steps of {Duration(frame.WidthNs)}", frame.Axis,
            [.. frame.Buckets.Select(one => (one.X, one.X + frame.WidthNs, TimeFrame.Label(one.Ns, frame.WidthNs)))],
            ("Counted within the period", Palette.Blue, Heights(shapes.CountedInPeriod)),
            ("Saved by the grace", Palette.Amber, Heights(shapes.CountedInGrace)),
            ("Late", Palette.Grey, Heights(shapes.Late)),
            ("Missed", Palette.Red, Heights(shapes.Missed)));

        long[] Heights(TimeBuckets buckets)
        {
            buckets.Widen(frame.WidthNs);
            return [.. frame.Buckets.Select(one => buckets[one.Ns])];
        }
    }

    private static Chart GraceUsed(AuctionShapes shapes)
    {
        // Most auctions need next to none, and their column would dwarf the ones that matter.
        var (quick, slow) = (shapes.OthersByGrace[0], shapes.OthersByGrace.Skip(1).Sum() + shapes.CeilingsByGrace.Sum());
        var first = quick > slow && slow > 0 && shapes.CeilingsByGrace[0] == 0 ? 1 : 0;
        var edges = AuctionShapes.GraceBinsMs[first..];
        var bins = edges.Select((ms, bin) =>
            (bin, bin + 1.0, bin + 1 < edges.Length ? $"{ms} to {edges[bin + 1]} ms" : $"From {ms} ms"));
        var axis = new Axis(0, edges.Length, [.. edges.Select((ms, bin) => new Tick(bin, $"{ms}"))]) { Title = "milliseconds" };
        return Stacked(
            "Grace used", first == 0 ? "Number of auctions" : $"Number of auctions, beside {quick:N0} that used under 1 ms",
            axis, [.. bins],
            ("Within the grace", Palette.Blue, shapes.OthersByGrace[first..]),
            ("Reached the ceiling", Palette.Red, shapes.CeilingsByGrace[first..]));
    }

    private static Chart Arrivals(AuctionShapes shapes)
    {
        const int step = AuctionShapes.LeadBinMs, last = AuctionShapes.LeadBins - 1;
        var hasEarlier = shapes.CountedByLead[last] + shapes.MissedByLead[last] > 0;
        var ticks = Enumerable.Range(0, 6).Select(index => new Tick(-20 * index, $"{20 * index}"));
        var axis = new Axis(-step * (hasEarlier ? last + 1 : last), 0, [.. ticks])
        {
            Title = "milliseconds before the period's end",
        };
        var bins = Enumerable.Range(0, last + 1).Select(bin => ((double)(-step * (bin + 1)), (double)(-step * bin),
            bin == last ? $"Over {step * bin} ms before" : $"{step * bin} to {step * (bin + 1)} ms before"));
        var chart = Stacked(
            "When timely responses arrived", hasEarlier ? "The first column holds all that came earlier" : "By receive time",
            axis, [.. bins], ("Counted", Palette.Blue, shapes.CountedByLead), ("Missed", Palette.Red, shapes.MissedByLead));
        return chart with { Plots = [new Band("The last 20 ms", Palette.Shade, -20, 0), .. chart.Plots] };
    }

    /// <summary>The first layer is at the bottom.</summary>
    private static Chart Stacked(
        string title, string subtitle, Axis x, (double From, double To, string Name)[] bins,
        params (string Name, string Color, long[] Heights)[] layers)
    {
        var tops = new long[bins.Length];
        var plots = new List<Plot>();
        foreach (var (name, color, heights) in layers)
        {
            var columns = bins.Select((bin, i) =>
                new Column(bin.From, bin.To, heights[i], $"{bin.Name}. {name}: {heights[i]:N0}", Base: tops[i]));
            plots.Add(new ColumnPlot(name, color, [.. columns]));
            tops = [.. tops.Zip(heights, (top, height) => top + height)];
        }

        return new Chart(title, x, Axis.Linear(tops.Max(), Compact), plots) { Subtitle = subtitle };
    }
}
