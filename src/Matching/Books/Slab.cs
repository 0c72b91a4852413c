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

    private readonly List<T[]> _chunks = [];
    private T[] _chunk = [];
    private int _used;

    public T* Take()
    {
        if (_used == _chunk.Length)
            Grow();
        return (T*)Unsafe.AsPointer(ref _chunk[_used++]);
    }

    private void Grow()
    {
        _chunk = GC.AllocateArray<T>(Math.Clamp(2 * _chunk.Length, FirstChunk, LargestChunk), pinned: true);
        _chunks.Add(_chunk);
        _used = 0;
    }
}
