using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The resting all-or-none orders that one incoming order may take, handed out once each in order of rank.</summary>
internal sealed class AllOrNoneOrders(MatchPrevention prevention)
{
    private readonly List<Entry> _entries = [];
    private int _next;

    /// <summary>
    /// A hidden order may lie through the displayed market. It then trades at the NBBO, so as to trade through no one.
    /// </summary>
    public void Gather(Order taker, Series series, Price reach, Access access)
    {
        _entries.Clear();
        _next = 0;
        if (series.Facing(taker.Side).AllOrNone is not { } levels)
            return;

        var (side, bound) = (taker.Side.Opposite(), series[taker.Side].NationalBest);
        foreach (var level in levels)
        {
            var price = side.RoundWorse(side.Within(level.Price, bound), series.Class.Ticks);
            if (!taker.Side.Reaches(reach, price) || !Limits.IsPrice(price))
                break;
            foreach (var resting in level)
            {
                if (access.Allows(resting) && !prevention.Applies(taker, resting))
                    _entries.Add(new Entry(resting, price));
            }
        }

        CollectionsMarshal.AsSpan(_entries).Sort();
    }

    /// <summary>
    /// The next that is priced better than the displayed level, if there is one, and that the quantity fills whole.
    /// </summary>
    public Entry? Next(Price? displayed, long quantity)
    {
        while (_next < _entries.Count)
        {
            var entry = _entries[_next];
            if (displayed is { } price && !entry.Order.Side.IsBetter(entry.Price, price))
                break;
            _next++;
            if (entry.Order.Leaves > 0 && entry.Order.Leaves <= quantity)
                return entry;
        }

        return null;
    }

    /// <summary>What would be left of the quantity, once it had taken each that <see cref="Next"/> gives.</summary>
    public long LeftOf(long quantity, Price? displayed)
    {
        while (Next(displayed, quantity) is { } entry)
            quantity -= entry.Order.Leaves;
        return quantity;
    }

    /// <summary>Ranks by the price at which it trades, then Priority Customers first, then by time.</summary>
    internal readonly record struct Entry(Order Order, Price Price) : IComparable<Entry>
    {
        private (long, bool, long) SortKey => (-Order.Side.Rank(Price), !Order.IsPriorityCustomer, Order.Priority);

        public int CompareTo(Entry other) => SortKey.CompareTo(other.SortKey);
    }
}
