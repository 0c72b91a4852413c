using Gavel.Protocol;
using static Gavel.Venue.TextTable;

namespace Gavel.Venue;

/// <summary>How each class trades.</summary>
internal static class ClassTables
{
    public static string[] Of(VenueFolder venue) =>
        [Classes(venue), Periods(venue.Settings), ComplexAndFlex(venue.Settings), Openings(venue.Settings)];

    private static string Classes(VenueFolder venue)
    {
        var series = venue.Series.CountBy(one => one.ClassSymbol).ToDictionary();
        var engines = venue.Settings.Engines.SelectMany(e => e.Classes.Select(symbol => (symbol, e.Id))).ToDictionary();
        return Table(
            venue.Settings.Classes,
            ("class", listed => listed.Symbol),
            ("series", listed => series.GetValueOrDefault(listed.Symbol)),
            ("engine", listed => engines[listed.Symbol]),
            ("underlying", listed => Wording.NameOf(listed.Underlying)),
            ("ticks", listed => Wording.NameOf(listed.Ticks)),
            ("allocation", listed => Wording.NameOf(listed.Allocation)),
            ("aim.ticks", listed => Wording.NameOf(listed.Aim.Ticks)),
            ("aim.maxQuantity", listed => listed.Aim.MaxQuantity == 0 ? "no limit" : listed.Aim.MaxQuantity),
            ("drillThroughMs", listed => listed.DrillThroughMs),
            ("switched on", listed => SwitchedOn(Switches(listed))));
    }

    private static string Periods(VenueSettings settings) => Table(
        settings.Classes,
        ("class", listed => listed.Symbol),
        ("periodMs", listed => List(listed.PeriodsMs.Select(period => $"{AuctionNames.Of(period.Key)} {period.Value}"))),
        ("graceMs", listed => listed.GraceMs));

    private static string ComplexAndFlex(VenueSettings settings) => Table(
        settings.Classes,
        ("class", listed => listed.Symbol),
        ("complex.netTick", listed => listed.Complex.NetTick),
        ("leggingMaxLegs", listed => listed.Complex.LeggingMaxLegs),
        ("mayRest", listed => Describe(listed.Complex.MayRest)),
        ("mayAuction", listed => Describe(listed.Complex.MayAuction)),
        ("responders", listed => Wording.NameOf(listed.Complex.Responders)),
        ("debitCreditBuffer", listed => listed.Complex.DebitCreditBuffer),
        ("openDelayMs", listed => listed.Complex.OpenDelayMs),
        ("switched on", listed => SwitchedOn(Switches(listed.Complex, listed.Flex))));

    private static string Openings(VenueSettings settings) => Table(
        settings.Classes,
        ("class", listed => listed.Symbol),
        ("state", listed => Wording.NameOf(listed.State)),
        ("openDelayMs", listed => listed.OpenDelayMs),
        ("opensOnClock", listed => listed.OpensOnClock),
        ("forced open after (ms)", listed => listed.ForcedOpenMs));

    private static (string Key, bool On)[] Switches(ClassSettings listed) =>
    [
        ("customerPriority", listed.CustomerPriority), ("entitlements", listed.Entitlements), ("sum", listed.Sum),
        ("protections", listed.Protections), ("wideFatFinger", listed.WideFatFinger), ("exclusive", listed.Exclusive),
        ("aim.showPrice", listed.Aim.ShowPrice), ("aim.priorityOrders", listed.Aim.PriorityOrders),
        ("aim.smallOverlap", listed.Aim.SmallOverlap),
    ];

    private static (string Key, bool On)[] Switches(ComplexSettings complex, FlexSettings flex) =>
    [
        ("nonconforming", complex.Nonconforming), ("nonconformingMayLeg", complex.NonconformingMayLeg),
        ("crossMayJoinSbbo", complex.CrossMayJoinSbbo), ("checkCalendars", complex.CheckCalendars),
        ("flex.percentages", flex.Percentages), ("flex.mayCancelCross", flex.MayCancelCross),
    ];

    private static string? SwitchedOn((string Key, bool On)[] switches) =>
        List(switches.Where(option => option.On).Select(option => option.Key));

    private static string? Describe(Capacities set) =>
        set == CapacityFields.All ? CapacityFields.Every : List(CapacityFields.LettersOf(set));
}
