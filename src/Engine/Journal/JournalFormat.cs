using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Gavel.Engine;

/// <summary>A journal file is a <see cref="FileHeader"/> and then records. Numbers are little-endian.</summary>
internal static class JournalFormat
{
    public const ushort Version = 1;
    public const long FirstSequence = 1;
    public const int MaxRecordLength = 1 << 30;

    /// <summary>A file is named after its first record, so that the segments of a journal sort in order.</summary>
    public static string PathIn(string folder) =>
        Path.Combine(folder, string.Create(CultureInfo.InvariantCulture, $"{FirstSequence:D20}.journal"));

    /// <summary>The low half of the XXH3 hash.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes) => (uint)XxHash3.HashToUInt64(bytes);

    /// <summary>Each header begins with the checksum of the rest of it.</summary>
    public static uint ChecksumOf<THeader>(in THeader header) where THeader : unmanaged =>
        Checksum(MemoryMarshal.AsBytes(new ReadOnlySpan<THeader>(in header))[sizeof(uint)..]);
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct FileHeader
{
    public const int Size = 24;

    public uint Checksum;
    public ushort Version;
    public ushort Unit;
    public ulong Magic;
    public long FirstSequence;

    public static ulong JournalMagic => MemoryMarshal.Read<ulong>("GAVELJNL"u8);

    public static FileHeader For(int unit)
    {
        var header = new FileHeader
        {
            Version = JournalFormat.Version,
            Unit = (ushort)unit,
            Magic = JournalMagic,
            FirstSequence = JournalFormat.FirstSequence,
        };
        header.Checksum = JournalFormat.ChecksumOf(header);
        return header;
    }
}

/// <summary>
/// The command follows it, and then the events. It has a checksum of its own so that a damaged length is known for damage,
/// and is not taken for a record that runs past the end of the file.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct RecordHeader
{
    public const int Size = 56;

    private const int CommandLengthBits = 24;
    private const int MaxCommandLength = (1 << CommandLengthBits) - 1;

    public uint Checksum;
    public uint BodyChecksum;
    public uint EventsLength;
    private readonly uint _commandLengthAndSource;
    public long Sequence;
    public long ReceivedNs;
    public long RawStampNs;
    public long HandledNs;

    /// <summary>Reserved for the command's number on its link. It is zero.</summary>
    public long LinkSequence;

    public RecordHeader(int commandLength, int source)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(commandLength, MaxCommandLength);
        _commandLengthAndSource = (uint)commandLength | ((uint)checked((byte)source) << CommandLengthBits);
    }

    public readonly int CommandLength => (int)(_commandLengthAndSource & MaxCommandLength);
    public readonly int Source => (int)(_commandLengthAndSource >> CommandLengthBits);
    public readonly long RecordLength => Size + CommandLength + (long)EventsLength;
}
