using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Live orders or quotes, by their names. A bucket of the hash table holds seven orders, and has a byte of each
/// one's hash. One comparison tries all seven bytes, so a look-up rarely touches a wrong order or mispredicts a branch. The bytes
/// lie apart from the orders, in an array small enough to stay in the cache: a new id is found to be new from them alone.
/// </summary>
internal sealed unsafe class LiveOrders
{
    private const int MeanOrdersPerBucket = 3;

    // Members choose the keys, so they must not be able to work out which ones collide. No event depends on the table's order.
    private static readonly ulong Secret0 = Secret(), Secret1 = Secret(), Secret2 = Secret();
    private static readonly ulong Secret3 = Secret(), Secret4 = Secret(), Secret5 = Secret();

    private Block<ulong> _memory;
    private Tags* _tags;

    // Eight places to a bucket, the last unused, make one cache line.
    private Order* _orders;
    private uint _mask;
    private int _room;

    public LiveOrders() => Allocate(64);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint HashOf(ushort port, in ClOrdId id)
    {
        var words = MemoryMarshal.Cast<byte, uint>(id);
        return Hash(words[0], words[1], words[2], words[3], words[4], port);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint HashOf(in QuoteName name) =>
        Hash((uint)name.Series, (uint)name.Side, Unsafe.BitCast<Efid, uint>(name.Efid), name.Port, 0, 0);

    /// <summary>Starts fetching the bucket that a look-up will need, and returns the hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Prefetch(uint hash)
    {
        Memory.Prefetch(_tags + (hash & _mask));
        Memory.Prefetch(_orders + ((hash & _mask) * 8));
        return hash;
    }

    /// <summary>Starts fetching what <see cref="Remove"/> will need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchPlaceOf(Order order) => Memory.Prefetch(_tags + (order.Place / 8));

    /// <summary>Starts fetching the order that a look-up will most likely find, once its bucket has come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order PrefetchLikeliest(uint hash)
    {
        var matches = _tags[hash & _mask].SlotsWith(TagOf(hash));
        var order = matches == 0 ? default : _orders[((hash & _mask) * 8) + (uint)BitOperations.TrailingZeroCount(matches)];
        order.Prefetch();
        return order;
    }

    /// <summary>
    /// Grows now to hold so many, because growing stops everything for as long as it takes to place them all again.
    /// </summary>
    public void Reserve(int count)
    {
        while ((_mask + 1) * MeanOrdersPerBucket < count)
            Grow();
    }

    /// <summary>In no particular order.</summary>
    public List<Order> All()
    {
        var orders = new List<Order>();
        for (var bucket = 0; bucket <= _mask; bucket++)
        {
            for (var taken = _tags[bucket].TakenSlots; taken != 0; taken &= taken - 1)
                orders.Add(_orders[(bucket * 8) + BitOperations.TrailingZeroCount(taken)]);
        }

        return orders;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order Find<TName>(uint hash, TName name) where TName : IName, allows ref struct
    {
        for (var step = 0u; ; step++)
        {
            var bucket = (hash + step) & _mask;
            for (var matches = _tags[bucket].SlotsWith(TagOf(hash)); matches != 0; matches &= matches - 1)
            {
                var order = _orders[(bucket * 8) + (uint)BitOperations.TrailingZeroCount(matches)];
                if (name.Names(order))
                    return order;
            }

            if (!_tags[bucket].HasOverflowed || step == _mask)
                return default;
        }
    }

    /// <summary>The order must have its hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Order order)
    {
        if (--_room < 0)
            Grow();
        Place(order);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(Order order)
    {
        var bucket = order.Place / 8;
        _tags[bucket].Clear((int)(order.Place % 8));
        for (var passed = order.Hash & _mask; passed != bucket; passed = (passed + 1) & _mask)
            _tags[passed].CountOverflow(-1);
        _room++;
    }

    /// <summary>
    /// Pair-multiply-shift hashing: three multiplications that do not wait for each other, and one to mix them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(uint a, uint b, uint c, uint d, uint e, uint f)
    {
        var sum = ((a + Secret0) * (b + Secret1)) + ((c + Secret2) * (d + Secret3)) + ((e + Secret4) * (f + Secret5));
        return (uint)(((sum ^ (sum >> 32)) * 0x9E3779B97F4A7C15) >> 32);
    }

    private static ulong Secret() => (ulong)Random.Shared.NextInt64(long.MinValue, long.MaxValue);

    /// <summary>The top byte, with zero made one: zero marks a free slot.</summary>
    private static byte TagOf(uint hash) => (byte)((hash >> 24) | (((hash >> 24) - 1) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(Order order)
    {
        var (hash, bucket) = (order.Hash, order.Hash & _mask);
        uint free;
        for (; (free = _tags[bucket].SlotsWith(0)) == 0; bucket = (bucket + 1) & _mask)
            _tags[bucket].CountOverflow(+1);

        var slot = BitOperations.TrailingZeroCount(free);
        _tags[bucket].Set(slot, TagOf(hash));
        _orders[order.Place = (bucket * 8) + (uint)slot] = order;
    }

    private void Allocate(uint buckets)
    {
        _memory = new Block<ulong>((int)buckets * 9);
        _tags = (Tags*)_memory.First;
        _orders = (Order*)(_tags + buckets);
        _room += (int)(buckets - _mask) * MeanOrdersPerBucket;
        _mask = buckets - 1;
    }

    private void Grow()
    {
        var orders = All();
        Allocate(2 * (_mask + 1));
        foreach (var order in orders)
            Place(order);
    }

    /// <summary>
    /// A byte for each slot, and then the number of orders that found this bucket full and went on to the next.
    /// </summary>
    private struct Tags
    {
        private ulong _bytes;

        public readonly uint TakenSlots => ~SlotsWith(0) & 0x7F;
        public readonly bool HasOverflowed => _bytes >> 56 != 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly uint SlotsWith(byte tag) =>
            Vector128.Equals(Vector128.CreateScalar(_bytes).AsByte(), Vector128.Create(tag)).ExtractMostSignificantBits() & 0x7F;

        public void Set(int slot, byte tag) => _bytes |= (ulong)tag << (slot * 8);

        public void Clear(int slot) => _bytes &= ~(0xFFUL << (slot * 8));

        /// <summary>A count that reaches 255 stays there, which costs look-ups a step but never an answer.</summary>
        public void CountOverflow(long change) => _bytes += _bytes >> 56 == 0xFF ? 0 : (ulong)change << 56;
    }
}
