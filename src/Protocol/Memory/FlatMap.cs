using System.Numerics;
using System.Runtime.CompilerServices;

namespace Gavel.Protocol;

/// <summary>
/// A hash table that keeps each value in its slot, so that a look-up costs one cache miss where a dictionary's costs three, and
/// that one can be prefetched. A reference to a value lasts until the next addition or removal. The default is empty;
/// as a mutable struct, it must not be copied.
/// </summary>
internal unsafe struct FlatMap<TKey, TValue> where TKey : unmanaged, IEquatable<TKey> where TValue : unmanaged
{
    private const int FirstCapacity = 8;

    private Block<Slot> _slots;

    public int Count { get; private set; }

    /// <summary>In no particular order, with the free ones among them.</summary>
    public readonly Span<Slot> Slots => _slots.Span;

    private readonly uint Mask => (uint)_slots.Length - 1;

    /// <summary>Starts fetching the key's slot, and the next, which a removal reads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Prefetch(in TKey key)
    {
        var home = _slots.First + HomeOf(HashOf(key));
        Memory.Prefetch(home);
        Memory.Prefetch(home + 1);
    }

    /// <summary>Gives each of the smaller tables room for so many, in one block: together they can have huge pages.</summary>
    public static void Reserve(Span<FlatMap<TKey, TValue>> maps, int count)
    {
        var capacity = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(FirstCapacity, 3 * count / 2));
        var whole = new Block<Slot>(maps.Length * capacity);
        for (var index = 0; index < maps.Length; index++)
        {
            if (maps[index]._slots.Length < capacity)
                maps[index].MoveTo(whole.Part(index, maps.Length));
        }
    }

    /// <summary>The value, or a null reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref TValue Find(scoped in TKey key)
    {
        var slot = Count == 0 ? null : Seek(key, HashOf(key));
        return ref slot is null || slot->IsFree ? ref Unsafe.NullRef<TValue>() : ref slot->Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryGet(in TKey key, out TValue value)
    {
        ref var found = ref Find(key);
        value = Unsafe.IsNullRef(ref found) ? default : found;
        return !Unsafe.IsNullRef(ref found);
    }

    /// <summary>One that was not there is added as the default.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TValue FindOrAdd(scoped in TKey key, out bool wasThere)
    {
        if (3L * Count >= 2L * _slots.Length)
            MoveTo(new Block<Slot>(Math.Max(FirstCapacity, 2 * _slots.Length)));
        var hash = HashOf(key);
        var slot = Seek(key, hash);
        if (!(wasThere = !slot->IsFree))
        {
            *slot = new Slot { Hash = hash, Key = key };
            Count++;
        }

        return ref slot->Value;
    }

    /// <summary>Takes a value that was just found. Those behind it close up, so no search ever passes a grave.</summary>
    public void Remove(ref TValue found)
    {
        var slots = _slots.First;
        var hole = (uint)((nuint)((byte*)Unsafe.AsPointer(ref found) - (byte*)slots) / (nuint)sizeof(Slot));
        for (var next = (hole + 1) & Mask; !slots[next].IsFree; next = (next + 1) & Mask)
        {
            if (((next - HomeOf(slots[next].Hash)) & Mask) < ((next - hole) & Mask))
                continue;
            slots[hole] = slots[next];
            hole = next;
        }

        slots[hole].Hash = 0;
        Count--;
    }

    /// <summary>Never zero, which marks a free slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint HashOf(in TKey key) => (uint)(((uint)key.GetHashCode() * 0x9E3779B97F4A7C15) >> 32) | 1;

    /// <summary>
    /// Each size mixes differently. Otherwise, filling a table in the order of a larger one would heap up its keys.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly uint HomeOf(uint hash) =>
        (uint)(((ulong)(hash * (0x85EBCA6B + (uint)_slots.Length)) * (uint)_slots.Length) >> 32);

    /// <summary>The key's slot, or the free one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Slot* Seek(in TKey key, uint hash)
    {
        for (var index = HomeOf(hash); ; index = (index + 1) & Mask)
        {
            var slot = _slots.First + index;
            if (slot->IsFree || (slot->Hash == hash && slot->Key.Equals(key)))
                return slot;
        }
    }

    private void MoveTo(Block<Slot> slots)
    {
        var old = _slots;
        _slots = slots;
        foreach (ref var slot in old.Span)
        {
            if (!slot.IsFree)
                *Seek(slot.Key, slot.Hash) = slot;
        }

        old.KeepAlive();
    }

    internal struct Slot
    {
        public uint Hash;
        public TKey Key;
        public TValue Value;

        public readonly bool IsFree => Hash == 0;
    }
}
