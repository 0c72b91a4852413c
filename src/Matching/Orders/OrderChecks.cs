using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.6: whether an order's terms make sense together, and whether the market can take it now.</summary>
internal static class OrderChecks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reason CheckTerms(in NewOrder terms, OptionClass optionClass) =>
        terms.IsPlain() ? Limits.CheckPrice(terms.Price, optionClass.Ticks) : CheckInstructions(terms, optionClass);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reason CheckAgainstMarket(in NewOrder terms, Series series, Owner owner, long nowNs)
    {
        var isOrdinary = terms.IsPlain() && series.TradesRegularly && terms.TimeInForce <= TimeInForce.GoodTillCancelled;
        if (!isOrdinary && SessionChecks.Check(terms, series, nowNs) is var reason and not Reason.None)
            return reason;
        return isOrdinary && !series.Class.HasProtections ? Reason.None : CheckPriceAgainstMarket(terms, series, owner);
    }

    /// <summary>True too of an order that asks for no reserve.</summary>
    public static bool IsReserveAllowed(in NewOrder terms, OptionClass optionClass) =>
        (terms.MaxFloor | terms.DisplayRange) == 0
        || (!terms.Has(Instructions.AllOrNone) && optionClass.AllowsReserve
            && Limits.IsQuantity(terms.MaxFloor) && terms.DisplayRange >= 0 && terms.DisplayRange < terms.MaxFloor);

    private static Reason CheckInstructions(in NewOrder terms, OptionClass optionClass)
    {
        var (isLasting, isMarket) = (terms.TimeInForce.IsLasting(), terms.Type.IsMarket());
        var priceReason = !isMarket ? Limits.CheckPrice(terms.Price, optionClass.Ticks)
            : terms.Price.IsZero ? Reason.None
            : Reason.BadPrice;

        if (priceReason != Reason.None)
            return priceReason;
        var hasStopPrice = Limits.CheckPrice(terms.StopPrice, TickTable.PennyAll) == Reason.None;
        if (terms.Type.IsStop() ? !isLasting || !hasStopPrice : !terms.StopPrice.IsZero)
            return Reason.BadStop;
        if (terms.MinQuantity != 0
            && (terms.TimeInForce != TimeInForce.ImmediateOrCancel || (uint)terms.MinQuantity > terms.Quantity))
        {
            return Reason.BadMinQuantity;
        }

        if (!IsReserveAllowed(terms, optionClass))
            return Reason.BadReserve;
        if (terms.Has(Instructions.PostOnly) && (!isLasting || isMarket || terms.Has(Instructions.AllOrNone)))
            return Reason.BadPostOnly;
        var isSound = !terms.Has(Instructions.ComplexOnly | Instructions.OwnDrillBuffer)
            && terms.Trigger == StopTrigger.SbboOrTrade
            && (!terms.Has(Instructions.IntermarketSweep) || terms.Type == OrderType.Limit);
        return isSound ? Reason.None : Reason.BadInstruction;
    }

    /// <summary>An order that waits, as a stop does, meets its checks when it is released.</summary>
    private static Reason CheckPriceAgainstMarket(in NewOrder terms, Series series, Owner owner)
    {
        var isProtected = series.Class.HasProtections;
        var waits = !series.TradesRegularly || terms.TimeInForce == TimeInForce.AtTheClose;
        var reason = terms.Type switch
        {
            OrderType.Market when waits => Reason.None,
            OrderType.Market when series.Class.Underlying.IsLimited => Reason.LimitState,
            OrderType.Market when isProtected => PriceChecks.CheckMarket(terms.Side, series, hasWaited: false),
            OrderType.Limit when isProtected && terms.TimeInForce != TimeInForce.AtTheClose =>
                PriceChecks.CheckLimit(terms.Side, terms.Price, series, owner.Firm),
            not OrderType.Stop when isProtected && PriceChecks.IsPutBidAtStrike(terms.Side, terms.Price, series) =>
                Reason.PutAtStrike,
            _ => Reason.None,
        };
        return reason == Reason.None && terms.Type == OrderType.Limit ? Resting.CheckPostOnly(terms, series) : reason;
    }
}
