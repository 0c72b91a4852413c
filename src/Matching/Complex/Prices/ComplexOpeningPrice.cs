using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(c): an instrument opens at the tick within the SNBBO that trades most, then leaves the least imbalance, then is
/// nearest the midpoint, then is higher.
/// </summary>
internal sealed class ComplexOpeningPrice(Executions executions)
{
    // A ratio can leave some net prices without leg prices, so this many ticks are tried on each side of a likely one.
    private const int MostNeighbours = 8;

    private readonly List<Candidate> _candidates = [];

    /// <summary>Until the legs open there are no leg prices to test, so this is simply the best.</summary>
    public OpeningPrice? Indicative(ComplexInstrument instrument) => Rank(instrument) is [var best, ..] ? best.Tick : null;

    /// <summary>The best that has leg prices.</summary>
    public OpeningPrice? Find(ComplexInstrument instrument)
    {
        foreach (var (tick, _) in Rank(instrument))
        {
            if (executions.CanTradeAt(instrument, tick.Price))
                return tick;
        }

        return null;
    }

    /// <summary>A side of the SNBBO that lacks an offer bounds nothing, and the orders' own prices stand in.</summary>
    private static Collar CollarOf(ComplexInstrument instrument)
    {
        var bid = Synthetic.National(instrument, Side.Buy, out var hasNoFloor);
        var offer = Synthetic.National(instrument, Side.Sell, out var hasNoCeiling);
        return new Collar(
            Low: Limits.WithinNetRange(hasNoFloor ? instrument.Offers.Best!.Value : bid),
            High: Limits.WithinNetRange(hasNoCeiling ? instrument.Bids.Best!.Value : offer),
            PriceMath.Midpoint(bid, offer));
    }

    /// <summary>Sizes change only at an order's price, so the best tick is near one of those, an end or the midpoint.</summary>
    private ReadOnlySpan<Candidate> Rank(ComplexInstrument instrument)
    {
        if (!instrument.HasMarketableOrders)
            return [];

        var collar = CollarOf(instrument);
        _candidates.Clear();
        AddAround(collar.Low, instrument, collar);
        AddAround(collar.High, instrument, collar);
        AddAround(collar.Midpoint, instrument, collar);
        foreach (var side in Sides.Both)
        {
            foreach (var level in instrument[side].Levels)
                AddAround(level.Price, instrument, collar);
        }

        var candidates = CollectionsMarshal.AsSpan(_candidates);
        candidates.Sort(static (a, b) => b.Merit.CompareTo(a.Merit));
        return candidates;
    }

    private void AddAround(Price anchor, ComplexInstrument instrument, Collar collar)
    {
        var (increment, neighbours) = (instrument.Ticks.IncrementAt(anchor), Math.Min(instrument.LargestLeg, MostNeighbours) + 1);
        for (var step = -neighbours; step <= neighbours; step++)
        {
            var price = instrument.Ticks.Floor(anchor) + (step * increment);
            if (price < collar.Low || price > collar.High)
                continue;
            var tick = OpeningPrice.At(price, instrument);
            if (tick.Volume > 0)
                _candidates.Add(new Candidate(tick, (price - collar.Midpoint).Abs()));
        }
    }

    private readonly record struct Collar(Price Low, Price High, Price Midpoint);

    private readonly record struct Candidate(OpeningPrice Tick, Price FromMidpoint)
    {
        public (long, long, Price, Price) Merit => (Tick.Volume, -Tick.Imbalance, -FromMidpoint, Tick.Price);
    }
}
