using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>A process that is started again whenever it ends. Its threads are the world's actors.</summary>
internal abstract class Daemon(World world, Host host) : IDisposable
{
    private bool _cutsPower;

    public Host Host => host;

    public bool IsRunning { get; private set; }

    /// <summary>None of its threads runs before this.</summary>
    public long FrozenUntilNs { get; set; }

    /// <summary>Is called before each start, and may arrange for that to fail.</summary>
    public Action? Starting { get; set; }

    protected World World => world;

    protected abstract EngineClock Clock { get; }

    public void Start()
    {
        host.Boot();
        IsRunning = true;
        world.Trace?.Invoke($"{host.Name} starts");
        Starting?.Invoke();
        Guard(Open);
    }

    /// <param name="calls">It dies within this many system calls from now. Zero is between two turns, at once.</param>
    public void Kill(int calls, bool cutsPower)
    {
        if (!IsRunning)
            return;
        (_cutsPower, host.Fuse) = (cutsPower, calls);
        if (calls == 0)
            Bury("kills");
    }

    /// <summary>As SIGTERM does.</summary>
    public void Stop()
    {
        if (IsRunning && Guard(Finish))
            Bury("stops");
    }

    /// <summary>Runs some of the process's code. False if the process did not survive it.</summary>
    public bool Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (host.IsDead || Excuses(failure))
        {
            world.Trace?.Invoke($"{host.Name} ends with {failure.GetType().Name}: {failure.Message}");
            Bury(host.IsDead ? "kills within a call" : "exits on a full disk");
            return false;
        }

        if (host.IsDead)
            Bury("kills within a call");
        return IsRunning;
    }

    /// <summary>Frees what the present process holds.</summary>
    public abstract void Dispose();

    protected abstract void Open();

    protected abstract void Finish();

    protected abstract void Close(bool cutsPower);

    protected virtual bool Excuses(Exception failure) => false;

    private void Bury(string how)
    {
        world.Note($"{host.Name.Split(' ')[0]} {how}", _cutsPower ? $"{host.Name}, and its power" : host.Name);
        host.Halt();
        IsRunning = false;
        Close(_cutsPower);
        (_cutsPower, FrozenUntilNs) = (false, 0);
        world.After(world.Luck.Ns(1, world.Luck.Of(300, 300, 300, 12_000)), Start);
    }

    /// <summary>One duty cycle of the process. Like a real thread it runs after work, for input, or at its deadline.</summary>
    protected sealed class Thread(Daemon daemon, Func<long> deadlineNs, Func<bool> hasInput, Action<Thread> turn) : IActor
    {
        private long _wakeNs;

        /// <summary>It is busy, or has not been given a core, until then.</summary>
        public long NotBeforeNs { get; set; }

        public bool IsWoken { get; set; } = true;

        public long DueNs => !daemon.IsRunning ? long.MaxValue
            : Math.Max(Math.Max(NotBeforeNs, daemon.FrozenUntilNs), IsWoken || hasInput() ? 0 : _wakeNs);

        public void Turn()
        {
            IsWoken = false;
            NotBeforeNs = daemon.World.NowNs + daemon.World.Luck.Between(5_000, 60_000);
            if (daemon.Guard(() => turn(this)))
                ReadDeadline();
        }

        public void ReadDeadline()
        {
            var (dueNs, nowNs) = (deadlineNs(), daemon.World.NowNs);
            _wakeNs = dueNs == long.MaxValue ? dueNs : nowNs + Math.Max(0, dueNs - daemon.Clock.TimeAt(nowNs));
        }
    }
}
