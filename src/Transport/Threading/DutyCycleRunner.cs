namespace Gavel.Transport;

/// <summary>Runs duty cycles in turn on one thread of its own, until it is disposed or one of them throws.</summary>
internal sealed class DutyCycleRunner : IDisposable
{
    private readonly TaskCompletionSource _completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly WakeSignal _stopSignal = new();
    private readonly Thread _thread;
    private readonly IClock _clock;
    private readonly IdleStrategy _idle;
    private readonly IDutyCycle[] _cycles;
    private volatile bool _isStopping;

    /// <param name="name">The thread's name. Linux shows 15 characters.</param>
    /// <param name="clock">The clock of the cycles' deadlines.</param>
    public DutyCycleRunner(string name, IClock clock, IdleStrategy idle, params IEnumerable<IDutyCycle> cycles)
    {
        (_clock, _idle, _cycles) = (clock, idle, [.. cycles]);
        _thread = new Thread(Run) { Name = name, IsBackground = true };
    }

    /// <summary>The core to which the thread is pinned, on Linux.</summary>
    public int? Cpu { get; init; }

    /// <summary>Blocks only in ways that .NET offers everywhere, as happens anyway off Linux.</summary>
    public bool Portable { get; init; }

    /// <summary>Ends with the thread: faulted, with the exception, if a cycle threw or the thread could not be pinned.</summary>
    public Task Completion => _completion.Task;

    public void Start() => _thread.Start();

    /// <summary>Lets the present round finish and waits for the thread. The cycles then belong to the caller again.</summary>
    public void Dispose()
    {
        _isStopping = true;
        _stopSignal.Set();
        if (_thread.ThreadState.HasFlag(ThreadState.Unstarted))
            _completion.TrySetResult();
        else if (Thread.CurrentThread != _thread)
            _thread.Join();
    }

    private void Run()
    {
        try
        {
            if (Cpu is { } cpu)
                CurrentThread.PinTo(cpu);
            CurrentThread.SharpenTimers();
            RunRounds();
            _completion.TrySetResult();
        }
        catch (Exception fault)
        {
            _completion.TrySetException(fault);
        }
    }

    private void RunRounds()
    {
        using var waits = WaitSet.Create(Portable);
        waits.Add(_stopSignal);
        foreach (var cycle in _cycles)
            cycle.Attach(waits);

        var idler = new Idler(_idle, _clock, waits, _cycles);
        while (!_isStopping)
        {
            var workCount = 0;
            foreach (var cycle in _cycles)
                workCount += cycle.DoWork();
            idler.AfterRound(workCount);
        }
    }
}
