using System.Globalization;
using System.Runtime.InteropServices;

namespace Gavel.Engine;

/// <summary>
/// The files of one engine's journal. A segment is named after its first record, and a snapshot after the segment that follows
/// it: it holds the state before that record.
/// </summary>
internal sealed record JournalFolder(IDisk Disk, string Path)
{
    private const string SegmentExtension = ".journal";
    private const string SnapshotExtension = ".snapshot";
    private const int NameLength = 20;

    public JournalFolder(string path) : this(LocalDisk.Instance, path)
    {
    }

    /// <summary>Holds a <see cref="SyncedMark"/>.</summary>
    public string SyncedPath => PathOf("synced");

    /// <summary>A snapshot has this name until it is whole.</summary>
    public string DraftPath => PathOf("snapshot.draft");

    /// <summary>Oldest first, like <see cref="Snapshots"/>.</summary>
    public List<long> Segments() => Numbered(SegmentExtension);

    public List<long> Snapshots() => Numbered(SnapshotExtension);

    public string SegmentPath(long first) => PathOf(first, SegmentExtension);

    public string SnapshotPath(long next) => PathOf(next, SnapshotExtension);

    /// <summary>The last record known to be on the disk. Null if the mark is missing or damaged.</summary>
    public long? ReadSynced()
    {
        using var file = Disk.OpenToRead(SyncedPath);
        Span<SyncedMark> mark = [default];
        return file?.Read(MemoryMarshal.AsBytes(mark), 0) == SyncedMark.Size && mark[0] == SyncedMark.At(mark[0].Sequence)
            ? mark[0].Sequence
            : null;
    }

    /// <summary>Oldest first, so that whenever it is interrupted the rest has no gap.</summary>
    public void DeleteBefore(long first) => Delete(Segments().Union(Snapshots()).Where(number => number < first).Order());

    /// <summary>Newest first, for the same reason.</summary>
    public void DeleteAfter(long last) => Delete(Segments().Union(Snapshots()).Where(number => number > last).OrderDescending());

    public void Sync() => Disk.SyncFolder(Path);

    private void Delete(IEnumerable<long> numbers)
    {
        foreach (var number in numbers)
        {
            Disk.Delete(SegmentPath(number));
            Disk.Delete(SnapshotPath(number));
            Sync();
        }
    }

    private List<long> Numbered(string extension) =>
    [
        .. Disk.List(Path)
            .Where(name => name.Length == NameLength + extension.Length && name.EndsWith(extension, StringComparison.Ordinal))
            .Select(name => long.TryParse(name[..NameLength], NumberStyles.None, null, out var number) ? number : 0)
            .Where(number => number >= JournalFormat.FirstSequence)
            .Order(),
    ];

    private string PathOf(long number, string extension) =>
        PathOf(number.ToString("D20", CultureInfo.InvariantCulture) + extension);

    private string PathOf(string name) => System.IO.Path.Combine(Path, name);
}
