using System.Collections;
using System.Text;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A venue's series in order. Any thread may read it, as it never changes. TryFind allocates nothing.</summary>
internal sealed class SeriesCatalog : IReadOnlyList<ListedSeries>
{
    private readonly List<ListedSeries> _series;
    private readonly Dictionary<int, int> _indexById;
    private readonly Dictionary<OsiSymbol, int> _indexByOsi;

    /// <param name="duplicate">Makes the error for two series, earlier and later, that share an id or a symbol.</param>
    public SeriesCatalog(
        IEnumerable<ListedSeries> series, int capacity = 0, Func<ListedSeries, ListedSeries, Exception>? duplicate = null)
    {
        _series = new(capacity);
        _indexById = new(capacity);
        _indexByOsi = new(capacity);
        foreach (var next in series)
        {
            if (!_indexById.TryAdd(next.Id, Count))
                throw Duplicate(_indexById[next.Id], next);
            if (!_indexByOsi.TryAdd(next.Osi, Count))
                throw Duplicate(_indexByOsi[next.Osi], next);
            _series.Add(next);
        }

        Exception Duplicate(int index, ListedSeries next) =>
            duplicate?.Invoke(_series[index], next) ?? new ArgumentException($"{next} repeats {_series[index]}.", nameof(series));
    }

    public int Count => _series.Count;

    /// <summary>By position, which is not the id.</summary>
    public ListedSeries this[int index] => _series[index];

    public bool TryFind(int id, out ListedSeries series) => TryFind(_indexById, id, out series);

    public bool TryFind(OsiSymbol osi, out ListedSeries series) => TryFind(_indexByOsi, osi, out series);

    /// <summary>By its OSI symbol as people type it, or by its feed symbol, in which the letter case counts.</summary>
    public ListedSeries? Named(string name) =>
        (OsiSymbol.TryRead(name, out var osi) && TryFind(osi, out var series))
        || (FeedSymbol.TryRead(Encoding.ASCII.GetBytes(name), out var id) && TryFind(id, out series))
            ? series
            : null;

    public IEnumerator<ListedSeries> GetEnumerator() => _series.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private bool TryFind<TKey>(Dictionary<TKey, int> indexes, TKey key, out ListedSeries series) where TKey : struct
    {
        var found = indexes.TryGetValue(key, out var index);
        series = found ? _series[index] : default;
        return found;
    }
}
