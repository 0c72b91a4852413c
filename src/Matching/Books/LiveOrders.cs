using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Every live order, by its port and the member's id for it. A bucket of the hash table is one cache line: seven orders, and a
/// byte of each one's hash. One comparison tries all seven bytes, so a look-up rarely touches a wrong order or mispredicts a branch.
/// </summary>
internal sealed unsafe class LiveOrders
{
    private const int Slots = 7;
    private const int MeanOrdersPerBucket = 3;
    private const int CacheLine = 64;

    // Members choose the keys, so they must not be able to work out which ones collide. No event depends on the table's order.
    private static readonly ulong Secret0 = Secret(), Secret1 = Secret(), Secret2 = Secret();
    private static readonly ulong Secret3 = Secret(), Secret4 = Secret(), Secret5 = Secret();

    private byte[] _memory = [];
    private Bucket* _buckets;
    private uint _mask;
    private int _count;

    public LiveOrders() => Allocate(64);

    /// <summary>Pair-multiply-shift hashing: three multiplications that do not wait for each other, and one to mix them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint HashOf(ushort port, in ClOrdId id)
    {
        var words = MemoryMarshal.Cast<byte, uint>(id);
        var sum = ((words[0] + Secret0) * (words[1] + Secret1))
            + ((words[2] + Secret2) * (words[3] + Secret3))
            + ((words[4] + Secret4) * (port + Secret5));
        return (uint)(((sum ^ (sum >> 32)) * 0x9E3779B97F4A7C15) >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order Find(uint hash, ushort port, in ClOrdId id)
    {
        for (var step = 0u; step <= _mask; step++)
        {
            var bucket = BucketAt(hash + step);
            for (var matches = bucket->SlotsTagged(TagOf(hash)); matches != 0; matches &= matches - 1)
            {
                var order = bucket->Orders[BitOperations.TrailingZeroCount(matches)];
                if (order.Port == port && order.ClOrdId == id)
                    return order;
            }

            if (!bucket->HasOverflowed)
                break;
        }

        return default;
    }

    /// <summary>The order must have its hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Order order)
    {
        if (++_count > (_mask + 1) * MeanOrdersPerBucket)
            Grow();
        Place(order);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(Order order)
    {
        var home = order.Place / 8;
        _buckets[home].Tags &= ~(0xFFUL << (int)(order.Place % 8 * 8));
        for (var passed = order.Hash & _mask; passed != home; passed = (passed + 1) & _mask)
            _buckets[passed].CountOverflow(-1);
        _count--;
    }

    private static ulong Secret() => (ulong)Random.Shared.NextInt64(long.MinValue, long.MaxValue);

    /// <summary>Zero marks a free slot.</summary>
    private static byte TagOf(uint hash) => (byte)((hash >> 24) | 1);

    private Bucket* BucketAt(uint index) => _buckets + (index & _mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(Order order)
    {
        var index = order.Hash & _mask;
        uint free;
        for (; (free = _buckets[index].SlotsTagged(0)) == 0; index = (index + 1) & _mask)
            _buckets[index].CountOverflow(+1);

        var slot = BitOperations.TrailingZeroCount(free);
        _buckets[index].Tags |= (ulong)TagOf(order.Hash) << (slot * 8);
        _buckets[index].Orders[slot] = order;
        order.Place = (index * 8) + (uint)slot;
    }

    private void Allocate(uint buckets)
    {
        _memory = GC.AllocateArray<byte>((int)(buckets + 1) * CacheLine, pinned: true);
        _buckets = (Bucket*)(((nint)Unsafe.AsPointer(ref _memory[0]) + CacheLine - 1) & -CacheLine);
        _mask = buckets - 1;
    }

    private void Grow()
    {
        var (memory, count) = (_memory, _mask + 1);
        var old = _buckets;
        Allocate(2 * count);
        for (var bucket = old; bucket < old + count; bucket++)
        {
            for (var taken = ~bucket->SlotsTagged(0) & 0x7F; taken != 0; taken &= taken - 1)
                Place(bucket->Orders[BitOperations.TrailingZeroCount(taken)]);
        }

        GC.KeepAlive(memory);
    }

    private struct Bucket
    {
        /// <summary>A byte for each slot, and then the number of orders that found this bucket full and went on to the next.</summary>
        public ulong Tags;
        public SevenOrders Orders;

        public readonly bool HasOverflowed => Tags >> 56 != 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly uint SlotsTagged(byte tag) =>
            Vector128.Equals(Vector128.CreateScalar(Tags).AsByte(), Vector128.Create(tag)).ExtractMostSignificantBits() & 0x7F;

        /// <summary>A count that reaches 255 stays there, which costs look-ups a step but never an answer.</summary>
        public void CountOverflow(long change) => Tags += Tags >> 56 == 0xFF ? 0 : (ulong)change << 56;
    }

    [InlineArray(Slots)]
    private struct SevenOrders
    {
        private Order _order;
    }
}
