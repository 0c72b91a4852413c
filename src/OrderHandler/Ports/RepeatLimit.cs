using System.Runtime.InteropServices;

namespace Gavel.OrderHandler;

/// <summary>Allows so many identical requests in any window of time. It remembers one window's requests and no more.</summary>
internal sealed class RepeatLimit<TKey>(int limit, long windowNs) where TKey : struct, IEquatable<TKey>
{
    private readonly Dictionary<TKey, int> _counts = [];
    private readonly Queue<(TKey Key, long ExpiryNs)> _recent = new();

    /// <summary>Counts a request, unless it is one too many.</summary>
    public bool TryCount(TKey key, long nowNs)
    {
        while (_recent.TryPeek(out var oldest) && oldest.ExpiryNs <= nowNs)
        {
            _recent.Dequeue();
            if (--CollectionsMarshal.GetValueRefOrNullRef(_counts, oldest.Key) == 0)
                _counts.Remove(oldest.Key);
        }

        ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(_counts, key, out _);
        if (count == limit)
            return false;
        count++;
        _recent.Enqueue((key, nowNs + windowNs));
        return true;
    }
}
