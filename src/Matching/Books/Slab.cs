using System.Runtime.CompilerServices;

namespace Gavel.Matching;

/// <summary>
/// Hands out zeroed structs that never move, so that they can point at each other. Links that are plain pointers cost no write
/// barrier and no bounds check, and give the garbage collector nothing to trace. The memory lives as long as the slab does.
/// </summary>
internal sealed unsafe class Slab<T> where T : unmanaged
{
    private const int FirstChunk = 64;
    private const int LargestChunk = 16 * 1024;
    private const int CacheLine = 64;

    private readonly List<byte[]> _chunks = [];
    private readonly Stack<nint> _returned = new();
    private int _chunkLength;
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

    private void Grow()
    {
        _chunkLength = Math.Clamp(2 * _chunkLength, FirstChunk, LargestChunk);
        var chunk = GC.AllocateArray<byte>((_chunkLength * sizeof(T)) + CacheLine, pinned: true);
        _chunks.Add(chunk);
        _next = (T*)(((nint)Unsafe.AsPointer(ref chunk[0]) + CacheLine - 1) & -CacheLine);
        _end = _next + _chunkLength;
    }
}
