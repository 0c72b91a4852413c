using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The series of several chains as one list, and the classes that a new venue trades them in.</summary>
internal sealed record Listing(IReadOnlyList<ChainSeries> Series, IReadOnlyList<ClassSettings> Classes)
{
    private static readonly Symbol Spx = Symbol.From("SPX");
    private static readonly Symbol Vix = Symbol.From("VIX");

    /// <summary>A series keeps its first place, class and quote. A later chain may give it the quote that it lacked.</summary>
    public static Listing Of(IEnumerable<Chain> chains)
    {
        var merged = new OrderedDictionary<OsiSymbol, ChainSeries>();
        var classOfRoot = new Dictionary<Symbol, Symbol>();
        foreach (var series in chains.SelectMany(chain => chain.Series))
        {
            classOfRoot.TryAdd(series.Osi.Root, series.ClassSymbol);
            if (!merged.TryGetValue(series.Osi, out var earlier) || !earlier.IsQuoted)
                merged[series.Osi] = series with { ClassSymbol = classOfRoot[series.Osi.Root] };
        }

        if (merged.Count > SeriesIds.HighestListed)
            throw new BadInputException($"the chains have {merged.Count:N0} series; the limit is {SeriesIds.HighestListed:N0}");
        return new Listing(merged.Values, [.. merged.Values.GroupBy(series => series.ClassSymbol).Select(ClassFor)]);
    }

    private static ClassSettings ClassFor(IGrouping<Symbol, ChainSeries> series) => new()
    {
        Symbol = series.Key,
        Allocation = BaseAlgorithm.ProRata,
        CustomerPriority = true,
        Entitlements = true,
        Sum = true,
        Protections = true,
        WideFatFinger = series.Key == Spx,
        Ticks = CoarsestTicks(series),
        Underlying = UnderlyingOf(series.Key),
        OpenDelayMs = ClassSettings.DefaultOpenDelayMs(UnderlyingOf(series.Key)),
        OpensOnClock = series.Key == Vix,
        Exclusive = Underlyings.IsExclusive(series.Key),

        // Cboe prices AIM in cents and hides the stop price, except in SPX.
        Aim = series.Key == Spx ? new() { Ticks = CoarsestTicks(series), ShowPrice = true } : new(),
        Complex = new() { NetTicks = series.Key == Spx ? TickTable.Nickel : TickTable.PennyAll },
    };

    private static UnderlyingKind UnderlyingOf(Symbol symbol) =>
        Underlyings.IsIndex(symbol) ? UnderlyingKind.Index : UnderlyingKind.Equity;

    // Without a quote there is no evidence, and the finest table turns away no price.
    private static TickTable CoarsestTicks(IEnumerable<ChainSeries> series)
    {
        if (!series.Any(one => one.IsQuoted))
            return TickTable.PennyAll;
        return Fits(TickTable.Standard) ? TickTable.Standard : Fits(TickTable.Penny) ? TickTable.Penny : TickTable.PennyAll;

        bool Fits(TickTable table) => series.All(one => table.Allows(one.Bid) && table.Allows(one.Ask));
    }
}
