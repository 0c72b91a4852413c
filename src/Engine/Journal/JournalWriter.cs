using System.Runtime.InteropServices;

namespace Gavel.Engine;

/// <summary>Appends to a journal. The journal's thread owns it, but one other thread at a time may <see cref="Sync"/>.</summary>
internal sealed class JournalWriter
{
    private readonly IJournalFile _file;
    private long _length;

    /// <summary>Goes on from the last whole record, and cuts off whatever lies behind it.</summary>
    /// <param name="wholeLength">Where that record ends; zero for a new journal.</param>
    public JournalWriter(IJournalFile file, int unit, long wholeLength, long lastSequence)
    {
        (_file, _length, LastSequence) = (file, wholeLength, lastSequence);
        if (file.Length > wholeLength)
        {
            // Synced at once: after another power cut, old bytes behind new ones would look like damage.
            file.Truncate(wholeLength);
            file.Sync();
        }

        if (wholeLength == 0)
            Write(MemoryMarshal.AsBytes([FileHeader.For(unit)]));
    }

    public long LastSequence { get; private set; }

    public long Length => Volatile.Read(ref _length);

    public long SyncedLength { get; private set; }

    /// <summary>Returns once the operating system has the records. After a failure the writer must not be used.</summary>
    public void Append(RecordBatch batch)
    {
        var lastSequence = batch.Seal(LastSequence);
        Write(batch.Bytes);
        LastSequence = lastSequence;
    }

    /// <summary>Returns once the disk has all that was appended before the call.</summary>
    public void Sync()
    {
        var length = Length;
        if (length == SyncedLength)
            return;
        _file.Sync();
        SyncedLength = length;
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        _file.Write(bytes, _length);
        Volatile.Write(ref _length, _length + bytes.Length);
    }
}
