using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

/// <param name="TimeNs">Since 1970, UTC.</param>
/// <param name="ConstituentExpiry">On a settlement date, the expiry whose series are marked once this step is taken.</param>
internal sealed record TimedStep(
    long TimeNs, DateOnly Date, Symbol Class, Session Session, DayStep Step, DateOnly? ConstituentExpiry = null);

/// <summary>Turns a schedule into timed steps. It reads no clock and keeps no state.</summary>
internal static class TradingCalendar
{
    public static readonly TimeSpan AtTheCloseLead = TimeSpan.FromSeconds(180);

    public static DateOnly DateAt(this ScheduleSettings schedule, long timeNs) => DateOnly.FromDateTime(
        TimeZoneInfo.ConvertTimeFromUtc(DateTime.UnixEpoch.AddSeconds(timeNs / Nanos.PerSecond), schedule.Zone));

    /// <summary>One class's steps of one trading date, in order. A holiday has none.</summary>
    public static List<TimedStep> StepsOf(this ScheduleSettings schedule, DateOnly date, Symbol symbol)
    {
        List<TimedStep> steps = [];
        if (!schedule.TradesOn(date))
            return steps;

        if (schedule.GlobalClasses.Contains(symbol))
        {
            Add(Session.Global, DayStep.Queue, schedule.Global.Queue, daysBefore: 1);
            Add(Session.Global, DayStep.Start, schedule.Global.Open, daysBefore: 1);
            Add(Session.Global, DayStep.Close, schedule.Global.Close);
        }

        Add(Session.Regular, DayStep.Queue, schedule.Regular.Queue);
        if (schedule.Settlements.FirstOrDefault(one => one.Date == date && one.Class == symbol) is { } settlement)
        {
            steps[^1] = steps[^1] with { ConstituentExpiry = settlement.Expiry };
            Add(Session.Regular, DayStep.SettlementCutoff, schedule.SettlementCutoff);
        }

        var close = CloseOf(schedule, date, symbol);
        Add(Session.Regular, DayStep.Start, schedule.Regular.Open);
        Add(Session.Regular, DayStep.ReleaseAtTheClose, close.Add(-AtTheCloseLead));
        Add(Session.Regular, DayStep.Close, close);
        if (schedule.CurbClasses.Contains(symbol) && !schedule.EarlyCloses.ContainsKey(date))
        {
            Add(Session.Curb, DayStep.Queue, close);
            Add(Session.Curb, DayStep.Start, schedule.CurbOpen);
            Add(Session.Curb, DayStep.Close, schedule.CurbClose);
        }

        steps.Add(steps[^1] with { Step = DayStep.EndDay });
        return steps;

        // No step comes before the one ahead of it: so a class in global hours queues for regular hours only when those end.
        void Add(Session session, DayStep step, TimeOnly time, int daysBefore = 0)
        {
            var timeNs = TimeNsOf(date.AddDays(-daysBefore).ToDateTime(time), schedule.Zone);
            steps.Add(new(steps.Count == 0 ? timeNs : Math.Max(timeNs, steps[^1].TimeNs), date, symbol, session, step));
        }
    }

    private static TimeOnly CloseOf(ScheduleSettings schedule, DateOnly date, Symbol symbol)
    {
        var close = schedule.EarlyCloses.GetValueOrDefault(date, schedule.Regular.Close);
        return schedule.LateClasses.Contains(symbol) ? close.Add(schedule.LateClose - schedule.Regular.Close) : close;
    }

    // A time that a change of the clocks skips or repeats is read as standard time.
    private static long TimeNsOf(DateTime local, TimeZoneInfo zone) =>
        new DateTimeOffset(local, zone.GetUtcOffset(local)).ToUnixTimeSeconds() * Nanos.PerSecond;
}
