using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>A price at which a series might open, and how much would buy and sell there.</summary>
internal readonly record struct OpeningPrice(Price Price, long Buying, long Selling)
{
    public long Volume => Math.Min(Buying, Selling);

    public long Imbalance => Math.Abs(Surplus);

    private long Surplus => Buying - Selling;

    public static OpeningPrice At(Price price, Series series) =>
        new(price, series.Bids.SizeWithin(price), series.Offers.SizeWithin(price));

    /// <summary>Anywhere that an order has named, or at the midpoint.</summary>
    public static OpeningPrice? Uncollared(Series series, Price midpoint)
    {
        var (low, high) = (series.Class.Ticks.Floor(midpoint), series.Class.Ticks.Ceiling(midpoint));
        foreach (var side in Sides.Both)
        {
            foreach (var level in series[side].Levels)
            {
                if (level.Price != side.AnyPrice())
                    (low, high) = (Side.Buy.Within(low, level.Price), Side.Sell.Within(high, level.Price));
            }
        }

        return Within(series, (low, high), midpoint);
    }

    /// <summary>
    /// Rule 5.31(e)(2): the tick in the range that trades most, and then leaves the least imbalance. If several do, a surplus of
    /// buyers takes the highest and one of sellers the lowest; otherwise it is the nearest to the midpoint, and then the lower.
    /// </summary>
    public static OpeningPrice? Within(Series series, (Price Low, Price High) range, Price midpoint)
    {
        if (!series.HasMarketableOrders)
            return null;

        // The sizes change only at an order's price, so the best tick is beside one of those, at an end or at the midpoint.
        var search = new Search(series, range.Low, range.High, midpoint);
        search.TryAround(range.Low);
        search.TryAround(range.High);
        search.TryAround(midpoint);
        foreach (var level in series.Bids.Levels)
            search.TryAround(level.Price);
        foreach (var level in series.Offers.Levels)
            search.TryAround(level.Price);
        return search.Result;
    }

    /// <summary>Keeps the highest, the lowest and the most central of the ticks that tie for best so far.</summary>
    private struct Search(Series series, Price low, Price high, Price midpoint)
    {
        private OpeningPrice _highest;
        private OpeningPrice _lowest;
        private OpeningPrice _nearest;

        // Surplus falls as the price rises, so the two ends tell whether all that tie lean the same way.
        public readonly OpeningPrice? Result =>
            _nearest.Volume == 0 ? null : _highest.Surplus > 0 ? _highest : _lowest.Surplus < 0 ? _lowest : _nearest;

        public void TryAround(Price price)
        {
            if (price < low || price > high)
                return;
            var ticks = series.Class.Ticks;
            Try(ticks.Floor(price));
            Try(ticks.Above(price));
            if (price > Price.Zero)
                Try(ticks.Below(price));
        }

        private void Try(Price price)
        {
            if (price < low || price > high || !Limits.IsPrice(price))
                return;
            var tick = At(price, series);
            var order = (tick.Volume, -tick.Imbalance).CompareTo((_nearest.Volume, -_nearest.Imbalance));
            if (tick.Volume == 0 || order < 0)
                return;
            if (order > 0 || price > _highest.Price)
                _highest = tick;
            if (order > 0 || price < _lowest.Price)
                _lowest = tick;
            if (order > 0 || (Distance(price), price.Mantissa).CompareTo((Distance(_nearest.Price), _nearest.Price.Mantissa)) < 0)
                _nearest = tick;
        }

        private readonly long Distance(Price price) => Math.Abs((price - midpoint).Mantissa);
    }
}
