using System.IO.Hashing;
using System.Runtime.InteropServices;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>A segment of a journal is a <see cref="FileHeader"/> and then records. Numbers are little-endian.</summary>
internal static class JournalFormat
{
    public const ushort Version = 1;
    public const long FirstSequence = 1;
    public const int MaxRecordLength = 1 << 30;

    public static BadInputException Damaged(string path, long offset, string fault) =>
        new($"{path} is damaged at offset {offset}: {fault}.");

    /// <summary>The low half of the XXH3 hash.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes) => (uint)XxHash3.HashToUInt64(bytes);

    /// <summary>Each header begins with the checksum of the rest of it.</summary>
    public static uint ChecksumOf<THeader>(in THeader header) where THeader : unmanaged =>
        Checksum(MemoryMarshal.AsBytes(new ReadOnlySpan<THeader>(in header))[sizeof(uint)..]);
}

internal sealed record FileKind(string Name, ulong Magic, ushort Version)
{
    public static FileKind Journal { get; } = new("journal", MemoryMarshal.Read<ulong>("GAVELJNL"u8), JournalFormat.Version);
    public static FileKind Snapshot { get; } = new("snapshot", MemoryMarshal.Read<ulong>("GAVELSNP"u8), Archive.CurrentVersion);
}

/// <summary>
/// Up to which record the journal has been synced. It lies in one sector, so it is written whole or not at all.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct SyncedMark(uint Checksum, long Sequence)
{
    public const int Size = 12;

    public static SyncedMark At(long sequence) => new(JournalFormat.ChecksumOf(new SyncedMark(0, sequence)), sequence);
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

    public static FileHeader For(FileKind kind, int unit, long firstSequence)
    {
        var header = new FileHeader
        {
            Version = kind.Version,
            Unit = (ushort)unit,
            Magic = kind.Magic,
            FirstSequence = firstSequence,
        };
        header.Checksum = JournalFormat.ChecksumOf(header);
        return header;
    }

    /// <summary>Null if it is sound. Every later format will keep this header.</summary>
    /// <exception cref="BadInputException">It is sound, but of a later format.</exception>
    public readonly string? FaultAs(FileKind kind, long firstSequence, string path) =>
        Magic != kind.Magic ? $"it does not begin as a {kind.Name} does"
        : Checksum != JournalFormat.ChecksumOf(this) ? "the file's header fails its checksum"
        : Version > kind.Version
            ? throw new BadInputException($"{path} has format {Version}; this Gavel reads up to {kind.Version}.")
        : FirstSequence != firstSequence ? $"its header has the number {FirstSequence}, which is not that of its name"
        : null;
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

    /// <summary>A request's number on its gateway's link; otherwise zero.</summary>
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
