using static Gavel.Audit.Html;
using static Gavel.Audit.Shown;

namespace Gavel.Audit;

/// <summary>How deep each engine's queue was, and what that cost the messages in it.</summary>
internal static class QueueSection
{
    private const long ShortestCloseUpNs = 1_000_000;
    private const int PointsPerNine = 12;
    private const int MostNines = 5;
    private const double ShortestShownNs = 1_000;

    private static readonly string[] Headings =
    [
        "Engine", "Messages", "Deepest queue", "That backlog began", "It lasted", "Median wait", "99% waited up to",
        "Longest wait",
    ];

    public static Markup Of(List<EngineFigures> engines, (long FirstNs, long LastNs) span) => Section(
        "The queue",
        "Each engine has one queue, and nothing jumps it: a response waits for every message that was received before it.",
        engines.Exists(engine => engine.LongestWaitNs > 0)
            ? Charts(OverTime(engines, span), CloseUp(engines), Waits(engines))
            : Empty("No message had to wait."),
        Table(Headings, engines.Select(RowOf)));

    private static Markup RowOf(EngineFigures engine)
    {
        var deepest = engine.Queue.Deepest;
        return Row(
            engine.Name, Cell(engine.Messages), Cell(deepest.Peak),
            Cell(deepest.Peak == 0 ? Nothing : TimeFrame.Format(deepest.StartNs, "d MMM HH:mm:ss.fff")),
            Cell(Duration(deepest.Peak == 0 ? null : deepest.EndNs - deepest.StartNs)),
            Cell(Duration(engine.WaitNsAt(50))), Cell(Duration(engine.WaitNsAt(99))), Cell(Duration(engine.WaitNsAt(100))));
    }

    private static Chart OverTime(List<EngineFigures> engines, (long FirstNs, long LastNs) span)
    {
        var frame = new TimeFrame(span.FirstNs, span.LastNs, TimeBuckets.Capacity);
        var depth = Axis.Linear(engines.Max(engine => engine.Queue.Deepest.Peak), Compact);
        var plots = engines.Select((engine, index) => Steps(engine.Name, Palette.Nth(index), engine.Queue.Depths, frame));
        return new Chart("Queue depth over time", frame.Axis, depth, [.. plots])
        {
            Subtitle = $"The most messages waiting in each {Duration(frame.WidthNs)}",
        };
    }

    private static Chart? CloseUp(List<EngineFigures> engines)
    {
        var (index, engine) = engines.Index().MaxBy(one => one.Item.Queue.Deepest.Peak);
        var backlog = engine.Queue.Deepest;
        if (backlog.EndNs - backlog.StartNs < ShortestCloseUpNs)
            return null;
        var frame = new TimeFrame(backlog.StartNs, backlog.EndNs - 1, TimeBuckets.Capacity);
        var plot = Steps(engine.Name, Palette.Nth(index), backlog.Depths, frame);
        return new Chart("The deepest backlog", frame.Axis with { Title = "time" }, Axis.Linear(backlog.Peak, Compact), [plot])
        {
            Subtitle = $"Messages waiting, for {Duration(backlog.EndNs - backlog.StartNs)} from "
                + TimeFrame.Format(backlog.StartNs, "HH:mm:ss.fff"),
        };
    }

    private static LinePlot Steps(string name, string color, TimeBuckets depths, TimeFrame frame)
    {
        depths.Widen(frame.WidthNs);
        var points = frame.Buckets.SelectMany(
            bucket => new[] { bucket.X, bucket.X + frame.WidthNs }, (bucket, x) => (x, (double)depths[bucket.Ns]));
        return new LinePlot(name, color, [.. points]) { IsFilled = true };
    }

    private static Chart Waits(List<EngineFigures> engines)
    {
        var nines = Math.Clamp((int)Math.Log10(engines.Max(engine => engine.Messages)), 1, MostNines);
        var percentiles = Enumerable.Range(1, nines * PointsPerNine)
            .Select(point => 100 - (100 / Math.Pow(10, (double)point / PointsPerNine))).Prepend(1).ToList();
        var plots = engines.Index().Where(one => one.Item.Messages > 0).Select(one => new LinePlot(
            one.Item.Name, Palette.Nth(one.Index),
            [.. percentiles.Select(at => (Axis.Percentile(at), Math.Max(ShortestShownNs, one.Item.WaitNsAt(at) ?? 0)))]))
            .ToList();
        var waits = plots.SelectMany(plot => plot.Points, (_, point) => point.Y).ToList();
        var wait = Axis.Logarithmic(waits.Min(), waits.Max(), ns => ns < 1e9 ? Duration(ns) : $"{ns / 1e9} s");
        return new Chart("Wait in the queue", Axis.Percentiles(nines) with { Title = "percentile of messages" }, wait, plots)
        {
            Subtitle = "From receipt to the matcher, on a logarithmic scale",
        };
    }
}
