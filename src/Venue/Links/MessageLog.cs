using System.Runtime.InteropServices;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

/// <summary>
/// The latest of a run of messages, numbered from 1, each with a tag. When it is full the oldest make room. It takes memory a
/// block at a time, as it needs it, and uses it again. One thread owns it.
/// </summary>
internal sealed class MessageLog
{
    public const int BlockLength = 16 * 1024;

    private const int PrefixLength = 10;

    private readonly NativeBlocks _memory;
    private readonly Stack<int> _spareMemory;

    // A ring, indexed by a count of the blocks ever begun.
    private readonly Block[] _blocks;
    private Cursor _start;
    private long _newest = -1;

    /// <param name="limitBytes">It is rounded down to a power of two, and up to two blocks.</param>
    public MessageLog(int limitBytes)
    {
        _blocks = new Block[Math.Max(2, 1 << int.Log2(limitBytes / BlockLength))];
        _memory = new NativeBlocks(_blocks.Length, BlockLength);
        _spareMemory = new Stack<int>(Enumerable.Range(0, _blocks.Length));
    }

    /// <summary>The messages up to this one are gone.</summary>
    public long Dropped => _start.Last;

    public long Last { get; private set; }

    /// <summary>Whether less is free than lets every message be taken off the front and added again.</summary>
    public bool IsNearlyFull => _spareMemory.Count <= _blocks.Length / 4;

    /// <param name="message">It must fit in a block.</param>
    public void Add(ReadOnlySpan<byte> message, long tag)
    {
        if (_newest < 0 || At(_newest).Used + PrefixLength + message.Length > BlockLength)
            BeginBlock();
        ref var block = ref At(_newest);
        var entry = _memory[block.Memory][block.Used..];
        MemoryMarshal.Write(entry, new Prefix(tag, (ushort)message.Length));
        message.CopyTo(entry[PrefixLength..]);
        block.Used += PrefixLength + message.Length;
        Last++;
    }

    /// <summary>The place after a message, from <see cref="Dropped"/> to <see cref="Last"/>.</summary>
    public Cursor After(long number)
    {
        if (number == Last && _newest >= 0)
            return new Cursor(Last, _newest, At(_newest).Used);

        var cursor = _start;
        while (cursor.Block < _newest && At(cursor.Block + 1).After <= number)
            cursor = StartOf(cursor.Block + 1);
        while (cursor.Last < number)
            Read(ref cursor, out _);
        return cursor;
    }

    /// <summary>Gives the next message, which must be here, and moves past it. It is valid until the next is added.</summary>
    public ReadOnlySpan<byte> Read(scoped ref Cursor cursor, out long tag)
    {
        if (cursor.Block < _start.Block)
            cursor = _start;
        if (cursor.Offset == At(cursor.Block).Used)
            cursor = StartOf(cursor.Block + 1);
        var entry = _memory[At(cursor.Block).Memory][cursor.Offset..];
        (tag, var length) = MemoryMarshal.Read<Prefix>(entry);
        cursor = new Cursor(cursor.Last + 1, cursor.Block, cursor.Offset + PrefixLength + length);
        return entry.Slice(PrefixLength, length);
    }

    /// <summary>As <see cref="Read"/>, for the oldest message, which it drops.</summary>
    public ReadOnlySpan<byte> Take(out long tag)
    {
        var cursor = _start;
        var message = Read(ref cursor, out tag);
        DropTo(cursor);
        return message;
    }

    public void DropThrough(long number)
    {
        if (number > Dropped)
            DropTo(After(Math.Min(number, Last)));
    }

    /// <summary>It loads only into a new log. The blocks stay as they were, so that the same messages make room later.</summary>
    public void Persist(Archive archive)
    {
        var (first, dropped) = (_start.Block, archive.Value(Dropped));
        var count = archive.Count((int)(_newest + 1 - first));
        for (var index = first; index < first + count; index++)
        {
            var after = archive.Value(At(index).After);
            if (archive.IsLoading)
            {
                (Last, _start) = (after, index == 0 ? new Cursor(after, 0, 0) : _start);
                BeginBlock();
            }

            ref var block = ref At(index);
            block.Used = archive.Count(block.Used);
            if (block.Used > BlockLength)
                throw new InvalidDataException($"a block of {block.Used} bytes is too long");
            archive.Bytes(_memory[block.Memory][..block.Used]);
        }

        Last = archive.Value(Last);
        DropThrough(dropped);
    }

    private ref Block At(long index) => ref _blocks[index & (_blocks.Length - 1)];

    private Cursor StartOf(long block) => new(At(block).After, block, 0);

    private void BeginBlock()
    {
        if (_spareMemory.Count == 0)
            DropTo(StartOf(_start.Block + 1));
        At(++_newest) = new Block { After = Last, Memory = _spareMemory.Pop() };
    }

    private void DropTo(Cursor cursor)
    {
        for (var index = _start.Block; index < cursor.Block; index++)
            _spareMemory.Push(At(index).Memory);
        _start = cursor;
    }

    /// <summary>The place after the message numbered <paramref name="Last"/>.</summary>
    internal readonly record struct Cursor(long Last, long Block, int Offset);

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Prefix(long Tag, ushort Length);

    private struct Block
    {
        /// <summary>The number of the message before its first.</summary>
        public long After;
        public int Memory;
        public int Used;
    }
}
