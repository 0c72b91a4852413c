using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Protocol;

/// <summary>
/// Zeroed memory that never moves and begins at a cache line. It lasts while a copy of this is reachable. A large block asks
/// Linux for huge pages: with small ones, much of the cost of a scattered read is the search for its page.
/// </summary>
internal readonly unsafe struct Block<T> where T : unmanaged
{
    private const int LargestManaged = 64 << 10;

    private readonly object _owner;

    public Block(int length)
    {
        var bytes = (long)length * sizeof(T);
        if (bytes > LargestManaged)
        {
            var pages = new Pages(bytes);
            _owner = pages;
            First = (T*)pages.Start;
        }
        else
        {
            var array = GC.AllocateUninitializedArray<byte>((int)bytes + Memory.CacheLine, pinned: true);
            _owner = array;
            First = (T*)(((nint)Unsafe.AsPointer(ref array[0]) + Memory.CacheLine - 1) & -Memory.CacheLine);
        }

        // This also maps the pages, so that no message has to wait for one.
        Length = length;
        Span.Clear();
    }

    private Block(object owner, T* first, int length)
    {
        _owner = owner;
        First = first;
        Length = length;
    }

    public T* First { get; }

    public int Length { get; }

    public Span<T> Span => new(First, Length);

    /// <summary>Unlike a span, it keeps the block alive.</summary>
    public Memory<T> AsMemory() => new View(this).Memory;

    /// <summary>One of so many equal parts. It keeps the whole alive.</summary>
    public Block<T> Part(int index, int parts) => new(_owner, First + (index * (Length / parts)), Length / parts);

    /// <summary>A pointer or a span does not keep the memory alive, so call this after their last use.</summary>
    public void KeepAlive() => GC.KeepAlive(_owner);

    private sealed class View(Block<T> block) : MemoryManager<T>
    {
        public override Span<T> GetSpan() => block.Span;

        public override MemoryHandle Pin(int elementIndex = 0) => new(block.First + elementIndex, pinnable: this);

        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }
    }
}

/// <summary>
/// They lie outside the managed heap, so taking them never starts a collection, which in a large venue takes seconds.
/// </summary>
file sealed unsafe class Pages
{
    public Pages(long bytes)
    {
        var unit = bytes > Memory.HugePage / 2 ? Memory.HugePage : Memory.CacheLine;
        var length = (nuint)((bytes + unit - 1) & -unit);
        Start = NativeMemory.AlignedAlloc(length, (nuint)unit);
        if (unit == Memory.HugePage)
            Memory.AskForHugePages(Start, length);
    }

    ~Pages() => NativeMemory.AlignedFree(Start);

    public void* Start { get; }
}
