using System.Runtime.InteropServices;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Streams a journal's records across its segments, checking each. What was synced must be whole; behind that, the first fault
/// is the end. It can follow a journal that is being written: after <see cref="TryRead"/> has returned false, call it again.
/// One thread owns it.
/// </summary>
internal sealed class JournalReader : IDisposable
{
    private readonly JournalFolder _folder;
    private readonly long? _synced;
    private IJournalFile? _file;
    private byte[] _buffer = new byte[64 * 1024];
    private int _start;
    private int _end;

    /// <param name="segment">The one with which to begin.</param>
    public JournalReader(JournalFolder folder, long segment) =>
        (_folder, _synced, Segment, NextSequence) = (folder, folder.ReadSynced(), segment, segment);

    /// <summary>The segment that is being read.</summary>
    public long Segment { get; private set; }

    public string Path => _folder.SegmentPath(Segment);

    /// <summary>The engine that wrote the journal; zero until a header has been read.</summary>
    public int Unit { get; private set; }

    /// <summary>Where in the segment the next record begins: the length of all that has been found whole.</summary>
    public long Offset { get; private set; }

    public long NextSequence { get; private set; }

    private ReadOnlySpan<byte> Buffered => _buffer.AsSpan(_start.._end);

    /// <summary>Whether an engine has ever started on this journal folder.</summary>
    public static bool Exists(string folder) => new JournalFolder(folder).Segments().Count > 0;

    /// <summary>Begins with the oldest record that has been kept.</summary>
    public static JournalReader Open(string folder) => Open(new JournalFolder(folder));

    /// <inheritdoc cref="Open(string)"/>
    public static JournalReader Open(JournalFolder folder) => folder.Segments() is [var oldest, ..]
        ? new JournalReader(folder, oldest)
        : throw new BadInputException($"{folder.Path} holds no journal.");

    /// <summary>Reads the next record, which stays valid until the next call. False at the end.</summary>
    /// <exception cref="BadInputException">The journal is damaged. The message has the file and the offset.</exception>
    public bool TryRead(out JournalRecord record)
    {
        while (!TryReadInSegment(out record))
        {
            if (!TryEnterNextSegment())
                return NextSequence <= _synced ? throw Incomplete() : false;
        }

        return true;
    }

    public void Dispose() => _file?.Dispose();

    private bool TryReadInSegment(out JournalRecord record)
    {
        record = default;
        if ((Offset == 0 && !TryReadFileHeader()) || !TryBuffer(RecordHeader.Size))
            return false;

        var header = MemoryMarshal.Read<RecordHeader>(Buffered);
        if (header.Checksum != JournalFormat.ChecksumOf(header) || header.RecordLength > JournalFormat.MaxRecordLength)
            return EndOrRefuse("a record's header fails its checksum");
        if (header.Sequence != NextSequence)
            return EndOrRefuse($"record {header.Sequence} stands where record {NextSequence} should");

        var length = (int)header.RecordLength;
        if (!TryBuffer(length))
            return false;
        if (header.BodyChecksum != JournalFormat.Checksum(Buffered[RecordHeader.Size..length]))
            return EndOrRefuse($"record {header.Sequence} fails its checksum");

        record = new JournalRecord(Buffered);
        Consume(length);
        NextSequence++;
        return true;
    }

    private bool TryEnterNextSegment()
    {
        if (NextSequence == Segment || _folder.Disk.OpenToRead(_folder.SegmentPath(NextSequence)) is not { } next)
            return false;
        _file?.Dispose();
        (_file, Segment, Offset, _start, _end) = (next, NextSequence, 0, 0, 0);
        return true;
    }

    private bool TryReadFileHeader()
    {
        if ((_file ??= _folder.Disk.OpenToRead(Path)) is null || !TryBuffer(FileHeader.Size))
            return false;

        var header = MemoryMarshal.Read<FileHeader>(Buffered);
        if (header.FaultAs(FileKind.Journal, Segment, Path) is { } fault)
            return EndOrRefuse(fault);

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
        if (length > _buffer.Length && Offset + length <= _file!.Length)
            _buffer = new byte[length];
        while (_end < length && _file!.Read(_buffer.AsSpan(_end), Offset + _end) is > 0 and var count)
            _end += count;
        if (_end < length)
            _end = 0;
        return _end != 0;
    }

    /// <summary>
    /// A power cut may leave anything at all behind the synced position. If that is unknown, nothing is excused.
    /// </summary>
    private bool EndOrRefuse(string fault)
    {
        _start = _end = 0;
        return NextSequence > _synced ? false : throw Damaged(fault);
    }

    private BadInputException Incomplete() => _file is null
        ? new($"{Path} is missing, though the journal was synced up to record {_synced}.")
        : Damaged($"the journal ends before record {NextSequence}, though it was synced up to record {_synced}");

    private BadInputException Damaged(string fault) => JournalFormat.Damaged(Path, Offset, fault);
}
