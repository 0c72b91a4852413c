namespace Gavel.Transport;

/// <summary>Repeats a job that may block, on a thread of its own, until it is disposed or the job throws.</summary>
internal sealed class Chore : IDisposable
{
    private readonly TaskCompletionSource _completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ManualResetEventSlim _wake = new(initialState: false, spinCount: 0);
    private readonly Thread _thread;
    private volatile bool _isStopping;

    /// <summary>Starts the thread. The first turn comes after one interval.</summary>
    public Chore(string name, TimeSpan interval, Action job)
    {
        _thread = new Thread(() => Run(interval, job)) { Name = name, IsBackground = true };
        _thread.Start();
    }

    public Task Completion => _completion.Task;

    /// <summary>Has it begin a turn as soon as it can. Any thread may call it, at any time.</summary>
    public void Wake() => _wake.Set();

    public void Dispose()
    {
        _isStopping = true;
        Wake();
        _thread.Join();
    }

    private bool AwaitTurn(TimeSpan interval)
    {
        _wake.Wait(interval);
        _wake.Reset();
        return !_isStopping;
    }

    private void Run(TimeSpan interval, Action job)
    {
        try
        {
            while (AwaitTurn(interval))
                job();
            _completion.SetResult();
        }
        catch (Exception fault)
        {
            _completion.SetException(fault);
        }
    }
}
