using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Gavel.Engine;

/// <summary>Appends to a journal's segments. The journal's thread owns it, but any thread may <see cref="Sync"/>.</summary>
internal sealed class JournalWriter : IDisposable
{
    private readonly JournalFolder _folder;
    private readonly int _unit;
    private readonly IJournalFile _mark;
    private readonly Lock _syncing = new();

    // The segments that were begun since the last sync, and the one that it synced last.
    private readonly ConcurrentQueue<IJournalFile> _begun = new();
    private IJournalFile? _synced;

    private IJournalFile _file = null!;
    private long _lastSequence;
    private long _syncedSequence;

    /// <summary>Goes on from where a reader has found the end, and cuts off whatever lies behind that.</summary>
    public JournalWriter(JournalFolder folder, int unit, JournalReader end)
    {
        (_folder, _unit, _lastSequence) = (folder, unit, end.NextSequence - 1);
        _mark = folder.Disk.OpenToWrite(folder.SyncedPath);
        try
        {
            // The mark comes first, so that no segment is ever without one.
            if (folder.ReadSynced() is null)
                WriteMark(0);
            _mark.Sync();
            folder.Sync();

            folder.DeleteAfter(end.Segment);
            foreach (var segment in folder.Segments().Where(segment => segment != end.Segment))
                Length += SyncClosed(segment);
            Open(end.Segment, end.Offset);
            Sync();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public long LastSequence => Volatile.Read(ref _lastSequence);

    /// <summary>The last record that a power cut cannot take.</summary>
    public long SyncedSequence => Volatile.Read(ref _syncedSequence);

    /// <summary>The segment that is being written.</summary>
    public long Segment { get; private set; }

    public long SegmentLength { get; private set; }

    /// <summary>Of the segments that were there at the start, and all that has been written since.</summary>
    public long Length { get; private set; }

    public long SyncedLength { get; private set; }

    /// <summary>Returns once the operating system has the records. After a failure the writer must not be used.</summary>
    /// <param name="records">Sealed, and following on from the last.</param>
    public void Append(ReadOnlySpan<byte> records, long lastSequence)
    {
        Write(records);
        Volatile.Write(ref _lastSequence, lastSequence);
    }

    /// <summary>The next record will begin a segment.</summary>
    public void BeginSegment()
    {
        if (Segment != LastSequence + 1)
            Open(LastSequence + 1, wholeLength: 0);
    }

    /// <summary>Returns once the disk has all that was appended before the call.</summary>
    public void Sync()
    {
        lock (_syncing)
        {
            var (last, length) = (LastSequence, Length);
            if (last == SyncedSequence && _begun.IsEmpty)
                return;

            // A segment is finished once the next is seen to have begun, and only a sync after that covers all of it.
            var hasNewNames = false;
            for (; _begun.TryPeek(out var next); _begun.TryDequeue(out _))
            {
                _synced?.Sync();
                _synced?.Dispose();
                (_synced, hasNewNames) = (next, true);
            }

            _synced!.Sync();
            if (hasNewNames)
                _folder.Sync();

            // The mark need not be synced too: one that lags is still true.
            WriteMark(last);
            SyncedLength = length;
            Volatile.Write(ref _syncedSequence, last);
        }
    }

    /// <summary>Syncs the mark as well, so that from now on any damage to these records is known for damage.</summary>
    public void SyncWithMark()
    {
        Sync();
        _mark.Sync();
    }

    public void Dispose()
    {
        lock (_syncing)
        {
            foreach (var file in _begun.Append(_synced).Append(_mark))
                file?.Dispose();
        }
    }

    private void Open(long segment, long wholeLength)
    {
        _begun.Enqueue(_file = _folder.Disk.OpenToWrite(_folder.SegmentPath(segment)));
        (Segment, SegmentLength, Length) = (segment, wholeLength, Length + wholeLength);
        if (_file.Length > wholeLength)
            _file.Truncate(wholeLength);
        if (wholeLength == 0)
            Write(MemoryMarshal.AsBytes([FileHeader.For(FileKind.Journal, _unit, segment)]));
    }

    /// <summary>A run that was killed may have left it with the operating system. Returns its length.</summary>
    private long SyncClosed(long segment)
    {
        using var file = _folder.Disk.OpenToWrite(_folder.SegmentPath(segment));
        file.Sync();
        return file.Length;
    }

    private void WriteMark(long sequence) => _mark.Write(MemoryMarshal.AsBytes([SyncedMark.At(sequence)]), 0);

    private void Write(ReadOnlySpan<byte> bytes)
    {
        _file.Write(bytes, SegmentLength);
        SegmentLength += bytes.Length;
        Length += bytes.Length;
    }
}
