using System.IO.Hashing;
using System.Runtime.InteropServices;
using DotNext.IO;
using DotNext.Net.Cluster.Consensus.Raft.StateMachine;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// The folder <c>raft</c> within a replica's journal folder: DotNext's log, the position at which that begins, and a leader's
/// snapshot on its way into the journal.
/// </summary>
internal sealed class RaftFolder
{
    private const ulong Version = 1;
    private const string Name = "raft";
    private const string BaseName = "base";

    private readonly IDisk _disk;
    private readonly string _path;
    private readonly Lock _receiving = new();

    /// <summary>A new log begins where the journal ends, so replicas that begin with different journals do not agree.</summary>
    /// <exception cref="BadInputException">The position is damaged.</exception>
    public RaftFolder(JournalStore store)
    {
        (_disk, _path) = (store.Folder.Disk, Path.Combine(store.Folder.Path, Name));
        if (Directory.Exists(LogPath))
        {
            Base = ReadBase(store.Folder);
            return;
        }

        Directory.CreateDirectory(_path);
        var (sequence, timeNs) = (store.State.LastSequence, store.State.LastTimeNs);
        WriteBase(new LogPosition(Index: 0, Term: 0, sequence, XxHash3.HashToUInt64(MemoryMarshal.AsBytes([sequence, timeNs]))));
        store.Folder.Sync();
    }

    public string LogPath => Path.Combine(_path, "log");

    public LogPosition Base { get; private set; }

    private string BasePath => Path.Combine(_path, BaseName);

    private string ReceivedPath => Path.Combine(_path, "received");

    /// <exception cref="BadInputException">It is missing or damaged.</exception>
    public static LogPosition ReadBase(JournalFolder journal)
    {
        var (path, bytes) = (Path.Combine(journal.Path, Name, BaseName), Sealed(default));
        using var file = journal.Disk.OpenToRead(path);
        file?.Read(bytes, 0);
        var position = MemoryMarshal.Read<LogPosition>(bytes.AsSpan(sizeof(ulong)));
        return file?.Length == bytes.Length && bytes.SequenceEqual(Sealed(position))
            ? position
            : throw new BadInputException($"{path} is missing, damaged or of another release. {ReplicaDaemon.Remedy}");
    }

    public void WriteBase(LogPosition position)
    {
        var draft = $"{BasePath}.draft";
        using (var file = _disk.OpenToWrite(draft))
        {
            file.Write(Sealed(position), 0);
            file.Sync();
        }

        _disk.Rename(draft, BasePath);
        _disk.SyncFolder(_path);
        Base = position;
    }

    /// <summary>Puts a <see cref="LogSnapshot"/> on the disk, and returns its position.</summary>
    public async Task<LogPosition> ReceiveAsync(LogEntry snapshot, CancellationToken token)
    {
        var (draft, header) = ($"{ReceivedPath}.draft", new byte[LogPosition.Size]);
        await using (var file = File.Create(draft))
        {
            await DataTransferObject.WriteToAsync(snapshot, file, token: token);
            file.Flush(flushToDisk: true);
            file.Position = 0;
            await file.ReadExactlyAsync(header, token);
        }

        lock (_receiving)
            _disk.Rename(draft, ReceivedPath);
        _disk.SyncFolder(_path);
        return MemoryMarshal.Read<LogPosition>(header);
    }

    /// <summary>Hands the snapshot that was received, if there is one, to the journal.</summary>
    public void InstallReceived(JournalStore store)
    {
        lock (_receiving)
        {
            if (_disk.OpenToRead(ReceivedPath) is not { } file)
                return;
            using (var snapshot = new FileReadStream(file, file.Length) { Position = LogPosition.Size })
                store.Install(snapshot);
            _disk.Delete(ReceivedPath);
        }
    }

    private static byte[] Sealed(LogPosition position)
    {
        var bytes = MemoryMarshal.AsBytes([position]).ToArray();
        return [.. BitConverter.GetBytes(Version), .. bytes, .. XxHash3.Hash(bytes)];
    }
}
