using Gavel.Client;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>What the simulated members know of a venue: the series that its chains priced, and spreads of them.</summary>
internal sealed class Market
{
    private readonly Dictionary<string, PricedSeries> _seriesBySymbol;
    private readonly Dictionary<string, PricedSpread> _spreadsBySymbol = [];

    public Market(IEnumerable<ClassSettings> classes, IEnumerable<SeriesPrice> prices)
    {
        var pricesByClass = prices.DistinctBy(price => price.Series.Id).ToLookup(price => price.Series.ClassSymbol);
        Classes = [.. classes.Select(one => new PricedClass(one, pricesByClass[one.Symbol])).Where(one => one.Series.Count > 0)];
        _seriesBySymbol = Classes.SelectMany(priced => priced.Series).ToDictionary(series => series.Symbol);
    }

    public IReadOnlyList<PricedClass> Classes { get; }

    /// <summary>The symbols of the series in which another exchange is bettering the makers just now.</summary>
    public HashSet<string> BetterAway { get; } = [];

    /// <summary>The symbols of the series and spreads in which the broker's cross is running.</summary>
    public HashSet<string> Crossing { get; } = [];

    public int SeriesCount => _seriesBySymbol.Count;

    public static Market Of(VenueFolder venue) =>
        new Market(venue.Settings.Classes, BotPrices.Read(venue)) is { SeriesCount: > 0 } market
            ? market
            : throw new BadInputException($"{venue.BotPricesFile}: no listed series has a price, so there is nothing to quote");

    /// <summary>Whether the series' best prices are the makers', and no cross depends on their staying so.</summary>
    public bool IsCalm(Priced series) => !BetterAway.Contains(series.Symbol) && !Crossing.Contains(series.Symbol);

    public Priced? Find(string symbol) =>
        _seriesBySymbol.GetValueOrDefault(symbol) ?? (Priced?)_spreadsBySymbol.GetValueOrDefault(symbol);

    /// <summary>Takes a spread into those in which the members trade.</summary>
    public void Add(string instrument, IReadOnlyList<Leg> legs)
    {
        if (PriceOf(instrument, legs) is { } spread && _spreadsBySymbol.TryAdd(instrument, spread))
            spread.Class.Spreads.Add(spread);
    }

    /// <summary>Null unless the legs are known, and every one has a price.</summary>
    public PricedSpread? PriceOf(string instrument, IReadOnlyList<Leg>? legs) =>
        legs is { Count: > 0 } && legs.All(leg => _seriesBySymbol.ContainsKey(leg.Symbol))
            ? PricedSpread.Of(instrument, [.. legs.Select(leg => (_seriesBySymbol[leg.Symbol], leg.Ratio))])
            : null;
}
