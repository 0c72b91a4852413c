using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using Spectre.Console;
using static Gavel.Audit.Shown;
using static Gavel.Cli.DemoText;
using AuctionRecord = Gavel.Audit.AuctionRecord;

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
        var link = $"[grey]dashboard[/] {Markup.Escape(_link)}";
        List<string> lines = [Title(state), link, "", .. engines, "", .. Totals(state), ""];
        lines.Add("[grey]latest auctions           order            ended       grace responses improved[/]");

        // Two lines are left free, or the screen would scroll.
        var room = Math.Clamp(console.Profile.Height - lines.Count - 2, 1, MostAuctionsShown);
        lines.AddRange(state.Auctions.NewestFirst.Take(room).Select(Auction));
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
        var (tally, auctions, trips) = (state.Tally, state.Auctions.Totals(), state.Crowd.RoundTrips);
        var types = state.Auctions.CountByType.Select(type => $"{Bold(type.Value)} {AuctionNames.Of(type.Key)}");
        var missed = Paint(auctions.Missed == 0 ? "bold green" : "bold red", $"{auctions.Missed:N0} missed");
        return
        [
            $"[grey]members[/]    {Bold(tally.Orders)} orders, {Bold(tally.Quotes)} quotes, "
                + $"{Bold(tally.MassCancels)} mass cancels",
            $"[grey]market[/]     {Bold(tally.Trades)} simple and {Bold(tally.ComplexTrades)} complex trades, "
                + $"{Bold(auctions.Auctions)} auctions",
            $"[grey]auctions[/]   {string.Join(", ", types)}",
            $"[grey]latency[/]    order to answer over BOE: p50 [bold]{Duration(trips.NsAt(50))}[/], "
                + $"p99 {Duration(trips.NsAt(99))}",
            $"[grey]responses[/]  {Bold(auctions.Timely)} in time, {Bold(auctions.CountedInGrace)} saved by grace, "
                + $"{missed}; [bold]{Dollars(auctions.ImprovementDollars)}[/] improved",
        ];
    }

    private static string Auction(AuctionRecord auction)
    {
        var (graceNs, improvement) = (auction.GraceUsedNs, auction.ImprovementDollars);
        return Fit(Name(auction), 26)
            + Fit(Order(auction), 17)
            + Paint(ColourOf(auction.Cause), Cause(auction).PadRight(10))
            + Paint(graceNs >= Nanos.PerMillisecond ? "bold yellow" : "grey", $"{Duration(graceNs),7} ")
            + Paint(auction.Missed > 0 ? "red" : "default", Fit(Responses(auction), 10))
            + Paint(improvement > 0 ? "green" : "grey", $"{Dollars(improvement),8}");
    }

    private static string ColourOf(AuctionEndCause? cause) => cause switch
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
