namespace Gavel.Matching;

internal enum TimerKind
{
    Trigger,
    ForcedOpen,
    OpeningUpdates,
    Resume,

    /// <summary>Of a GTD order. The others are a class's.</summary>
    Expiry,
}

internal readonly record struct Timer(TimerKind Kind, long Number, OptionClass? Class, Order Order, long OrderId)
{
    /// <summary>A timer that is stopped, or whose order has gone, stays queued and is passed over.</summary>
    public bool IsRunning => Class is null ? Order.Leaves > 0 && Order.Id == OrderId : Class.Day.Timers[(int)Kind] == Number;
}

/// <summary>The timers of the trading day. Each fires once the queue has caught up with its time.</summary>
internal sealed class Timers
{
    private readonly PriorityQueue<Timer, (long Ns, long Number)> _queue = new();
    private readonly List<(Timer, (long, long))> _kept = [];
    private long _lastNumber;
    private int _sweepAt = 1024;

    public long NextNs { get; private set; } = long.MaxValue;

    public long NextNumber => _queue.Peek().Number;

    /// <summary>Replaces the class's timer of this kind.</summary>
    public void Start(OptionClass optionClass, TimerKind kind, long dueNs) =>
        Add(new Timer(kind, optionClass.Day.Timers[(int)kind] = ++_lastNumber, optionClass, default, 0), dueNs);

    public void StartExpiry(Order order) =>
        Add(new Timer(TimerKind.Expiry, ++_lastNumber, null, order, order.Id), order.Terms.ExpireNs);

    public static void Stop(OptionClass optionClass, TimerKind kind) => optionClass.Day.Timers[(int)kind] = 0;

    public static bool IsRunning(OptionClass optionClass, TimerKind kind) => optionClass.Day.Timers[(int)kind] != 0;

    /// <summary>Takes the timer that fell due, and returns it unless it had been stopped.</summary>
    public Timer? TakeDue(long number)
    {
        Invariant.Holds(_queue.TryDequeue(out var timer, out _) && timer.Number == number, "timers fire in order");
        LookAhead();
        if (!timer.IsRunning)
            return null;
        if (timer.Class is not null)
            Stop(timer.Class, timer.Kind);
        return timer;
    }

    private void Add(Timer timer, long dueNs)
    {
        if (_queue.Count >= _sweepAt)
            Sweep();
        _queue.Enqueue(timer, (dueNs, timer.Number));
        LookAhead();
    }

    /// <summary>Keeps the queue within twice the running timers, however many GTD orders are cancelled.</summary>
    private void Sweep()
    {
        _kept.Clear();
        while (_queue.TryDequeue(out var timer, out var due))
        {
            if (timer.IsRunning)
                _kept.Add((timer, due));
        }

        foreach (var (timer, due) in _kept)
            _queue.Enqueue(timer, due);
        _sweepAt = Math.Max(_sweepAt, 2 * _queue.Count);
    }

    private void LookAhead() => NextNs = _queue.TryPeek(out _, out var due) ? due.Ns : long.MaxValue;
}
