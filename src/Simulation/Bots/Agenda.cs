using System.Diagnostics;

namespace Gavel.Simulation;

/// <summary>What the simulated members mean to do, and when. Their one thread owns it.</summary>
internal sealed class Agenda
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly PriorityQueue<Action, TimeSpan> _plans = new();
    private readonly PriorityQueue<Habit, TimeSpan> _habits = new();

    public TimeSpan Now => Stopwatch.GetElapsedTime(_start);

    /// <summary>Whether anything planned with <see cref="After"/> is still to come.</summary>
    public bool HasPlans => _plans.Count > 0;

    public TimeSpan NextDue => TimeSpan.FromTicks(Math.Min(DueOf(_plans).Ticks, DueOf(_habits).Ticks));

    public void After(TimeSpan delay, Action action) => _plans.Enqueue(action, Now + delay);

    /// <summary>Acts now, and then at random intervals. Turns that a slow machine misses are not made up.</summary>
    public void Repeat(double timesPerSecond, Action action) => _habits.Enqueue(new Habit(timesPerSecond, action), Now);

    public void StopRepeating() => _habits.Clear();

    public void RunDue()
    {
        var now = Now;
        while (DueOf(_plans) <= now)
            _plans.Dequeue()();
        while (DueOf(_habits) <= now)
        {
            var habit = _habits.Dequeue();
            habit.Action();
            _habits.Enqueue(habit, Now + TimeSpan.FromSeconds(Dice.Between(0.2, 1.8) / habit.TimesPerSecond));
        }
    }

    private static TimeSpan DueOf<T>(PriorityQueue<T, TimeSpan> queue) =>
        queue.TryPeek(out _, out var due) ? due : TimeSpan.MaxValue;

    private sealed record Habit(double TimesPerSecond, Action Action);
}
