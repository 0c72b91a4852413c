using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The classes and series that this engine trades.</summary>
internal sealed partial class Listings(Slab<OrderQueue.Fields> slab)
{
    private readonly OrderedDictionary<Symbol, OptionClass> _classes = [];
    private readonly Dictionary<int, Series> _created = [];
    private Series?[] _series = [];

    /// <summary>The date on which a class that is listed now begins.</summary>
    public int FirstTradingDate { get; set; }

    public IEnumerable<Series> Listed => _series.OfType<Series>();
    public IEnumerable<Series> All => _classes.Values.SelectMany(listed => listed.Series.Concat(listed.Created));

    /// <summary>Finds a listed series.</summary>
    public Series? Find(int id) => (uint)id < (uint)_series.Length ? _series[id] : null;

    /// <summary>Finds a listed series, a complex instrument or a FLEX series.</summary>
    public Series? FindAny(int id) => Find(id) ?? _created.GetValueOrDefault(id);

    public OptionClass? FindClass(Symbol symbol) => symbol.IsEmpty ? null : _classes.GetValueOrDefault(symbol);

    /// <summary>The class of this name, if there is one; with no name, all of them.</summary>
    public List<OptionClass> Select(Symbol symbol) =>
        symbol.IsEmpty ? [.. _classes.Values] : FindClass(symbol) is { } one ? [one] : [];

    public Series Of(Order order) => Find(order.Series) ?? _created[order.Series];

    public void ReserveLevels(int count) => slab.Reserve(count);

    public void Define(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var settings = reader.Read<DefineClass>();
        if (!_classes.TryGetValue(settings.Symbol, out var optionClass))
            _classes.Add(settings.Symbol, optionClass = new(ClassDay.First(settings.FirstState, FirstTradingDate), slab));
        optionClass.Define(settings, ref reader);
    }

    public Series List(in ListSeries listing)
    {
        Invariant.Holds(_classes.TryGetValue(listing.ClassSymbol, out var optionClass), "a class is defined before its series");
        Invariant.Holds(listing.Series is >= 1 and <= SeriesIds.HighestListed, "a series id is in range");
        Invariant.Holds(Find(listing.Series) is null, "a series is listed once");
        if (listing.Series >= _series.Length)
            Array.Resize(ref _series, Math.Min(2 * listing.Series, SeriesIds.HighestListed + 1));
        optionClass.Series.Add(new Series(listing, optionClass, slab));
        return _series[listing.Series] = optionClass.Series[^1];
    }

    public void Add(Series created)
    {
        _created.Add(created.Id, created);
        created.Class.Created.Add(created);
    }

    /// <summary>Forgets a created series that holds no order, and frees its book.</summary>
    public void Remove(Series created)
    {
        _created.Remove(created.Id);
        foreach (var side in (ReadOnlySpan<BookSide>)[created.Bids, created.Offers])
        {
            side.Levels.Free();
            side.Stops?.Free();
        }

        if (created.Parked.Exists)
            created.Parked.Free(slab);
        created.Parked = default;
    }
}
