namespace Gavel.Transport.Tests;

internal sealed class Cycle(Func<int> work, Func<long>? deadlineNs = null, Action<WaitSet>? attach = null) : IDutyCycle
{
    public long NextDeadlineNs => deadlineNs?.Invoke() ?? long.MaxValue;

    public void Attach(WaitSet waits) => attach?.Invoke(waits);

    public int DoWork() => work();
}
