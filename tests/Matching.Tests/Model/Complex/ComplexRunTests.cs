namespace Gavel.Matching.Tests.Model;

public sealed class ComplexRunTests
{
    private static readonly string[] Features =
    [
        .. Seeds.Each("complex filled", "Limit Market StopLimit Day ImmediateOrCancel GoodTillCancelled GoodTillDate AtTheOpen"),
        .. Seeds.Each("complex filled", "PostOnly AllOrNone ComplexOnly OwnDrillBuffer reserve Response Cross Opening"),
        .. Seeds.Each("complex filled", "Coa Scoa ComplexAim ComplexSam Flex FlexAim FlexSam"),
        .. Seeds.Each("filled", "Flex FlexAim FlexSam"),
        .. Seeds.Each("complex modified", "Book Asleep Exposed Response"),
        .. Seeds.Each("complex repriced by", "NewOrder QuoteUpdate AwayQuote CancelOrder"),
        .. Seeds.Each("complex", "Reloaded Decremented SelfMatch Halt Expired MassCancel Purge ClassRisk EfidRisk carried"),
        .. Seeds.Each("traded", "1:1 2:3 1:4 1:1:2"), .. Seeds.Each("traded in", "Regular Global"),
        .. Seeds.Each("traded at sign", "-1 0 1"), .. Seeds.Each("traded on tick", "0.01 0.05"),
        .. Seeds.Each("legged by", "NewOrder QuoteUpdate EndAuction"), .. Seeds.Each("legged with", "customer quote order"),
        .. Seeds.Each("triggered by", "trade quotes UnderlyingAbove UnderlyingBelow"),
        .. Seeds.Each("booked customer in", "Coa Scoa ComplexAim"),
        .. "Coa Scoa ComplexAim ComplexSam".Split(' ').SelectMany(type => Seeds.Each(type, "CaughtUp Early Cancelled")),
        "traded 16 legs", "legged 4 legs", "traded across roots", "leg at a customer's price", "locked for want of leg prices",
        "bundle", "further round", "DebitCredit", "LegTooLarge", "CapacityNotAllowed", "StopPriceOutsideSbbo", "BadTrigger",
    ];

    [Fact]
    public void The_invariants_hold_with_complex_and_flex_orders_through_halts_sessions_and_days() => Seeds.Search(
        usualSeeds: [1, 12, 55], Features,
        seed => new RandomRun(seed, (random, audit) => new ComplexCommands(random, audit).All()).Play());
}
