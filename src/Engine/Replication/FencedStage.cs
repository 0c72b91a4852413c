using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>
/// Gives a stage its turns only while no other replica can have been elected. A leader that was frozen or cut off thus falls
/// silent before it has heard that it is deposed: auction notices, which do not wait for a commit, included.
/// </summary>
internal sealed class FencedStage(IDutyCycle stage, Leadership leadership) : IDutyCycle
{
    private bool _wasHeld;

    public long NextDeadlineNs => _wasHeld ? 0 : stage.NextDeadlineNs;

    public void Attach(WaitSet waits) => stage.Attach(waits);

    public int DoWork()
    {
        _wasHeld = !leadership.IsAssured;
        if (!_wasHeld)
            return stage.DoWork();
        Thread.Sleep(1);
        return 0;
    }
}
