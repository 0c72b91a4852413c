using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.33(b): whether a complex order's terms make sense together, and whether the market can take it now.</summary>
internal static class ComplexChecks
{
    public static Reason CheckTerms(in NewOrder terms, ComplexInstrument instrument)
    {
        var reason = !terms.Type.IsMarket() ? instrument.CheckPrice(terms.Price, instrument.Ticks)
            : terms.Price.IsZero ? Reason.None
            : Reason.BadPrice;
        if (reason == Reason.None)
            reason = instrument.CheckSize(terms.Quantity, terms.MaxContracts);
        if (reason == Reason.None && terms.HasLegCount)
            reason = CheckLegCount(terms.LegCount, instrument);
        if (reason == Reason.None)
            reason = CheckStop(terms, instrument);
        return reason != Reason.None ? reason : CheckInstructions(terms, instrument.Class);
    }

    public static Reason CheckLegCount(int stated, ComplexInstrument instrument) =>
        stated == 0 || stated == instrument.Legs.Length ? Reason.None : Reason.WrongLegCount;

    public static Reason CheckAgainstMarket(in NewOrder terms, ComplexInstrument instrument, Owner owner, long nowNs)
    {
        var (optionClass, isStop) = (instrument.Class, terms.Type == OrderType.StopLimit);
        var tradesNow = instrument.IsOpen && optionClass.Day.Admits(terms.Sessions);
        var reason = SessionChecks.Check(terms, instrument, nowNs);
        if (reason != Reason.None)
            return reason;
        if (!tradesNow && terms.Has(Instructions.AllOrNone))
            return Reason.NotOpen;
        if (terms.Type == OrderType.Market)
            return tradesNow && optionClass.Underlying.IsLimited ? Reason.LimitState : Reason.None;

        if (optionClass.HasProtections)
            reason = ComplexProtections.CheckReasonable(terms.Side, terms.Price, instrument);
        if (reason == Reason.None && optionClass.HasProtections && !isStop)
            reason = ComplexProtections.CheckFatFinger(terms.Side, terms.Price, instrument, owner.Firm);
        if (reason != Reason.None)
            return reason;
        if (isStop)
            return ComplexStops.CheckThreshold(terms, optionClass);
        return tradesNow && terms.Has(Instructions.PostOnly) && ComplexTrading.Locks(terms.Side, terms.Price, instrument)
            ? Reason.WouldRemove
            : Reason.None;
    }

    private static Reason CheckStop(in NewOrder terms, ComplexInstrument instrument)
    {
        if (!terms.Type.IsStop())
            return terms.StopPrice.IsZero && terms.Trigger == StopTrigger.SbboOrTrade ? Reason.None : Reason.BadStop;
        var isValid = terms.Trigger == StopTrigger.SbboOrTrade
            ? instrument.CheckPrice(terms.StopPrice, TickTable.PennyAll) == Reason.None
            : Limits.IsPrice(terms.StopPrice);
        return !isValid || terms.Type == OrderType.Stop || !terms.TimeInForce.IsLasting() ? Reason.BadStop
            : terms.Has(Instructions.PostOnly | Instructions.AllOrNone) ? Reason.BadInstruction
            : !instrument.Class.Complex.MayAuction(terms.Capacity) ? Reason.CapacityNotAllowed
            : Reason.None;
    }

    private static Reason CheckInstructions(in NewOrder terms, OptionClass optionClass)
    {
        var (isDay, isPostOnly) = (terms.TimeInForce == TimeInForce.Day, terms.Has(Instructions.PostOnly));
        if (terms.MinQuantity != 0)
            return Reason.BadMinQuantity;
        if (!OrderChecks.IsReserveAllowed(terms, optionClass))
            return Reason.BadReserve;
        if (isPostOnly && (!terms.TimeInForce.IsLasting() || terms.Type.IsMarket() || terms.Has(Instructions.Expose)))
            return Reason.BadPostOnly;

        var isSound = terms.TimeInForce is not (TimeInForce.FillOrKill or TimeInForce.AtTheClose)
            && !terms.Has(Instructions.IntermarketSweep | Instructions.SettlementLiquidity)
            && terms.DrillBufferCents >= 0
            && (!terms.Has(Instructions.QuotingPort) || isPostOnly)
            && (!terms.Has(Instructions.AllOrNone) || (isDay && terms.Has(Instructions.Expose)))
            && (!terms.Has(Instructions.ComplexOnly)
                || (terms.Capacity == Capacity.MarketMaker && (isDay || terms.TimeInForce == TimeInForce.ImmediateOrCancel)));
        return isSound ? Reason.None : Reason.BadInstruction;
    }
}
