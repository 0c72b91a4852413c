using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(d)(2)(A) and (B), as SR-CBOE-2026-024 proposes them. A stop-limit complex order sleeps, hidden, until its one
/// trigger is met in regular hours. Those that one event triggers are bundled by instrument, side and type of trigger, each into
/// a SCOA.
/// </summary>
/// <param name="triggered">Holds the orders from their trigger until the event has been handled in full.</param>
internal sealed class ComplexStops(
    Scoa scoa, Listings listings, Members members, Ledger ledger, Watch watch, Reports reports, OrderQueue triggered)
{
    private readonly List<Order> _orders = [];
    private readonly List<(long FirstEntered, int Start, int Count)> _bundles = [];

    /// <summary>A threshold must start beyond the underlying's bid, ask or level, whichever it is to be compared with.</summary>
    public static Reason CheckThreshold(in NewOrder terms, OptionClass optionClass)
    {
        if (terms.Trigger == StopTrigger.SbboOrTrade)
            return Reason.None;
        var direction = DirectionOf(terms.Trigger);
        return StandingValue(optionClass, direction) is { } value && direction.IsBetter(terms.StopPrice, value)
            ? Reason.None
            : Reason.BadTrigger;
    }

    public void Sleep(Order order, ComplexInstrument instrument) => ledger.Enqueue(order, SleepersAt(order, instrument));

    /// <summary>A new stop price costs a sleeping order no priority.</summary>
    public void Move(Order order, ComplexInstrument instrument) => order.Queue.MoveTo(SleepersAt(order, instrument), order);

    /// <summary>The SBBO/trade price trigger. Across series groups only a trade counts.</summary>
    public void Review(ComplexInstrument instrument)
    {
        foreach (var side in Sides.Both)
        {
            var own = instrument[side];
            if (own.HasStops && instrument.TradesRegularly)
            {
                var quoted = instrument.SpansGroups ? null : Synthetic.MarketMakers(instrument, side, members);
                Trigger(own.Stops, side, side.BestOf(own.FurthestSale, quoted));
            }

            own.FurthestSale = null;
        }
    }

    /// <summary>The underlying price trigger: an equity's bid or ask, or its trade; an index's level.</summary>
    public void Review(OptionClass optionClass, in UnderlyingPrice news)
    {
        foreach (var direction in Sides.Both)
        {
            var quote = optionClass.IsIndex ? Price.Zero : direction == Side.Buy ? news.Bid : news.Ask;
            Trigger(optionClass.Underlying.Stops(direction), direction, direction.BestOf(Known(quote), Known(news.Last)));
        }
    }

    /// <summary>The underlying may have moved while the instrument could not trade.</summary>
    public void ReviewUnderlyingAtOpen(ComplexInstrument instrument)
    {
        if (!instrument.HadUnderlyingStops)
            return;
        foreach (var direction in Sides.Both)
            Trigger(instrument.Class.Underlying.Stops(direction), direction, StandingValue(instrument.Class, direction));
    }

    /// <summary>Starts the SCOAs of the event that has just been handled, in order of their earliest orders.</summary>
    public bool StartAuctions()
    {
        if (triggered.IsEmpty)
            return false;
        _orders.Clear();
        triggered.CopyTo(_orders);
        var orders = CollectionsMarshal.AsSpan(_orders);
        orders.Sort(static (a, b) => (KeyOf(a), a.Priority).CompareTo((KeyOf(b), b.Priority)));

        _bundles.Clear();
        for (var start = 0; start < orders.Length; start += _bundles[^1].Count)
            _bundles.Add((orders[start].Priority, start, BundleLength(orders[start..])));
        _bundles.Sort();
        foreach (var (_, start, count) in _bundles)
        {
            foreach (var order in orders.Slice(start, count))
                reports.StopTriggered(order);
            scoa.Start(orders.Slice(start, count), (ComplexInstrument)listings.Of(orders[start]));
        }

        return true;
    }

    /// <summary>A rising price is to a threshold above what it is to a buy stop.</summary>
    private static Side DirectionOf(StopTrigger trigger) => trigger == StopTrigger.UnderlyingAbove ? Side.Buy : Side.Sell;

    private static Price? Known(Price price) => price > Price.Zero ? price : null;

    /// <summary>The last sale stands in for a quote that has never been reported.</summary>
    private static Price? StandingValue(OptionClass optionClass, Side direction) =>
        (optionClass.IsIndex ? null : Known(direction == Side.Buy ? optionClass.Underlying.Bid : optionClass.Underlying.Ask))
        ?? Known(optionClass.Underlying.Last);

    private static (int, Side, bool) KeyOf(Order order) =>
        (order.Series, order.Side, order.Terms.Trigger == StopTrigger.SbboOrTrade);

    private static int BundleLength(ReadOnlySpan<Order> orders)
    {
        var (count, units) = (0, 0);
        while (count < Math.Min(orders.Length, Limits.OrdersPerBundle) && KeyOf(orders[count]) == KeyOf(orders[0])
            && (units += orders[count].Leaves) <= Limits.UnitsPerBundle)
        {
            count++;
        }

        return count;
    }

    private OrderQueue SleepersAt(Order order, ComplexInstrument instrument)
    {
        watch.Add(instrument);
        if (order.Terms.Trigger == StopTrigger.SbboOrTrade)
            return instrument[order.Side].StopsAt(order.StopPrice);
        instrument.HadUnderlyingStops = true;
        return instrument.Class.Underlying.Stops(DirectionOf(order.Terms.Trigger)).At(order.StopPrice);
    }

    private void Trigger(Ladder stops, Side direction, Price? market)
    {
        foreach (var level in stops)
        {
            if (market is not { } price || !direction.Reaches(price, level.Price))
                return;
            foreach (var order in level)
            {
                if (listings.Of(order) is not { TradesRegularly: true } instrument)
                    continue;
                order.Role = Role.Bundled;
                level.MoveTo(triggered, order);
                watch.Add(instrument);
            }
        }
    }
}
