using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>One engine of a venue: it puts the <see cref="Pipeline"/> on threads, and stops them all if one fails.</summary>
internal sealed class EngineDaemon(VenueFolder venue, int id, ILogger log, EngineEnvironment? environment = null) : IDaemon
{
    private static readonly TimeSpan SyncInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan StatusInterval = TimeSpan.FromMilliseconds(250);

    private readonly EngineSettings _settings = venue.Engine(id);
    private readonly EngineEnvironment _environment = environment ?? new EngineEnvironment();
    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly List<(IDisposable Thread, Task Completion)> _threads = [];
    private readonly Lock _lifecycle = new();
    private JournalStore? _store;
    private Pipeline? _pipeline;
    private StatusReporter? _status;

    public Task Ready => _ready.Task;

    public Task Completion => _completion.Task;

    /// <summary>Recovers from the journal, and returns once the engine serves.</summary>
    /// <exception cref="BadInputException">The journal, its folder or an address is refused.</exception>
    public void Start()
    {
        lock (_lifecycle)
        {
            if (Ready.IsCompleted)
                throw new InvalidOperationException("An engine is started once.");
            try
            {
                Serve();
                _ready.SetResult();
            }
            catch (Exception refusal)
            {
                StopThreads();
                Finish(refusal);
                throw;
            }
        }
    }

    /// <summary>Stops the engine. If that fails, or the engine had failed, <see cref="Completion"/> has the fault.</summary>
    public void Dispose()
    {
        lock (_lifecycle)
        {
            if (Completion.IsCompleted)
                return;
            StopThreads();
            Finish(_pipeline is null ? null : EndRun(_pipeline));
        }
    }

    private void Serve()
    {
        WarmUp.RunOnce();
        _store = JournalStore.Open(_environment.Disk, venue.JournalFolder(id), venue, _settings, log);
        var pipeline = _pipeline = new Pipeline(venue, _settings, _store, _environment);
        var status = _status = new StatusReporter(pipeline, EngineStatus.PathOf(venue, id), log);
        pipeline.BeginRun();
        status.Report(isRunning: true);

        if (_settings.Durability == Durability.Disk)
            pipeline.JournalStage.WantsSync = StartChore("commit", Timeout.InfiniteTimeSpan, pipeline.SyncJournal).Wake;
        StartStages(pipeline);
        StartChore("sync", SyncInterval, _store.Sync);
        StartChore("status", StatusInterval, () =>
        {
            pipeline.Feeds.Tend();
            status.Report(isRunning: true);
        });
        if (pipeline.Feeds.Recovery.IsListening)
            StartChore("recovery", TimeSpan.Zero, pipeline.Feeds.Recovery.Poll);
        log.Serving(_settings.Link, status.TimestampSource, _settings.Threading, _settings.Idle);
    }

    private void StartStages(Pipeline pipeline)
    {
        var receiver = _environment.Schedule(Stage.Receiver, pipeline.Receiver);
        var matcher = _environment.Schedule(Stage.Matcher, pipeline.MatcherStage);
        var journal = _environment.Schedule(Stage.Journal, pipeline.JournalStage);
        (string Name, IDutyCycle[] Cycles)[] threads = _settings.Threading == ThreadingMode.Shared
            ? [("engine", [receiver, matcher, journal])]
            : [("receiver", [receiver]), ("matcher", [matcher]), ("journal", [journal])];

        foreach (var (index, (name, cycles)) in threads.Index())
        {
            var runner = new DutyCycleRunner($"{name}-{id}", pipeline.Clock, _settings.Idle, cycles)
            {
                Cpu = index < _settings.Cpus.Count ? _settings.Cpus[index] : null,
            };
            runner.Start();
            Watch(runner, runner.Completion);
        }
    }

    private Chore StartChore(string name, TimeSpan interval, Action job)
    {
        var chore = new Chore($"{name}-{id}", interval, job);
        Watch(chore, chore.Completion);
        return chore;
    }

    private void Watch(IDisposable thread, Task completion)
    {
        _threads.Add((thread, completion));
        completion.ContinueWith(_ => Dispose(), default, TaskContinuationOptions.OnlyOnFaulted, TaskScheduler.Default);
    }

    private void StopThreads() => _threads.ForEach(running => running.Thread.Dispose());

    /// <summary>Returns the fault, if there is one. After a fault nothing more is written or released.</summary>
    private Exception? EndRun(Pipeline pipeline)
    {
        var fault = _threads.Select(stopped => stopped.Completion.Exception?.InnerException).FirstOrDefault(e => e is not null);
        try
        {
            if (fault is null)
                pipeline.EndRun();
        }
        catch (Exception failure)
        {
            fault = failure;
        }

        _status?.Report(isRunning: false);
        if (fault is null)
            log.Stopped(pipeline.Journal.LastSequence, pipeline.Inbound.Depth);
        else
            log.Faulted(pipeline.Journal.LastSequence, fault);
        return fault;
    }

    private void Finish(Exception? fault)
    {
        _pipeline?.Dispose();
        _store?.Dispose();
        _ready.TrySetCanceled();
        if (fault is null)
            _completion.SetResult();
        else
            _completion.SetException(fault);
    }
}
