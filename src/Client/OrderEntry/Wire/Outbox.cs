using System.Buffers;
using System.Runtime.CompilerServices;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>Messages laid end to end. The limit on requests in flight is what bounds it.</summary>
internal sealed class Outbox
{
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public ReadOnlyMemory<byte> Written => _bytes.WrittenMemory;

    /// <summary>The number of the last message that was added as a request.</summary>
    public uint Sequence { get; set; }

    public Span<byte> Reserve(int length)
    {
        var room = _bytes.GetSpan(length)[..length];
        _bytes.Advance(length);
        return room;
    }

    public ref T Add<T>() where T : unmanaged, IBoeMessage => ref Add<T, byte>(0, out _);

    public ref T Add<T, TEntry>(int count, out Span<TEntry> entries)
        where T : unmanaged, IBoeMessage
        where TEntry : unmanaged
    {
        ref var message = ref BoeFrame.Write<T, TEntry>(Reserve(BoeFrame.SizeOf<T, TEntry>(count)), count, out entries);
        Unsafe.As<T, BoeHeader>(ref message).SequenceNumber = ++Sequence;
        return ref message;
    }

    public void Clear() => _bytes.ResetWrittenCount();
}
