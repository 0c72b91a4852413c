using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Whether buying an instrument should cost money or bring it in. With parts of both kinds, no one can say.</summary>
[Flags]
internal enum Worth
{
    Debit = 1,
    Credit = 2,
}

/// <summary>What the shape of an instrument's legs says about it. The legs are in canonical order.</summary>
internal static class Strategy
{
    private const int WidestConformingRatio = 3;
    private const int ContractsPerIndexCombo = 8;

    /// <summary>Rule 1.1: no ratio is wider than three to one, or the legs are an index combo with what it hedges.</summary>
    public static bool IsConforming(Leg[] legs) =>
        legs.Max(leg => leg.Size) <= WidestConformingRatio * legs.Min(leg => leg.Size)
        || (legs[0].Series.Class.IsIndex && legs.Any(call => legs.Any(put => IsComboWithHedge(call, put, legs))));

    /// <summary>A combo bought and a combo sold: at two strikes it is a box, and at two expiries a roll.</summary>
    public static bool IsBoxOrRoll(ReadOnlySpan<Leg> legs) =>
        legs is [{ Ratio: 1 } call, { Ratio: -1 } otherCall, var put, var otherPut]
        && IsCombo(call, put) && IsCombo(otherCall, otherPut)
        && (ExpiryOf(call) == ExpiryOf(otherCall) || call.Strike == otherCall.Strike);

    /// <summary>Rule 5.34(b)(5): the most that a vertical, an even-winged butterfly or a box can be worth.</summary>
    public static Price? MaximumValue(ReadOnlySpan<Leg> legs)
    {
        var hasOne = (legs is [{ Ratio: 1 }, { Ratio: -1 }] && AreInOneChain(legs[0], legs[1]))
            || (IsButterfly(legs) && legs[1].Strike - legs[0].Strike == legs[2].Strike - legs[1].Strike)
            || (IsBoxOrRoll(legs) && AreInOneChain(legs[0], legs[1]));
        return hasOne ? legs[1].Strike - legs[0].Strike : null;
    }

    /// <summary>Rule 5.34(b)(3): bought contracts are paired with sold ones, and each pair or leftover has a worth.</summary>
    public static Worth WorthOf(ComplexInstrument instrument)
    {
        var legs = instrument.Legs;
        if (IsButterfly(legs) && (2 * legs[1].Strike).CompareTo(legs[0].Strike + legs[2].Strike) * (legs[0].IsCall ? 1 : -1) >= 0)
            return Worth.Debit;

        Span<int> unpaired = stackalloc int[legs.Length];
        for (var i = 0; i < legs.Length; i++)
            unpaired[i] = legs[i].Ratio;
        var worth = Pair(legs, unpaired, acrossExpiries: false);
        if (instrument.Class.Complex.PairsCalendars)
            worth |= Pair(legs, unpaired, acrossExpiries: true);
        foreach (var ratio in unpaired)
            worth |= ratio > 0 ? Worth.Debit : ratio < 0 ? Worth.Credit : 0;
        return worth;
    }

    private static Worth Pair(Leg[] legs, Span<int> unpaired, bool acrossExpiries)
    {
        Worth worth = 0;
        for (var i = 0; i < legs.Length; i++)
        {
            for (var j = i + 1; j < legs.Length; j++)
            {
                var arePair = acrossExpiries ? AreCalendar(legs[i], legs[j]) : AreInOneChain(legs[i], legs[j]);
                if (!arePair || (long)unpaired[i] * unpaired[j] >= 0)
                    continue;
                var firstIsDearer = acrossExpiries ? ExpiryOf(legs[i]) > ExpiryOf(legs[j]) : legs[i].IsCall;
                worth |= firstIsDearer == unpaired[i] > 0 ? Worth.Debit : Worth.Credit;
                var paired = Math.Sign(unpaired[i]) * Math.Min(Math.Abs(unpaired[i]), Math.Abs(unpaired[j]));
                (unpaired[i], unpaired[j]) = (unpaired[i] - paired, unpaired[j] + paired);
            }
        }

        return worth;
    }

    /// <summary>In an index class, the root that bears the class's name settles in the morning, and any other later.</summary>
    private static int ExpiryOf(Leg leg) => (2 * leg.Series.Listing.Expiry) + (leg.Series.SettlesInMorning ? 0 : 1);

    private static bool AreInOneChain(Leg one, Leg other) =>
        one.IsCall == other.IsCall && ExpiryOf(one) == ExpiryOf(other) && one.Strike != other.Strike;

    private static bool AreCalendar(Leg one, Leg other) =>
        one.IsCall == other.IsCall && ExpiryOf(one) != ExpiryOf(other) && one.Strike == other.Strike;

    private static bool IsButterfly(ReadOnlySpan<Leg> legs) =>
        legs is [{ Ratio: 1 }, { Ratio: -2 }, { Ratio: 1 }] && AreInOneChain(legs[0], legs[1]) && AreInOneChain(legs[1], legs[2]);

    private static bool IsCombo(Leg call, Leg put) =>
        call.IsCall && !put.IsCall && call.Ratio == -put.Ratio && call.Strike == put.Strike && ExpiryOf(call) == ExpiryOf(put);

    private static bool IsComboWithHedge(Leg call, Leg put, Leg[] legs) =>
        IsCombo(call, put) && legs.Any(leg => leg != call && leg != put && leg.Size <= ContractsPerIndexCombo * call.Size);
}
