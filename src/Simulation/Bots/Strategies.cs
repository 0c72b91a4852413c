using Gavel.Protocol;
using Legs = (Gavel.Simulation.PricedSeries Series, int Ratio)[];

namespace Gavel.Simulation;

/// <summary>
/// Picks the spreads that the simulated members trade, among a class's active series. The legs are in the exchange's order, so a
/// put vertical sells its dearer leg, and trades at negative prices.
/// </summary>
internal static class Strategies
{
    private const int OfEachKind = 6;
    private const int WidestStepInStrikes = 10;

    public static IEnumerable<Legs> In(PricedClass priced)
    {
        var ladders = Quoted(priced).GroupBy(series => series.Osi with { Strike = Price.Zero })
            .Select(ladder => ladder.OrderBy(series => series.Osi.Strike).ToArray())
            .ToLookup(ladder => ladder[0].Osi.PutOrCall);
        IEnumerable<Legs>[] kinds =
        [
            Straddles(priced),
            ladders[PutOrCall.Call].SelectMany(ladder => Along(ladder, [1, -1])),
            ladders[PutOrCall.Put].SelectMany(ladder => Along(ladder, [1, -1])),
            ladders.SelectMany(ofKind => ofKind).SelectMany(ladder => Along(ladder, [1, -2, 1])),
        ];
        return kinds.SelectMany(kind => kind.Where(HasRoomForAuction).Shuffle().Take(OfEachKind));

        static bool HasRoomForAuction(Legs legs) => PricedSpread.Of("", legs).HasRoomForAuction;
    }

    /// <summary>By put-call parity in the first straddle, without interest. Null if the class has none.</summary>
    public static Price? UnderlyingOf(PricedClass priced) => Straddles(priced).FirstOrDefault() is [var (call, _), var (put, _)]
        ? call.Osi.Strike + call.Bid - put.Bid
        : null;

    private static IEnumerable<PricedSeries> Quoted(PricedClass priced) => priced.Active.Where(series => !series.Bid.IsZero);

    private static IEnumerable<Legs> Straddles(PricedClass priced) => Quoted(priced)
        .GroupBy(series => series.Osi with { PutOrCall = PutOrCall.Call })
        .Where(pair => pair.Count() == 2)
        .Select(pair => pair.OrderBy(series => series.Osi.PutOrCall == PutOrCall.Put).Select(series => (series, 1)).ToArray());

    /// <summary>The verticals or butterflies of one expiry's calls or puts.</summary>
    private static IEnumerable<Legs> Along(PricedSeries[] ladder, int[] ratios)
    {
        for (var step = 1; step <= WidestStepInStrikes; step++)
        {
            for (var first = 0; first + (step * (ratios.Length - 1)) < ladder.Length; first++)
            {
                Legs legs = [.. ratios.Select((ratio, index) => (ladder[first + (step * index)], ratio))];
                if (PassesPriceChecks(legs))
                    yield return legs;
            }
        }
    }

    /// <summary>Rule 5.34(b): its whole market must be on one side of zero, and within the gap between its strikes.</summary>
    private static bool PassesPriceChecks(Legs legs)
    {
        var (spread, gap) = (PricedSpread.Of("", legs), legs[1].Series.Osi.Strike - legs[0].Series.Osi.Strike);
        var isEven = legs[^1].Series.Osi.Strike - legs[^2].Series.Osi.Strike == gap;
        var isCredit = legs is [{ Series.Osi.PutOrCall: PutOrCall.Put }, _];
        var (least, most) = isCredit ? (-spread.Ask, -spread.Bid) : (spread.Bid, spread.Ask);
        return isEven && least > Price.Zero && most < gap;
    }
}
