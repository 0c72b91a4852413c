namespace Gavel.EndToEnd.Tests;

/// <summary><c>kill -9</c> of real processes under load.</summary>
[Collection<Alone>]
public sealed class KillTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Killing_the_engine_the_gateway_and_then_everything_loses_and_doubles_nothing()
    {
        _bench.Init();
        Load.Prepare(_bench);
        var up = _bench.Up();
        using var load = new Load(_bench);
        load.AwaitProgress();

        foreach (var kind in new[] { "engine", "gateway" })
        {
            Kill(Assert.Single(_bench.Daemons(kind)));
            load.AwaitProgress();
        }

        Kill([.. _bench.Daemons(), up.Id]);
        Wait.Until(() => _bench.Daemons().Count == 0);
        _bench.Up();
        load.AwaitProgress();

        load.Verify();
    }

    private void Kill(params int[] processes)
    {
        Array.ForEach(processes, Signals.Kill);
        Wait.Until(() => !_bench.Daemons().Intersect(processes).Any());
    }
}
