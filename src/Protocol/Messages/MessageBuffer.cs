using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Protocol;

/// <summary>
/// Collects messages, each behind a 32-bit length. It grows to the largest batch that it has held and then allocates no more.
/// <see cref="MessageList"/> reads them back.
/// </summary>
internal sealed class MessageBuffer(int capacity = 64 * 1024)
{
    private byte[] _bytes = new byte[capacity];
    private int _length;

    public ReadOnlySpan<byte> Written => MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(_bytes), _length);

    /// <summary>What was written at an offset, for filling in after other messages have been added.</summary>
    public ref T At<T>(int offset) where T : unmanaged => ref MemoryMarshal.AsRef<T>(_bytes.AsSpan(offset, _length - offset));

    public void Clear() => _length = 0;

    /// <summary>Grows now, and has the system map every page.</summary>
    public void EnsureCapacity(int capacity)
    {
        Array.Resize(ref _bytes, Math.Max(capacity, _bytes.Length));
        Memory.Touch(_bytes.AsSpan());
    }

    /// <summary>Adds a zeroed message that has no groups. Fill it in before adding another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Add<T>() where T : unmanaged, ISbeMessage =>
        ref new SbeWriter(Reserve(SbeWriter.LengthOf<T>())).Write<T>();

    /// <summary>Adds a copy of a message that was written elsewhere.</summary>
    public void Add(ReadOnlySpan<byte> message) => message.CopyTo(Reserve(message.Length));

    /// <summary>Adds a message that has one group, and returns the zeroed entries. Fill them in before adding another.</summary>
    public Span<TEntry> Add<T, TEntry>(scoped in T message, int count)
        where T : unmanaged, ISbeMessage
        where TEntry : unmanaged, ISbeEntry
    {
        var entriesLength = SbeWriter.GroupHeaderLength<TEntry>() + (count * TEntry.BlockLength);
        var writer = new SbeWriter(Reserve(SbeWriter.LengthOf<T>() + entriesLength));
        writer.Write(message);
        return writer.WriteEntries<TEntry>(count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int length)
    {
        var (start, end) = (_length, checked(_length + sizeof(int) + (int)(uint)length));
        if (end > _bytes.Length)
            Array.Resize(ref _bytes, 2 * end);
        _length = end;

        // The test above is the only one needed, and this is the matcher's hottest code.
        ref var frame = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bytes), start);
        Unsafe.WriteUnaligned(ref frame, length);
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref frame, sizeof(int)), length);
    }
}

/// <summary>Walks the messages that a <see cref="MessageBuffer"/> wrote.</summary>
internal ref struct MessageList(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public ReadOnlySpan<byte> Current { get; private set; }

    /// <summary>Whether bytes from elsewhere can be walked to their end.</summary>
    public static bool IsWhole(ReadOnlySpan<byte> bytes)
    {
        while (BinaryPrimitives.TryReadUInt32LittleEndian(bytes, out var length) && length <= bytes.Length - sizeof(int))
            bytes = bytes[(sizeof(int) + (int)length)..];
        return bytes.IsEmpty;
    }

    public readonly MessageList GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_rest.IsEmpty)
            return false;
        Current = _rest.Slice(sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(_rest));
        _rest = _rest[(sizeof(int) + Current.Length)..];
        return true;
    }
}
