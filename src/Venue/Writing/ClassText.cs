using Gavel.Protocol;
using static Gavel.Venue.JsonText;

namespace Gavel.Venue;

/// <summary>A class's keys, as <c>venue.json</c> has them.</summary>
internal static class ClassText
{
    public static string Of(ClassSettings listed) => $$"""
        "class": "{{listed.Symbol}}",
        "underlying": {{Name(listed.Underlying)}},
        "exclusive": {{Bool(listed.Exclusive)}},
        "state": {{Name(listed.State)}},
        "openDelayMs": {{listed.OpenDelayMs}},
        "opensOnClock": {{Bool(listed.OpensOnClock)}},
        "ticks": {{Name(listed.Ticks)}},
        "allocation": {{Name(listed.Allocation)}},
        "customerPriority": {{Bool(listed.CustomerPriority)}},
        "entitlements": {{Bool(listed.Entitlements)}},
        "sum": {{Bool(listed.Sum)}},
        "protections": {{Bool(listed.Protections)}},
        "wideFatFinger": {{Bool(listed.WideFatFinger)}},
        "drillThroughMs": {{listed.DrillThroughMs}},
        "aim": { "ticks": {{Name(listed.Aim.Ticks)}}, "maxQuantity": {{listed.Aim.MaxQuantity}},
                 "showPrice": {{Bool(listed.Aim.ShowPrice)}}, "priorityOrders": {{Bool(listed.Aim.PriorityOrders)}},
                 "smallOverlap": {{Bool(listed.Aim.SmallOverlap)}} },
        "complex": { "netTick": {{listed.Complex.NetTick}}, "leggingMaxLegs": {{listed.Complex.LeggingMaxLegs}},
                     "nonconforming": {{Bool(listed.Complex.Nonconforming)}},
                     "nonconformingMayLeg": {{Bool(listed.Complex.NonconformingMayLeg)}},
                     "mayRest": {{Set(listed.Complex.MayRest)}}, "mayAuction": {{Set(listed.Complex.MayAuction)}},
                     "responders": {{Name(listed.Complex.Responders)}},
                     "crossMayJoinSbbo": {{Bool(listed.Complex.CrossMayJoinSbbo)}},
                     "debitCreditBuffer": {{listed.Complex.DebitCreditBuffer}},
                     "checkCalendars": {{Bool(listed.Complex.CheckCalendars)}}, "openDelayMs": {{listed.Complex.OpenDelayMs}} },
        "flex": { "percentages": {{Bool(listed.Flex.Percentages)}}, "mayCancelCross": {{Bool(listed.Flex.MayCancelCross)}} },
        "periodMs": { {{Periods(listed)}} },
        "graceMs": {{listed.GraceMs}}
        """;

    private static string Periods(ClassSettings listed) =>
        string.Join(", ", listed.PeriodsMs.Select(period => $"\"{AuctionNames.Of(period.Key)}\": {period.Value}"));

    private static string Set(Capacities set) =>
        set == CapacityFields.All ? $"\"{CapacityFields.Every}\"" : Texts(CapacityFields.LettersOf(set));
}
