using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>
/// Values by series and key, which can be copied as they stood at one moment while they go on changing. The table is in many
/// parts, by series, so that neither growing nor copying holds its thread for long. A value that is about to change ahead of the
/// copy goes into it first.
/// </summary>
internal sealed partial class SeriesTable<T> where T : unmanaged
{
    public const int Parts = 1024;

    private readonly FlatMap<long, Entry>[] _parts = new FlatMap<long, Entry>[Parts];
    private List<T>?[] _copy = [];
    private int _nextToCopy = Parts;
    private int _generation;

    public int Count { get; private set; }

    public bool IsCopying => _nextToCopy < Parts;

    /// <summary>Takes memory now for about so many values.</summary>
    public void Reserve(int count) => FlatMap<long, Entry>.Reserve(_parts, count / Parts);

    public void Prefetch(int series, long key) => _parts[series & (Parts - 1)].Prefetch(key);

    /// <summary>The value, for changing in place, or a null reference. It is valid until the next addition or removal.</summary>
    public ref T Find(int series, long key)
    {
        var part = series & (Parts - 1);
        ref var entry = ref _parts[part].Find(key);
        if (Unsafe.IsNullRef(ref entry))
            return ref Unsafe.NullRef<T>();
        Preserve(part, ref entry);
        return ref entry.Value;
    }

    /// <summary>The value, for changing in place. One that was not there is added as the default.</summary>
    public ref T FindOrAdd(int series, long key, out bool wasThere)
    {
        var part = series & (Parts - 1);
        ref var entry = ref _parts[part].FindOrAdd(key, out wasThere);
        if (wasThere)
            Preserve(part, ref entry);
        else
            (entry.Generation, Count) = (_generation, Count + 1);
        return ref entry.Value;
    }

    public bool Remove(int series, long key, out T value)
    {
        ref var found = ref Find(series, key);
        var wasThere = !Unsafe.IsNullRef(ref found);
        value = wasThere ? found : default;
        if (wasThere)
        {
            _parts[series & (Parts - 1)].Remove(ref Unsafe.As<T, Entry>(ref found));
            Count--;
        }

        return wasThere;
    }

    /// <summary>Begins to copy the table as it is now, a list for each part that has anything.</summary>
    public void BeginCopy(List<T>?[] copy) => (_copy, _nextToCopy, _generation) = (copy, 0, _generation + 1);

    /// <summary>Copies whole parts, until it has passed at least so many values or has finished.</summary>
    public void CopySome(int values)
    {
        for (; IsCopying && values > 0; _nextToCopy++)
        {
            ref var entries = ref _parts[_nextToCopy];
            if (entries.Count == 0)
                continue;
            var copy = _copy[_nextToCopy] ??= [];
            copy.EnsureCapacity(copy.Count + entries.Count);
            foreach (ref var slot in entries.Slots)
            {
                if (!slot.IsFree && slot.Value.Generation != _generation)
                    copy.Add(slot.Value.Value);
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
        // It comes first, so that a reference to it is one to the entry.
        public T Value;

        /// <summary>That of the copy in hand, if the copy has the value already or must not have it.</summary>
        public int Generation;
    }
}
