namespace Gavel.Transport;

/// <summary>Lets any thread wake the one whose <see cref="WaitSet"/> has this signal.</summary>
internal sealed class WakeSignal
{
    private WaitSet? _target;

    /// <summary>
    /// Call it after publishing work: the other thread then runs another round before it blocks.
    /// It costs a system call only if that thread is blocked.
    /// </summary>
    public void Set()
    {
        // The atomic read orders the caller's work before it, so a thread that attaches later sees that work in its first round.
        var target = Volatile.Read(ref _target) ?? Interlocked.CompareExchange(ref _target, null, null);
        target?.Wake();
    }

    public void ConnectTo(WaitSet target)
    {
        if (Interlocked.CompareExchange(ref _target, target, null) is { } earlier && earlier != target)
            throw new InvalidOperationException("A signal wakes one thread only.");
    }
}
