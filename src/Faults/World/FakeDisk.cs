using Gavel.Engine;

namespace Gavel.Faults;

/// <summary>
/// One journal folder in memory, which keeps no promise beyond <see cref="IDisk"/>'s. In a power cut each sector and each change
/// of a name that was not synced is kept or lost on its own. Its process may die within any call that changes it.
/// </summary>
internal sealed class FakeDisk(World world, Host host) : IDisk
{
    private const int SectorLength = 512;

    private readonly List<Action<Names>> _unsyncedChanges = [];
    private readonly Names _trimmed = [];
    private Names _names = [];
    private Names _syncedNames = [];

    /// <summary>While it is, no file can be made or grow.</summary>
    public bool IsFull { get; set; }

    /// <summary>A planted fault, with which a test shows that losses are noticed.</summary>
    public bool IgnoresSync { get; init; }

    /// <summary>Brings back the segments that were trimmed, so that the whole journal can be checked.</summary>
    public void Untrim()
    {
        foreach (var (path, file) in _trimmed)
            _names.TryAdd(path, file);
    }

    public void CutPower()
    {
        foreach (var change in _unsyncedChanges.Where(_ => world.Luck.Chance(0.5)))
            change(_syncedNames);
        _unsyncedChanges.Clear();
        _names = new(_syncedNames);
        foreach (var file in _names.Values.Where(file => file.IsDirty))
            Tear(file);
    }

    public IDisposable? TryLock(string folder) => Stream.Null;

    public IEnumerable<string> List(string folder) => [.. _names.Keys.Select(path => Path.GetFileName(path))];

    public IJournalFile? OpenToRead(string path) => _names.TryGetValue(path, out var file) ? new Handle(this, path, file) : null;

    public IJournalFile OpenToWrite(string path)
    {
        if (!_names.TryGetValue(path, out var file))
        {
            file = IsFull ? throw new DiskFullException() : new Contents();
            Change(names => names[path] = file);
        }

        return new Handle(this, path, file);
    }

    public void Rename(string path, string newPath)
    {
        var file = _names[path];
        Change(names =>
        {
            names.Remove(path);
            names[newPath] = file;
        });
    }

    public void Delete(string path)
    {
        if (path == _names.Keys.FirstOrDefault(name => name.EndsWith(".journal", StringComparison.Ordinal)))
        {
            _trimmed[path] = _names[path];
            world.Count("segments trimmed");
        }

        Change(names => names.Remove(path));
    }

    public void SyncFolder(string folder) => Call(() =>
    {
        _syncedNames = new(_names);
        _unsyncedChanges.Clear();
    });

    private void Change(Action<Names> change) => Call(() =>
    {
        change(_names);
        _unsyncedChanges.Add(change);
    });

    private void Call(Action effect)
    {
        if (host.IsDead)
            throw new CrashException();
        if (!host.DiesNow() || world.Luck.Chance(0.5))
            effect();
        if (host.IsDead)
            throw new CrashException();
    }

    private void Write(Contents file, ReadOnlySpan<byte> bytes, int offset)
    {
        if (host.IsDead)
            throw new CrashException();
        var hasRoom = !IsFull || offset + bytes.Length <= file.Now.Length;

        // An append may stop anywhere. Only the synced mark is written over, and that lies within one sector.
        var isCut = host.DiesNow() || !hasRoom;
        var length = !isCut ? bytes.Length
            : world.Luck.Of(0, bytes.Length, offset < file.Now.Length ? 0 : world.Luck.Between(0, bytes.Length));
        file.Now.Position = offset;
        file.Now.Write(bytes[..length]);
        file.IsDirty = true;
        if (isCut)
            throw host.IsDead ? new CrashException() : new DiskFullException();
    }

    private void Tear(Contents file)
    {
        var (now, old) = (file.Now.ToArray(), file.Synced);
        var between = world.Luck.Between(Math.Min(now.Length, old.Length), Math.Max(now.Length, old.Length));
        var (torn, share) = (new byte[world.Luck.Of(old.Length, now.Length, between)], world.Luck.Of(0, 0.5, 0.9, 1));
        for (var offset = 0; offset < torn.Length; offset += SectorLength)
        {
            var source = offset < now.Length && world.Luck.Chance(share) ? now : old;
            if (offset < source.Length)
                Array.Copy(source, offset, torn, offset, Math.Min(SectorLength, Math.Min(source.Length, torn.Length) - offset));
        }

        file.Now.SetLength(0);
        file.Now.Write(torn);
        (file.Synced, file.IsDirty) = (torn, false);
        world.Count("files torn");
    }

    private sealed class Names : SortedDictionary<string, Contents>
    {
        public Names(Names? other = null) : base(other ?? new SortedDictionary<string, Contents>(), StringComparer.Ordinal)
        {
        }
    }

    private sealed class Contents
    {
        public MemoryStream Now { get; } = new();
        public byte[] Synced { get; set; } = [];
        public bool IsDirty { get; set; }
    }

    private sealed class Handle(FakeDisk disk, string path, Contents file) : IJournalFile
    {
        public string Path => path;

        public long Length => file.Now.Length;

        public int Read(Span<byte> destination, long offset)
        {
            file.Now.Position = offset;
            return file.Now.Read(destination);
        }

        public void Write(ReadOnlySpan<byte> bytes, long offset) => disk.Write(file, bytes, (int)offset);

        public void Truncate(long length) => disk.Call(() =>
        {
            file.Now.SetLength(length);
            file.IsDirty = true;
        });

        public void Sync() => disk.Call(() =>
        {
            if (file.IsDirty && !disk.IgnoresSync)
                (file.Synced, file.IsDirty) = (file.Now.ToArray(), false);
        });

        public void Dispose()
        {
        }
    }
}

internal sealed class DiskFullException() : IOException("No space left on device");
