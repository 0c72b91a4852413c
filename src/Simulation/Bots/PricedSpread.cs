using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>A complex instrument and the synthetic market of its legs, rounded outwards to the net ticks.</summary>
internal sealed record PricedSpread(int Id, PricedClass Class, Price Bid, Price Ask) : Priced(Id, Class, Bid, Ask)
{
    protected override TickTable AuctionTicks => Class.NetTicks;

    /// <param name="id">Zero until the exchange has given it one.</param>
    public static PricedSpread Of(int id, IReadOnlyList<(PricedSeries Series, int Ratio)> legs)
    {
        var (priced, bid, ask) = (legs[0].Series.Class, Price.Zero, Price.Zero);
        foreach (var (series, ratio) in legs)
        {
            var side = ratio > 0 ? Side.Buy : Side.Sell;
            (bid, ask) = (bid + (ratio * series.Own(side)), ask + (ratio * series.Facing(side)));
        }

        return new PricedSpread(id, priced, priced.NetTicks.Floor(bid), priced.NetTicks.Ceiling(ask));
    }
}
