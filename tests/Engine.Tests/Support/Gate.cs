using Gavel.Transport;

namespace Gavel.Engine.Tests;

/// <summary>Stands between a stage and its thread, so that a test can hold the stage up, whichever thread it shares.</summary>
/// <param name="polls">Runs the stage every millisecond, as is needed where the clock jumps without waking anyone.</param>
internal sealed class Gate(IDutyCycle stage, bool polls) : IDutyCycle
{
    private readonly Lock _turn = new();
    private readonly WakeSignal _opened = new();
    private volatile bool _isHeld;
    private long _idleTurns;
    private long _allocatedBytes;

    public long NextDeadlineNs => polls ? 0 : StageDeadlineNs;

    public long StageDeadlineNs
    {
        get
        {
            lock (_turn)
                return _isHeld ? long.MaxValue : stage.NextDeadlineNs;
        }
    }

    /// <summary>Is told how much each turn did, on the stage's thread. Set it while the stage is held.</summary>
    public Action<int>? AfterTurn { get; set; }

    public bool IsHeld => _isHeld;

    public long AllocatedBytes => Volatile.Read(ref _allocatedBytes);

    public void Attach(WaitSet waits)
    {
        waits.Add(_opened);
        stage.Attach(waits);
    }

    public int DoWork()
    {
        var work = TakeTurn();
        if (work == 0 && (polls || _isHeld))
            Thread.Sleep(1);
        return work;
    }

    /// <summary>Returns once the stage is between two turns.</summary>
    public void Hold()
    {
        lock (_turn)
            _isHeld = true;
    }

    public void Release()
    {
        _isHeld = false;
        _opened.Set();
    }

    /// <summary>Returns once the stage, unless it is held, has had a whole turn and found nothing more to do.</summary>
    public void Settle()
    {
        var turns = Volatile.Read(ref _idleTurns);
        Wait.Until(() => _isHeld || Volatile.Read(ref _idleTurns) >= turns + 2);
    }

    private int TakeTurn()
    {
        lock (_turn)
        {
            if (_isHeld)
                return 0;
            var before = GC.GetAllocatedBytesForCurrentThread();
            var work = stage.DoWork();
            _allocatedBytes += GC.GetAllocatedBytesForCurrentThread() - before;
            _idleTurns += work == 0 ? 1 : 0;
            AfterTurn?.Invoke(work);
            return work;
        }
    }
}
