namespace Gavel.EndToEnd.Tests;

/// <summary>Real processes under load.</summary>
public sealed class KillTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Nothing_that_a_member_was_told_is_lost_or_doubled()
    {
        _bench.Init();
        Load.Prepare(_bench);
        _bench.Up();
        using var load = new Load(_bench);
        load.AwaitProgress();

        load.Verify();
    }
}
