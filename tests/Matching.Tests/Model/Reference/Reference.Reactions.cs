namespace Gavel.Matching.Tests.Model;

// What waits on the market: adjusted orders, drill-throughs and stops.
internal sealed partial class Reference
{
    private static readonly Side[] BothSides = [Side.Buy, Side.Sell];

    private readonly Dictionary<(int Series, Side Side), Drill> _drills = [];

    /// <summary>Returns whether anything happened.</summary>
    private bool React(int series)
    {
        var before = _lines.Count;
        while (Running().Any(contest => contest.Series == series && contest.Type == AuctionType.Sum && ReviewSum(contest)))
        {
        }

        if (!_isStale)
        {
            foreach (var order in InTurn(OrdersIn(series).FindAll(order => order.IsAdjusted)))
                Readjust(order);
            foreach (var side in BothSides)
                JumpToNationalBest(series, side);
        }

        TriggerStops(series);
        return _lines.Count > before;
    }

    /// <summary>In time order, passing over any that has gone or moved by the time that its turn comes.</summary>
    private static IEnumerable<Ticket> InTurn(List<Ticket> orders) =>
        orders.Select(order => (Order: order, order.Time)).OrderBy(each => each.Time).ToList()
            .Where(each => each.Order.Leaves > 0 && each.Order.Time == each.Time).Select(each => each.Order);

    private void Readjust(Ticket order)
    {
        var drill = DrillFor(order);
        if (order.Side.Beats(DisplayPrice(order, LimitUnder(order, drill)), order.RestsAt))
            Rework(order, drill, mayExpose: false, isMove: true);
    }

    private void TriggerStops(int series)
    {
        var market = _markets[series];
        var sales = market.Sales.Count > 0 ? market.Sales.ConvertAll(sale => (decimal?)sale) : [market.LastSeenSale];
        market.LastSeenSale = sales[^1];
        market.Sales.Clear();

        var national = BothSides.ToDictionary(side => side, side => National(series, side));
        var triggered = market.Orders.FindAll(stop => stop.Place == Place.Asleep
            && !(stop.IsMarket && IsInLimitState(series))
            && stop.Side.Accepts(stop.Side.Best(sales.Append(national[stop.Side])), stop.StopPrice));
        var shared = triggered.ToDictionary(stop => stop, DrillFor);
        foreach (var stop in InTurn(triggered))
        {
            _lines.Add(Outcome.Triggered(stop.Id));
            if (stop.IsMarket && NoMarketFault(stop) is not Reason.None and var fault)
                Cancel(stop, fault);
            else
                Rework(Bounded(stop), shared[stop] ?? DrillFor(stop), mayExpose: true, isMove: false);
        }
    }

    /// <summary>
    /// A protected market order stays under a put's strike and above zero. With no bid a cheap one becomes a limit order.
    /// </summary>
    private Ticket Bounded(Ticket order)
    {
        if (!order.IsMarket || !IsProtected(order.Series))
            return order;
        var ticks = TicksOf(order.Series);
        order.Limit = order.Side == Side.Sell ? ticks.Step(0)
            : StrikeThatBounds(order) is { } strike ? ticks.Behind(Side.Buy, strike)
            : Prices.Highest;
        if (order.Side == Side.Sell && National(order.Series, Side.Buy) is null && National(order.Series, Side.Sell) <= 0.50m)
            order.Terms = order.Terms with { Type = OrderType.Limit };
        return order;
    }

    private List<Ticket> Drilling(int series, Side side) =>
        OrdersIn(series).FindAll(order => order.IsDrilling && order.Side == side);

    private Drill? RunningDrill(int series, Side side) => Drilling(series, side).Count > 0 ? _drills[(series, side)] : null;

    private Drill? DrillFor(Ticket order)
    {
        if (!IsProtected(order.Series) || order.IsQuote || order.IsIso)
            return null;
        if (RunningDrill(order.Series, order.Side) is { } running)
            return running;
        if (National(order.Series, order.Side.Other()) is not { } opposite)
            return null;
        var buffer = opposite switch { <= 5 => 0.10m, <= 20 => 0.20m, <= 50 => 0.30m, <= 100 => 0.40m, _ => 0.50m };
        return OneStepOn(new Drill(opposite, buffer), order.Series, order.Side);
    }

    private Drill OneStepOn(Drill drill, int series, Side side)
    {
        var price = Math.Clamp(drill.Price + (side.Sign() * drill.Buffer), TicksOf(series).Step(0), Prices.Highest);
        return drill with { Price = TicksOf(series).Round(side.Other(), price) };
    }

    private void BeginPeriod(int series, Side side, Drill drill)
    {
        var periodMs = ClassOf(series).DrillThroughMs > 0 ? ClassOf(series).DrillThroughMs : 1_000;
        _drills[(series, side)] = drill with { DueNs = _nowNs + (periodMs * NsPerMs) };
    }

    /// <summary>The matcher may also fire the timer of a drill-through that has since ended or restarted, to no effect.</summary>
    private void Step(int series, Side side)
    {
        if (RunningDrill(series, side) is not { } drill || drill.DueNs != _nowNs)
            return;
        if (_isStale)
            BeginPeriod(series, side, drill);
        else
            MoveDrill(series, side, OneStepOn(drill, series, side));
    }

    private void JumpToNationalBest(int series, Side side)
    {
        if (RunningDrill(series, side) is { } drill && TicksOf(series).Round(side, National(series, side)!.Value) is var best
            && side.Beats(best, drill.Price))
        {
            Reached.Add("drill-through jumped");
            MoveDrill(series, side, drill with { Price = best });
        }
    }

    private void MoveDrill(int series, Side side, Drill to)
    {
        BeginPeriod(series, side, to);
        foreach (var order in InTurn(Drilling(series, side)))
            Rework(order, to, mayExpose: true, isMove: true);
    }

    private sealed record Drill(decimal Price, decimal Buffer, long DueNs = 0);
}
