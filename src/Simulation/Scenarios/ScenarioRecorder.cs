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
            Take(message, arrival.Command);
    }

    private void Take(ReadOnlySpan<byte> message, ReadOnlySpan<byte> command)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.OrderAccepted:
                Take(SbeReader.Read<OrderAccepted>(message), SbeReader.Read<NewOrder>(command));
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
            case Template.QuotesAnswered:
                TakeQuotes(new SbeReader(message), new SbeReader(command));
                break;
            case Template.QuoteCancelled:
                Take(SbeReader.Read<QuoteCancelled>(message));
                break;
            case Template.MassCancelled:
                Take(SbeReader.Read<MassCancelled>(message));
                break;
            case Template.RiskWasReset:
                Take(SbeReader.Read<RiskWasReset>(message));
                break;
            case Template.OrderCarried:
                Take(SbeReader.Read<OrderCarried>(message));
                break;
            default:
                TakeNotice(message);
                break;
        }
    }

    private void TakeNotice(ReadOnlySpan<byte> message)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.StopTriggered:
                Take(SbeReader.Read<StopTriggered>(message));
                break;
            case Template.RiskTripped:
                Take(SbeReader.Read<RiskTripped>(message));
                break;
            case Template.Trade:
                Take(SbeReader.Read<Trade>(message));
                break;
            case Template.AuctionStarted:
                TakeAuction(new SbeReader(message));
                break;
            case Template.SeriesOpened:
                Take(SbeReader.Read<SeriesOpened>(message));
                break;
            case Template.OpeningUpdate:
                Take(SbeReader.Read<OpeningUpdate>(message));
                break;
            case Template.OperatorAnswered:
                Take(SbeReader.Read<OperatorAnswered>(message));
                break;
            case Template.AuctionEnded:
                Take(SbeReader.Read<AuctionEnded>(message));
                break;
        }
    }

    private void Take(in OrderAccepted e, in NewOrder order) => Accept(
        e.ClOrdId, e.OrderId, e.AuctionId,
        new LiveOrder(e.Port, e.Efid, e.Quantity, e.Price) { MaxFloor = order.MaxFloor, StopPrice = order.StopPrice });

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
        names.Order(e.ClOrdId).Live =
            new LiveOrder(e.Port, e.Efid, e.Quantity, e.Price) { MaxFloor = e.MaxFloor, StopPrice = e.StopPrice };
        Begin("modified", e.ClOrdId).End();
    }

    private void Take(in OrderRestated e)
    {
        var line = Begin("restated", e.ClOrdId).Choice("reason", e.Why).Price("px", e.WorkingPrice).Number("leaves", e.Leaves);
        if (e.Quote == Flag.Yes)
        {
            EndQuote(line, e.Series, e.Side);
            return;
        }

        var order = names.Order(e.ClOrdId);
        order.Live = order.Live! with { Quantity = e.Quantity, Price = e.Price };
        line.End();
    }

    // The answer has its entries in the order of the update, which alone says what each was for.
    private void TakeQuotes(SbeReader answer, SbeReader update)
    {
        var id = answer.Read<QuotesAnswered>().Id;
        var reduces = update.Read<QuoteUpdate>().Reduce == Flag.Yes;
        update.ReadGroup<QuoteUpdate.EntriesEntry>();
        var anyRejected = false;
        for (var left = answer.ReadGroup<QuotesAnswered.EntriesEntry>(); left > 0; left--)
        {
            var (e, entry) = (answer.ReadEntry<QuotesAnswered.EntriesEntry>(), update.ReadEntry<QuoteUpdate.EntriesEntry>());
            _byOrderId[e.OrderId] = names.Order(id);

            // A scenario may write a one-sided quote with a zero on the other side, so deleting nothing is no rejection.
            if (e.Result == QuoteResult.Rejected && (reduces || e.Reason != Reason.UnknownOrder))
            {
                anyRejected = true;
                EndQuote(Begin("rejected", id).Choice("reason", e.Reason), entry.Series, entry.Side);
            }
        }

        if (!anyRejected)
            Begin("accepted", id).End();
    }

    private void Take(in QuoteCancelled e) => EndQuote(Begin("cancelled", e.Id).Choice("reason", e.Reason), e.Series, e.Side);

    private void Take(in MassCancelled e) =>
        lines.Begin(_timeNs, "massCancelled").Text("firm", names.Firms.FirmOf(e.Port)).Number("count", e.Count).End();

    private void Take(in RiskWasReset e) => lines.Begin(_timeNs, "riskReset").Text("firm", names.Firms.FirmOf(e.Port)).End();

    private void Take(in RiskTripped e) => lines.Begin(_timeNs, "riskTrip")
        .Text("efid", names.Firms.NameOf(e.Efid))
        .Text("class", e.ClassSymbol.ToString())
        .Choice("scope", e.Scope)
        .Choice("kind", e.Kind)
        .End();

    private void Take(in StopTriggered e) => Begin("triggered", _byOrderId[e.OrderId].ClOrdId).End();

    // The trade has already said all that a scenario shows of an execution.
    private void Take(in OrderExecuted e)
    {
        if (e.Leaves == 0 && e.Quote == Flag.No)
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

    private void Take(in OrderCarried e) =>
        Begin(e.DoneForDay == Flag.Yes ? "doneForDay" : "carried", e.ClOrdId).Number("leaves", e.Leaves).End();

    private void Take(in SeriesOpened e)
    {
        var line = lines.Begin(_timeNs, "open").Text("series", names.SeriesName(e.Series)).Choice("how", e.How);
        (e.Quantity == 0 ? line : line.Price("px", e.Price).Number("qty", e.Quantity)).End();
    }

    private void Take(in OpeningUpdate e)
    {
        if (!names.ShowsUpdates(e.Series))
            return;
        lines.Begin(_timeNs, "openingUpdate")
            .Text("series", names.SeriesName(e.Series))
            .Choice("condition", e.Condition)
            .PriceIfAny("bid", e.CompositeBid)
            .PriceIfAny("ask", e.CompositeOffer)
            .PriceIfAny("px", e.ReferencePrice)
            .PriceIfAny("auctionOnlyPx", e.AuctionOnlyPrice)
            .Number("buyQty", e.BuyQuantity)
            .Number("sellQty", e.SellQuantity)
            .End();
    }

    private void Take(in OperatorAnswered e)
    {
        if (e.Reason != Reason.None)
            lines.Begin(_timeNs, "rejected").Text("id", names.OperatorRequestName(e.RequestId)).Choice("reason", e.Reason).End();
    }

    private void Accept(in ClOrdId clOrdId, long orderId, long auctionId, LiveOrder live)
    {
        var order = _byOrderId[orderId] = names.Order(clOrdId);
        (order.Live, order.AuctionId) = (live, auctionId);
        Begin("accepted", clOrdId).End();
    }

    // All of a firm's quotes have one id.
    private void EndQuote(EventLines line, int series, Side side) =>
        line.Text("series", names.SeriesName(series)).Choice("side", side).End();

    private EventLines Begin(string name, in ClOrdId clOrdId) => lines.Begin(_timeNs, name).Text("id", names.Order(clOrdId).Name);

    private EventLines Begin(string name, AuctionType type, long auctionId) =>
        lines.Begin(_timeNs, name).Text("type", AuctionNames.Of(type)).Texts("orders", names.Auctions[auctionId].Orders);
}
