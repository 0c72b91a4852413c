using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Protocol;

/// <summary>
/// Writes one message at the current version: its root block, then every group and data field in the schema's order,
/// the empty ones too. It throws if the bytes run out.
/// </summary>
internal ref struct SbeWriter(Span<byte> bytes)
{
    public const int HeaderLength = SbeHeader.Length;

    private readonly Span<byte> _bytes = bytes;

    public int Length { get; private set; }

    public readonly Span<byte> Written => _bytes[..Length];

    /// <summary>The length of a message's header and root block.</summary>
    public static int LengthOf<T>() where T : ISbeMessage => HeaderLength + T.BlockLength;

    public static int GroupHeaderLength<TEntry>() where TEntry : ISbeEntry => TEntry.DimensionLength;

    /// <summary>Writes the header and a block to fill in: zeroed, with its optional fields null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Write<T>() where T : unmanaged, ISbeMessage => ref Blank<T>(WriteHeader<T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(scoped in T message) where T : unmanaged, ISbeMessage => As<T>(WriteHeader<T>()) = message;

    /// <summary>Opens a group. Write that many entries, each followed by its own groups and data.</summary>
    public void WriteGroup<TEntry>(int count) where TEntry : unmanaged, ISbeEntry
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, TEntry.MaxCount);
        TEntry.WriteDimension(Take(TEntry.DimensionLength), count);
    }

    public ref TEntry WriteEntry<TEntry>() where TEntry : unmanaged, ISbeEntry => ref Blank<TEntry>(Take(TEntry.BlockLength));

    /// <summary>Writes a whole group, and returns its entries to fill in.</summary>
    public Span<TEntry> WriteEntries<TEntry>(int count) where TEntry : unmanaged, ISbeEntry
    {
        if (!TEntry.IsFlat)
            throw new InvalidOperationException($"{typeof(TEntry).Name} has groups or data: write one entry at a time.");

        WriteGroup<TEntry>(count);
        var start = Length;
        for (var i = 0; i < count; i++)
            WriteEntry<TEntry>();
        return MemoryMarshal.Cast<byte, TEntry>(_bytes[start..Length]);
    }

    public void WriteData<TData>(scoped ReadOnlySpan<byte> data) where TData : ISbeData
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(data.Length, TData.MaxLength);
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(prefix, data.Length);
        prefix[..TData.PrefixLength].CopyTo(Take(TData.PrefixLength));
        data.CopyTo(Take(data.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> WriteHeader<T>() where T : ISbeMessage
    {
        var message = Take(LengthOf<T>());
        BinaryPrimitives.WriteUInt64LittleEndian(message, T.Header);
        return message[HeaderLength..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Take(int length)
    {
        var taken = _bytes.Slice(Length, length);
        Length += length;
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Blank<T>(Span<byte> block) where T : unmanaged, ISbeBlock
    {
        ref var value = ref As<T>(block);
        if (T.Blank.IsEmpty)
            value = default;
        else
            T.Blank.CopyTo(block);
        return ref value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T As<T>(Span<byte> block) where T : unmanaged, ISbeBlock =>
        ref T.BlockLength == 0 ? ref Nowhere<T>.Value : ref Unsafe.As<byte, T>(ref MemoryMarshal.GetReference(block));

    // A struct with no fields still takes a byte, which must not land on whatever follows a block of no bytes.
    private static class Nowhere<T> where T : unmanaged
    {
        public static T Value;
    }
}
