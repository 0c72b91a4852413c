using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Gives the commands of an engine's schedule: first those with which a run catches up, then the rest as they fall due.
/// It allocates once a trading day. The matcher's thread owns it once the run has begun.
/// </summary>
internal sealed class Scheduler(VenueFolder venue, EngineSettings engine, DayProgress progress)
{
    private readonly ScheduleSettings? _schedule = venue.Settings.Schedule;
    private readonly Queue<(long TimeNs, byte[] Command)> _coming = new();
    private DateOnly _plannedDate;

    /// <summary>When <see cref="Next"/> is due; long.MaxValue without a schedule.</summary>
    public long NextDueNs { get; private set; } = long.MaxValue;

    public ReadOnlySpan<byte> Next => _coming.Peek().Command;

    public void Pop()
    {
        _coming.Dequeue();
        PlanAhead();
    }

    /// <summary>Returns the commands that bring every class to where it should be now, and plans those that follow.</summary>
    public List<byte[]> Begin(long nowNs)
    {
        if (_schedule is null)
            return [.. engine.Classes.SelectMany(LeaveSchedule)];

        // Tomorrow's global hours may have begun, and nothing of an earlier date than today's can still be running.
        var today = _schedule.DateAt(nowNs);
        _plannedDate = today.AddDays(1);
        List<byte[]> overdue = [];
        List<TimedStep> coming = [];
        foreach (var symbol in engine.Classes)
        {
            var position = PositionOf(symbol);
            List<TimedStep> steps = [.. StepsOf(today, symbol), .. StepsOf(_plannedDate, symbol)];
            overdue.AddRange(CatchUp(symbol, position, steps, nowNs));
            coming.AddRange(steps.Where(step => step.TimeNs > nowNs));
        }

        if (venue.Settings.TradingDate > _plannedDate)
            _plannedDate = venue.Settings.TradingDate.AddDays(-1);
        Plan(coming);
        PlanAhead();
        return overdue;
    }

    private static byte[] Encode(Symbol symbol, DayPosition step, long closesNs = 0) => Encode(new StepDay
    {
        TradingDate = step.Date,
        ClassSymbol = symbol,
        Session = step.Session,
        Step = step.Step,
        ClosesNs = closesNs,
    });

    private static byte[] Encode<T>(in T command) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(stackalloc byte[RunCommands.MaxLength]);
        writer.Write(command);
        return writer.Written.ToArray();
    }

    private byte[] CommandOf(TimedStep step) =>
        Encode(step.Class, DayPosition.Of(step), step.Step == DayStep.Start ? CloseOf(step).TimeNs : 0);

    private TimedStep CloseOf(TimedStep start) =>
        StepsOf(start.Date, start.Class).First(step => step.Session == start.Session && step.Step == DayStep.Close);

    private DayPosition PositionOf(Symbol symbol) => progress.Of(symbol) ?? DayPosition.NeverOpened;

    private List<TimedStep> StepsOf(DateOnly date, Symbol symbol) =>
        date < venue.Settings.TradingDate ? [] : _schedule!.StepsOf(date, symbol);

    private IEnumerable<byte[]> CatchUp(Symbol symbol, DayPosition position, List<TimedStep> steps, long nowNs)
    {
        var runningDate = steps.Find(step => step.Step == DayStep.EndDay && step.TimeNs > nowNs)?.Date;
        var due = steps.FindAll(step => step.Date == runningDate && step.TimeNs <= nowNs);
        if (!position.IsClosed && position.Date != runningDate?.ToNumber())
            yield return Encode(symbol, position with { Step = DayStep.EndDay });

        foreach (var step in due)
        {
            // A session that is over is queued and closed, which expires what it should, but never started.
            var isOver = due.Exists(other => other.Session == step.Session && other.Step == DayStep.Close);
            var isTaken = position.IsBefore(step) && (!isOver || step.Step is DayStep.Queue or DayStep.Close);
            if (isTaken)
                yield return CommandOf(step);

            // The last run may have ended among the marks, and marking twice does no harm.
            foreach (var mark in !isOver && (isTaken || position == DayPosition.Of(step)) ? MarksOf(step) : [])
                yield return mark;
        }
    }

    /// <summary>Opens a class that an earlier run had on a schedule.</summary>
    private IEnumerable<byte[]> LeaveSchedule(Symbol symbol)
    {
        if (progress.Of(symbol) is not { } position || position == DayPosition.Unscheduled)
            yield break;
        if (position is not { Session: Session.Regular, Step: DayStep.Queue or DayStep.Start })
        {
            if (!position.IsClosed)
                yield return Encode(symbol, position with { Step = DayStep.EndDay });
            yield return Encode(symbol, DayPosition.Unscheduled with { Step = DayStep.Queue });
        }

        yield return Encode(new Operate { ClassSymbol = symbol, Operation = Operation.Trigger });
        yield return Encode(symbol, DayPosition.Unscheduled);
    }

    private IEnumerable<byte[]> MarksOf(TimedStep step) => step.ConstituentExpiry is { } expiry
        ? venue.Series.Where(series => series.ClassSymbol == step.Class && series.Osi.ExpiryDate == expiry)
            .Select(series => Encode(new Operate { Series = series.Id, Operation = Operation.MarkSettlement }))
        : [];

    private void Plan(IEnumerable<TimedStep> steps)
    {
        foreach (var step in steps.Where(step => PositionOf(step.Class).IsBefore(step)).OrderBy(step => step.TimeNs))
        {
            foreach (var command in MarksOf(step).Prepend(CommandOf(step)))
                _coming.Enqueue((step.TimeNs, command));
        }
    }

    private void PlanAhead()
    {
        while (_coming.Count == 0 && engine.Classes.Count > 0)
        {
            _plannedDate = _plannedDate.AddDays(1);
            Plan(engine.Classes.SelectMany(symbol => StepsOf(_plannedDate, symbol)));
        }

        NextDueNs = _coming.TryPeek(out var next) ? next.TimeNs : long.MaxValue;
    }
}
