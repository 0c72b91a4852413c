using System.Runtime.InteropServices;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Streams a journal's records, checking each. It can follow a journal that is being written: after
/// <see cref="TryRead"/> has returned false, call it again. One thread owns it.
/// </summary>
internal sealed class JournalReader : IDisposable
{
    private const int SectorLength = 512;

    private readonly IJournalFile _file;
    private readonly bool _ownsFile;
    private byte[] _buffer = new byte[256 * 1024];
    private int _start;
    private int _end;

    public JournalReader(IJournalFile file, bool ownsFile = false) => (_file, _ownsFile) = (file, ownsFile);

    public string Path => _file.Path;

    /// <summary>The engine that wrote the journal; zero until its header has been read.</summary>
    public int Unit { get; private set; }

    /// <summary>Where the next record begins: the length of all that has been read and found whole.</summary>
    public long Offset { get; private set; }

    public long NextSequence { get; private set; } = JournalFormat.FirstSequence;

    private ReadOnlySpan<byte> Buffered => _buffer.AsSpan(_start.._end);

    /// <summary>Whether an engine has ever started on this journal folder.</summary>
    public static bool Exists(string folder) => File.Exists(JournalFormat.PathIn(folder));

    public static JournalReader Open(string folder) => Exists(folder)
        ? new JournalReader(DiskFile.OpenToRead(JournalFormat.PathIn(folder)), ownsFile: true)
        : throw new BadInputException($"{folder} holds no journal.");

    /// <summary>
    /// Reads the next record, which stays valid until the next call. False at the end, and at a last record that is not whole.
    /// </summary>
    /// <exception cref="BadInputException">The journal is damaged. The message has the file and the offset.</exception>
    public bool TryRead(out JournalRecord record)
    {
        record = default;
        if ((Offset == 0 && !TryReadFileHeader()) || !TryBuffer(RecordHeader.Size))
            return false;

        var header = MemoryMarshal.Read<RecordHeader>(Buffered);
        if (header.Checksum != JournalFormat.ChecksumOf(header) || header.RecordLength > JournalFormat.MaxRecordLength)
            return EndOrRefuse(RecordHeader.Size, "a record's header fails its checksum");
        if (header.Sequence != NextSequence)
            throw Damaged($"record {header.Sequence} stands where record {NextSequence} should");

        var length = (int)header.RecordLength;
        if (!TryBuffer(length))
            return false;
        if (header.BodyChecksum != JournalFormat.Checksum(Buffered[RecordHeader.Size..length]))
            return EndOrRefuse(length, $"record {header.Sequence} fails its checksum");

        record = new JournalRecord(Buffered);
        Consume(length);
        NextSequence++;
        return true;
    }

    public void Dispose()
    {
        if (_ownsFile)
            _file.Dispose();
    }

    private bool TryReadFileHeader()
    {
        if (!TryBuffer(FileHeader.Size))
            return false;

        var header = MemoryMarshal.Read<FileHeader>(Buffered);
        if (header.Magic != FileHeader.JournalMagic)
            return EndOrRefuse(FileHeader.Size, "it does not begin as a journal does");
        if (header.Version != JournalFormat.Version)
            throw new BadInputException($"{Path} has format {header.Version}; this Gavel reads format {JournalFormat.Version}.");
        if (header.Checksum != JournalFormat.ChecksumOf(header))
            throw Damaged("the file's header fails its checksum");

        Unit = header.Unit;
        Consume(FileHeader.Size);
        return true;
    }

    private void Consume(int length)
    {
        _start += length;
        Offset += length;
    }

    private bool TryBuffer(int length)
    {
        if (_end - _start >= length)
            return true;

        // What is left over is read afresh, because a restarted engine may have cut it off and written over it.
        _start = _end = 0;
        if (length > _buffer.Length && Offset + length <= _file.Length)
            _buffer = new byte[length];
        while (_end < length && _file.Read(_buffer.AsSpan(_end), Offset + _end) is > 0 and var count)
            _end += count;
        if (_end < length)
            _end = 0;
        return _end != 0;
    }

    /// <summary>
    /// After a power cut a file may be longer than what reached the disk, and end in sectors of zeros. If those begin within
    /// the bad item, it is a torn tail. Anything else is damage.
    /// </summary>
    private bool EndOrRefuse(int itemLength, string fault)
    {
        _start = _end = 0;
        var lastSectorOfItem = (Offset + itemLength - 1) / SectorLength * SectorLength;
        return IsZeroFrom(Math.Max(Offset, lastSectorOfItem)) ? false : throw Damaged(fault);
    }

    private bool IsZeroFrom(long offset)
    {
        for (; _file.Read(_buffer, offset) is > 0 and var count; offset += count)
        {
            if (_buffer.AsSpan(0, count).ContainsAnyExcept((byte)0))
                return false;
        }

        return true;
    }

    private BadInputException Damaged(string fault) => new($"{Path} is damaged at offset {Offset}: {fault}.");
}
