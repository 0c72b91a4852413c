using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Protocol.Fix;

namespace Gavel.Gateway.Fix;

/// <summary>Follows each order from its acceptance to its cancel, and reports each change. Fills are not here.</summary>
internal sealed class OrderReports(ReportWriter writer, Ledger ledger)
{
    private static readonly Tag[] Replaceable = [Tag.Price, Tag.StopPx, Tag.MaxFloor];

    public void Report(in OrderAccepted accepted)
    {
        var order = Take(RequestKind.Order, accepted.ClOrdId)?.Ticket
            ?? writer.TicketOf(accepted.OrderId, accepted.ClOrdId, accepted.Efid, accepted.Series, accepted.Side);
        Open(order, accepted.OrderId, accepted.Series, accepted.Side, accepted.Quantity, accepted.TimeNs);
    }

    public void ReportCross(SbeReader reader)
    {
        var cross = reader.Read<CrossAccepted>();
        var tickets = Take(RequestKind.Cross, cross.CrossId)?.Tickets ?? [];
        for (var left = reader.ReadGroup<CrossAccepted.OrdersEntry>(); left > 0; left--)
        {
            var entry = reader.ReadEntry<CrossAccepted.OrdersEntry>();
            var order = tickets.FirstOrDefault(ticket => ticket.Name == entry.ClOrdId.ToString())
                ?? writer.TicketOf(entry.OrderId, entry.ClOrdId, entry.Efid, cross.Series, entry.Side);
            order.Tags[Tag.CrossID] = cross.CrossId.ToString();
            if (cross.AuctionId != 0)
                order.Tags[Tag.AuctionID] = Base36.Id(cross.AuctionId);
            Open(order, entry.OrderId, cross.Series, entry.Side, entry.Quantity, cross.TimeNs);
        }
    }

    public void Report(in OrderModified modified)
    {
        var order = writer.OrderOf(modified.OrderId, modified.ClOrdId, modified.Efid, modified.Series, modified.Side);
        ledger.Forget(modified.OrderId);
        if (Take(RequestKind.Cancel, modified.OrigClOrdId) is { } replace)
        {
            foreach (var tag in Replaceable)
            {
                order.Tags.Remove(tag);
                if (replace.Ticket.Tags.TryGetValue(tag, out var value))
                    order.Tags[tag] = value;
            }
        }

        (order.Tags[Tag.ClOrdID], order.Tags[Tag.OrdType]) = (modified.ClOrdId.ToString(), $"{(char)modified.Type.ToBoe()}");
        Resize(order, modified.Quantity, modified.Leaves);
        var status = writer.Is42 && order.Filled == 0 ? Status.Replaced : Status.Of(order);
        var report = writer.Report(order, Status.Replaced, status, modified.TimeNs);
        report.Set(Tag.OrigClOrdID, modified.OrigClOrdId.ToString());
        writer.Send(report);
    }

    public void Report(in OrderCancelled cancelled)
    {
        var order = writer.OrderOf(cancelled.OrderId, cancelled.ClOrdId, cancelled.Efid, cancelled.Series, cancelled.Side);
        ledger.Forget(cancelled.OrderId);
        order.Leaves = 0;

        var report = writer.Report(order, Status.Cancelled, Status.Cancelled, cancelled.TimeNs);
        report.Set(Tag.Text, Answers.TextOf(cancelled.Reason.ToBoe(), cancelled.Reason.Describe()));
        if (cancelled.Reason.ToSubReason() is not BoeSubReason.Blank and var subReason && cancelled.Reason != Reason.MassCancel)
            report.Set(Tag.SubreasonText, $"{(char)subReason}");
        if (cancelled.Reason == Reason.User && Take(RequestKind.Cancel, cancelled.ClOrdId) is { } cancel)
        {
            report.Set(Tag.ClOrdID, cancel.Ticket.Name);
            report.Set(Tag.OrigClOrdID, order.Name);
        }

        writer.Send(report);
    }

    public void Report(in OrderRestated restated)
    {
        var order = writer.OrderOf(restated.OrderId, restated.ClOrdId, restated.Efid, restated.Series, restated.Side);
        Resize(order, restated.Quantity, restated.Leaves);
        var report = writer.Report(order, Status.Restated, Status.Of(order), restated.TimeNs);
        var reason = restated.Why switch { Restatement.Repriced => 3, Restatement.Reloaded => 4, _ => 5 };
        report.Set(Tag.ExecRestatementReason, reason);
        report.Set(Tag.WorkingPrice, order.Convert(restated.WorkingPrice).ToString());
        writer.Send(report);
    }

    public void Report(in OrderCarried carried)
    {
        var order = writer.OrderOf(carried.OrderId, carried.ClOrdId, carried.Efid, carried.Series, carried.Side);
        Resize(order, carried.Quantity, carried.Leaves);
        if (carried.DoneForDay == Flag.Yes)
        {
            writer.Send(writer.Report(order, Status.DoneForDay, Status.DoneForDay, carried.TimeNs));
            return;
        }

        var report = writer.Report(order, Status.Restated, Status.Of(order), carried.TimeNs);
        report.Set(Tag.ExecRestatementReason, 1);
        writer.Send(report);
    }

    private Request? Take(RequestKind kind, in ClOrdId name)
    {
        var request = ledger.FindRequest(kind, name.ToString());
        if (request is not null)
            ledger.Forget(request);
        return request;
    }

    private void Open(Ticket order, long orderId, int series, Side side, int quantity, long timeNs)
    {
        order.OrderId = orderId;
        order.Tags.Remove(Tag.RiskReset);
        order.Tags[Tag.Side] = Dialect.TextOf(order.Convert(side));
        order.Tags[Tag.SecurityID] = FeedSymbol.Of(series);
        if (order.IsInverted)
            order.Tags[Tag.SecurityResponseType] = "2";
        Resize(order, quantity, leaves: quantity);
        writer.Send(writer.Report(order, Status.New, Status.New, timeNs));
    }

    private void Resize(Ticket order, int quantity, int leaves)
    {
        (order.Tags[Tag.OrderQty], order.Leaves) = (Dialect.TextOf(quantity), leaves);
        ledger.Keep(order);
    }
}
