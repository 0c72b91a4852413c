using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Hangs each running auction on its series, and a complex one on its legs too, so that an order is tested against only those
/// that it could end. Nothing ends a FLEX auction, so it needs no legs.
/// </summary>
internal static class RunningAuctions
{
    public static void Add(Auction auction)
    {
        auction.NextInSeries = null;
        if (Before(null, auction.Series) is { } last)
            last.NextInSeries = auction;
        else
            auction.Series.FirstAuction = auction;
        Note(auction.Series);
        foreach (var leg in LegsOf(auction))
        {
            (leg.Series.ComplexAuctions ??= []).Add(auction);
            Note(leg.Series);
        }
    }

    public static void Remove(Auction auction)
    {
        if (Before(auction, auction.Series) is { } previous)
            previous.NextInSeries = auction.NextInSeries;
        else
            auction.Series.FirstAuction = auction.NextInSeries;
        Note(auction.Series);
        foreach (var leg in LegsOf(auction))
        {
            leg.Series.ComplexAuctions!.Remove(auction);
            Note(leg.Series);
        }
    }

    /// <summary>The oldest auction that an order in this series ends, among its own and those that have it as a leg.</summary>
    public static Auction? FirstEndedBy(Order order, Price? restingPrice, Series series)
    {
        var own = series.FirstAuction;
        while (own is not null && !own.Rules.IsEndedBy(own, order, restingPrice))
            own = own.NextInSeries;
        for (var i = 0; i < series.ComplexAuctions?.Count && !(series.ComplexAuctions[i].Id > own?.Id); i++)
        {
            if (series.ComplexAuctions[i] is var complex && complex.Rules.IsEndedBy(complex, order, restingPrice))
                return complex;
        }

        return own;
    }

    private static Leg[] LegsOf(Auction auction) =>
        auction.Series is ComplexInstrument { IsFlex: false } instrument ? instrument.Legs : [];

    private static void Note(Series series) =>
        series.HasAuctions = series.FirstAuction is not null || series.ComplexAuctions is { Count: > 0 };

    private static Auction? Before(Auction? auction, Series series)
    {
        Auction? previous = null;
        for (var current = series.FirstAuction; current != auction; current = current!.NextInSeries)
            previous = current;
        return previous;
    }
}
