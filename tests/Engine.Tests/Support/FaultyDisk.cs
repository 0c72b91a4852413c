using System.Runtime.InteropServices;

namespace Gavel.Engine.Tests;

/// <summary>
/// Real files, with a place for a test to stall or fail each write and sync of a segment. Syncs never reach the disk itself,
/// which on a busy machine can take seconds.
/// </summary>
internal sealed class FaultyDisk : IDisk
{
    private static readonly LocalDisk Real = LocalDisk.Instance;

    private long _length;

    public Action? BeforeWrite { get; set; }
    public Action? BeforeSync { get; set; }
    public Action? BeforeSnapshotWrite { get; set; }

    /// <summary>How much has been written to segments through this.</summary>
    public long Length => Volatile.Read(ref _length);

    /// <summary>How much of that a power cut would have left.</summary>
    public long SyncedLength { get; private set; }

    /// <summary>Leaves a journal of one run as if that had been killed before any sync.</summary>
    public static void ForgetSyncs(string path)
    {
        var folder = new JournalFolder(new FaultyDisk(), path);
        folder.DeleteAfter(JournalFormat.FirstSequence);
        File.WriteAllBytes(folder.SyncedPath, MemoryMarshal.AsBytes([SyncedMark.At(0)]));
    }

    public IDisposable? TryLock(string folder) => Real.TryLock(Directory.CreateDirectory(folder).FullName);

    public IEnumerable<string> List(string folder) => Real.List(folder);

    public IJournalFile? OpenToRead(string path) => Real.OpenToRead(path);

    public IJournalFile OpenToWrite(string path) => new FaultyFile(this, Real.OpenToWrite(path));

    public void Rename(string path, string newPath) => Real.Rename(path, newPath);

    public void Delete(string path) => Real.Delete(path);

    public void SyncFolder(string folder)
    {
    }

    private sealed class FaultyFile(FaultyDisk disk, IJournalFile file) : IJournalFile
    {
        public string Path => file.Path;
        public long Length => file.Length;

        private bool IsSegment => Path.EndsWith(".journal", StringComparison.Ordinal);

        public int Read(Span<byte> destination, long offset) => file.Read(destination, offset);

        public void Write(ReadOnlySpan<byte> bytes, long offset)
        {
            if (IsSegment)
                disk.BeforeWrite?.Invoke();
            else if (Path.EndsWith(".draft", StringComparison.Ordinal))
                disk.BeforeSnapshotWrite?.Invoke();
            file.Write(bytes, offset);
            Interlocked.Add(ref disk._length, IsSegment ? bytes.Length : 0);
        }

        public void Truncate(long length) => file.Truncate(length);

        public void Sync()
        {
            if (!IsSegment)
                return;
            disk.BeforeSync?.Invoke();
            disk.SyncedLength = disk.Length;
        }

        public void Dispose() => file.Dispose();
    }
}
