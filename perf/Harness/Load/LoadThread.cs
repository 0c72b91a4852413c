using Gavel.Transport;

namespace Gavel.Perf;

internal interface ILoad : IDutyCycle
{
    bool IsDone { get; }
}

/// <summary>Runs a load on the calling thread, which idles as the daemons' threads do.</summary>
internal static class LoadThread
{
    public const long TickNs = 250 * Nanos.PerMicrosecond;

    public static IClock Clock { get; } = new EngineClock(SystemClock.Instance);

    public static void Run(ILoad load, IdleStrategy idle)
    {
        CurrentThread.SharpenTimers();
        using var waits = WaitSet.Create();
        load.Attach(waits);
        var idler = new Idler(idle, Clock, waits, [load]);
        for (var work = load.DoWork(); !load.IsDone; work = load.DoWork())
            idler.AfterRound(work);
    }

    /// <summary>Sleeps between rounds, whatever comes meanwhile.</summary>
    public static void RunInTicks(ILoad load)
    {
        CurrentThread.SharpenTimers();
        using var nothing = WaitSet.Create();
        for (load.DoWork(); !load.IsDone; load.DoWork())
            nothing.Wait(TickNs);
    }
}
