using Gavel.Client;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>What the simulated members know of a venue: the series that its chains priced, and spreads of them.</summary>
internal sealed class Market
{
    private readonly Dictionary<int, PricedSeries> _seriesById;
    private readonly Dictionary<int, PricedSpread> _spreadsById = [];

    public Market(IEnumerable<ClassSettings> classes, IEnumerable<SeriesPrice> prices)
    {
        var pricesByClass = prices.DistinctBy(price => price.Series.Id).ToLookup(price => price.Series.ClassSymbol);
        Classes = [.. classes.Select(one => new PricedClass(one, pricesByClass[one.Symbol])).Where(one => one.Series.Count > 0)];
        _seriesById = Classes.SelectMany(priced => priced.Series).ToDictionary(series => series.Id);
    }

    public IReadOnlyList<PricedClass> Classes { get; }

    /// <summary>The ids of the series in which another exchange is bettering the makers just now.</summary>
    public HashSet<int> BetterAway { get; } = [];

    /// <summary>The ids of the series and spreads in which the broker's cross is running.</summary>
    public HashSet<int> Crossing { get; } = [];

    public int SeriesCount => _seriesById.Count;

    public static Market Of(VenueFolder venue) =>
        new Market(venue.Settings.Classes, BotPrices.Read(venue)) is { SeriesCount: > 0 } market
            ? market
            : throw new BadInputException($"{venue.BotPricesFile}: no listed series has a price, so there is nothing to quote");

    /// <summary>Whether the series' best prices are the makers', and no cross depends on their staying so.</summary>
    public bool IsCalm(Priced series) => !BetterAway.Contains(series.Id) && !Crossing.Contains(series.Id);

    public Priced? Find(int id) =>
        SeriesIds.IsComplex(id) ? _spreadsById.GetValueOrDefault(id) : _seriesById.GetValueOrDefault(id);

    /// <summary>Takes a spread into those in which the members trade.</summary>
    public void Add(int instrument, IReadOnlyList<Leg> legs)
    {
        if (PriceOf(instrument, legs) is { } spread && _spreadsById.TryAdd(instrument, spread))
            spread.Class.Spreads.Add(spread);
    }

    /// <summary>Null unless the legs are known, and every one has a price.</summary>
    public PricedSpread? PriceOf(int instrument, IReadOnlyList<Leg>? legs) =>
        legs is not null && legs.All(leg => _seriesById.ContainsKey(leg.Series))
            ? PricedSpread.Of(instrument, [.. legs.Select(leg => (_seriesById[leg.Series], leg.Ratio))])
            : null;
}
