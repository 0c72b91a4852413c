using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Prints the matcher's events under the scenario's names, and notes from them what later lines depend on.</summary>
internal sealed class ScenarioRecorder(ScenarioNames names, EventLines lines, long midnightNs) : IRecorder
{
    private readonly Dictionary<long, ScenarioOrder> _byOrderId = [];
    private long _timeNs;

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        _timeNs = handledNs - midnightNs;
        foreach (var message in new MessageList(events))
            Take(message);
    }

    private void Take(ReadOnlySpan<byte> message)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.OrderAccepted:
                Take(SbeReader.Read<OrderAccepted>(message));
                break;
            case Template.CrossAccepted:
                TakeCross(new SbeReader(message));
                break;
            case Template.Rejected:
                Take(SbeReader.Read<Rejected>(message));
                break;
            case Template.OrderCancelled:
                Take(SbeReader.Read<OrderCancelled>(message));
                break;
            case Template.OrderModified:
                Take(SbeReader.Read<OrderModified>(message));
                break;
            case Template.OrderRestated:
                Take(SbeReader.Read<OrderRestated>(message));
                break;
            case Template.OrderExecuted:
                Take(SbeReader.Read<OrderExecuted>(message));
                break;
            case Template.Trade:
                Take(SbeReader.Read<Trade>(message));
                break;
            case Template.AuctionStarted:
                TakeAuction(new SbeReader(message));
                break;
            case Template.AuctionEnded:
                Take(SbeReader.Read<AuctionEnded>(message));
                break;
        }
    }

    private void Take(in OrderAccepted e) =>
        Accept(e.ClOrdId, e.OrderId, e.AuctionId, new LiveOrder(e.Port, e.Efid, e.Quantity, e.Price));

    private void TakeCross(SbeReader reader)
    {
        var cross = reader.Read<CrossAccepted>();
        for (var left = reader.ReadGroup<CrossAccepted.OrdersEntry>(); left > 0; left--)
        {
            var e = reader.ReadEntry<CrossAccepted.OrdersEntry>();
            Accept(e.ClOrdId, e.OrderId, cross.AuctionId, new LiveOrder(cross.Port, e.Efid, e.Quantity, cross.Price));
        }
    }

    private void Take(in Rejected e) => Begin("rejected", e.ClOrdId).Choice("reason", e.Reason).End();

    private void Take(in OrderCancelled e)
    {
        names.Order(e.ClOrdId).Live = null;
        Begin("cancelled", e.ClOrdId).Choice("reason", e.Reason).End();
    }

    private void Take(in OrderModified e)
    {
        names.Order(e.ClOrdId).Live = new LiveOrder(e.Port, e.Efid, e.Quantity, e.Price);
        Begin("modified", e.ClOrdId).End();
    }

    private void Take(in OrderRestated e) => Begin("restated", e.ClOrdId).Price("px", e.WorkingPrice).End();

    // The trade has already said all that a scenario shows of an execution.
    private void Take(in OrderExecuted e)
    {
        if (e.Leaves == 0)
            names.Order(e.ClOrdId).Live = null;
    }

    private void Take(in Trade e) => lines.Begin(_timeNs, "trade")
        .Text("series", names.SeriesName(e.Series))
        .Number("qty", e.Quantity)
        .Price("px", e.Price)
        .Text("buy", _byOrderId[e.BuyOrderId].Name)
        .Text("sell", _byOrderId[e.SellOrderId].Name)
        .End();

    private void TakeAuction(SbeReader reader)
    {
        var e = reader.Read<AuctionStarted>();
        var auction = names.Auctions[e.AuctionId] = new ScenarioAuction(e.Series, e.Side, []);
        for (var left = reader.ReadGroup<AuctionStarted.OrdersEntry>(); left > 0; left--)
        {
            var order = _byOrderId[reader.ReadEntry<AuctionStarted.OrdersEntry>().OrderId];
            order.AuctionId = e.AuctionId;
            auction.Orders.Add(order.Name);
        }

        Begin("auctionStart", e.Type, e.AuctionId).Number("qty", e.Quantity).Price("px", e.Price).End();
    }

    private void Take(in AuctionEnded e) =>
        Begin("auctionEnd", e.Type, e.AuctionId).Choice("cause", e.Cause).Number("graceUsedNs", e.GraceUsedNs).End();

    private void Accept(in ClOrdId clOrdId, long orderId, long auctionId, LiveOrder live)
    {
        var order = _byOrderId[orderId] = names.Order(clOrdId);
        (order.Live, order.AuctionId) = (live, auctionId);
        Begin("accepted", clOrdId).End();
    }

    private EventLines Begin(string name, in ClOrdId clOrdId) => lines.Begin(_timeNs, name).Text("id", names.Order(clOrdId).Name);

    private EventLines Begin(string name, AuctionType type, long auctionId) =>
        lines.Begin(_timeNs, name).Text("type", AuctionNames.Of(type)).Texts("orders", names.Auctions[auctionId].Orders);
}
