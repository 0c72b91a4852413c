using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>Prints what becomes of members' orders, quotes and other requests, and keeps each order's terms up to date.</summary>
internal sealed class OrderRecorder(ScenarioNames names, EventLines lines)
{
    private long _turn;

    public void Take(ReadOnlySpan<byte> message, ReadOnlySpan<byte> command)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.OrderAccepted:
                Take(SbeReader.Read<OrderAccepted>(message), command);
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
            case Template.StopTriggered:
                Take(SbeReader.Read<StopTriggered>(message));
                break;
        }
    }

    private void Take(in OrderAccepted e, ReadOnlySpan<byte> command)
    {
        var live = new LiveOrder(e.Port, e.Efid, e.Quantity, e.Price);
        if (Schema.TemplateOf(command) == Template.NewOrder)
        {
            var sent = SbeReader.Read<NewOrder>(command);
            live = live with { Type = sent.Type, MaxFloor = sent.MaxFloor, StopPrice = sent.StopPrice, Trigger = sent.Trigger };
        }

        Accept(e.ClOrdId, e.OrderId, e.AuctionId, live);
    }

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
        var order = names.Order(e.ClOrdId);
        order.Turn = ++_turn;
        order.Live = order.Live! with
        {
            Type = e.Type,
            Quantity = e.Quantity,
            Price = e.Price,
            MaxFloor = e.MaxFloor,
            StopPrice = e.StopPrice,
        };
        Begin("modified", e.ClOrdId).End();
    }

    private void Take(in OrderRestated e)
    {
        var order = names.Order(e.ClOrdId);
        var series = names.Series.Of(e.Series, order.Series);
        var line = Begin("restated", e.ClOrdId)
            .Choice("reason", e.Why)
            .Price("px", series.Orient(e.WorkingPrice))
            .Number("leaves", e.Leaves);
        if (e.Quote == Flag.Yes)
        {
            EndQuote(line, e.Series, e.Side);
            return;
        }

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
            names.Accepted[e.OrderId] = names.Order(id);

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
        lines.Begin("massCancelled").Text("firm", names.Firms.FirmOf(e.Port)).Number("count", e.Count).End();

    private void Take(in RiskWasReset e) => lines.Begin("riskReset").Text("firm", names.Firms.FirmOf(e.Port)).End();

    private void Take(in StopTriggered e)
    {
        var order = names.Accepted[e.OrderId];
        order.Turn = ++_turn;
        Begin("triggered", order.ClOrdId).End();
    }

    // The trade has already said all that a scenario shows of an execution.
    private void Take(in OrderExecuted e)
    {
        if (e.Leaves == 0 && e.Quote == Flag.No)
            names.Order(e.ClOrdId).Live = null;
    }

    private void Take(in OrderCarried e) =>
        Begin(e.DoneForDay == Flag.Yes ? "doneForDay" : "carried", e.ClOrdId).Number("leaves", e.Leaves).End();

    private void Accept(in ClOrdId clOrdId, long orderId, long auctionId, LiveOrder live)
    {
        var order = names.Accepted[orderId] = names.Order(clOrdId);
        (order.Live, order.Series, order.AuctionId, order.Turn) = (live, order.Requested, auctionId, ++_turn);
        Begin("accepted", clOrdId).End();
    }

    // All of a firm's quotes have one id. A rejected one may be in something that has been delisted, and so has no id.
    private void EndQuote(EventLines line, int series, Side side) =>
        (series == 0 ? line : line.Text("series", names.Series.Of(series).Name)).Choice("side", side).End();

    private EventLines Begin(string name, in ClOrdId clOrdId) => lines.Begin(name).Text("id", names.Order(clOrdId).Name);
}
