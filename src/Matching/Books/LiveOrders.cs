using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Every live order, by its port and the member's id for it: a hash table whose chains run through the orders.</summary>
internal sealed class LiveOrders
{
    // A sparse table makes a chain of two rare, and with it the mispredicted branch and the cache miss.
    private const int BucketsPerOrder = 4;

    // Members choose the keys, so they must not be able to work out which ones collide. No event depends on the table's order.
    private static readonly ulong Secret0 = (ulong)Random.Shared.NextInt64();
    private static readonly ulong Secret1 = (ulong)Random.Shared.NextInt64();
    private static readonly ulong Secret2 = (ulong)Random.Shared.NextInt64();
    private static readonly ulong Secret3 = (ulong)Random.Shared.NextInt64();

    private Order[] _buckets = new Order[1024];
    private int[] _countByPort = [];
    private int _count;

    public int CountOn(ushort port) => port < _countByPort.Length ? _countByPort[port] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order Find(ushort port, in ClOrdId id)
    {
        var hash = HashOf(port, id);
        var order = BucketOf(hash);
        while (order.Exists && !(order.Hash == hash && order.Port == port && order.ClOrdId == id))
            order = order.NextInBucket;
        return order;
    }

    public void Add(Order order)
    {
        if (++_count * BucketsPerOrder > _buckets.Length)
            Grow();
        if (order.Port >= _countByPort.Length)
            Array.Resize(ref _countByPort, 2 * (order.Port + 1));
        _countByPort[order.Port]++;
        order.Hash = HashOf(order.Port, order.ClOrdId);
        Link(order);
    }

    public void Remove(Order order)
    {
        ref var link = ref BucketOf(order.Hash);
        while (link != order)
            link = ref link.NextInBucket;
        link = order.NextInBucket;
        _countByPort[order.Port]--;
        _count--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint HashOf(ushort port, in ClOrdId id)
    {
        ReadOnlySpan<byte> bytes = id;
        var head = Fold(MemoryMarshal.Read<ulong>(bytes) ^ Secret0, MemoryMarshal.Read<ulong>(bytes[8..]) ^ Secret1);
        var tail = ((ulong)port << 32) | MemoryMarshal.Read<uint>(bytes[16..]);
        return (uint)Fold(head ^ Secret2, tail ^ Secret3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong a, ulong b) => Math.BigMul(a, b, out var low) ^ low;

    private ref Order BucketOf(uint hash) => ref _buckets[hash & (_buckets.Length - 1)];

    private void Link(Order order)
    {
        ref var bucket = ref BucketOf(order.Hash);
        order.NextInBucket = bucket;
        bucket = order;
    }

    private void Grow()
    {
        var old = _buckets;
        _buckets = new Order[2 * old.Length];
        foreach (var first in old)
        {
            for (Order order = first, next; order.Exists; order = next)
            {
                next = order.NextInBucket;
                Link(order);
            }
        }
    }
}
