using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>A <see cref="Pipeline"/> on its threads. One thread at a time may start and stop it.</summary>
/// <param name="leadership">Null in an engine without replicas.</param>
internal sealed class EngineRun(
    Pipeline pipeline, EngineEnvironment environment, StatusFile statusFile, ILogger log, Leadership? leadership = null)
    : IDisposable
{
    public static readonly TimeSpan SyncInterval = TimeSpan.FromMilliseconds(250);

    private readonly EngineSettings _settings = pipeline.Settings;
    private readonly StatusReporter _status = new(pipeline, statusFile, log) { Term = leadership?.Term };
    private readonly List<IDisposable> _threads = [];
    private readonly List<Task> _completions = [];
    private readonly TaskCompletionSource _failed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when one of the threads has failed. The others go on until <see cref="Stop"/>.</summary>
    public Task Failed => _failed.Task;

    /// <summary>It was stopped with everything in the journal that the matcher had handled.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Returns once the engine serves.</summary>
    public void Start()
    {
        pipeline.BeginRun();
        pipeline.Reserve();
        _status.Report(isRunning: true);

        if (_settings.Durability == Durability.Disk)
            pipeline.JournalStage.WantsSync = StartChore("commit", Timeout.InfiniteTimeSpan, pipeline.SyncJournal).Wake;
        StartStages();
        StartChore("sync", SyncInterval, pipeline.Store.Sync);
        StartChore("status", StatusFile.Interval, () =>
        {
            if (MayServe())
                pipeline.Feeds.Tend();
            _status.Report(isRunning: true);
        });
        if (pipeline.Feeds.Recovery.IsListening)
            StartChore("recovery", TimeSpan.Zero, ServeGapsAndSpins);
        log.Serving(_settings.Link, _status.TimestampSource, _settings.Threading, _settings.Idle);
    }

    /// <summary>Returns the fault, if there is one. After a fault nothing more is written or released.</summary>
    /// <param name="release">Whether to store and release what the matcher has handled.</param>
    public Exception? Stop(bool release)
    {
        StopThreads();
        var fault = _completions.Select(stopped => stopped.Exception?.InnerException).FirstOrDefault(e => e is not null);
        try
        {
            if (fault is null && release)
            {
                pipeline.EndRun();
                HasEnded = true;
            }
        }
        catch (OperationCanceledException) when (leadership is { IsOver: true })
        {
            // What the replicas have not committed, nobody has been told.
        }
        catch (Exception failure)
        {
            fault = failure;
        }

        _status.Report(isRunning: false);
        if (fault is null)
            log.Stopped(pipeline.Journal.LastSequence, pipeline.Inbound.Depth);
        else
            log.Faulted(pipeline.Journal.LastSequence, fault);
        return fault;
    }

    public void Dispose()
    {
        StopThreads();
        pipeline.Dispose();
    }

    private bool MayServe() => leadership?.IsAssured ?? true;

    private void ServeGapsAndSpins()
    {
        if (MayServe())
            pipeline.Feeds.Recovery.Poll();
        else
            Thread.Sleep(1);
    }

    private void StartStages()
    {
        var receiver = Cycle(Stage.Receiver, pipeline.Receiver);
        var matcher = Cycle(Stage.Matcher, pipeline.MatcherStage);
        var journal = Cycle(Stage.Journal, pipeline.JournalStage);
        (string Name, IDutyCycle[] Cycles)[] threads = _settings.Threading == ThreadingMode.Shared
            ? [("engine", [receiver, matcher, journal])]
            : [("receiver", [receiver]), ("matcher", [matcher]), ("journal", [journal])];

        foreach (var (index, (name, cycles)) in threads.Index())
        {
            var runner = new DutyCycleRunner($"{name}-{_settings.Id}", pipeline.Clock, _settings.Idle, cycles)
            {
                Cpu = index < _settings.Cpus.Count ? _settings.Cpus[index] : null,
            };
            runner.Start();
            Watch(runner, runner.Completion);
        }
    }

    private IDutyCycle Cycle(Stage stage, IDutyCycle cycle) =>
        environment.Schedule(stage, leadership is null ? cycle : new FencedStage(cycle, leadership));

    private Chore StartChore(string name, TimeSpan interval, Action job)
    {
        var chore = new Chore($"{name}-{_settings.Id}", interval, job);
        Watch(chore, chore.Completion);
        return chore;
    }

    private void Watch(IDisposable thread, Task completion)
    {
        _threads.Add(thread);
        _completions.Add(completion);
        completion.ContinueWith(
            _ => _failed.TrySetResult(), default, TaskContinuationOptions.OnlyOnFaulted, TaskScheduler.Default);
    }

    private void StopThreads()
    {
        _threads.ForEach(thread => thread.Dispose());
        _threads.Clear();
    }
}
