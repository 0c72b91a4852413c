namespace Gavel.Transport;

/// <summary>Scheduling settings of the calling thread. Off Linux they do nothing.</summary>
internal static class CurrentThread
{
    private const int MaxCpus = 1024;
    private const int SetTimerSlack = 29;

    /// <exception cref="System.ComponentModel.Win32Exception">This process may not use that CPU.</exception>
    public static unsafe void PinTo(int cpu)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cpu);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(cpu, MaxCpus);
        if (!Libc.IsAvailable)
            return;

        var mask = stackalloc byte[MaxCpus / 8];
        mask[cpu / 8] = (byte)(1 << (cpu % 8));
        Libc.Check(Libc.SetAffinity(0, MaxCpus / 8, mask), $"Pinning to CPU {cpu}");
    }

    /// <summary>By default Linux may end a timed wait 50 µs late, to save wake-ups.</summary>
    public static void SharpenTimers()
    {
        if (Libc.IsAvailable)
            _ = Libc.ProcessControl(SetTimerSlack, (nint)Nanos.PerMicrosecond, 0, 0, 0);
    }
}
