using Gavel.Client;
using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>Sends the orders of customers, professionals and firms: most take a quote, and some rest for a moment.</summary>
internal sealed class Trader(BoeClient client, Market market, Agenda agenda, RoundTrips roundTrips)
    : Member(client, market, agenda)
{
    private const int OrdersPerSecondInClass = 100;

    private static readonly Capacity[] Capacities = [Capacity.Customer, Capacity.Customer, Capacity.Professional, Capacity.Firm];

    private readonly Dictionary<ClOrdId, TimeSpan> _sentAt = [];
    private readonly HashSet<ClOrdId> _resting = [];

    public override void StartTrading()
    {
        foreach (var priced in Market.Classes)
            Agenda.Repeat(OrdersPerSecondInClass, () => Trade(Dice.Pick(priced.Active)));
    }

    public override void OnReport(in Report report)
    {
        if (report.AnswersRequest && _sentAt.Remove(report.Id, out var sentAt))
            roundTrips.Record(Agenda.Now - sentAt);
        if (report.EndsOrder)
            _resting.Remove(report.Id);
    }

    /// <summary>Now and then a customer joins an auction's side at or beyond its stop price, which ends it early.</summary>
    public override void OnAuction(AuctionNotice auction, PricedSeries series, TimeSpan timeLeft)
    {
        var ticks = series.Class.Ticks;
        var price = auction.Side == Side.Buy ? ticks.Below(series.Ask) : ticks.Above(series.Bid);
        if (auction.Type != AuctionType.Sum && Dice.Chance(0.05) && MaySend && !price.IsZero)
        {
            var order = new Order(NextId(), series.Id, auction.Side, Dice.Size(1, 10), price, Capacity.Customer);
            Agenda.After(timeLeft * Dice.Between(0.6, 0.9), () => Rest(order));
        }
    }

    /// <summary>A customer asks for the better price, and so is exposed in SUM.</summary>
    public override void OnBetterAway(PricedSeries series, Side side)
    {
        var order = new Order(NextId(), series.Id, side, 2 * Dice.Size(1, 25), series.Facing(side), Capacity.Customer);
        if (MaySend)
            Client.Send(order with { TimeInForce = TimeInForce.ImmediateOrCancel, Instructions = Instructions.Expose });
    }

    /// <summary>Most are plain IOCs.</summary>
    private static Order Taking(Order order) => Dice.Between(0, 1) switch
    {
        < 0.2 => order with { TimeInForce = TimeInForce.ImmediateOrCancel, Limit = null },
        < 0.3 => order with { TimeInForce = TimeInForce.FillOrKill },
        < 0.4 => order with { TimeInForce = TimeInForce.ImmediateOrCancel, MinQuantity = (order.Quantity + 1) / 2 },
        _ => order with { TimeInForce = TimeInForce.ImmediateOrCancel },
    };

    /// <summary>Most join the makers' price. A stop-limit waits for a trade at the other side's.</summary>
    private static Order Waiting(Order order, PricedSeries series)
    {
        var joining = order with { Limit = series.Own(order.Side) };
        return Dice.Between(0, 1) switch
        {
            < 0.1 => order with { StopPrice = series.Facing(order.Side) },
            < 0.2 => joining with { Instructions = Instructions.AllOrNone },
            < 0.35 when series.Class.AllowsReserve => joining with { Quantity = 5 * order.Quantity, MaxFloor = order.Quantity },
            < 0.5 => joining with { Instructions = Instructions.PostOnly },
            _ => joining,
        };
    }

    private void Trade(PricedSeries series)
    {
        if (!MaySend)
            return;

        // With no bid there is no one to sell to, and no price to join.
        var side = series.Bid.IsZero ? Side.Buy : Dice.Side();
        var order = new Order(NextId(), series.Id, side, Dice.Size(1, 50), series.Facing(side), Dice.Pick(Capacities));
        _sentAt.Add(order.Id, Agenda.Now);

        if (!series.Bid.IsZero && Dice.Chance(0.3))
            Rest(Waiting(order, series));
        else
            Client.Send(Taking(order));
    }

    private void Rest(Order order)
    {
        Client.Send(order);
        _resting.Add(order.Id);
        Agenda.After(TimeSpan.FromMilliseconds(Dice.Between(50, 300)), () =>
        {
            if (_resting.Remove(order.Id))
                Client.Cancel(order.Id);
        });
    }
}
