using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>A complex instrument and the synthetic market of its legs, rounded outwards to the net ticks.</summary>
internal sealed record PricedSpread(string Symbol, PricedClass Class, Price Bid, Price Ask) : Priced(Symbol, Class, Bid, Ask)
{
    protected override TickTable AuctionTicks => Class.NetTicks;

    /// <param name="symbol">Empty until the exchange has given it one.</param>
    public static PricedSpread Of(string symbol, IReadOnlyList<(PricedSeries Series, int Ratio)> legs)
    {
        var (priced, bid, ask) = (legs[0].Series.Class, Price.Zero, Price.Zero);
        foreach (var (series, ratio) in legs)
        {
            var (low, high) = ratio > 0 ? (series.Bid, series.Ask) : (series.Ask, series.Bid);
            (bid, ask) = (bid + (ratio * low), ask + (ratio * high));
        }

        return new PricedSpread(symbol, priced, priced.NetTicks.Floor(bid), priced.NetTicks.Ceiling(ask));
    }
}
