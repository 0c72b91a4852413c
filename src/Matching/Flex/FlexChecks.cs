using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The terms of a FLEX order, and what any of the three FLEX auctions needs in order to start.</summary>
internal static class FlexChecks
{
    /// <summary>A FLEX order is a plain limit order.</summary>
    public static Reason CheckTerms(in NewOrder terms, Series series) =>
        !terms.IsPlain() ? Reason.BadInstruction
        : series.CheckPrice(terms.Price, series.Ticks) is var reason and not Reason.None ? reason
        : series.CheckSize(terms.Quantity, terms.MaxContracts);

    /// <summary>FLEX needs no rotation of its own: it trades from its class's trigger, and halts with it.</summary>
    public static Reason CheckStart(Series series, long periodMs, long nowNs)
    {
        var (day, legs) = (series.Class.Day, (series as ComplexInstrument)?.Legs ?? []);
        var isSuperseded = series is FlexSeries { IsSuperseded: true }
            || Array.Exists(legs, static leg => leg.Series is FlexSeries { IsSuperseded: true });
        return series.IsExpired ? Reason.SeriesExpired
            : isSuperseded ? Reason.FlexIsListed
            : day.State != ClassState.Open || series is ComplexInstrument { LegsAreOpen: false } ? Reason.NotOpen
            : periodMs is < AuctionLimits.ShortestFlexMs or > AuctionLimits.LongestFlexMs ? Reason.BadFlexPeriod
            : day.ClosesNs != 0 && nowNs + (periodMs * Limits.NsPerMs) > day.ClosesNs ? Reason.BadFlexPeriod
            : Reason.None;
    }
}
