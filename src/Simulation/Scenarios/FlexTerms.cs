using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>What an order or a cross adds in FLEX: the length of its auction, and the prices of its FLEX legs.</summary>
internal sealed record FlexTerms(int PeriodMs, IReadOnlyList<(ScenarioSeries Leg, Price Price)> LegPrices)
{
    private static readonly FlexTerms None = new(PeriodMs: 0, LegPrices: []);

    public static FlexTerms Read(JsonFields line, ScenarioSeries series, SeriesNames names)
    {
        line.Refuse(Reason.DeltaAdjusted.Describe(), "deltaAdjusted");
        if (!series.IsFlex)
            line.Refuse("only a FLEX auction takes its period from its order; the others take the class's", "periodMs");
        if (!series.IsFlex || !series.IsComplex)
            line.Refuse("only an instrument with a FLEX leg takes it", "legPrices");
        if (!series.IsFlex)
            return None;

        var given = line.Has("legPrices") ? line.Objects("legPrices") : [];
        return given.Count <= SeriesOps.MaxLegs
            ? new(line.OptionalQty("periodMs") ?? AuctionLimits.ShortestFlexMs, [.. given.Select(leg => LegPrice(leg, names))])
            : throw line.Error("legPrices", $"the list may have {SeriesOps.MaxLegs} entries at most");
    }

    private static (ScenarioSeries, Price) LegPrice(JsonFields leg, SeriesNames names)
    {
        var priced = (names.Any(leg), leg.Price("px"));
        leg.RefuseUnknownKeys();
        return priced;
    }
}
