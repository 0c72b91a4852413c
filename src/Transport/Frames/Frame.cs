using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Transport;

internal enum FrameType : ushort
{
    Pad = 0,
    Data = 1,
    Nak = 2,
    Status = 3,
    Error = 4,
    Setup = 5,
    RoundTrip = 6,
}

/// <summary>The bits of a frame's flags. What each means depends on the frame's type.</summary>
internal static class FrameFlags
{
    public const byte Begin = 0x80;
    public const byte End = 0x40;
    public const byte Whole = Begin | End;
    public const byte EndOfStream = 0x20;
    public const byte Revoked = 0x10;

    /// <summary>In a status message: the receiver does not know this session.</summary>
    public const byte SendSetup = 0x80;

    /// <summary>In a status message.</summary>
    public const byte ReceiverLeaving = 0x40;

    /// <summary>In a round-trip measurement.</summary>
    public const byte PleaseReply = 0x80;
}

/// <summary>How every frame begins. The wire is little-endian, as is every machine that Gavel runs on.</summary>
/// <param name="Length">Header and payload, without the filler that aligns the next frame.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct FrameHeader(int Length, byte Version, byte Flags, FrameType Type);

/// <summary>Reads and sends Aeron frames.</summary>
internal static class Frame
{
    public const int Alignment = 32;
    public const int MinMtu = 2 * Alignment;
    public const int MaxMtu = 65_504;

    public static int Align(int length) => (length + Alignment - 1) & -Alignment;

    public static bool IsValidMtu(int mtu) => mtu is >= MinMtu and <= MaxMtu && mtu % Alignment == 0;

    public static FrameHeader HeaderOf<T>(FrameType type, byte flags = 0)
        where T : unmanaged => new(Unsafe.SizeOf<T>(), Version: 0, flags, type);

    /// <summary>False if the datagram is too short, of another version, or gives a negative length.</summary>
    public static bool TryReadHeader(ReadOnlySpan<byte> datagram, out FrameHeader header) =>
        MemoryMarshal.TryRead(datagram, out header) && header is { Version: 0, Length: >= 0 };

    /// <summary>False unless the frame is at least as long as its type needs, and no longer than its datagram.</summary>
    public static bool TryReadControl<T>(ReadOnlySpan<byte> datagram, out T frame)
        where T : unmanaged
    {
        frame = default;
        return TryReadHeader(datagram, out var header)
            && header.Length <= datagram.Length
            && MemoryMarshal.TryRead(datagram[..header.Length], out frame);
    }

    public static bool SendFrame<T>(this IDatagramSocket socket, in T frame, in UdpAddress to)
        where T : unmanaged => socket.Send(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in frame)), to);
}
