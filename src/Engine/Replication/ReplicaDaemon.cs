using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Engine;

/// <summary>Runs one <see cref="Replica"/> of an engine on a thread of its own.</summary>
internal sealed class ReplicaDaemon(VenueFolder venue, EngineSettings settings, ILogger log) : IDaemon
{
    public const string Remedy = "See \"Replacing a replica\" in docs/replication.md.";

    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _stop = new();

    /// <summary>Completes once it serves, or follows a leader.</summary>
    public Task Ready => _ready.Task;

    public Task Completion { get; private set; } = Task.CompletedTask;

    /// <summary>Recovers from the journal, and returns without waiting for the other replicas.</summary>
    /// <exception cref="BadInputException">The journal, its folder or an address is refused.</exception>
    public void Start()
    {
        var replica = new Replica(venue, settings, new EngineEnvironment(), log, () => _ready.TrySetResult());
        Completion = Task.Factory.StartNew(
            () => Run(replica), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public void Dispose()
    {
        _stop.Cancel();
        Task.WaitAny(Completion);
    }

    private void Run(Replica replica)
    {
        using (replica)
            replica.Run(_stop.Token);
    }
}
