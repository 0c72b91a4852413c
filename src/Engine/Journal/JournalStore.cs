using System.Diagnostics;
using Gavel.Protocol;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>
/// An engine's folder, held open: the state that it recovers to, the journal that goes on from there, and its snapshots.
/// The journal's thread owns it, except where a member says otherwise.
/// </summary>
internal sealed class JournalStore : IDisposable
{
    // A segment is at least this many times as long as a snapshot, so that a large state is not saved ever more often.
    private const int SnapshotsPerSegment = 4;

    private readonly VenueFolder _venue;
    private readonly EngineSettings _engine;
    private readonly ILogger _log;
    private readonly IDisposable _lock;
    private readonly Lock _tidying = new();
    private readonly Archive _archive = new();

    // The archive passes from the matcher's thread to the journal's, and on to the one that syncs.
    private volatile SnapshotStep _step;
    private long _nextAfterSnapshot;
    private long _snapshotSequence;

    private JournalStore(JournalFolder folder, VenueFolder venue, EngineSettings engine, ILogger log)
    {
        (Folder, _venue, _engine, _log) = (folder, venue, engine, log);
        SegmentBytes = (long)engine.SegmentMb << 20;
        _lock = folder.Disk.TryLock(folder.Path)
            ?? throw new BadInputException($"Another engine is already running on {folder.Path}.");
    }

    private enum SnapshotStep
    {
        None,
        MatcherSaved,
        AllSaved,
    }

    public JournalFolder Folder { get; }
    public EngineState State { get; private set; } = null!;
    public JournalWriter Journal { get; private set; } = null!;

    /// <summary>How long a segment grows before a snapshot ends it.</summary>
    public long SegmentBytes { get; set; }

    /// <summary>The last record that a power cut cannot take. Any thread may read it.</summary>
    public long SyncedSequence => Journal.SyncedSequence;

    /// <summary>The last record that the newest snapshot covers; zero without one. Any thread may read it.</summary>
    public long SnapshotSequence => Volatile.Read(ref _snapshotSequence);

    public long SnapshotsWritten { get; private set; }

    /// <summary>How long the latest snapshot held up the matcher and the publisher.</summary>
    public long SnapshotPauseNs { get; private set; }

    /// <summary>Any thread may ask.</summary>
    public bool IsSnapshotDue => HasGrown(times: 1);

    public bool IsSnapshotOverdue => HasGrown(times: 2);

    /// <summary>Takes the folder and recovers from it. A refusal leaves the journal as it was.</summary>
    /// <exception cref="BadInputException">It is in use or damaged, replays differently, or does not fit the venue.</exception>
    public static JournalStore Open(IDisk disk, string folder, VenueFolder venue, EngineSettings engine, ILogger log)
    {
        var store = new JournalStore(new JournalFolder(disk, folder), venue, engine, log);
        try
        {
            store.Recover();
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <inheritdoc cref="JournalWriter.Append"/>
    public void Append(ReadOnlySpan<byte> records, long lastSequence) => Journal.Append(records, lastSequence);

    /// <summary>For the matcher's thread, when a snapshot is due and a batch has just ended.</summary>
    public void BeginSnapshot()
    {
        var started = Stopwatch.GetTimestamp();
        _archive.Clear();
        State.Matcher.Persist(_archive);
        SnapshotPauseNs = ElapsedNs(started);
        _step = SnapshotStep.MatcherSaved;
    }

    /// <summary>
    /// Once that batch has been released, and before the next is appended. The next <see cref="Sync"/> writes it.
    /// </summary>
    public void FinishSnapshot()
    {
        if (State.LastSequence != Journal.LastSequence)
            throw new InvalidOperationException("A snapshot is taken where the journal ends.");
        var started = Stopwatch.GetTimestamp();
        State.PersistReleased(_archive);
        Journal.BeginSegment();
        SnapshotPauseNs += ElapsedNs(started);
        _nextAfterSnapshot = Journal.Segment;
        _step = SnapshotStep.AllSaved;
    }

    /// <summary>Takes a snapshot for a thread that owns all the state, unless the newest is of the same record.</summary>
    public void Snapshot()
    {
        if (_step == SnapshotStep.AllSaved)
            Sync();
        if (State.LastSequence == SnapshotSequence)
            return;
        BeginSnapshot();
        FinishSnapshot();
    }

    /// <summary>
    /// Syncs the journal; then writes a snapshot that is waiting, and trims what that makes needless. For any thread.
    /// </summary>
    public void Sync()
    {
        lock (_tidying)
        {
            if (_step != SnapshotStep.AllSaved)
            {
                Journal.Sync();
                return;
            }

            Journal.SyncWithMark();
            WriteSnapshot();
            _step = SnapshotStep.None;
        }
    }

    /// <summary>The file as it is, for <see cref="Install"/> on another replica. Null if there is none. For any thread.</summary>
    public (long LastSequence, Stream Bytes)? OpenNewestSnapshot()
    {
        lock (_tidying)
        {
            return Folder.Snapshots() is [.., var next] && Folder.Disk.OpenToRead(Folder.SnapshotPath(next)) is { } file
                ? (next - 1, new FileReadStream(file, file.Length))
                : null;
        }
    }

    /// <summary>Recovers afresh, with another replica's snapshot. If that is ahead of the journal, it takes its place.</summary>
    public void Install(Stream snapshot)
    {
        lock (_tidying)
        {
            Journal.SyncWithMark();
            SnapshotFile.Copy(Folder, snapshot, Journal.LastSequence);
            Reload();
        }
    }

    /// <summary>Gives up the state, which may have run ahead, for what the journal holds.</summary>
    public void Reload()
    {
        lock (_tidying)
        {
            Journal.Dispose();
            _step = SnapshotStep.None;
            Recover();
        }
    }

    public void Dispose()
    {
        Journal?.Dispose();
        _lock.Dispose();
    }

    private static long ElapsedNs(long started) => Stopwatch.GetElapsedTime(started).Ticks * TimeSpan.NanosecondsPerTick;

    private bool HasGrown(int times) => _step == SnapshotStep.None && Journal.SegmentLength >= times * SegmentBytes
        && Journal.SegmentLength >= times * SnapshotsPerSegment * _archive.Length;

    private void Recover()
    {
        (State, Journal) = new Restart(Folder, _venue, _engine, _log).Run();
        Volatile.Write(ref _snapshotSequence, Folder.Snapshots() is [.., var next] ? next - 1 : 0);
    }

    /// <summary>Trading does not depend on it: without the snapshot, a recovery only takes longer.</summary>
    private void WriteSnapshot()
    {
        try
        {
            SnapshotFile.Write(Folder, _engine.Id, _nextAfterSnapshot, _archive);
            Volatile.Write(ref _snapshotSequence, _nextAfterSnapshot - 1);
            SnapshotsWritten++;
            Trim();
        }
        catch (IOException failure)
        {
            _log.SnapshotNotWritten(Folder.Path, failure.Message);
            Folder.Disk.Delete(Folder.DraftPath);
        }
    }

    /// <summary>The oldest segment that stays must have its snapshot.</summary>
    private void Trim()
    {
        var segments = Folder.Segments();
        if (_engine.KeepSegments > 0 && segments.Count > _engine.KeepSegments)
            Folder.DeleteBefore(Folder.Snapshots().LastOrDefault(next => next <= segments[^_engine.KeepSegments]));
    }
}
