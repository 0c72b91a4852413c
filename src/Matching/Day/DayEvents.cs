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
        if (timer.Kind == TimerKind.Opening)
            watch.Touch(timer.Series);
        else if (timer.Kind == TimerKind.DrillStep)
            complexTrading.Step(timer.Order, (ComplexInstrument)listings.Of(timer.Order));
        else if (timer.Class is not { } optionClass)
            ledger.Cancel(timer.Order, Reason.Expired);
        else if (timer.Kind == TimerKind.Trigger && !optionClass.Day.IsHalted)
            triggers.Trigger(optionClass);
        else if (timer.Kind == TimerKind.ForcedOpen)
            triggers.AllowForcedOpen(optionClass);
        else if (timer.Kind == TimerKind.OpeningUpdates)
            triggers.PublishUpdates(optionClass);
        else if (timer.Kind == TimerKind.Resume)
            halts.Resume(optionClass);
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
