using Gavel.Client;
using static Gavel.Protocol.Ticks;

namespace Gavel.Simulation;

/// <summary>
/// Sends the orders of customers, professionals and firms, in series and in spreads: most take a quote, and some rest.
/// </summary>
internal sealed class Trader : Member
{
    private const int OrdersPerSecondInClass = 100;

    private readonly Dictionary<string, TimeSpan> _sentAt = [];
    private readonly RoundTrips _roundTrips;
    private readonly RestingOrders _resting;
    private readonly SpreadDesk _spreads;

    public Trader(Line line, Market market, Agenda agenda, RoundTrips roundTrips) : base(line, market, agenda)
    {
        (_roundTrips, _resting) = (roundTrips, new RestingOrders(line, agenda));
        _spreads = new SpreadDesk(line, market, _resting, NextId);
    }

    public override void Open() => _spreads.DefineSpreads();

    public override void StartTrading()
    {
        (int PerSecond, Action<PricedSpread> Send)[] habits =
            [(10, _spreads.Take), (5, _spreads.Rest), (2, _spreads.Expose), (1, _spreads.StopOnATrade)];
        foreach (var priced in Market.Classes)
        {
            Agenda.Repeat(OrdersPerSecondInClass, () => Trade(Dice.Pick(priced.Active)));
            foreach (var (perSecond, send) in habits)
                Agenda.Repeat(perSecond, () => InASpread(priced, send));
        }
    }

    public override void OnReport(Report report)
    {
        if (report.Request is not null && _sentAt.Remove(report.Id, out var sentAt))
            _roundTrips.Record(Agenda.Now - sentAt);
        if (report is InstrumentDefined defined)
            Market.Add(defined.Symbol, defined.Legs);
        _resting.OnReport(report);
    }

    public override void BeforeUnderlyingMoves(PricedClass priced, decimal level, bool isUp) =>
        InASpread(priced, spread => _spreads.StopOnTheUnderlying(spread, level, isUp));

    /// <summary>Now and then a customer joins an auction's side at or beyond its stop price, which ends it early.</summary>
    public override void OnAuction(AuctionNotice auction, Priced priced, TimeSpan timeLeft)
    {
        if (priced is not PricedSeries series)
            return;

        var ticks = series.Class.Ticks;
        var price = auction.Side == Side.Buy ? ticks.Below(series.Ask) : ticks.Above(series.Bid);
        if (auction.Kind != AuctionKind.Sum && Dice.Chance(0.05) && MaySend && !price.IsZero)
        {
            var order = new Order(NextId(), series.Symbol, auction.Side, Dice.Size(1, 10), price.ToDollars(), Capacity.Customer);
            Agenda.After(timeLeft * Dice.Between(0.6, 0.9), () => Rest(order));
        }
    }

    /// <summary>A customer asks for the better price, and so is exposed in SUM.</summary>
    public override void OnBetterAway(PricedSeries series, Side side)
    {
        var order = new Order(NextId(), series.Symbol, side, 2 * Dice.Size(1, 25), series.Facing(side), Capacity.Customer);
        if (MaySend)
            Line.Send(order with { TimeInForce = TimeInForce.ImmediateOrCancel, Instructions = OrderInstructions.Expose });
    }

    /// <summary>Most are plain IOCs.</summary>
    private static Order Taking(Order order) => Dice.Between(0, 1) switch
    {
        < 0.2 => order with { TimeInForce = TimeInForce.ImmediateOrCancel, Price = null },
        < 0.3 => order with { TimeInForce = TimeInForce.FillOrKill },
        < 0.4 => order with { TimeInForce = TimeInForce.ImmediateOrCancel, MinQuantity = (order.Quantity + 1) / 2 },
        _ => order with { TimeInForce = TimeInForce.ImmediateOrCancel },
    };

    /// <summary>Most join the makers' price. A stop-limit waits for a trade at the other side's.</summary>
    private static Order Waiting(Order order, PricedSeries series)
    {
        var joining = order with { Price = series.Own(order.Side) };
        return Dice.Between(0, 1) switch
        {
            < 0.1 => order with { StopPrice = series.Facing(order.Side) },
            < 0.2 => joining with { Instructions = OrderInstructions.AllOrNone },
            < 0.35 when series.Class.AllowsReserve => joining with { Quantity = 5 * order.Quantity, MaxFloor = order.Quantity },
            < 0.5 => joining with { Instructions = OrderInstructions.PostOnly },
            _ => joining,
        };
    }

    private void Trade(PricedSeries series)
    {
        if (!MaySend)
            return;

        // With no bid there is no one to sell to, and no price to join.
        var side = series.Bid.IsZero ? Side.Buy : Dice.Side();
        var order = new Order(NextId(), series.Symbol, side, Dice.Size(1, 50), series.Facing(side), Dice.Capacity());
        _sentAt.Add(order.Id, Agenda.Now);

        if (!series.Bid.IsZero && Dice.Chance(0.3))
            Rest(Waiting(order, series));
        else
            Line.Send(Taking(order));
    }

    /// <summary>It keeps out of the way of the broker's crosses, whose stop prices must better the complex book.</summary>
    private void InASpread(PricedClass priced, Action<PricedSpread> send)
    {
        if (MaySend && priced.Spreads.Count > 0 && Dice.Pick(priced.Spreads) is var spread && Market.IsCalm(spread))
            send(spread);
    }

    private void Rest(Order order) => _resting.Send(order, forMs: Dice.Between(50, 300));
}
