using System.Buffers;
using System.Runtime.InteropServices;

namespace Gavel.Engine;

/// <summary>
/// Replies that a gateway cannot take yet, oldest first. Its memory grows a chunk at a time, up to a limit, and is used again.
/// The publisher's thread owns it.
/// </summary>
internal sealed class ReplyBacklog(int limitBytes)
{
    private const int ChunkLength = 1024 * 1024;
    private const int PrefixLength = 8;

    private readonly Queue<ArrayBufferWriter<byte>> _chunks = new();
    private readonly Stack<ArrayBufferWriter<byte>> _spareChunks = new();
    private ArrayBufferWriter<byte>? _newest;
    private int _readOffset;
    private int _bytes;

    public int Count { get; private set; }

    /// <summary>False if it is full.</summary>
    public bool TryAdd(ReadOnlySpan<byte> reply, uint sequence)
    {
        var length = PrefixLength + reply.Length;
        if (_bytes + length > limitBytes)
            return false;
        if (_newest is null || _newest.FreeCapacity < length)
            _chunks.Enqueue(_newest = _spareChunks.TryPop(out var spare) ? spare : new(ChunkLength));

        var entry = _newest.GetSpan(length);
        MemoryMarshal.Write(entry, new Prefix(reply.Length, sequence));
        reply.CopyTo(entry[PrefixLength..]);
        _newest.Advance(length);
        _bytes += length;
        Count++;
        return true;
    }

    public ReadOnlySpan<byte> Peek(out uint sequence)
    {
        var entry = _chunks.Peek().WrittenSpan[_readOffset..];
        (var length, sequence) = MemoryMarshal.Read<Prefix>(entry);
        return entry.Slice(PrefixLength, length);
    }

    public void Pop()
    {
        var length = PrefixLength + Peek(out _).Length;
        _readOffset += length;
        _bytes -= length;
        Count--;
        if (_readOffset < _chunks.Peek().WrittenCount)
            return;

        var emptied = _chunks.Dequeue();
        emptied.ResetWrittenCount();
        _spareChunks.Push(emptied);
        _readOffset = 0;
        if (Count == 0)
            _newest = null;
    }

    private readonly record struct Prefix(int Length, uint Sequence);
}
