namespace Gavel.Protocol;

/// <summary>
/// A queue in a <see cref="Block{T}"/>, so that growing to hold a backlog starts no garbage collection. Its owner sets the limit.
/// A reference to an item lasts until the next is added.
/// </summary>
internal sealed class FlatQueue<T> where T : unmanaged
{
    private const int FirstCapacity = 16;

    // A ring, whose length is a power of two.
    private Block<T> _items;
    private int _oldest;

    public int Count { get; private set; }

    /// <summary>From the oldest, which is at zero.</summary>
    public ref readonly T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count);
            return ref At(index);
        }
    }

    public void Enqueue(T item)
    {
        if (Count == _items.Length)
            Grow();
        At(Count++) = item;
    }

    public T Dequeue()
    {
        var item = this[0];
        _oldest = (_oldest + 1) & (_items.Length - 1);

        // Beginning again at the front keeps a short queue in the cache, however long it once was.
        if (--Count == 0)
            _oldest = 0;
        return item;
    }

    private ref T At(int index) => ref _items.Span[(_oldest + index) & (_items.Length - 1)];

    private void Grow()
    {
        var old = _items;
        _items = new Block<T>(Math.Max(FirstCapacity, 2 * Count));
        old.Span[_oldest..].CopyTo(_items.Span);
        old.Span[.._oldest].CopyTo(_items.Span[(Count - _oldest)..]);
        old.KeepAlive();
        _oldest = 0;
    }
}
