namespace Gavel.Matching;

/// <summary>Snapshots hold these by number.</summary>
internal enum TimerKind
{
    Trigger,
    ForcedOpen,
    OpeningUpdates,
    Resume,

    /// <summary>Of a GTD order. The kinds above are a class's.</summary>
    Expiry,

    /// <summary>Of a complex order that rests at its drill-through price.</summary>
    DrillStep,

    /// <summary>Of a complex instrument whose legs have opened.</summary>
    Opening,
}

internal readonly partial record struct Timer(
    TimerKind Kind, long Number, OptionClass? Class = null, Order Order = default, int Series = 0)
{
    private readonly long _orderId = Order.Exists ? Order.Id : 0;

    private ushort Turn { get; init; } = Order.Exists ? Order.Turn : default;

    /// <summary>A timer that is stopped, or whose order has gone, stays queued and is passed over.</summary>
    public bool IsRunning => Kind switch
    {
        TimerKind.Expiry => HasOrder,
        TimerKind.DrillStep => HasOrder && Order.Turn == Turn && Order.Queue.Exists && !Order.IsParked,
        TimerKind.Opening => true,
        _ => Class!.Day.Timers[(int)Kind] == Number,
    };

    private bool HasOrder => Order.Exists && Order.Leaves > 0 && Order.Id == _orderId;
}

/// <summary>The timers of the trading day. Each fires once the queue has caught up with its time.</summary>
internal sealed partial class Timers
{
    private readonly PriorityQueue<Timer, (long Ns, long Number)> _queue = new();
    private readonly List<(Timer, (long, long))> _kept = [];
    private long _lastNumber;
    private int _sweepAt = 1024;

    public long NextNs { get; private set; } = long.MaxValue;

    public long NextNumber => _queue.Peek().Number;

    /// <summary>Replaces the class's timer of this kind.</summary>
    public void Start(OptionClass optionClass, TimerKind kind, long dueNs) =>
        Add(new Timer(kind, optionClass.Day.Timers[(int)kind] = ++_lastNumber, optionClass), dueNs);

    public void StartExpiry(Order order) =>
        Add(new Timer(TimerKind.Expiry, ++_lastNumber, Order: order), order.Terms.ExpireNs);

    public void StartDrillStep(Order order, long dueNs) =>
        Add(new Timer(TimerKind.DrillStep, ++_lastNumber, Order: order), dueNs);

    public void StartOpening(Series series, long dueNs) =>
        Add(new Timer(TimerKind.Opening, ++_lastNumber, Series: series.Id), dueNs);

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
