using System.CommandLine;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Perf;

/// <param name="NsPerRetest">A quote entry in a series that has been triggered and cannot open yet.</param>
internal sealed record OpeningSize(int Series, int Opened, int Trades, double OpeningMs, double NsPerSeries, double NsPerRetest)
{
    public override string ToString() =>
        $"{Series,8:N0} series: {Opened:N0} opened with {Trades:N0} trades in {OpeningMs:F1} ms, {NsPerSeries:F0} ns a series; "
        + $"{NsPerRetest:F0} ns a quote while they queue";
}

internal sealed record OpeningResult(IReadOnlyList<OpeningSize> Sizes)
{
    public override string ToString() => string.Join('\n', Sizes);
}

/// <summary>
/// Opens a chain in which three firms quote both sides of each series, and a customer's buy is queued against their offers.
/// It does the same for a quarter and a half of the chain, to show how the cost grows.
/// </summary>
internal static class OpeningCommand
{
    private const int Makers = 3;
    private const int Customer = Makers + 1;

    private static readonly int[] Strides = [4, 2, 1];

    public static Command Create()
    {
        var (chain, json) = (ChainOption.Create(), Measure.JsonOption());
        var command = new Command("opening", "Time the opening rotation of an option chain.") { chain, json };
        command.SetAction(parsed =>
            Measure.Print(Run(ChainOption.Read(parsed.GetValue(chain)), rounds: 5), parsed.GetValue(json)));
        return command;
    }

    public static OpeningResult Run(Chain chain, int rounds)
    {
        var parts = Strides.Select(every =>
            chain with { Series = [.. chain.Series.Where((_, i) => i / 2 % every == 0)] }).ToList();
        var runs = Enumerable.Range(0, 2 * rounds).SelectMany(_ => parts.Select(Once)).Skip(rounds * parts.Count).ToList();
        return new([.. runs.GroupBy(run => run.Series).Select(same => same.OrderBy(run => run.OpeningMs).ElementAt(rounds / 2))]);
    }

    private static OpeningSize Once(Chain chain)
    {
        var market = new OptionsMarket(chain, firms: Customer);
        MessageBuffer queue = new(), trigger = new();
        queue.Add<StepDay>().Step = DayStep.Queue;
        for (var firm = 1; firm <= Makers; firm++)
            market.AddQuotes(queue, firm, wide: false);
        market.AddBuysAtTheOffer(queue, Customer);
        market.Driver.Run(queue);
        trigger.Add<Operate>().Operation = Operation.Trigger;

        GC.Collect();
        var (opened, trades) = (0, 0);
        var opening = Measure.Once(
            () =>
            {
                foreach (var e in new MessageList(market.Driver.Handle(trigger.Written[sizeof(int)..])))
                {
                    opened += Schema.TemplateOf(e) == Template.SeriesOpened ? 1 : 0;
                    trades += Schema.TemplateOf(e) == Template.Trade ? 1 : 0;
                }
            },
            chain.Series.Count);
        return new(chain.Series.Count, opened, trades, opening.NsPerItem * chain.Series.Count / 1e6, opening.NsPerItem,
            Retest(chain));
    }

    /// <summary>With a crossed away market no series can open, so each change has its series tested and left queuing.</summary>
    private static double Retest(Chain chain)
    {
        var market = new OptionsMarket(chain, firms: 1);
        MessageBuffer queue = new(), requote = new();
        queue.Add<StepDay>().Step = DayStep.Queue;
        for (var series = 1; series <= chain.Series.Count; series++)
            queue.Add<AwayQuote>() = new() { Series = series, Bid = Price.Cents(20), Ask = Price.Cents(10) };
        market.AddQuotes(queue, firm: 1, wide: true);
        queue.Add<Operate>().Operation = Operation.Trigger;
        market.Driver.Run(queue);
        market.AddQuotes(requote, firm: 1, wide: false);
        return Measure.Once(() => market.Driver.Run(requote), market.QuotesPerFirm).NsPerItem;
    }
}
