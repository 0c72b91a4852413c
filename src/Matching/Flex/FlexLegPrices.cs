using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// SR-CBOE-2024-047: the leg prices of a complex FLEX trade. FLEX legs start at the prices that their order gave them, and listed
/// legs at the middle of their NBBO. To reach the net price the listed legs move first, within that NBBO, and then the FLEX legs.
/// </summary>
internal static class FlexLegPrices
{
    /// <summary>
    /// Completes the prices that an order gave, one for each leg and zero where it gave none. A FLEX leg without one gets what
    /// makes up the order's own net price.
    /// </summary>
    public static void Complete(ComplexInstrument instrument, Price net, Span<Price> given)
    {
        Span<long> cents = stackalloc long[given.Length];
        var gap = Start(instrument, net, given, cents);
        for (var i = 0; i < given.Length; i++)
        {
            if (!instrument.Legs[i].Series.IsFlex || !given[i].IsZero)
                continue;
            gap = Absorb(gap, instrument.Legs[i], ref cents[i]);
            given[i] = Price.Cents(cents[i]);
        }
    }

    public static bool TryFind(
        ComplexInstrument instrument, Price net, ReadOnlySpan<Price> given, LegSearch search, Span<long> cents)
    {
        var (legs, gap) = (instrument.Legs, Start(instrument, net, given, cents));
        foreach (var isFlex in (ReadOnlySpan<bool>)[false, true])
        {
            for (var i = 0; i < legs.Length; i++)
                gap = legs[i].Series.IsFlex == isFlex ? Absorb(gap, legs[i], ref cents[i]) : gap;
        }

        // Uneven ratios can leave a gap that no one leg closes. The search then finds the nearest prices that do.
        search.Begin(scale: 1);
        var areInRange = true;
        for (var i = 0; i < legs.Length; i++)
        {
            var (low, high) = RangeOf(legs[i].Series);
            search.Add(new LegRange(legs[i].Ratio, low, high, cents[i]));
            areInRange &= low <= high;
        }

        return areInRange && (gap == 0 || search.TrySolve(net.WholeCents, cents));
    }

    /// <summary>Returns how far the starting prices fall short of the net price.</summary>
    private static long Start(ComplexInstrument instrument, Price net, ReadOnlySpan<Price> given, Span<long> cents)
    {
        var gap = net.WholeCents;
        for (var i = 0; i < instrument.Legs.Length; i++)
        {
            var (series, (low, high)) = (instrument.Legs[i].Series, RangeOf(instrument.Legs[i].Series));
            var bid = series.Bids.NationalBest ?? Price.Zero;
            var wanted = series.IsFlex ? given[i].WholeCents : (bid + (series.Offers.NationalBest ?? bid)).WholeCents / 2;
            cents[i] = Math.Max(low, Math.Min(high, wanted));
            gap -= instrument.Legs[i].Ratio * cents[i];
        }

        return gap;
    }

    /// <summary>Moves one leg as far as whole cents and its range allow, and returns the gap that is left.</summary>
    private static long Absorb(long gap, Leg leg, ref long cents)
    {
        var (before, (low, high)) = (cents, RangeOf(leg.Series));
        cents = Math.Max(low, Math.Min(high, cents + (gap / leg.Ratio)));
        return gap - (leg.Ratio * (cents - before));
    }

    /// <summary>The NBBO, and a cent better than any Priority Customer here. A FLEX leg has neither.</summary>
    private static (long Low, long High) RangeOf(Series leg)
    {
        var low = TickTable.PennyAll.Ceiling(leg.Bids.NationalBest ?? Synthetic.Penny);
        var high = TickTable.PennyAll.Floor(leg.Offers.NationalBest ?? Limits.HighestPrice);
        return (low.WholeCents + (leg.Bids.HasCustomerAtBest(low) ? 1 : 0),
            high.WholeCents - (leg.Offers.HasCustomerAtBest(high) ? 1 : 0));
    }
}
