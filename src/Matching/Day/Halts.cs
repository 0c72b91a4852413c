using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rules 5.20 and 5.31(g). A halt cancels the class's running auctions and moves what rests to the Queuing Book. Orders are still
/// taken, and trading resumes by an opening rotation.
/// </summary>
internal sealed class Halts(
    TradingDay tradingDay, Triggers triggers, Auctioneer auctioneer, Ledger ledger, Members members, Timers timers,
    Reports reports)
{
    /// <param name="durationNs">Zero, until it is resumed.</param>
    public void Halt(OptionClass optionClass, long durationNs = 0)
    {
        var day = optionClass.Day;
        day.IsHaltedByUnderlying = false;
        Timers.Stop(optionClass, TimerKind.Resume);
        if (durationNs > 0)
            timers.Start(optionClass, TimerKind.Resume, reports.NowNs + durationNs);
        if (day.IsHalted)
            return;

        // The series stop first, so that an exposed order whose auction is cancelled is queued and not traded.
        (day.IsHalted, day.IsReopening) = (true, day.TriggeredNs is not null || day.IsReopening);
        tradingDay.BeginQueuing(optionClass);
        reports.ClassStatus(optionClass);
        auctioneer.CancelAll(optionClass);
        tradingDay.ForEachOrder(optionClass, CancelIfInstructed);
    }

    /// <summary>Ends an operator's halt. If the underlying is halted too, the class waits for that to end.</summary>
    public void Lift(OptionClass optionClass)
    {
        if (optionClass.Underlying.State != LimitState.Halted)
        {
            Resume(optionClass);
            return;
        }

        optionClass.Day.IsHaltedByUnderlying = true;
        Timers.Stop(optionClass, TimerKind.Resume);
        reports.ClassStatus(optionClass);
    }

    /// <summary>The resumption is the trigger, unless the session has yet to start.</summary>
    public void Resume(OptionClass optionClass)
    {
        var day = optionClass.Day;
        day.IsHalted = false;
        Timers.Stop(optionClass, TimerKind.Resume);
        if (day.HasStarted)
            triggers.Trigger(optionClass);
        else
            reports.ClassStatus(optionClass);
    }

    /// <summary>A restart is a halt of no length for the auctions that it interrupted, and for their orders alone.</summary>
    public void Restart() => auctioneer.CancelInterrupted(CancelIfInstructed);

    /// <summary>For when the underlying's state changes, and when a session begins: a halt may last overnight.</summary>
    public void FollowUnderlying(OptionClass optionClass)
    {
        var (day, isHalted) = (optionClass.Day, optionClass.Underlying.State == LimitState.Halted);
        if (isHalted && !day.IsHalted && !day.IsClosed)
        {
            Halt(optionClass);
            day.IsHaltedByUnderlying = true;
        }
        else if (!isHalted && day.IsHalted && day.IsHaltedByUnderlying)
        {
            Resume(optionClass);
        }
    }

    private void CancelIfInstructed(Order order)
    {
        var instruction = members.OwnerOf(order).Firm.OnHalt;
        var isCovered = instruction == OnHalt.CancelAll || (instruction == OnHalt.CancelDay && !order.TimeInForce.IsGoodTill());
        if (isCovered && order.Role != Role.Frozen)
            ledger.Cancel(order, Reason.Halt);
    }
}
