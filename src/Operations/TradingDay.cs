using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Operations;

/// <summary>Ends the day on every engine. Where no schedule will begin the next, it does that too.</summary>
internal static class TradingDay
{
    public static void End(Control control) => control.OnEngines(default, client =>
    {
        var classes = Control.StatusOf(client);
        if (classes.Count == 0)
            return;

        var date = classes.Max(status => status.TradingDate);
        Step(client, DayStep.EndDay, date);
        if (control.Venue.Settings.Schedule is null)
            BeginNextDay(client, date);
        control.Print(client, Control.StatusOf(client));
    });

    private static void BeginNextDay(OperatorClient client, int date)
    {
        var next = NextWeekday(Dates.FromNumber(date)).ToNumber();
        Step(client, DayStep.Queue, next);
        Step(client, DayStep.Start, next);
    }

    private static void Step(OperatorClient client, DayStep step, int date) =>
        Control.Require(client, client.Ask(new StepDay { Step = step, TradingDate = date, Session = Session.Regular }));

    private static DateOnly NextWeekday(DateOnly date) =>
        date.AddDays(date.DayOfWeek switch { DayOfWeek.Friday => 3, DayOfWeek.Saturday => 2, _ => 1 });
}
