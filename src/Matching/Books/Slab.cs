using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Hands out zeroed structs that never move, so that they can point at each other. Links that are plain pointers cost no write
/// barrier and no bounds check, and give the garbage collector nothing to trace. The memory lives as long as the slab does.
/// </summary>
internal sealed unsafe class Slab<T> where T : unmanaged
{
    // A small venue stays small, and any other is soon in huge pages.
    private static readonly int[] ChunkBytes = [16 << 10, 64 << 10, Memory.HugePage];

    private readonly List<Block<T>> _chunks = [];
    private readonly Stack<nint> _returned = new();
    private int _chunksUsed;
    private T* _next;
    private T* _end;

    public T* Take()
    {
        if (_returned.TryPop(out var used))
            return (T*)used;
        if (_next == _end)
            Grow();
        return _next++;
    }

    public void Return(T* used)
    {
        *used = default;
        _returned.Push((nint)used);
    }

    /// <summary>Takes memory now for so many in all, so that no message waits for the system to supply it.</summary>
    public void Reserve(int count)
    {
        for (var room = _chunks.Sum(chunk => chunk.Length); room < count; room += _chunks[^1].Length)
            AddChunk();
    }

    private void AddChunk() => _chunks.Add(new Block<T>(ChunkBytes[Math.Min(_chunks.Count, ChunkBytes.Length - 1)] / sizeof(T)));

    private void Grow()
    {
        if (_chunksUsed == _chunks.Count)
            AddChunk();
        var chunk = _chunks[_chunksUsed++];
        _next = chunk.First;
        _end = _next + chunk.Length;
    }
}
