using System.Text;

namespace Gavel.Transport.Tests;

/// <summary>Builds one session's frames field by field from the protocol's tables, without the transport's own layouts.</summary>
internal sealed record Wire(int Session = 7, int Stream = Wire.StreamId, int InitialTerm = 100, int TermLength = 65_536)
{
    public const int StreamId = 1001;
    public const long ReceiverId = 0x1122334455;

    public static int TypeOf(byte[] datagram) => BitConverter.ToUInt16(datagram, 6);

    /// <summary>A copy with one 32-bit field replaced.</summary>
    public static byte[] Patch(byte[] datagram, int offset, int value) =>
        [.. datagram[..offset], .. Ints(value), .. datagram[(offset + 4)..]];

    public byte[] Setup(long position = 0, int mtu = 1408) =>
        [.. Header(40, 0, 5), .. Ints(Offset(position), Session, Stream, InitialTerm, Term(position), TermLength, mtu, 0)];

    /// <summary>Text of 1 to 32 characters makes a frame of 64 bytes.</summary>
    public byte[] Data(long position, string text, byte flags = 0xC0, long reserved = 0) =>
        [.. DataHeader(32 + text.Length, flags, 1, position, reserved), .. Ascii(text), .. new byte[-text.Length & 31]];

    public byte[] Pad(long position) => DataHeader(TermLength - Offset(position), 0xC0, 0, position, 0);

    public byte[] Heartbeat(long position, byte flags = 0xC0) => DataHeader(0, flags, 1, position, 0);

    public byte[] Status(long position, int window = 32_768, byte flags = 0, long receiver = ReceiverId) =>
        [.. Header(36, flags, 3), .. Ints(Session, Stream, Term(position), Offset(position), window), .. Longs(receiver)];

    public byte[] SetupRequest() => [.. Header(36, 0x80, 3), .. Ints(Session, Stream, 0, 0, 0), .. Longs(ReceiverId)];

    public byte[] Nak(long position, int length) =>
        [.. Header(28, 0, 2), .. Ints(Session, Stream, Term(position), Offset(position), length)];

    public byte[] RoundTrip(byte flags, long echo, long receiver) =>
        [.. Header(40, flags, 6), .. Ints(Session, Stream), .. Longs(echo, 0, receiver)];

    public byte[] Error(string text) =>
    [
        .. Header(40 + text.Length, 0, 4), .. Ints(Session, Stream), .. Longs(ReceiverId, 0), .. Ints(13, text.Length),
        .. Ascii(text),
    ];

    private static byte[] Header(int length, byte flags, byte type) => [.. Ints(length), 0, flags, type, 0];

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Longs(params long[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Ascii(string text) => Encoding.Latin1.GetBytes(text);

    private byte[] DataHeader(int length, byte flags, byte type, long position, long reserved) =>
        [.. Header(length, flags, type), .. Ints(Offset(position), Session, Stream, Term(position)), .. Longs(reserved)];

    private int Term(long position) => unchecked(InitialTerm + (int)(position / TermLength));

    private int Offset(long position) => (int)(position % TermLength);
}
