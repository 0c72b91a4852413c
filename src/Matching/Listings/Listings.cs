using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The classes and series that this engine trades.</summary>
internal sealed class Listings(Slab<OrderQueue.Fields> slab)
{
    private readonly Dictionary<Symbol, OptionClass> _classes = [];
    private Series?[] _series = [];

    public Series? Find(int id) => (uint)id < (uint)_series.Length ? _series[id] : null;

    public OptionClass? FindClass(Symbol symbol) => symbol.IsEmpty ? null : _classes.GetValueOrDefault(symbol);

    public Series Of(Order order) => _series[order.Series]!;

    public void Define(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var settings = reader.Read<DefineClass>();
        if (!_classes.TryGetValue(settings.Symbol, out var optionClass))
            _classes.Add(settings.Symbol, optionClass = new OptionClass());
        optionClass.Define(settings, ref reader);
    }

    public void List(in ListSeries listing)
    {
        Invariant.Holds(_classes.TryGetValue(listing.ClassSymbol, out var optionClass), "a class is defined before its series");
        Invariant.Holds(listing.Series is >= 1 and <= Limits.HighestSeriesId, "a series id is in range");
        Invariant.Holds(Find(listing.Series) is null, "a series is listed once");
        if (listing.Series >= _series.Length)
            Array.Resize(ref _series, 2 * listing.Series);
        _series[listing.Series] = new Series(listing, optionClass, slab);
    }
}
