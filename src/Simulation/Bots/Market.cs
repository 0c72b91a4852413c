using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>What the simulated members know of a venue: the series that its chains priced.</summary>
internal sealed class Market
{
    private readonly Dictionary<int, PricedSeries> _seriesById;

    public Market(IEnumerable<ClassSettings> classes, IEnumerable<SeriesPrice> prices)
    {
        var pricesByClass = prices.DistinctBy(price => price.Series.Id).ToLookup(price => price.Series.ClassSymbol);
        Classes = [.. classes.Select(one => new PricedClass(one, pricesByClass[one.Symbol])).Where(one => one.Series.Count > 0)];
        _seriesById = Classes.SelectMany(priced => priced.Series).ToDictionary(series => series.Id);
    }

    public IReadOnlyList<PricedClass> Classes { get; }

    /// <summary>The ids of the series in which another exchange is bettering the makers just now.</summary>
    public HashSet<int> BetterAway { get; } = [];

    /// <summary>The ids of the series in which the broker's cross is running.</summary>
    public HashSet<int> Crossing { get; } = [];

    public int SeriesCount => _seriesById.Count;

    public static Market Of(VenueFolder venue) =>
        new Market(venue.Settings.Classes, BotPrices.Read(venue)) is { SeriesCount: > 0 } market
            ? market
            : throw new BadInputException($"{venue.BotPricesFile}: no listed series has a price, so there is nothing to quote");

    /// <summary>Whether the series' best prices are the makers', and no cross depends on their staying so.</summary>
    public bool IsCalm(PricedSeries series) => !BetterAway.Contains(series.Id) && !Crossing.Contains(series.Id);

    public PricedSeries? Find(int series) => _seriesById.GetValueOrDefault(series);
}
