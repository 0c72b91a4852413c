using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Carries out an operator's commands, and answers each. One that is refused changes nothing in any class.</summary>
internal sealed partial class Operator(
    Listings listings, TradingDay tradingDay, Halts halts, Triggers triggers, Rotation rotation, QueuingBook book,
    Reports reports)
{
    private const int WidestTenths = 1_000;

    private readonly HashSet<long> _busted = [];

    public void Operate(in Operate command)
    {
        var (classes, series) = (listings.Select(command.ClassSymbol), listings.Find(command.Series));
        if (series is not null)
            classes = [series.Class];
        var reason = classes.Count == 0 && !command.ClassSymbol.IsEmpty ? Reason.UnknownClass
            : series is null && (command.Series != 0 || command.Operation == Operation.MarkSettlement) ? Reason.UnknownSeries
            : Reason.None;
        foreach (var optionClass in classes)
            reason = reason != Reason.None ? reason : CheckValue(command, optionClass);

        // A command for every class passes over those that are in no state for it.
        var isForOne = series is not null || !command.ClassSymbol.IsEmpty;
        foreach (var optionClass in reason == Reason.None ? classes : [])
        {
            if (IsPossible(command.Operation, optionClass.Day, series))
                Apply(command, optionClass, series);
            else if (isForOne)
                reason = Reason.WrongState;
        }

        reports.OperatorAnswered(command.RequestId, reason);
    }

    public void Step(in StepDay step)
    {
        var classes = listings.Select(step.ClassSymbol);
        foreach (var optionClass in classes)
        {
            tradingDay.Step(optionClass, step);
            if (step.Step == DayStep.Queue)
                halts.FollowUnderlying(optionClass);
        }

        var isUnknown = classes.Count == 0 && !step.ClassSymbol.IsEmpty;
        if (step.RequestId != 0)
            reports.OperatorAnswered(step.RequestId, isUnknown ? Reason.UnknownClass : Reason.None);
    }

    public void Add(in AddSeries command)
    {
        var optionClass = listings.FindClass(command.ClassSymbol);
        var reason = optionClass is null ? Reason.UnknownClass
            : command.Series is < 1 or > SeriesIds.HighestListed ? Reason.BadValue
            : listings.Find(command.Series) is not null ? Reason.AlreadyDone
            : command.Expiry < optionClass.Day.TradingDate ? Reason.SeriesExpired
            : Reason.None;
        if (reason == Reason.None)
        {
            List(new ListSeries
            {
                Series = command.Series,
                Expiry = command.Expiry,
                Strike = command.Strike,
                ClassSymbol = command.ClassSymbol,
                Root = command.Root,
                PutOrCall = command.PutOrCall,
            });
        }

        reports.OperatorAnswered(command.RequestId, reason);
    }

    /// <summary>
    /// A new series is open at once only in a class that has never had to queue. Elsewhere it needs an opening like the rest.
    /// </summary>
    public void List(in ListSeries listing)
    {
        var series = listings.List(listing);
        foreach (var created in series.Class.Created)
        {
            if (created is FlexSeries flex && flex.Terms.AreThoseOf(series))
                flex.IsSuperseded = true;
        }

        if (series.Class.Day.HasQueued)
        {
            book.Begin(series);
            triggers.KeepUpdating(series.Class);
        }

        reports.Status(series);
    }

    public void Bust(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var bust = reader.Read<BustTrade>();
        var reason = listings.FindAny(bust.Series) is null ? Reason.UnknownSeries
            : !_busted.Add(bust.ExecId) ? Reason.AlreadyDone
            : Reason.None;
        if (reason == Reason.None)
            reports.Busted(bust, ref reader);
        reports.OperatorAnswered(bust.RequestId, reason);
    }

    private static Reason CheckValue(in Operate command, OptionClass optionClass) => command.Operation switch
    {
        _ when command.Value < 0 => Reason.BadValue,
        Operation.Widen when command.Value is < ClassDay.UsualWidthTenths or > WidestTenths => Reason.BadValue,
        Operation.Period when command.AuctionType.IsFlex() => Reason.BadValue,
        Operation.Period when command.Value < AuctionLimits.ShortestPeriodMs(command.AuctionType) => Reason.BadValue,
        Operation.Period when command.Value > AuctionLimits.PeriodPlusGraceMs - optionClass.GraceMs => Reason.OverAuctionLimit,
        Operation.Grace when command.Value > AuctionLimits.PeriodPlusGraceMs - optionClass.LongestPeriodMs =>
            Reason.OverAuctionLimit,
        _ => Reason.None,
    };

    private static bool IsPossible(Operation operation, ClassDay day, Series? series) => operation switch
    {
        Operation.Halt => !day.IsClosed,
        Operation.Resume => day.IsHalted,
        Operation.Trigger => day.State == ClassState.Queuing,
        Operation.Compel => day.State is ClassState.Open or ClassState.Queuing && series is null or { IsQueuing: true },
        _ => true,
    };

    private void Apply(in Operate command, OptionClass optionClass, Series? series)
    {
        switch (command.Operation)
        {
            case Operation.Status:
                reports.ClassStatus(optionClass);
                break;
            case Operation.Halt:
                halts.Halt(optionClass, command.Value * Limits.NsPerMs);
                break;
            // Only by naming a class does an operator overrule the news that its underlying is halted.
            case Operation.Resume when command.ClassSymbol.IsEmpty:
                halts.Lift(optionClass);
                break;
            case Operation.Resume:
                halts.Resume(optionClass);
                break;
            case Operation.Trigger:
                optionClass.Day.HasStarted = true;
                triggers.Trigger(optionClass);
                break;
            case Operation.Compel:
                var queuing = series is null ? optionClass.Series.FindAll(one => one.IsQueuing) : [series];
                foreach (var one in queuing)
                    rotation.OpenWithoutAuction(one, OpenKind.Compelled);
                break;
            case Operation.Widen:
                optionClass.Day.WidthTenths = command.Value;
                reports.ClassStatus(optionClass);
                triggers.Retest(optionClass);
                break;
            case Operation.ExclusiveForcedOpenTimer when optionClass.IsExclusive:
            case Operation.OtherForcedOpenTimer when !optionClass.IsExclusive:
                optionClass.ForcedOpenMs = command.Value;
                triggers.StartForcedOpenTimer(optionClass);
                break;
            case Operation.Grace:
                optionClass.GraceMs = command.Value;
                break;
            case Operation.Period:
                optionClass.SetPeriod(command.AuctionType, command.Value);
                break;
            case Operation.MarkSettlement:
                series!.IsSettlement = true;
                break;
        }
    }
}
