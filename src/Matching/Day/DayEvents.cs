using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>What moves a class's day along without an operator or the schedule: its timers, and news of its underlying.</summary>
internal sealed class DayEvents(
    Listings listings, Timers timers, Triggers triggers, Halts halts, TradingDay tradingDay, ComplexTrading complexTrading,
    ComplexStops complexStops, Watch watch, Ledger ledger)
{
    public void Fire(in FireTimer decision)
    {
        if (timers.TakeDue(decision.Number) is not { } timer)
            return;
        switch (timer.Kind)
        {
            case TimerKind.Trigger:
                triggers.Trigger(timer.Class!);
                break;
            case TimerKind.ForcedOpen:
                triggers.AllowForcedOpen(timer.Class!);
                break;
            case TimerKind.OpeningUpdates:
                triggers.PublishUpdates(timer.Class!);
                break;
            case TimerKind.Resume:
                halts.Lift(timer.Class!);
                break;
            case TimerKind.Expiry:
                ledger.Cancel(timer.Order, Reason.Expired);
                break;
            case TimerKind.DrillStep:
                complexTrading.Step(timer.Order, (ComplexInstrument)listings.Of(timer.Order));
                break;
            case TimerKind.Opening:
                watch.Touch(timer.Series);
                break;
        }
    }

    public void Take(in UnderlyingPrice price)
    {
        if (listings.FindClass(price.ClassSymbol) is not { } optionClass)
            return;
        optionClass.Underlying.Update(price);
        triggers.NoteUnderlying(optionClass, price);
        complexStops.Review(optionClass, price);
    }

    public void Take(in UnderlyingState state)
    {
        if (listings.FindClass(state.ClassSymbol) is not { } optionClass)
            return;
        optionClass.Underlying.State = state.State;
        halts.FollowUnderlying(optionClass);
        if (optionClass.Day.AtTheCloseIsReleased)
            tradingDay.ReleaseAtTheClose(optionClass);
        triggers.Retest(optionClass);
    }
}
