using Gavel.Engine;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Faults;

/// <summary>The real store and pipeline, started, run and stopped as <see cref="EngineDaemon"/> does it.</summary>
internal sealed class SimulatedEngine : Daemon
{
    private const long SyncIntervalNs = 250 * Nanos.PerMillisecond;

    /// <summary>A slice of the matcher that is given this for a tick ends after one message.</summary>
    private const long SlowTickNs = 260 * Nanos.PerMicrosecond;

    private readonly VenueFolder _venue;
    private readonly Thread _receiver;
    private readonly Thread _matcher;
    private readonly Thread _journal;
    private readonly Thread _commit;
    private readonly Thread _sync;
    private readonly long _segmentBytes;
    private JournalStore? _store;
    private Pipeline? _pipeline;
    private long _writtenSequence;
    private long _promisedSequence;
    private bool _hasLostPower;

    public SimulatedEngine(World world, VenueFolder venue, EngineSettings settings, bool diskIgnoresSync)
        : base(world, new Host(world, settings.Name, settings.Link.Address))
    {
        (_venue, Settings, _segmentBytes) = (venue, settings, world.Luck.Scale(1000, 100_000));
        Disk = new FakeDisk(world, Host) { IgnoresSync = diskIgnoresSync };
        _receiver = new Thread(this, () => _pipeline!.Receiver.NextDeadlineNs, () => Host.Link!.HasWaiting, Receive);
        _matcher = new Thread(this, () => _pipeline!.MatcherStage.NextDeadlineNs, () => false, Match);
        _journal = new Thread(this, () => _pipeline!.JournalStage.NextDeadlineNs, () => Host.HasFeedback, Commit);
        _commit = new Thread(this, () => long.MaxValue, () => false, SyncForCommit);
        _sync = new Thread(this, () => long.MaxValue, () => true, Sync);
        world.Actors.AddRange([_receiver, _matcher, _journal, _commit, _sync]);
    }

    public EngineSettings Settings { get; }

    public FakeDisk Disk { get; }

    public JournalFolder Folder => new(Disk, _venue.JournalFolder(Settings.Id));

    public IFeedSink? Feed { get; set; }

    /// <summary>What each message costs the matcher. Zero is next to nothing.</summary>
    public long CostNs { get; set; }

    /// <summary>What reached the socket in each run.</summary>
    public List<Arrivals> Runs { get; } = [];

    /// <summary>The last record before the first that a power cut took although it may have been released.</summary>
    public long? LostAfter { get; private set; }

    public bool IsIdle => IsRunning && _pipeline is { Inbound.Depth: 0, Store.State.Matcher.HasAuctions: false }
        && _store!.State.LastSequence == _store.SyncedSequence;

    protected override EngineClock Clock => _pipeline!.Clock;

    public void StallJournal(long ns) => _journal.NotBeforeNs = _commit.NotBeforeNs = World.NowNs + ns;

    public override void Dispose()
    {
        _pipeline?.Dispose();
        _store?.Dispose();
        (_pipeline, _store) = (null, null);
    }

    protected override void Open()
    {
        _store = JournalStore.Open(Disk, Folder.Path, _venue, Settings, NullLogger.Instance);
        _store.SegmentBytes = _segmentBytes;
        CheckRecovery(_store.State.LastSequence);

        Runs.Add(new Arrivals(World, Host, Settings.GapHoldMs * Nanos.PerMillisecond));
        _pipeline = new Pipeline(_venue, Settings, _store, new EngineEnvironment
        {
            Clock = Host,
            BindLink = local => Host.BindLink(local, Runs[^1]),
            Links = Host,
            OnlyFeed = Feed,
            Disk = Disk,
            BatchBytes = 2048,
            TimesMessages = false,
            LongestLinger = TimeSpan.Zero,
        });
        Runs[^1].Clock = _pipeline.Clock;
        _pipeline.BeginRun();
        _pipeline.JournalStage.WantsSync = WakeCommit;
        _receiver.IsWoken = _matcher.IsWoken = _journal.IsWoken = true;
    }

    protected override void Finish() => _pipeline!.EndRun();

    protected override void Close(bool cutsPower)
    {
        if (_store is not null)
        {
            _writtenSequence = _store.Journal.LastSequence;
            _promisedSequence = _store.SyncedSequence;
            World.Count("snapshots", _store.SnapshotsWritten);
        }

        Dispose();
        if (!cutsPower)
            return;
        Disk.CutPower();
        _hasLostPower = true;
        World.Count("power cuts");
    }

    protected override bool Excuses(Exception failure) => (failure.InnerException ?? failure) is DiskFullException;

    private void CheckRecovery(long lastSequence)
    {
        World.Trace?.Invoke($"{Host.Name} has recovered to record {lastSequence}");
        if (lastSequence < _promisedSequence)
            throw new FaultFoundException($"{Host.Name} had synced {_promisedSequence} records, and found {lastSequence}");
        if (lastSequence < _writtenSequence && Settings.Durability == Durability.Process && _hasLostPower)
            LostAfter = Math.Min(LostAfter ?? lastSequence, lastSequence);
        _hasLostPower = false;
    }

    private void Receive(Thread thread)
    {
        thread.IsWoken = _pipeline!.Receiver.DoWork() > 0;
        _matcher.IsWoken = true;
    }

    private void Match(Thread thread)
    {
        Host.TickNs = CostNs > 0 && _pipeline!.Inbound.Depth > 0 ? SlowTickNs : Host.UsualTickNs;
        var steps = _pipeline!.MatcherStage.DoWork();
        Host.TickNs = Host.UsualTickNs;

        _receiver.ReadDeadline();
        _journal.IsWoken = true;
        thread.IsWoken = steps > 0;
        thread.NotBeforeNs = Math.Max(thread.NotBeforeNs, World.NowNs + (steps * CostNs));
        if (Settings.Threading == ThreadingMode.Shared && steps * CostNs > 0)
        {
            _receiver.NotBeforeNs = Math.Max(_receiver.NotBeforeNs, thread.NotBeforeNs - 1);
            _journal.NotBeforeNs = Math.Max(_journal.NotBeforeNs, thread.NotBeforeNs - 1);
        }
    }

    private void Commit(Thread thread)
    {
        thread.IsWoken = _pipeline!.JournalStage.DoWork() > 0;
        _matcher.IsWoken |= thread.IsWoken;
    }

    private void WakeCommit()
    {
        if (!_commit.IsWoken)
            _commit.NotBeforeNs = Math.Max(_commit.NotBeforeNs, World.NowNs + World.Luck.Ns(0.1, 10));
        _commit.IsWoken = true;
    }

    private void SyncForCommit(Thread thread)
    {
        _pipeline!.SyncJournal();
        _journal.IsWoken = true;
    }

    private void Sync(Thread thread)
    {
        _store!.Sync();
        thread.NotBeforeNs = World.NowNs + SyncIntervalNs;
    }
}
