using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using Spectre.Console;
using static Gavel.Cli.DemoText;

namespace Gavel.Cli;

/// <summary>For a terminal: one screen, redrawn in place. Its columns are fixed, so that nothing jumps between frames.</summary>
internal sealed class LiveView(IAnsiConsole console) : IDemoView
{
    private const int MinWidth = 80;
    private const int MinHeight = 20;
    private const int MostAuctionsShown = 16;
    private const int ChartLength = 56;

    private string _link = "";

    public static bool Fits(IAnsiConsole console) =>
        console.Profile is { Capabilities.Ansi: true, Width: >= MinWidth, Height: >= MinHeight };

    public void Say(string line) => console.WriteLine(line);

    public void Offer(DashboardAccess dashboard, string accessFile) => _link = dashboard.Link;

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

    private Markup Screen(DemoState state)
    {
        var engines = state.Engines.SelectMany(engine => Engine(engine, state));
        List<string> lines = [Title(state), $"[grey]dashboard[/] {Markup.Escape(_link)}", "", .. engines, "", .. Totals(state), ""];
        lines.Add("[grey]latest auctions           order            ended      grace responses  improved[/]");

        // Two lines are left free, or the screen would scroll.
        var room = Math.Clamp(console.Profile.Height - lines.Count - 2, 1, MostAuctionsShown);
        var latest = state.Tally.Auctions.OrderByDescending(auction => auction.EndedNs).Take(room);
        lines.AddRange(latest.Select(auction => Auction(auction, state.Venue.Series)));
        return new Markup(string.Join('\n', lines));
    }

    private static string Title(DemoState state)
    {
        const int BarLength = 48;
        var done = (int)Math.Round(BarLength * Math.Min(1, state.Crowd.TimeTraded / state.Duration));
        return $"[bold]Gavel[/] {Paint("aqua", new('━', done))}{Paint("grey", new('─', BarLength - done))} {Phase(state)}";
    }

    private static string[] Engine(EngineWatch engine, DemoState state)
    {
        var slices = engine.Load.SlicesBefore(state.TimeNs, ChartLength);
        var second = state.LastSecondOf(engine);
        var name = $"{engine.Classes}, {engine.Series:N0} series";
        var waits = $"p50 {Duration(engine.Load.WaitNsAt(50))}, p99 {Duration(engine.Load.WaitNsAt(99))}";
        return
        [
            $"[grey]engine {engine.Id}[/]   [bold]{name,-26}[/][grey]wait in the queue:[/] {waits}",
            $"[grey]  messages/s [/][bold]{second.Requests,9:N0}[/] {Paint("aqua", Chart(slices, slice => slice.Requests))}",
            $"[grey]  queue depth[/][bold]{second.PeakDepth,9:N0}[/] {Paint("yellow", Chart(slices, slice => slice.PeakDepth))}",
        ];
    }

    private static string[] Totals(DemoState state)
    {
        var (tally, trips) = (state.Tally, state.Crowd.RoundTrips);
        var types = tally.AuctionsByType.Select(type => $"{Bold(type.Value)} {AuctionNames.Of(type.Key)}");
        var missed = Paint(tally.MissedResponses == 0 ? "bold green" : "bold red", $"{tally.MissedResponses:N0} missed");
        return
        [
            $"[grey]members[/]    {Bold(tally.Orders)} orders, {Bold(tally.Quotes)} quotes, "
                + $"{Bold(tally.MassCancels)} mass cancels",
            $"[grey]market[/]     {Bold(tally.Trades)} simple and {Bold(tally.ComplexTrades)} complex trades, "
                + $"{Bold(tally.Auctions.Count)} auctions",
            $"[grey]auctions[/]   {string.Join(", ", types)}",
            $"[grey]latency[/]    order to answer over BOE: p50 [bold]{Duration(trips.At(50))}[/], p99 {Duration(trips.At(99))}",
            $"[grey]responses[/]  {Bold(tally.TimelyResponses)} in time, {Bold(tally.ResponsesInGrace)} saved by grace, "
                + $"{missed}; [bold]{Dollars(tally.ImprovementDollars)}[/] improved",
        ];
    }

    private static string Auction(AuctionOutcome auction, SeriesCatalog catalog)
    {
        var (cause, graceNs, improvement) = (auction.End.Cause, auction.End.GraceUsedNs, auction.ImprovementDollars);
        return Fit($"{AuctionNames.Of(auction.Start.Type)} {Series(auction, catalog)}", 26)
            + Fit(Order(auction), 17)
            + Paint(ColourOf(cause), Wording.NameOf(cause).PadRight(9))
            + Paint(graceNs >= Nanos.PerMillisecond ? "bold yellow" : "grey", $"{Duration(graceNs),7} ")
            + Paint(auction.Missed > 0 ? "red" : "default", Fit(Responses(auction), 11))
            + Paint(improvement > 0 ? "green" : "grey", $"{Dollars(improvement),8}");
    }

    private static string ColourOf(AuctionEndCause cause) => cause switch
    {
        AuctionEndCause.CaughtUp => "green",
        AuctionEndCause.Early => "aqua",
        AuctionEndCause.Cancelled => "grey",
        _ => "red",
    };

    /// <summary>A bar for each slice, scaled to the largest.</summary>
    private static string Chart(LoadSlice[] slices, Func<LoadSlice, int> valueOf)
    {
        const string Bars = "▁▂▃▄▅▆▇█";
        var largest = slices.Max(valueOf);
        return string.Concat(slices.Select(valueOf).Select(n => n == 0 ? ' ' : Bars[(int)((Bars.Length - 1L) * n / largest)]));
    }

    private static string Fit(string text, int width) => (text.Length < width ? text : $"{text[..(width - 2)]}…").PadRight(width);

    private static string Bold(long count) => $"[bold]{count:N0}[/]";

    private static string Paint(string style, string text) => $"[{style}]{text}[/]";
}
