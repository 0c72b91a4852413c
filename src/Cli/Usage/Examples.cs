using System.CommandLine;

namespace Gavel.Cli;

internal sealed record Example(string Arguments, string Purpose);

/// <summary>The examples in <c>--help</c>. Each belongs to the command that it runs, and to those above that one.</summary>
internal static class Examples
{
    private const int MostShown = 4;

    /// <summary>The first few are those of <c>gavel --help</c>.</summary>
    public static IReadOnlyList<Example> All { get; } =
    [
        new("demo", "Watch a temporary venue at work."),
        new("init venue", "Write a venue with a generated chain to the folder \"venue\"."),
        new("up venue", "Run the venue until Ctrl-C."),
        new("trade venue", "Log in as the first sample firm; \"help\" then lists what you can type."),

        new("demo --chain spx.csv --seconds 60 --keep venue", "Trade a saved chain for a minute, and keep the journals."),
        new("init venue --chain spx.csv --chain aapl.csv --base-port 31000", "List two chains, on ports 31000 to 31099."),
        new("check venue", "Check venue.json after an edit."),
        new("port add venue --firm ACME --count 2", "Give a firm two BOE order ports."),
        new("port add venue --firm ACME --protocol fix --role drop", "Give it a FIX drop copy."),
        new("sim examples/news-backlog.jsonl", "Run one of the scenarios that come with the source."),
        new("up venue --log-format json", "Log for a collector."),
        new("engine venue --id 1", "Run the first engine alone."),
        new("engine venue --id 1 --replica 2", "Run one of its three replicas."),
        new("gateway venue --id 1", "Run the first gateway alone."),
        new("dashboard venue", "Serve the page; its address and token are in venue/access.json."),
        new("bots venue --seconds 60", "Make markets and run auctions for a minute."),
        new("trade venue --firm BBBB --fix", "Trade as another firm, over FIX."),
        new("market-data venue quotes.jsonl --speed 10", "Play a file at ten times its pace."),
        new("market-data venue --chain spx.csv", "Make a chain's quotes the away market."),
        new("replay venue", "Check that the journals give the same events again."),
        new("auctions venue --type AIM --missed", "Find the AIM auctions that missed a timely response."),
        new("auctions venue --from 14:30 --to 15:00 --csv", "Export half an hour of auctions."),
        new("explain examples/news-backlog.jsonl a1", "Tell the story of the auction of a scenario's order a1."),
        new("report venue -o report.html", "Write the page, to open in a browser."),
        new("whatif venue --grace 0,100,900", "Compare three ceilings on the same messages."),
        new("whatif venue --grace 900 --period SUM=20 --class XYZ", "Try a shorter SUM in one class."),
        new("experiment --minutes 30", "Run half an hour in place of the whole day."),
        new("faults --seeds 100", "Run seeds 1 to 100."),
        new("faults --first 424 --seeds 1 --trace", "Run one seed again, and show all that happens."),

        new("ctl venue status", "Show which classes are open."),
        new("ctl venue halt XYZ --for 5m", "Halt a class for five minutes."),
        new("ctl venue resume XYZ", "Reopen a halted class."),
        new("ctl venue grace XYZ 100ms", "Let a class's auctions run at most 100 ms past their period."),
        new("ctl venue halt --all", "Halt the market until it is resumed."),
        new("ctl venue trigger --all", "Begin the opening of every queuing class."),
        new("ctl venue compel XYZ270115C00100000", "Open one series that is still queuing."),
        new("ctl venue widen XYZ 2.5", "Let a class open on markets two and a half times as wide."),
        new("ctl venue forced-open-timer equity 30s", "Force equity classes' series open after 30 seconds."),
        new("ctl venue period XYZ SUM 20ms", "Expose a class's orders for 20 ms."),
        new("ctl venue settlement SPX270115C05000000", "Mark one series."),
        new("ctl venue list XYZ XYZ270115C00105000 XYZ270115P00105000", "List a new strike's call and put."),
        new("ctl venue bust 1234567", "Break the trade with this execution id."),
        new("ctl venue end-day", "End the day now."),
    ];

    public static IEnumerable<Example> Of(Command command, Command root) => All
        .Where(example => UsageError.PathTo(root.Parse(example.Arguments).CommandResult).Any(one => one.Command == command))
        .Take(MostShown);
}
