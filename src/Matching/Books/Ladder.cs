using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// The price levels of one side, in a sorted array with the best last. Most activity is near the best price, so a vectorised scan
/// from the end finds a level sooner than a tree would, and a series with few levels costs few bytes.
/// A level that empties is left where it is. A cancel then touches no array, and a new level usually takes over an empty
/// neighbour instead of shifting the rest.
/// </summary>
internal sealed partial class Ladder(Side side, Slab<OrderQueue.Fields> slab)
{
    private const int FirstCapacity = 4;
    private const int Stride = 32;

    private int[] _ranks = [];

    // Beyond the count lie spare levels, all empty, and then slots that have never had one.
    private OrderQueue[] _levels = [];
    private int _count;

    /// <summary>The best level that holds an order, if any does.</summary>
    public OrderQueue Best
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            for (; _count > 0; _count--)
            {
                var level = _levels[_count - 1];
                if (!level.IsEmpty)
                    return level;
            }

            return default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasAtOrBetter(Price price)
    {
        // The rank of the last level, empty or not, settles most cases without reading any level.
        var rank = side.Rank(price);
        return _count > 0 && _ranks[_count - 1] >= rank && Best.Exists && _ranks[_count - 1] >= rank;
    }

    /// <summary>Starts fetching the first ranks and levels, which in most series are all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch()
    {
        Memory.Prefetch(_ranks);
        Memory.Prefetch(_levels);
    }

    /// <summary>Finds or makes the level at a price.</summary>
    public OrderQueue At(Price price)
    {
        var rank = (int)side.Rank(price);
        var below = IndexAtOrBelow(rank);
        if (below >= 0 && _ranks[below] == rank)
            return _levels[below];

        var index = below >= 0 && _levels[below].IsEmpty ? below : MakeRoomAbove(rank, below);
        _ranks[index] = rank;
        _levels[index].Price = price;
        return _levels[index];
    }

    /// <summary>The levels that hold orders, best first. Orders may leave during the walk, but none may join.</summary>
    public Enumerator GetEnumerator() => new(_levels, _count);

    public void CopyTo(List<Order> orders)
    {
        foreach (var level in this)
            level.CopyTo(orders);
    }

    /// <summary>Gives back the levels of a ladder that holds no order.</summary>
    public void Free()
    {
        foreach (var level in _levels)
        {
            if (level.Exists)
                level.Free(slab);
        }

        (_ranks, _levels, _count) = ([], [], 0);
    }

    /// <summary>
    /// Counts the better ranks, 32 at a time. The count needs no branch on where the answer lies, which a processor would
    /// mostly guess wrong.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexAtOrBelow(int rank)
    {
        var end = _count;
        for (; end >= Stride; end -= Stride)
        {
            var ranks = _ranks.AsSpan(end - Stride, Stride);
            var better = Above(ranks, rank) + Above(ranks[8..], rank) + Above(ranks[16..], rank) + Above(ranks[24..], rank);
            if (better < Stride)
                return end - 1 - better;
        }

        return _ranks.AsSpan(0, end).LastIndexOfAnyInRange(int.MinValue, rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Above(ReadOnlySpan<int> eight, int rank) =>
        BitOperations.PopCount(
            Vector256.GreaterThan(Vector256.Create(eight), Vector256.Create(rank)).ExtractMostSignificantBits());

    /// <summary>Shifts levels up as far as the nearest empty one, which comes down to fill the gap.</summary>
    private int MakeRoomAbove(int rank, int below)
    {
        if (_count == _levels.Length)
        {
            Repack();
            below = IndexAtOrBelow(rank);
        }

        var (ranks, levels) = (_ranks, _levels);
        var index = below + 1;
        var (carriedRank, carried) = (ranks[index], levels[index]);
        var next = index;
        while (next < _count && !carried.IsEmpty)
        {
            next++;
            (ranks[next], carriedRank) = (carriedRank, ranks[next]);
            (levels[next], carried) = (carried, levels[next]);
        }

        _count = Math.Max(_count, next + 1);
        levels[index] = carried.Exists ? carried : new OrderQueue(slab);
        return index;
    }

    /// <summary>Moves the empty levels out to the spares, and doubles the arrays if that frees less than half.</summary>
    private void Repack()
    {
        var kept = 0;
        for (var i = 0; i < _count; i++)
        {
            if (_levels[i].IsEmpty)
                continue;
            _ranks[kept] = _ranks[i];
            (_levels[kept], _levels[i]) = (_levels[i], _levels[kept]);
            kept++;
        }

        _count = kept;
        if (2 * kept < _levels.Length)
            return;
        var capacity = Math.Max(FirstCapacity, 2 * _levels.Length);
        Array.Resize(ref _ranks, capacity);
        Array.Resize(ref _levels, capacity);
    }

    internal struct Enumerator(OrderQueue[] levels, int count)
    {
        private int _index = count;

        public readonly OrderQueue Current => levels[_index];

        public bool MoveNext()
        {
            do
                _index--;
            while (_index >= 0 && levels[_index].IsEmpty);
            return _index >= 0;
        }
    }
}
