using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The classes and series that this engine trades.</summary>
internal sealed class Listings(Slab<OrderQueue.Fields> slab)
{
    private readonly OrderedDictionary<Symbol, OptionClass> _classes = [];
    private Series?[] _series = [];

    /// <summary>The date on which a class that is listed now begins.</summary>
    public int FirstTradingDate { get; set; }

    public Series? Find(int id) => (uint)id < (uint)_series.Length ? _series[id] : null;

    public OptionClass? FindClass(Symbol symbol) => symbol.IsEmpty ? null : _classes.GetValueOrDefault(symbol);

    /// <summary>The class of this name, if there is one; with no name, all of them.</summary>
    public List<OptionClass> Select(Symbol symbol) =>
        symbol.IsEmpty ? [.. _classes.Values] : FindClass(symbol) is { } one ? [one] : [];

    public Series Of(Order order) => _series[order.Series]!;

    public void Define(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var settings = reader.Read<DefineClass>();
        if (!_classes.TryGetValue(settings.Symbol, out var optionClass))
            _classes.Add(settings.Symbol, optionClass = new OptionClass(ClassDay.First(settings.FirstState, FirstTradingDate)));
        optionClass.Define(settings, ref reader);
    }

    public Series List(in ListSeries listing)
    {
        Invariant.Holds(_classes.TryGetValue(listing.ClassSymbol, out var optionClass), "a class is defined before its series");
        Invariant.Holds(listing.Series is >= 1 and <= SeriesIds.HighestListed, "a series id is in range");
        Invariant.Holds(Find(listing.Series) is null, "a series is listed once");
        if (listing.Series >= _series.Length)
            Array.Resize(ref _series, 2 * listing.Series);
        optionClass.Series.Add(new Series(listing, optionClass, slab));
        return _series[listing.Series] = optionClass.Series[^1];
    }
}
