namespace Gavel.Engine;

/// <summary>A disk that keeps nothing, for the warm-up.</summary>
internal sealed class NoDisk : IDisk, IJournalFile
{
    public string Path => "";
    public long Length => 0;

    public IDisposable TryLock(string folder) => this;
    public IEnumerable<string> List(string folder) => [];
    public IJournalFile? OpenToRead(string path) => null;
    public IJournalFile OpenToWrite(string path) => this;
    public void Rename(string path, string newPath) { }
    public void Delete(string path) { }
    public void SyncFolder(string folder) { }

    public int Read(Span<byte> destination, long offset) => 0;
    public void Write(ReadOnlySpan<byte> bytes, long offset) { }
    public void Truncate(long length) { }
    public void Sync() { }
    public void Dispose() { }
}
