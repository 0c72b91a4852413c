using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.31(d): when a class's opening rotation begins, and the timers that run while its series queue.</summary>
internal sealed class Triggers(Rotation rotation, ComplexOpening complexOpening, Timers timers, Watch watch, Reports reports)
{
    private const long UpdateIntervalNs = 5_000 * Limits.NsPerMs;
    private const int RoundsBetweenFullUpdates = 12;

    /// <summary>How long an equity class waits for the second of its underlying's first trade and first quote.</summary>
    private const long SecondSignalNs = 120_000 * Limits.NsPerMs;

    /// <summary>Forgets any trigger, and starts the opening updates.</summary>
    public void BeginQueuing(OptionClass optionClass)
    {
        var day = optionClass.Day;
        (day.TriggeredNs, day.MayForceOpen, day.SawUnderlyingQuote, day.SawUnderlyingTrade) = (null, false, false, false);
        (day.HasQueued, day.FallbackTriggerNs) = (true, long.MaxValue);
        Timers.Stop(optionClass, TimerKind.Trigger);
        Timers.Stop(optionClass, TimerKind.ForcedOpen);
        KeepUpdating(optionClass);
    }

    public void KeepUpdating(OptionClass optionClass)
    {
        if (!Timers.IsRunning(optionClass, TimerKind.OpeningUpdates))
            timers.Start(optionClass, TimerKind.OpeningUpdates, reports.NowNs + UpdateIntervalNs);
    }

    /// <summary>Outside regular hours, and in a class that opens on the clock, the start of the session is the trigger.</summary>
    public void StartSession(OptionClass optionClass, long closesNs)
    {
        var day = optionClass.Day;
        (day.HasStarted, day.ClosesNs) = (true, closesNs);
        if (day.State == ClassState.Queuing && (day.Session != Session.Regular || optionClass.OpensOnClock))
            Trigger(optionClass);
    }

    /// <summary>
    /// An index class is triggered by its first value; an equity class by its first trade and first quote, or a while after
    /// either.
    /// </summary>
    public void NoteUnderlying(OptionClass optionClass, in UnderlyingPrice price)
    {
        var day = optionClass.Day;
        if (!day.HasStarted || day.State != ClassState.Queuing || (day.SawUnderlyingTrade && day.SawUnderlyingQuote))
            return;

        day.SawUnderlyingTrade |= !price.Last.IsZero;
        day.SawUnderlyingQuote |= optionClass.IsIndex ? day.SawUnderlyingTrade : !price.Bid.IsZero || !price.Ask.IsZero;
        var delayedNs = reports.NowNs + optionClass.OpenDelayNs;
        if (day.SawUnderlyingTrade && day.SawUnderlyingQuote)
            timers.Start(optionClass, TimerKind.Trigger, Math.Min(day.FallbackTriggerNs, delayedNs));
        else if ((day.SawUnderlyingTrade || day.SawUnderlyingQuote) && !Timers.IsRunning(optionClass, TimerKind.Trigger))
            timers.Start(optionClass, TimerKind.Trigger, day.FallbackTriggerNs = delayedNs + SecondSignalNs);
    }

    public void Trigger(OptionClass optionClass)
    {
        optionClass.Day.TriggeredNs = reports.NowNs;
        Timers.Stop(optionClass, TimerKind.Trigger);
        StartForcedOpenTimer(optionClass);
        reports.ClassStatus(optionClass);
        Retest(optionClass);
    }

    /// <summary>It runs from the trigger, so one that an operator shortens may be due at once.</summary>
    public void StartForcedOpenTimer(OptionClass optionClass)
    {
        optionClass.Day.MayForceOpen = false;
        if (optionClass.Day.TriggeredNs is { } triggeredNs)
            timers.Start(optionClass, TimerKind.ForcedOpen, triggeredNs + (optionClass.ForcedOpenMs * Limits.NsPerMs));
    }

    public void AllowForcedOpen(OptionClass optionClass)
    {
        optionClass.Day.MayForceOpen = true;
        Retest(optionClass);
    }

    public void Retest(OptionClass optionClass)
    {
        foreach (var series in optionClass.Series)
            watch.Touch(series.Id);
    }

    /// <summary>Every five seconds for the series that have changed, and every minute for all that are queuing.</summary>
    public void PublishUpdates(OptionClass optionClass)
    {
        var day = optionClass.Day;
        if (day.QueuingSeries == 0 || day.IsClosed)
            return;
        var isFull = ++day.UpdateRounds % RoundsBetweenFullUpdates == 0;
        foreach (var series in optionClass.Series)
        {
            if (series.IsQueuing && (isFull || series.HasNews))
                rotation.PublishUpdate(series);
        }

        foreach (var series in optionClass.Created)
        {
            if (series is ComplexInstrument { IsQueuing: true } instrument && (isFull || series.HasNews))
                complexOpening.PublishUpdate(instrument);
        }

        KeepUpdating(optionClass);
    }
}
