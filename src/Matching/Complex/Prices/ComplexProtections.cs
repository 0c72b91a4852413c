using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.34(b): the checks on a complex order's price, and its drill-through price, in classes that have protections.
/// </summary>
internal static class ComplexProtections
{
    /// <summary>The checks that need only the legs' terms.</summary>
    public static Reason CheckReasonable(Side side, Price limit, ComplexInstrument instrument)
    {
        var (worth, buffer) = (Strategy.WorthOf(instrument), instrument.Class.Complex.DebitCreditBuffer);
        if ((worth == Worth.Debit && limit < -buffer) || (worth == Worth.Credit && limit > buffer))
            return Reason.DebitCredit;
        if (side == Side.Buy && limit < CostOfBuyingEveryLeg(instrument))
            return Reason.DebitCredit;
        return Strategy.MaximumValue(instrument.Legs) is { } most && limit.Abs() > most + most.Percent(5).Clamp(5, 1_00)
            ? Reason.AboveMaximumValue
            : Reason.None;
    }

    /// <summary>A leg that no one offers bounds nothing.</summary>
    public static Reason CheckFatFinger(Side side, Price limit, ComplexInstrument instrument, Firm firm)
    {
        var through = Price.Of(side.Rank(limit - Synthetic.National(instrument, side.Opposite(), out var isGuess)));
        return !isGuess && through > PriceChecks.FatFingerBuffer(limit.Abs(), instrument, firm) ? Reason.FatFinger : Reason.None;
    }

    /// <summary>5% of the opposite SNBBO, within the class's bounds and rounded up to a tick.</summary>
    public static Price DrillBuffer(ComplexInstrument instrument, Side side)
    {
        var national = Synthetic.National(instrument, side.Opposite(), out _);
        return instrument.Ticks.Ceiling(national.Abs().Percent(5).Clamp(2, instrument.Class.HasWideFatFinger ? 2_00 : 25));
    }

    public static bool HasDrillThrough(Order order, ComplexInstrument instrument) =>
        instrument.Class.HasProtections || order.Has(Instructions.OwnDrillBuffer);

    /// <summary>Cuts an arriving order's limit back to a buffer beyond the opposite SNBBO.</summary>
    public static void Bound(Order order, ComplexInstrument instrument)
    {
        order.Limit = order.FullLimit;
        order.RefusesDebit = order.IsMarket && instrument.Class.HasProtections
            && (order.RefusesDebit || Strategy.WorthOf(instrument) == (order.Side == Side.Buy ? Worth.Credit : Worth.Debit));
        if (!HasDrillThrough(order, instrument))
            return;

        var national = Synthetic.National(instrument, order.Side.Opposite(), out var isGuess);
        if (!order.Has(Instructions.OwnDrillBuffer))
            order.DrillBufferCents = (int)DrillBuffer(instrument, order.Side).WholeCents;
        if (!isGuess || order.IsMarket)
            DrillFrom(national, order);
    }

    /// <summary>Rule 5.34(b)(4): a market order that has received a credit does not go on to pay a debit.</summary>
    public static void NoteFill(Order order, ComplexInstrument instrument, Price net) =>
        order.RefusesDebit |= order.IsMarket && order.Side.Rank(net) < 0 && instrument.Class.HasProtections;

    /// <summary>Lets the order go one buffer beyond a price.</summary>
    public static void DrillFrom(Price price, Order order) => order.Limit = Limits.WithinNetRange(
        order.Side.Within(order.FullLimit, order.Side.Beyond(price, Price.Cents(order.DrillBufferCents))));

    /// <summary>A cent a contract, if the instrument sells nothing.</summary>
    private static Price? CostOfBuyingEveryLeg(ComplexInstrument instrument)
    {
        long contracts = 0;
        foreach (var leg in instrument.Legs)
        {
            if (leg.Ratio < 0)
                return null;
            contracts += leg.Ratio;
        }

        return Price.Cents(contracts);
    }
}
