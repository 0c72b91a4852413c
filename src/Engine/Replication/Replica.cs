using System.Diagnostics;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>Follows the leader or, when elected, runs the engine. One thread owns it, and its journal unless it leads.</summary>
internal sealed class Replica : IDisposable
{
    private const int MaxKeptLogMb = 256;

    /// <summary>A busy follower takes its entries a few at a time, which costs less than waking for each.</summary>
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(5);

    private readonly Stack<IDisposable> _owned = new();
    private readonly AutoResetEvent _news = new(initialState: false);
    private readonly VenueFolder _venue;
    private readonly EngineSettings _settings;
    private readonly EngineEnvironment _environment;
    private readonly ILogger _log;
    private readonly Action _ready;
    private readonly JournalStore _store;
    private readonly CommittedLog _committed;
    private readonly RaftNode _node;
    private readonly Follower _follower;
    private readonly Chore _tidying;
    private readonly ReplicaStatus _status;

    /// <param name="ready">Called whenever it serves, or has records from the present leader.</param>
    /// <exception cref="BadInputException">The journal, its folder or an address is refused.</exception>
    public Replica(VenueFolder venue, EngineSettings settings, EngineEnvironment environment, ILogger log, Action ready)
    {
        (_venue, _settings, _environment, _log, _ready) = (venue, settings, environment, log, ready);
        try
        {
            var path = venue.JournalFolder(settings.Id, settings.Replica);
            _store = Own(WarmUp.During(() => JournalStore.Open(environment.Disk, path, venue, settings, log)));
            Pipeline.CheckAddresses(venue, settings);
            var folder = new RaftFolder(_store);
            _committed = new CommittedLog(folder, _store, Wake);
            var raft = Own(DurableLog.Open(folder.LogPath, _committed));
            _node = Own(new RaftNode(venue, settings, raft, Wake));
            _follower = new Follower(_store, folder, _committed, raft, log);
            _status = new ReplicaStatus(venue, settings, _store, _node, environment.Clock, log);
            _tidying = Own(new Chore("tidying", EngineRun.SyncInterval, Tidy));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Run(CancellationToken stop)
    {
        using var waking = stop.Register(Wake);
        try
        {
            while (!stop.IsCancellationRequested)
            {
                if (_node.Leadership is { IsCancellationRequested: false } elected)
                    Lead(elected, stop);
                else
                    Follow();
            }

            Linger();
            _store.Snapshot();
            _store.Sync();
        }
        catch (Exception failure) when (failure is not BadInputException && failure.GetBaseException() is BadInputException cause)
        {
            // Whatever was waiting on the log when an entry was refused gets the refusal wrapped in the library's exceptions.
            throw cause;
        }
        finally
        {
            _status.Stop();
        }
    }

    public void Dispose()
    {
        while (_owned.TryPop(out var resource))
            resource.Dispose();
    }

    private void Wake() => _news.Set();

    private T Own<T>(T resource) where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    private void Tidy()
    {
        _store.Sync();
        _committed.Compact(keptBytes: Math.Min(_settings.SegmentMb, MaxKeptLogMb) << 20);
    }

    private void ThrowIfFailed()
    {
        if (_tidying.Completion.Exception?.InnerException is { } fault)
            throw fault;
        _node.Log.ThrowIfFailed();
    }

    private void Follow()
    {
        ThrowIfFailed();
        _status.Follow();
        if (_follower.Step())
            return;
        if (_node.IsFollowing && _committed.End.Term == _node.Term)
            _ready();
        if (_news.WaitOne(StatusFile.Interval))
            Thread.Sleep(Gathering);
    }

    /// <summary>When all three are stopped together, the leader needs the others to commit its last records.</summary>
    private void Linger()
    {
        var started = Stopwatch.GetTimestamp();
        while (_node.IsFollowing && Stopwatch.GetElapsedTime(started).TotalMilliseconds < _settings.ElectionTimeoutMs)
            Follow();
    }

    private void Lead(CancellationToken elected, CancellationToken stop)
    {
        try
        {
            using var leadership = new Leadership(_node, _committed, _settings.ElectionTimeoutMs, elected);
            _log.Elected(leadership.Term, leadership.Start.Sequence);
            while (_follower.Step())
                continue;
            if (_store.State.LastSequence != leadership.Start.Sequence)
            {
                elected.ThrowIfCancellationRequested();
                throw new BadInputException(
                    $"{_store.Folder.Path} has records that Raft's log lacks, from {leadership.Start.Sequence + 1}. "
                    + ReplicaDaemon.Remedy);
            }

            Serve(leadership, stop);
        }
        catch (OperationCanceledException)
        {
            // Deposed before it had touched the state.
            Resign(elected);
        }
    }

    private void Serve(Leadership leadership, CancellationToken stop)
    {
        var pipeline = new Pipeline(_venue, _settings, _store, _environment, leadership);
        var isWhole = false;
        using (var run = new EngineRun(pipeline, _environment, _status.File, _log, leadership))
        {
            try
            {
                run.Start();
                _ready();
                WaitHandle[] ends = [stop.WaitHandle, leadership.Over.WaitHandle, ((IAsyncResult)run.Failed).AsyncWaitHandle];
                while (WaitHandle.WaitAny(ends, StatusFile.Interval) == WaitHandle.WaitTimeout)
                    ThrowIfFailed();
            }
            catch (OperationCanceledException) when (leadership.IsOver)
            {
                // Deposed while it began its run.
            }

            if ((run.Stop(release: leadership.IsAssured) ?? leadership.Fault) is { } fault)
                throw fault;
            isWhole = run.HasEnded;
        }

        if (isWhole)
        {
            leadership.TellFollowers();
            return;
        }

        _log.Deposed();
        Resign(leadership.Elected);
        _store.Reload();
    }

    /// <summary>A leader that has given up may not have been deposed by Raft.</summary>
    private void Resign(CancellationToken elected)
    {
        if (!elected.IsCancellationRequested)
            _node.Resign();
    }
}
