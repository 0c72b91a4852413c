using static Gavel.Matching.Tests.Model.Seeds;

namespace Gavel.Matching.Tests.Model;

public sealed class RandomRunTests
{
    private static readonly string[] Features =
    [
        .. Each("filled", "Limit Market Stop StopLimit Day ImmediateOrCancel FillOrKill minimum quote Response Cross Exposed"),
        .. Each("filled", "PostOnly IntermarketSweep AllOrNone QuotingPort Aim Sam Sum PennyAll Penny Standard"),
        .. Each("modified", "Book AllOrNone Asleep Exposed Response"),
        .. Each("quote", "New Replaced Reduced Cancelled Rejected"),
        .. Each("repriced by", "NewOrder QuoteUpdate AwayQuote CancelOrder StepDrillThrough"),
        .. Each("tripped", "Class Efid EfidGroup Volume Notional Count Percentage"),
        .. Each("Aim", "CaughtUp Early Cancelled"), .. Each("Sam", "CaughtUp Early"), .. Each("Sum", "CaughtUp Early Cancelled"),
        .. Enum.GetNames<Restatement>(),
        .. Enum.GetValues<Reason>().Where(reason => reason is > Reason.None and <= Reason.SamNotFilled)
            .Except([Reason.Missed, Reason.TooManyOrders]).Select(reason => reason.ToString()),
    ];

    [Fact]
    public void The_reference_model_agrees_with_the_matcher_and_the_invariants_hold() => Search([45, 46, 48, 51], isWild: false,
    [
        .. Features, .. Each("entitled", "dpm preferred small-size"), .. Each("guaranteed against", "0 1 2"),
        .. Each("prevented", "CancelNewest CancelOldest CancelBoth CancelSmallest Decrement DecrementLeaves"),
        "drill-through jumped", "Sam filled by others", "held responses traded",
    ]);

    [Fact]
    public void The_invariants_hold_with_random_reserves_a_slow_queue_and_changing_settings() =>
        Search(
            [1, 6, 51], isWild: true,
            [.. Features, "Missed", "filled random reserve", "Aim Ceiling", "Sam Ceiling", "Sum Ceiling"]);

    private static void Search(int[] usualSeeds, bool isWild, string[] features) => Seeds.Search(usualSeeds, features, seed =>
        new RandomRun(seed, (random, audit) => new RandomCommands(random, audit, isWild).All(), isWild).Play());
}
