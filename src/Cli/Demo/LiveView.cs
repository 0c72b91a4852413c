using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using Spectre.Console;

namespace Gavel.Cli;

/// <summary>For a terminal: one screen, redrawn in place.</summary>
internal sealed class LiveView(IAnsiConsole console) : IDemoView
{
    private const int MinWidth = 80;
    private const int MaxWidth = 110;
    private const int MostAuctionsShown = 16;

    /// <summary>The lines that are not auctions, with one to spare so that the screen never scrolls.</summary>
    private const int FixedLines = 15;

    /// <summary>The columns of the engines' table that are not charts.</summary>
    private const int FixedColumns = 56;

    private int Width => Math.Min(console.Profile.Width, MaxWidth);

    public static bool Fits(IAnsiConsole console) =>
        console.Profile is { Capabilities.Ansi: true, Width: >= MinWidth, Height: > FixedLines };

    public void Say(string line) => console.WriteLine(line);

    public void Show(DemoState state, Func<bool> nextFrame)
    {
        console.Live(Screen(state)).Start(live =>
        {
            for (var more = true; more;)
            {
                more = nextFrame();
                live.UpdateTarget(Screen(state));
            }
        });
        console.WriteLine();
    }

    private Rows Screen(DemoState state) => new(
        Text.Empty, Title(state), Text.Empty, Engines(state), Text.Empty, Totals(state), Text.Empty, Auctions(state));

    private Markup Title(DemoState state)
    {
        const int TextColumns = 32;
        var length = Width - TextColumns;
        var done = (int)Math.Round(length * Math.Min(1, state.Crowd.TimeTraded / state.Duration));
        var bar = $"[aqua]{new string('━', done)}[/][grey]{new string('─', length - done)}[/]";
        return new Markup($"[bold]Gavel[/] {bar} {DemoText.Phase(state)}");
    }

    private Table Engines(DemoState state)
    {
        var chartLength = (Width - FixedColumns) / 2;
        var table = NewTable(
            Left("engine", 9), Right("series", 7), Right("msgs/s", 7), Left("", chartLength),
            Right("queue", 6), Left("", chartLength), Right("wait p50", 9), Right("p99", 8));
        foreach (var engine in state.Engines)
        {
            var slices = engine.Load.SlicesBefore(state.TimeNs, chartLength);
            var lastSecond = state.LastSecondOf(engine);
            table.AddRow(
                $"{engine.Id} [bold]{engine.Classes}[/]",
                $"{engine.Series:N0}",
                Bold(lastSecond.Requests),
                $"[aqua]{Chart([.. slices.Select(slice => slice.Requests)])}[/]",
                Bold(lastSecond.PeakDepth),
                $"[yellow]{Chart([.. slices.Select(slice => slice.PeakDepth)])}[/]",
                DemoText.Duration(engine.Load.WaitNsAt(50)),
                DemoText.Duration(engine.Load.WaitNsAt(99)));
        }

        return table;
    }

    private static Markup Totals(DemoState state)
    {
        var (tally, roundTrips) = (state.Tally, state.Crowd.RoundTrips);
        var (p50, p99) = (DemoText.Duration(roundTrips.At(50)), DemoText.Duration(roundTrips.At(99)));
        var improvement = DemoText.Dollars(tally.ImprovementDollars);
        var missed = Painted($"{tally.MissedResponses:N0} missed", tally.MissedResponses == 0 ? "bold green" : "bold red");
        return new Markup($"""
            [grey]market   [/] {Bold(tally.Orders)} orders, {Bold(tally.Trades)} trades, {Bold(tally.Contracts)} contracts
            [grey]latency  [/] order to answer over BOE: p50 [bold]{p50}[/], p99 [bold]{p99}[/]
            [grey]auctions [/] {Bold(tally.Auctions.Count)} ended, improving prices by [bold]{improvement}[/]
            [grey]responses[/] {Bold(tally.TimelyResponses)} in time, {Bold(tally.ResponsesInGrace)} saved by grace, {missed}
            """);
    }

    private Table Auctions(DemoState state)
    {
        var table = NewTable(
            Left("latest auctions", 22), Left("order", 16), Left("ended", 9),
            Right("grace", 8), Left(" responses", 11), Right("saved", 7));
        var count = Math.Clamp(console.Profile.Height - FixedLines, 1, MostAuctionsShown);
        foreach (var auction in state.Tally.Auctions.OrderByDescending(auction => auction.EndedNs).Take(count))
        {
            var graceNs = auction.End.GraceUsedNs;
            table.AddRow(
                DemoText.Series(auction, state.Venue.Series),
                DemoText.Order(auction),
                Painted(Wording.NameOf(auction.End.Cause), ColourOf(auction.End.Cause)),
                Painted(DemoText.Duration(graceNs), graceNs >= Nanos.PerMillisecond ? "bold yellow" : "grey"),
                Painted($" {DemoText.Responses(auction)}", auction.Missed > 0 ? "red" : "default"),
                Painted(DemoText.Dollars(auction.ImprovementDollars), auction.ImprovementDollars > 0 ? "green" : "grey"));
        }

        return table;
    }

    private static string ColourOf(AuctionEndCause cause) => cause switch
    {
        AuctionEndCause.CaughtUp => "green",
        AuctionEndCause.Early => "aqua",
        _ => "red",
    };

    private static string Bold(long count) => $"[bold]{count:N0}[/]";

    private static string Painted(string text, string style) => $"[{style}]{text}[/]";

    /// <summary>A bar for each value, scaled to the largest.</summary>
    private static string Chart(int[] values)
    {
        const string Bars = "▁▂▃▄▅▆▇█";
        var largest = Math.Max(1, values.Max());
        return string.Concat(values.Select(value => value == 0 ? ' ' : Bars[(int)((Bars.Length - 1L) * value / largest)]));
    }

    private static Table NewTable(params TableColumn[] columns) => new Table().NoBorder().AddColumns(columns);

    private static TableColumn Left(string title, int width) => new(Painted(title, "grey")) { Width = width, NoWrap = true };

    private static TableColumn Right(string title, int width) => Left(title, width).RightAligned();
}
