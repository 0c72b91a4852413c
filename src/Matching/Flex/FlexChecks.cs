using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>What any of the three FLEX auctions needs in order to start.</summary>
internal static class FlexChecks
{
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

    /// <summary>Readies a list for the prices of the series' legs, if it has any.</summary>
    public static void BeginLegPrices(Series? series, List<Price> prices)
    {
        CollectionsMarshal.SetCount(prices, series is ComplexInstrument { IsFlex: true } instrument ? instrument.Legs.Length : 0);
        CollectionsMarshal.AsSpan(prices).Clear();
    }

    /// <summary>Only a FLEX leg may be given a price, and only one.</summary>
    public static bool TrySetLegPrice(Series? series, int leg, Price price, List<Price> prices)
    {
        for (var i = 0; i < prices.Count; i++)
        {
            if (((ComplexInstrument)series!).Legs[i].Series is not FlexSeries flex || flex.Id != leg || !prices[i].IsZero)
                continue;
            prices[i] = price;
            return Limits.CheckPrice(price, TickTable.PennyAll) == Reason.None;
        }

        return false;
    }

    public static void CompleteLegPrices(Series series, Price net, List<Price> prices)
    {
        if (series is ComplexInstrument { IsFlex: true } instrument)
            FlexLegPrices.Complete(instrument, net, CollectionsMarshal.AsSpan(prices));
    }
}
