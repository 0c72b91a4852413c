namespace Gavel.Transport;

/// <summary>Carries out an <see cref="IdleStrategy"/> between the rounds of one thread.</summary>
internal sealed class Idler(IdleStrategy strategy, IClock clock, WaitSet waits, IDutyCycle[] cycles)
{
    /// <summary>Long enough for the reply to what the thread has just sent, which then finds it awake.</summary>
    private const long StayAwakeNs = 100 * Nanos.PerMicrosecond;
    private const long SlowYieldNs = 500 * Nanos.PerMicrosecond;
    private const long CrowdedForNs = 100 * Nanos.PerMillisecond;
    private const long MaxBlockNs = Nanos.PerSecond;

    private bool _hasWorked;
    private long _awakeUntilNs;
    private long _crowdedUntilNs;

    public void AfterRound(int workCount)
    {
        if (workCount > 0)
            _hasWorked = true;
        else if (strategy == IdleStrategy.Spin)
            Thread.SpinWait(1);
        else if (strategy == IdleStrategy.Yield)
            Thread.Yield();
        else
            BackOff();
    }

    private void BackOff()
    {
        var nowNs = clock.NowNs;
        if (_hasWorked && nowNs >= _crowdedUntilNs)
            _awakeUntilNs = nowNs + StayAwakeNs;
        _hasWorked = false;

        var deadlineNs = nowNs + MaxBlockNs;
        foreach (var cycle in cycles)
            deadlineNs = Math.Min(deadlineNs, cycle.NextDeadlineNs);
        if (deadlineNs <= nowNs)
            return;

        if (nowNs >= _awakeUntilNs)
        {
            waits.Wait(deadlineNs - nowNs);
            return;
        }

        // Yielding to a busy thread costs a whole time slice, whereas a blocked thread is let back in as soon as it is woken.
        Thread.Yield();
        if (clock.NowNs - nowNs > SlowYieldNs)
            _crowdedUntilNs = nowNs + CrowdedForNs;
    }
}
