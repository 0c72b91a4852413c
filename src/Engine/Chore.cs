namespace Gavel.Engine;

/// <summary>Repeats a job that may block, on a thread of its own, until it is disposed or the job throws.</summary>
internal sealed class Chore : IDisposable
{
    private readonly TaskCompletionSource _completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ManualResetEventSlim _stop = new(initialState: false, spinCount: 0);
    private readonly Thread _thread;

    /// <summary>Starts the thread. The first turn comes after one interval.</summary>
    public Chore(string name, TimeSpan interval, Action job)
    {
        _thread = new Thread(() => Run(interval, job)) { Name = name, IsBackground = true };
        _thread.Start();
    }

    public Task Completion => _completion.Task;

    public void Dispose()
    {
        _stop.Set();
        _thread.Join();
        _stop.Dispose();
    }

    private void Run(TimeSpan interval, Action job)
    {
        try
        {
            while (!_stop.Wait(interval))
                job();
            _completion.SetResult();
        }
        catch (Exception fault)
        {
            _completion.SetException(fault);
        }
    }
}
