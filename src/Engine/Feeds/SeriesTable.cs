using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Engine;

/// <summary>
/// Values by series and key, which can be copied as they stood at one moment while they go on changing. The table is in many
/// parts, by series, so that neither growing nor copying holds its thread for long. A value that is about to change ahead of the
/// copy goes into it first.
/// </summary>
internal sealed partial class SeriesTable<T> where T : struct
{
    public const int Parts = 1024;

    private readonly Dictionary<long, Entry>?[] _parts = new Dictionary<long, Entry>?[Parts];
    private List<T>?[] _copy = [];
    private int _nextToCopy = Parts;
    private int _generation;

    public int Count { get; private set; }

    public bool IsCopying => _nextToCopy < Parts;

    /// <summary>The value, for changing in place, or a null reference. It is valid until the next addition.</summary>
    public ref T Find(int series, long key)
    {
        var part = series & (Parts - 1);
        if (_parts[part] is not { } entries)
            return ref Unsafe.NullRef<T>();
        ref var entry = ref CollectionsMarshal.GetValueRefOrNullRef(entries, key);
        if (Unsafe.IsNullRef(ref entry))
            return ref Unsafe.NullRef<T>();
        Preserve(part, ref entry);
        return ref entry.Value;
    }

    /// <summary>The value, for changing in place. One that was not there is added as the default.</summary>
    public ref T FindOrAdd(int series, long key, out bool wasThere)
    {
        var part = series & (Parts - 1);
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_parts[part] ??= [], key, out wasThere);
        if (wasThere)
            Preserve(part, ref entry);
        else
            (entry.Generation, Count) = (_generation, Count + 1);
        return ref entry.Value;
    }

    public bool Remove(int series, long key, out T value)
    {
        var (part, entry) = (series & (Parts - 1), default(Entry));
        var wasThere = _parts[part]?.Remove(key, out entry) == true;
        if (wasThere)
        {
            Preserve(part, ref entry);
            Count--;
        }

        value = entry.Value;
        return wasThere;
    }

    /// <summary>Begins to copy the table as it is now, a list for each part that has anything.</summary>
    public void BeginCopy(List<T>?[] copy) => (_copy, _nextToCopy, _generation) = (copy, 0, _generation + 1);

    /// <summary>Copies whole parts, until it has passed at least so many values or has finished.</summary>
    public void CopySome(int values)
    {
        for (; IsCopying && values > 0; _nextToCopy++)
        {
            if (_parts[_nextToCopy] is not { Count: > 0 } entries)
                continue;
            var copy = _copy[_nextToCopy] ??= [];
            copy.EnsureCapacity(copy.Count + entries.Count);
            foreach (var entry in entries.Values)
            {
                if (entry.Generation != _generation)
                    copy.Add(entry.Value);
            }

            values -= entries.Count;
        }

        if (!IsCopying)
            _copy = [];
    }

    private void Preserve(int part, ref Entry entry)
    {
        if (part < _nextToCopy || entry.Generation == _generation)
            return;
        (_copy[part] ??= []).Add(entry.Value);
        entry.Generation = _generation;
    }

    private struct Entry
    {
        public T Value;

        /// <summary>That of the copy in hand, if the copy has the value already or must not have it.</summary>
        public int Generation;
    }
}
