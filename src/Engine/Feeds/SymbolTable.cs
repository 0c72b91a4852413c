using System.Collections.Concurrent;
using Gavel.Protocol.Pitch;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>What an engine's symbols stand for. The publisher changes it, and any thread may read it.</summary>
internal sealed partial class SymbolTable(IEnumerable<ListedSeries> series)
{
    private readonly Lock _lock = new();
    private readonly List<SymbolMapping> _mappings = [.. series.Select(Definitions.Of)];
    private readonly ConcurrentDictionary<int, byte[][]> _definitions = new();

    /// <summary>Mappings are only ever added, at the end.</summary>
    public int MappingCount
    {
        get
        {
            lock (_lock)
                return _mappings.Count;
        }
    }

    /// <summary>The complex instruments and FLEX series. Unlike Keys, this takes none of the publisher's locks.</summary>
    public IEnumerable<int> Created => _definitions.Select(pair => pair.Key);

    public SymbolMapping MappingAt(int index)
    {
        lock (_lock)
            return _mappings[index];
    }

    /// <summary>The encoded messages. There are none for a listed series, or for what has been delisted.</summary>
    public byte[][] DefinitionOf(int created) => _definitions.GetValueOrDefault(created, []);

    public void Add(ListedSeries listed)
    {
        var mapping = Definitions.Of(listed);
        lock (_lock)
            _mappings.Add(mapping);
    }

    public void Add(int created, byte[][] definition) => _definitions[created] = definition;

    public void Remove(int created) => _definitions.TryRemove(created, out _);
}
