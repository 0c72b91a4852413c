using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

/// <summary>The fixed part of a message, header included, laid out as on the wire (which is little-endian).</summary>
internal interface IBoeMessage
{
    static abstract BoeMessageType Type { get; }
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeHeader
{
    public ushort StartOfMessage;

    /// <summary>The size of the message, less the two start bytes.</summary>
    public ushort MessageLength;
    public BoeMessageType MessageType;
    public byte MatchingUnit;
    public byte Reserved;
    public uint SequenceNumber;
}

internal enum BoeFrameStatus
{
    Complete,

    /// <summary>Right so far, but more bytes must come.</summary>
    Incomplete,
    BadStart,

    /// <summary>The length is less than a header's.</summary>
    BadLength,
}

/// <summary>Finds messages in a byte stream, and views them in place.</summary>
internal static class BoeFrame
{
    public const int HeaderLength = 12;

    /// <summary>The bytes B0 E3.</summary>
    public const ushort StartOfMessage = 0xE3B0;

    /// <summary>Looks at the message with which the bytes begin.</summary>
    /// <param name="length">Its whole size, as soon as that is known; otherwise zero.</param>
    public static BoeFrameStatus Measure(ReadOnlySpan<byte> bytes, out int length)
    {
        length = 0;
        if (bytes.Length >= sizeof(ushort) && BinaryPrimitives.ReadUInt16LittleEndian(bytes) != StartOfMessage)
            return BoeFrameStatus.BadStart;
        if (bytes.Length < 2 * sizeof(ushort))
            return BoeFrameStatus.Incomplete;

        length = sizeof(ushort) + BinaryPrimitives.ReadUInt16LittleEndian(bytes[sizeof(ushort)..]);
        if (length < HeaderLength)
            return BoeFrameStatus.BadLength;
        return length <= bytes.Length ? BoeFrameStatus.Complete : BoeFrameStatus.Incomplete;
    }

    public static ref readonly BoeHeader HeaderOf(ReadOnlySpan<byte> message) => ref MemoryMarshal.AsRef<BoeHeader>(message);

    public static BoeMessageType TypeOf(ReadOnlySpan<byte> message) => HeaderOf(message).MessageType;

    /// <summary>The whole size of a message that is known to be well formed.</summary>
    public static int LengthOf(ReadOnlySpan<byte> message) => sizeof(ushort) + HeaderOf(message).MessageLength;

    /// <summary>Every application request has its id first, behind the header.</summary>
    public static ref readonly TId IdOf<TId>(ReadOnlySpan<byte> request) where TId : unmanaged =>
        ref MemoryMarshal.AsRef<TId>(request[HeaderLength..]);

    /// <summary>The fixed part of a message, which must be long enough to hold it.</summary>
    public static ref readonly T Read<T>(ReadOnlySpan<byte> message) where T : unmanaged, IBoeMessage =>
        ref MemoryMarshal.AsRef<T>(message);

    /// <summary>The group that follows the fixed part.</summary>
    public static ReadOnlySpan<TEntry> ReadEntries<T, TEntry>(ReadOnlySpan<byte> message)
        where T : unmanaged, IBoeMessage
        where TEntry : unmanaged =>
        MemoryMarshal.Cast<byte, TEntry>(message[Unsafe.SizeOf<T>()..]);

    public static int SizeOf<T>() where T : unmanaged, IBoeMessage => Unsafe.SizeOf<T>();

    public static int SizeOf<T, TEntry>(int count)
        where T : unmanaged, IBoeMessage
        where TEntry : unmanaged =>
        Unsafe.SizeOf<T>() + (count * Unsafe.SizeOf<TEntry>());

    /// <summary>Begins a message without a group: all zeros, but for its start bytes, length and type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Write<T>(Span<byte> destination) where T : unmanaged, IBoeMessage =>
        ref Begin<T>(destination[..Unsafe.SizeOf<T>()]);

    /// <summary>Begins a message with a group. The caller sets the field that counts the entries.</summary>
    public static ref T Write<T, TEntry>(Span<byte> destination, int count, out Span<TEntry> entries)
        where T : unmanaged, IBoeMessage
        where TEntry : unmanaged
    {
        var message = destination[..SizeOf<T, TEntry>(count)];
        entries = MemoryMarshal.Cast<byte, TEntry>(message[Unsafe.SizeOf<T>()..]);
        return ref Begin<T>(message);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Begin<T>(Span<byte> message) where T : unmanaged, IBoeMessage
    {
        message.Clear();
        ref var header = ref MemoryMarshal.AsRef<BoeHeader>(message);
        header.StartOfMessage = StartOfMessage;
        header.MessageLength = (ushort)(message.Length - sizeof(ushort));
        header.MessageType = T.Type;
        return ref MemoryMarshal.AsRef<T>(message);
    }
}
