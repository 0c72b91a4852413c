namespace Gavel.Engine.Tests;

/// <summary>A real journal file, with a place for a test to stall or fail each write and sync.</summary>
internal sealed class FaultyFile(string path) : IJournalFile
{
    private readonly DiskFile _file = DiskFile.OpenToWrite(path);

    public Action? BeforeWrite { get; set; }
    public Action? BeforeSync { get; set; }

    /// <summary>What a power cut would have left.</summary>
    public long SyncedLength { get; private set; }

    public string Path => _file.Path;
    public long Length => _file.Length;

    public int Read(Span<byte> destination, long offset) => _file.Read(destination, offset);

    public void Write(ReadOnlySpan<byte> bytes, long offset)
    {
        BeforeWrite?.Invoke();
        _file.Write(bytes, offset);
    }

    public void Truncate(long length) => _file.Truncate(length);

    // The disk itself is left out: on a busy machine it can take seconds.
    public void Sync()
    {
        BeforeSync?.Invoke();
        SyncedLength = Length;
    }

    public void Dispose() => _file.Dispose();
}
