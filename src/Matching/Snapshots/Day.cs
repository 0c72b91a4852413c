using Gavel.Protocol;

namespace Gavel.Matching;

internal sealed partial class ClassDay
{
    /// <summary>It follows the class's series, which count themselves as they are listed.</summary>
    public void Persist(Archive archive)
    {
        TradingDate = archive.Value(TradingDate);
        Session = archive.Value(Session);
        IsClosed = archive.Value(IsClosed);
        IsHalted = archive.Value(IsHalted);
        IsHaltedByUnderlying = archive.Value(IsHaltedByUnderlying);
        HasStarted = archive.Value(HasStarted);
        ClosesNs = archive.Value(ClosesNs);
        RegularHoursAreOver = archive.Value(RegularHoursAreOver);
        AtTheCloseIsReleased = archive.Value(AtTheCloseIsReleased);
        CutoffHasPassed = archive.Value(CutoffHasPassed);
        TriggeredNs = archive.Optional(TriggeredNs);
        IsReopening = archive.Value(IsReopening);
        MayForceOpen = archive.Value(MayForceOpen);
        SawUnderlyingTrade = archive.Value(SawUnderlyingTrade);
        SawUnderlyingQuote = archive.Value(SawUnderlyingQuote);
        WidthTenths = archive.Value(WidthTenths);
        FallbackTriggerNs = archive.Value(FallbackTriggerNs);
        HasQueued = archive.Value(HasQueued);
        OpenSeries = archive.Value(OpenSeries);
        QueuingSeries = archive.Value(QueuingSeries);
        UpdateRounds = archive.Value(UpdateRounds);
        foreach (ref var number in Timers.AsSpan(0, archive.Count(Timers.Length)))
            archive.Field(ref number);
    }
}

internal readonly partial record struct Timer
{
    // The order gives the new timer its _orderId.
    public Timer Persist(Snapshot snapshot)
    {
        var archive = snapshot.Archive;
        var (kind, number) = (snapshot.Known(Kind), archive.Value(Number));
        var optionClass = kind < TimerKind.Expiry ? snapshot.Mention(Class) : null;
        var order = snapshot.Mention(HasOrder ? Order : default);
        var turnsSince = archive.Value((ushort)(HasOrder ? Order.Turn - Turn : 0));
        var timer = new Timer(kind, number, optionClass, order, archive.Value(Series));
        return timer with { Turn = (ushort)(timer.Turn - turnsSince) };
    }
}

internal sealed partial class Timers
{
    /// <summary>Stopped timers are kept too, since the journal has a record of each one's falling due.</summary>
    public void Persist(Snapshot snapshot)
    {
        var archive = snapshot.Archive;
        archive.Field(ref _lastNumber);
        archive.Field(ref _sweepAt);
        NextNs = archive.Value(NextNs);
        foreach (var (saved, due) in archive.Each(_queue.UnorderedItems))
        {
            var (timer, dueNs) = (saved.Persist(snapshot), archive.Value(due.Ns));
            if (archive.IsLoading)
                _queue.Enqueue(timer, (dueNs, timer.Number));
        }
    }
}

internal sealed partial class Operator
{
    public void Persist(Archive archive) => archive.Values(_busted);
}
