using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using Gavel.Venue;
using Microsoft.Win32.SafeHandles;

namespace Gavel.Gateway.Fix;

/// <summary>
/// Checksummed records in a folder of numbered files. A record is with the operating system when <see cref="Append"/> returns,
/// and is read back whole or not at all. A position is a file's number in the upper half and an offset in the lower.
/// </summary>
internal sealed class SegmentLog(string folder) : IDisposable
{
    // The length, its complement and the checksum. The complement tells a damaged length from a record that was cut short.
    private const int HeaderLength = 3 * sizeof(int);

    private readonly SortedList<int, SafeFileHandle> _files = [];

    public int FileCount => _files.Count;

    /// <summary>Of the newest file.</summary>
    public int Length { get; private set; }

    /// <summary>What lies before it has been deleted.</summary>
    public long FirstPosition => PositionOf(_files.Keys[0], 0);

    /// <summary>Opens the files and hands over each record with its position. A last one that was cut short is removed.</summary>
    /// <exception cref="BadInputException">A record is damaged.</exception>
    public void Recover(Action<ArraySegment<byte>, long> take)
    {
        Directory.CreateDirectory(folder);
        foreach (var path in Directory.GetFiles(folder, "*.log").Order(StringComparer.Ordinal))
        {
            if (!int.TryParse(Path.GetFileNameWithoutExtension(path), CultureInfo.InvariantCulture, out var number))
                continue;

            var bytes = File.ReadAllBytes(path);
            for (Length = 0; TryMeasure(bytes.AsSpan(Length), path, out var length); Length += HeaderLength + length)
                take(new(bytes, Length + HeaderLength, length), PositionOf(number, Length + HeaderLength));

            _files.Add(number, File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite));
            RandomAccess.SetLength(_files[number], Length);
        }
    }

    public long Append(ReadOnlyMemory<byte> record)
    {
        var header = new byte[HeaderLength];
        BinaryPrimitives.WriteInt32LittleEndian(header, record.Length);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), ~record.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(header.AsSpan(8), Crc32.HashToUInt32(record.Span));
        RandomAccess.Write(_files.Values[^1], [header, record], Length);
        Length += HeaderLength + record.Length;
        return PositionOf(_files.Keys[^1], Length - record.Length);
    }

    public byte[] Read(long position, int length)
    {
        var bytes = new byte[length];
        return RandomAccess.Read(_files[(int)(position >> 32)], bytes, (uint)position) == length
            ? bytes
            : throw new IOException($"{folder}: a file is shorter than what was written to it");
    }

    public void BeginFile()
    {
        var number = _files.Count == 0 ? 1 : _files.Keys[^1] + 1;
        _files.Add(number, File.OpenHandle(PathOf(number), FileMode.CreateNew, FileAccess.ReadWrite));
        Length = 0;
    }

    public void KeepNewestFiles(int count)
    {
        for (; _files.Count > count; _files.RemoveAt(0))
        {
            _files.Values[0].Dispose();
            File.Delete(PathOf(_files.Keys[0]));
        }
    }

    public void Dispose()
    {
        foreach (var file in _files.Values)
            file.Dispose();
    }

    private static long PositionOf(int file, int offset) => ((long)file << 32) + offset;

    private bool TryMeasure(ReadOnlySpan<byte> rest, string path, out int length)
    {
        length = 0;
        if (rest.Length < HeaderLength)
            return false;

        length = BinaryPrimitives.ReadInt32LittleEndian(rest);
        if (length < 0 || length != ~BinaryPrimitives.ReadInt32LittleEndian(rest[4..]))
            throw Damaged(path);
        if (length > rest.Length - HeaderLength)
            return false;

        var isSound = Crc32.HashToUInt32(rest.Slice(HeaderLength, length)) == BinaryPrimitives.ReadUInt32LittleEndian(rest[8..]);
        return isSound ? true : throw Damaged(path);
    }

    private BadInputException Damaged(string path) =>
        new($"{path}: the record at byte {Length} is damaged; without its folder, the session starts again from number 1");

    private string PathOf(int number) => Path.Combine(folder, string.Create(CultureInfo.InvariantCulture, $"{number:D8}.log"));
}
