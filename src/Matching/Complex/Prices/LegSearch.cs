using System.Runtime.InteropServices;

namespace Gavel.Matching;

/// <summary>What one leg may print at, in cents.</summary>
/// <param name="Target">The price that it should be near, times the search's scale.</param>
internal record struct LegRange(long Ratio, long Low, long High, Int128 Target)
{
    /// <summary>This exchange's market, or zero and the largest number where it has none.</summary>
    public long Bid { get; init; }
    public long Offer { get; init; } = long.MaxValue;
    public bool CustomerBids { get; init; }
    public bool CustomerOffers { get; init; }
}

/// <summary>
/// Finds the whole-cent leg prices that sum to a net price and lie nearest their targets; of equals, those that are lowest in
/// the earliest leg. A leg may print at a Priority Customer's price only if some leg is strictly inside its own market.
/// </summary>
/// <remarks>
/// This is an integer knapsack. Its best answer lies within about twice the largest ratio of the best fractional one, so only a
/// window around that is searched, and each partial sum is solved once.
/// </remarks>
internal sealed class LegSearch
{
    // Only many legs in large, unlike ratios need more. They get the best that was found, or the best of a narrow window.
    private const int MostSteps = 50_000;
    private const int NarrowWindow = 2;

    private readonly List<LegRange> _ranges = [];
    private readonly Window[] _windows = new Window[Limits.FlexLegs + 1];
    private readonly Int128[] _fractional = new Int128[Limits.FlexLegs];
    private readonly Dictionary<(int Leg, long Sum, Customers), Choice> _solved = [];
    private long _scale;
    private int _steps;

    private enum Customers
    {
        Untouched,
        Matched,
        Improved,
    }

    public void Begin(long scale)
    {
        _ranges.Clear();
        _scale = scale;
    }

    public void Add(LegRange range) => _ranges.Add(range);

    public bool TrySolve(long net, Span<long> prices)
    {
        long largestRatio = 0;
        foreach (var range in _ranges)
        {
            if (range.Low > range.High)
                return false;
            largestRatio = Math.Max(largestRatio, Math.Abs(range.Ratio));
        }

        SolveInFractions(net);
        return TrySolve(net, (2 * largestRatio) + 2, prices) || (_steps >= MostSteps && TrySolve(net, NarrowWindow, prices));
    }

    private static long FloorDivide(long a, long b) => (a / b) - ((a % b != 0 && (a < 0) != (b < 0)) ? 1 : 0);

    private static Customers After(Customers before, in LegRange range, long price) =>
        before == Customers.Improved || (price > range.Bid && price < range.Offer) ? Customers.Improved
        : (price == range.Bid && range.CustomerBids) || (price == range.Offer && range.CustomerOffers) ? Customers.Matched
        : before;

    /// <summary>
    /// The targets, brought within range. The gap that this opens is closed most cheaply by the largest ratios; among equals, by
    /// lowering an early leg rather than raising a late one.
    /// </summary>
    private void SolveInFractions(long net)
    {
        var ranges = CollectionsMarshal.AsSpan(_ranges);
        var gap = (Int128)net * _scale;
        for (var i = 0; i < ranges.Length; i++)
            gap -= ranges[i].Ratio * (_fractional[i] = WithinRange(ranges[i].Target, ranges[i]));
        if (gap == 0)
            return;

        Span<(long, int Place, int Index)> order = stackalloc (long, int, int)[ranges.Length];
        for (var i = 0; i < ranges.Length; i++)
            order[i] = (-Math.Abs(ranges[i].Ratio), (ranges[i].Ratio > 0) == (gap < 0) ? i : int.MaxValue - i, i);
        order.Sort();
        foreach (var (_, _, i) in order)
        {
            var moved = WithinRange(_fractional[i] + (gap / ranges[i].Ratio), ranges[i]);
            gap -= ranges[i].Ratio * (moved - _fractional[i]);
            _fractional[i] = moved;
        }
    }

    private Int128 WithinRange(Int128 scaled, in LegRange range) =>
        Int128.Clamp(scaled, (Int128)range.Low * _scale, (Int128)range.High * _scale);

    private bool TrySolve(long net, long reach, Span<long> prices)
    {
        _windows[_ranges.Count] = default;
        for (var i = _ranges.Count - 1; i >= 0; i--)
        {
            var (range, centre, rest) = (_ranges[i], (long)(_fractional[i] / _scale), _windows[i + 1]);
            var (low, high) = (Math.Max(range.Low, centre - reach), Math.Min(range.High, centre + reach + 1));
            var (least, most) = range.Ratio > 0 ? (low, high) : (high, low);
            _windows[i] = new Window(low, high, rest.LeastSum + (range.Ratio * least), rest.MostSum + (range.Ratio * most));
        }

        _solved.Clear();
        _steps = 0;
        var customers = Customers.Untouched;
        for (var i = 0; i < _ranges.Count; i++)
        {
            if (Best(i, net, customers) is not { Price: > 0 } choice)
                return false;
            (prices[i], net) = (choice.Price, net - (_ranges[i].Ratio * choice.Price));
            customers = After(customers, _ranges[i], choice.Price);
        }

        return true;
    }

    /// <summary>The best price for this leg, when it and those after it must sum to the rest. Zero is none.</summary>
    private Choice Best(int leg, long rest, Customers customers)
    {
        var (range, window, later) = (_ranges[leg], _windows[leg], _windows[leg + 1]);
        var isLast = leg == _ranges.Count - 1;
        if (!isLast && _solved.TryGetValue((leg, rest, customers), out var known))
            return known;

        var (least, most) = (rest - later.MostSum, rest - later.LeastSum);
        var (from, to) = range.Ratio > 0 ? (least, most) : (most, least);
        var highest = Math.Min(window.High, FloorDivide(to, range.Ratio));
        var best = new Choice(0, Int128.MaxValue);
        for (var price = Math.Max(window.Low, -FloorDivide(-from, range.Ratio)); price <= highest; price++)
        {
            var after = After(customers, range, price);
            if (isLast ? after == Customers.Matched : ++_steps > MostSteps)
                break;
            var others = isLast ? new Choice(price, 0) : Best(leg + 1, rest - (range.Ratio * price), after);
            if (others.Price > 0 && others.Distance + Int128.Abs(((Int128)price * _scale) - range.Target) is var distance
                && distance < best.Distance)
            {
                best = new Choice(price, distance);
            }
        }

        return isLast ? best : _solved[(leg, rest, customers)] = best;
    }

    /// <summary>The prices tried for one leg, and the range of sums that it and the later legs can make.</summary>
    private readonly record struct Window(long Low, long High, long LeastSum, long MostSum);

    private readonly record struct Choice(long Price, Int128 Distance);
}
