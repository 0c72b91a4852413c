using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>An engine without replicas: one <see cref="EngineRun"/>, which is stopped if one of its threads fails.</summary>
internal sealed class EngineDaemon(VenueFolder venue, int id, ILogger log, EngineEnvironment? environment = null) : IDaemon
{
    private readonly EngineSettings _settings = venue.Engine(id);
    private readonly EngineEnvironment _environment = environment ?? new EngineEnvironment();
    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _lifecycle = new();
    private JournalStore? _store;
    private EngineRun? _run;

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
            Finish(_run?.Stop(release: true));
        }
    }

    private void Serve()
    {
        _store = WarmUp.During(() => JournalStore.Open(_environment.Disk, venue.JournalFolder(id), venue, _settings, log));
        var statusFile = new StatusFile(EngineStatus.PathOf(venue, id), log);
        _run = new EngineRun(new Pipeline(venue, _settings, _store, _environment), _environment, statusFile, log);
        _run.Start();
        _run.Failed.ContinueWith(_ => Dispose(), TaskScheduler.Default);
    }

    private void Finish(Exception? fault)
    {
        _run?.Dispose();
        _store?.Dispose();
        _ready.TrySetCanceled();
        if (fault is null)
            _completion.SetResult();
        else
            _completion.SetException(fault);
    }
}
