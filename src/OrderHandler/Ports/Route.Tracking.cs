using Gavel.Protocol;

namespace Gavel.OrderHandler;

// What each kind of reply does to the pending requests and to the directory.
internal sealed partial class Route
{
    /// <summary>Returns whether the member is to be sent the reply as it is.</summary>
    private bool Track(ReadOnlySpan<byte> reply)
    {
        PendingRequest request;
        switch (Schema.TemplateOf(reply))
        {
            case Template.Rejected:
                var rejected = SbeReader.Read<Rejected>(reply);
                if (!TryTake(rejected.Request, rejected.ClOrdId, out request))
                    return rejected.Request != RequestKind.MassCancel;
                return !request.IsCancelOnDisconnect && answers.SettleRejected(request, rejected.Reason);
            case Template.MassCancelled:
                TrackMassCancel(SbeReader.Read<MassCancelled>(reply));
                return false;
            case Template.RiskWasReset:
                var reset = SbeReader.Read<RiskWasReset>(reply);
                if (TryTake(RequestKind.RiskReset, reset.Id, out request))
                    answers.Add(request, reset);
                return false;
            case Template.OrderCancelledQuietly:
                var gone = SbeReader.Read<OrderCancelledQuietly>(reply);
                directory.Closed(gone.ClOrdId, link.Unit);
                answers.Listener.OnCancelledQuietly(gone.OrderId);
                return false;
            case Template.QuoteCancelsShed:
                answers.Listener.OnQuoteCancelsShed(link.Unit);
                return false;
            case Template.PortPurged:
                return rules.HearsOfPurges;
            case Template.QuotesAnswered:
                Settle(RequestKind.Quote, SbeReader.Read<QuotesAnswered>(reply).Id);
                return true;
            case Template.InstrumentDefined:
                Settle(RequestKind.Instrument, SbeReader.Read<InstrumentDefined>(reply).ClOrdId);
                return true;
            case var template:
                TrackOrders(template, reply);
                return true;
        }
    }

    private void TrackOrders(Template template, ReadOnlySpan<byte> reply)
    {
        switch (template)
        {
            case Template.OrderAccepted:
                var accepted = SbeReader.Read<OrderAccepted>(reply);
                directory.Opened(accepted.ClOrdId, link.Unit);
                Settle(RequestKind.Order, accepted.ClOrdId);
                break;
            case Template.OrderExecuted:
                var executed = SbeReader.Read<OrderExecuted>(reply);
                if (executed is { Leaves: 0, Quote: Flag.No })
                    directory.Closed(executed.ClOrdId, link.Unit);
                break;
            case Template.OrderModified:
                var modified = SbeReader.Read<OrderModified>(reply);
                directory.Closed(modified.OrigClOrdId, link.Unit);
                directory.Opened(modified.ClOrdId, link.Unit);
                Settle(RequestKind.Modify, modified.ClOrdId);
                break;
            case Template.OrderCancelled:
                var cancelled = SbeReader.Read<OrderCancelled>(reply);
                directory.Closed(cancelled.ClOrdId, link.Unit);
                if (cancelled.Reason == Reason.User)
                    Settle(kind: null, cancelled.ClOrdId);
                break;
            case Template.OrderCarried:
                directory.Opened(SbeReader.Read<OrderCarried>(reply).ClOrdId, link.Unit);
                break;
            case Template.CrossAccepted:
                TrackCross(new SbeReader(reply));
                break;
        }
    }

    private void TrackMassCancel(in MassCancelled answer)
    {
        if (!TryTake(RequestKind.MassCancel, answer.Id, out var request))
            return;
        if (request.Tally != 0)
            answers.Add(request, answer, link.Unit);
        else
            Guard.OnAnswered(answer.Id);
    }

    private void TrackCross(SbeReader reader)
    {
        var cross = reader.Read<CrossAccepted>();
        for (var left = reader.ReadGroup<CrossAccepted.OrdersEntry>(); left > 0; left--)
            directory.Opened(reader.ReadEntry<CrossAccepted.OrdersEntry>().ClOrdId, link.Unit);
        Settle(RequestKind.Cross, cross.CrossId);
    }

    private void Settle(RequestKind? kind, in ClOrdId name)
    {
        if (TryTake(kind, name, out var request))
            answers.Settle(request);
    }

    /// <summary>Takes the oldest request off the queue, if the reply answers it.</summary>
    private bool TryTake(RequestKind? kind, in ClOrdId name, out PendingRequest request)
    {
        var isAnswered = _pending.Count > 0 && _pending[0].IsAnsweredBy(kind, name);
        request = isAnswered ? Dequeue() : default;
        return isAnswered;
    }
}
