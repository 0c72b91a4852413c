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
        if (report is { Kind: ReportKind.Executed, Leaves: 0 } or { Kind: ReportKind.Cancelled or ReportKind.OrderRejected })
            _resting.Remove(report.Id);
    }

    /// <summary>Now and then a customer joins an auction's side at or beyond its stop price, which ends it early.</summary>
    public override void OnAuction(AuctionNotice auction, PricedSeries series, TimeSpan timeLeft)
    {
        var ticks = series.Class.Ticks;
        var price = auction.Side == Side.Buy ? ticks.Below(series.Ask) : ticks.Above(series.Bid);
        if (Dice.Chance(0.05) && MaySend && !price.IsZero)
        {
            var order = new Order(NextId(), series.Id, auction.Side, Dice.Size(1, 10), price, Capacity.Customer);
            Agenda.After(timeLeft * Dice.Between(0.6, 0.9), () => Rest(order));
        }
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
            Rest(order with { Limit = series.Own(side) });
        else if (Dice.Chance(0.2))
            Client.Send(order with { Limit = null, TimeInForce = TimeInForce.ImmediateOrCancel });
        else
            Client.Send(order with { TimeInForce = TimeInForce.ImmediateOrCancel });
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
