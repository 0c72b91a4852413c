using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(g): a complex order trades with the simple books, at their best prices, in every leg at once and in whole units.
/// </summary>
/// <param name="part">Never live: it stands for the complex order in one leg at a time.</param>
internal sealed class Legging(
    BookAllocation allocation, MatchPrevention prevention, Reserves reserves, RiskMonitor risk, Ledger ledger, Watch watch,
    Reports reports, Ids ids, Order part)
{
    /// <summary>The opposite side of the SBBO, if the order may leg there now.</summary>
    public static SyntheticPrice? Within(Order order, ComplexInstrument instrument, Price limit) =>
        Synthetic.Best(instrument, order.Side.Opposite()) is { Size: > 0 } facing && order.Side.Reaches(limit, facing.Price)
        && MayLeg(order, instrument) && HasMarkets(order.Side, instrument)
            ? facing
            : null;

    /// <summary>The fewest units that clear every Priority Customer at the legs' best prices.</summary>
    public static long UnitsForCustomers(Order order, ComplexInstrument instrument)
    {
        long units = 0;
        foreach (var leg in instrument.Legs)
            units = Math.Max(units, (ContractsToClear(LevelFor(order, leg), instrument.Class) + leg.Size - 1) / leg.Size);
        return units;
    }

    /// <summary>Legs up to so many units; or, if match trade prevention stands in the way, cancels what that asks.</summary>
    public void Execute(Order order, ComplexInstrument instrument, SyntheticPrice at, long mostUnits, Auction? auction)
    {
        if (order.HasMtp && PreventsSelfMatch(order, instrument))
            return;

        // No risk trip may pull a quote from a later leg once an earlier one has traded.
        using var whole = risk.WaitForWholeExecution();
        var units = (int)Math.Min(order.Leaves, Math.Min(mostUnits, at.Size));
        ledger.Fill(order, units);
        ComplexProtections.NoteFill(order, instrument, at.Price);
        reports.Legged(ids.NextExecution(), instrument, new Fill(order, default, units, at.Price, auction));
        foreach (var leg in instrument.Legs)
        {
            var level = LevelFor(order, leg);
            BeginPart(order, leg, units, level.Price);
            var atNationalBest = level.Price == leg.Series.Facing(part.Side).NationalBest;
            allocation.Allocate(new Taker(part, Access.All, instrument.Class, atNationalBest, Auction: null), level);
            Invariant.Holds(part.Leaves == 0, "every leg fills in ratio");
        }

        risk.CountPackage(order, units, inAuction: false);
        reserves.Reload();
        instrument.NoteSale(at.Price);
        watch.Touch(instrument.Id);
    }

    private static OrderQueue LevelFor(Order order, Leg leg) => leg.Series.Facing(leg.SideFor(order.Side)).Levels.Best;

    /// <summary>
    /// The bans keep one order from taking a Market-Maker's quotes in many series before its risk limits can act.
    /// </summary>
    private static bool MayLeg(Order order, ComplexInstrument instrument)
    {
        var (legs, settings) = (instrument.Legs, instrument.Class.Complex);
        if (order.Has(Instructions.PostOnly | Instructions.AllOrNone | Instructions.ComplexOnly) || instrument.SpansGroups
            || legs.Length > settings.LeggingMaxLegs || !(instrument.IsConforming || settings.NonconformingMayLeg))
        {
            return false;
        }

        return Array.Exists(legs, static leg => leg.Ratio < 0)
            || (legs is [var one, var other]
                && (one.IsCall != other.IsCall || (order.IsPriorityCustomer && order.Has(Instructions.Expose))));
    }

    /// <summary>
    /// An order that buys any leg needs a national offer in all of them, and one that sells any a national bid.
    /// </summary>
    private static bool HasMarkets(Side side, ComplexInstrument instrument)
    {
        var (buys, sells, allOffered, allBid) = (false, false, true, true);
        foreach (var leg in instrument.Legs)
        {
            buys |= leg.SideFor(side) == Side.Buy;
            sells |= leg.SideFor(side) == Side.Sell;
            allOffered &= leg.Series.Offers.NationalBest is not null;
            allBid &= leg.Series.Bids.NationalBest is not null;
        }

        return (allOffered || !buys) && (allBid || !sells);
    }

    /// <summary>How much must trade at a level, as the class allocates it, before no Priority Customer is left.</summary>
    private static long ContractsToClear(OrderQueue level, OptionClass optionClass)
    {
        if (!level.HasPriorityCustomer)
            return 0;
        long shown = 0, upToLastCustomer = 0, customersShown = 0, customersHidden = 0;
        foreach (var resting in level)
        {
            shown += resting.Shown;
            if (!resting.IsPriorityCustomer)
                continue;
            upToLastCustomer = shown;
            customersShown += resting.Shown;
            customersHidden += resting.Hidden;
        }

        return optionClass.HasCustomerPriority ? (customersHidden == 0 ? customersShown : shown + customersHidden)
            : optionClass.Algorithm == BaseAlgorithm.PriceTime && customersHidden == 0 ? upToLastCustomer
            : level.Size;
    }

    private void BeginPart(Order order, Leg leg, int units, Price price)
    {
        var terms = order.Terms with
        {
            Series = leg.Series.Id,
            Side = leg.SideFor(order.Side),
            Quantity = units * leg.Size,
            Type = OrderType.Limit,
            Price = price,
            Mtp = default,
        };
        part.Begin(terms, Role.Leg, order.Owner);
        part.Id = order.Id;
    }

    /// <summary>Units cannot be decremented by contracts, so the modes that compare sizes cancel the complex order.</summary>
    private bool PreventsSelfMatch(Order order, ComplexInstrument instrument)
    {
        var isPrevented = false;
        foreach (var leg in instrument.Legs)
        {
            foreach (var resting in LevelFor(order, leg))
            {
                if (!prevention.Applies(order, resting))
                    continue;
                isPrevented = true;
                if (order.Mtp.Mode is MtpMode.CancelOldest or MtpMode.CancelBoth)
                    ledger.Cancel(resting, Reason.SelfMatch);
            }
        }

        if (isPrevented && order.Mtp.Mode != MtpMode.CancelOldest)
            ledger.Cancel(order, Reason.SelfMatch);
        return isPrevented;
    }
}
