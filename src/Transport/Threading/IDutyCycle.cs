namespace Gavel.Transport;

/// <summary>One stage of a daemon. A <see cref="DutyCycleRunner"/> calls all of this on its own thread.</summary>
internal interface IDutyCycle
{
    /// <summary>
    /// When <see cref="DoWork"/> must run even if nothing wakes the thread, on the runner's clock: <see cref="long.MaxValue"/>
    /// for never, any past time for at once. It is read after a round without work.
    /// </summary>
    long NextDeadlineNs { get; }

    /// <summary>Names the sockets and signals that should wake the thread. Called once, before the first round.</summary>
    void Attach(WaitSet waits)
    {
    }

    /// <summary>Does a bounded amount of work without blocking, and says how much. Zero lets the thread idle.</summary>
    int DoWork();
}
