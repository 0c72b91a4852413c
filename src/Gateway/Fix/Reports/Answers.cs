using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Protocol.Fix;
using Gavel.Transport;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>The messages that end a request without changing an order: rejections, definitions and summaries.</summary>
internal sealed class Answers(ReportWriter writer, Ledger ledger, IClock clock)
{
    /// <summary>The request that is being offered to the order handler, whose rejections come at once.</summary>
    public Request? Offered { get; set; }

    public static string TextOf(BoeReason code, string text) => $"{(char)code}: {text}";

    public void Reject(Request request, RequestFaultException fault) => Reject(request, fault.Code, fault.Message, clock.NowNs);

    public void Reject(in Rejected rejected)
    {
        var (kind, name) = rejected.Request == RequestKind.Modify
            ? (RequestKind.Cancel, rejected.OrigClOrdId)
            : (rejected.Request, rejected.ClOrdId);
        var request = Offered ?? ledger.FindRequest(kind, name.ToString()) ?? RequestOf(rejected);
        Reject(request, rejected.Reason.ToBoe(), rejected.Reason.Describe(), rejected.TimeNs);
    }

    /// <param name="unit">Zero for the total, which comes last.</param>
    public void Summarize(in MassCancelled cancelled, int unit)
    {
        var request = ledger.FindRequest(RequestKind.MassCancel, cancelled.Id.ToString());
        var ticket = request?.Ticket ?? new Ticket { Tags = { [Tag.MassCancelID] = cancelled.Id.ToString() } };
        var report = Summary(ticket, cancelled.Count, cancelled.TimeNs);
        if (unit != 0)
            report.Set(Tag.MatchingUnit, unit);
        else if (request is not null)
            ledger.Forget(request);
        writer.Send(report);
    }

    public void Completed(Request request, int cancelled, long timeNs)
    {
        ledger.Forget(request);
        writer.Send(Summary(request.Ticket, cancelled, timeNs));
    }

    /// <param name="legs">As the engine holds them.</param>
    public void Defined(
        Request request, in InstrumentDefined defined, IEnumerable<InstrumentDefined.LegsEntry> legs, Dictionary<int, string> ids)
    {
        var answer = ReportWriter.To(request.Ticket, FixMessageType.Definition, defined.TimeNs);
        answer.Set(Tag.ClOrdID, request.Ticket.Name);
        answer.Set(Tag.SecurityResponseType, defined.Inverted == Flag.Yes ? 2 : 1);
        answer.Set(Tag.Symbol, FeedSymbol.Of(defined.Series));
        answer.Set(Tag.SecurityType, SeriesIds.IsComplex(defined.Series) ? "MLEG" : "OPT");
        answer.Set(Tag.NoOfSecurities, defined.Created);
        foreach (var (i, leg) in legs.Index())
        {
            var entry = new Group((int)Tag.NoLegs, (int)(writer.Is42 ? Tag.LegRefID : Tag.LegSymbol));
            entry.Set(Tag.LegRefID, ids.GetValueOrDefault(leg.Series) ?? Dialect.TextOf(i + 1));
            entry.Set(Tag.LegSymbol, FeedSymbol.Of(leg.Series));
            entry.Set(Tag.LegRatioQty, Math.Abs(leg.Ratio));
            entry.Set(Tag.LegSide, Dialect.TextOf(leg.Ratio > 0 ? Side.Buy : Side.Sell));
            answer.AddGroup(entry);
        }

        ledger.Forget(request);
        writer.Send(answer);
    }

    /// <summary>For a rejection whose request is no longer kept.</summary>
    private static Request RequestOf(in Rejected rejected)
    {
        var (name, orig) = (rejected.ClOrdId.ToString(), rejected.OrigClOrdId.ToString());
        var (type, tags) = rejected.Request switch
        {
            RequestKind.Cancel => (FixMessageType.Cancel, new Dictionary<Tag, string> { [Tag.OrigClOrdID] = name }),
            RequestKind.Modify => (FixMessageType.Replace, new() { [Tag.ClOrdID] = name, [Tag.OrigClOrdID] = orig }),
            RequestKind.MassCancel => (FixMessageType.Cancel, new() { [Tag.MassCancelID] = name }),
            RequestKind.Cross => (FixMessageType.Cross, new() { [Tag.CrossID] = name, [Tag.ClOrdID] = orig }),
            _ => (FixMessageType.NewOrder, new() { [Tag.ClOrdID] = name }),
        };
        return new Request(number: 0, type, [new Ticket { Tags = tags }]);
    }

    private static int OrderRejectCode(BoeReason code) => code switch
    {
        BoeReason.UnknownSymbol => 1,
        BoeReason.SessionEnd => 2,
        BoeReason.TooLarge => 3,
        BoeReason.UnknownClOrdId => 5,
        BoeReason.DuplicateId => 6,
        BoeReason.TooLate => 8,
        _ => 0,
    };

    private void Reject(Request request, BoeReason code, string text, long timeNs)
    {
        ledger.Forget(request);
        foreach (var ticket in request.Tickets)
        {
            Message rejection;
            if (request.Type is FixMessageType.Cancel or FixMessageType.Replace)
            {
                rejection = CancelReject(request, code, timeNs);
            }
            else if (request.Type == FixMessageType.Define)
            {
                rejection = ReportWriter.To(ticket, FixMessageType.Definition, timeNs);
                rejection.Set(Tag.ClOrdID, ticket.Name);
                rejection.Set(Tag.SecurityResponseType, 5);
            }
            else
            {
                rejection = writer.Report(ticket, Status.Rejected, Status.Rejected, timeNs);
                rejection.Set(Tag.OrdRejReason, OrderRejectCode(code));
            }

            rejection.Set(Tag.Text, TextOf(code, text));
            writer.Send(rejection);
        }
    }

    private Message CancelReject(Request request, BoeReason code, long timeNs)
    {
        var tags = request.Ticket.Tags;
        var order = request.Key.Kind == RequestKind.Cancel ? ledger.FindOrder(request.Key.Name) : null;
        var reject = ReportWriter.To(request.Ticket, FixMessageType.CancelReject, timeNs);
        reject.Set(Tag.ClOrdID, tags.GetValueOrDefault(Tag.ClOrdID, ReportWriter.None));
        reject.Set(Tag.OrigClOrdID, tags.GetValueOrDefault(Tag.OrigClOrdID, ReportWriter.None));
        reject.Set(Tag.MassCancelID, tags.GetValueOrDefault(Tag.MassCancelID));
        reject.Set(Tag.OrderID, order is null ? ReportWriter.None : Base36.Id(order.OrderId));
        reject.Set(Tag.OrdStatus, order is null ? Status.Rejected : Status.Of(order));
        reject.Set(Tag.CxlRejResponseTo, request.Type == FixMessageType.Replace ? 2 : 1);
        reject.Set(Tag.CxlRejReason, code switch { BoeReason.TooLate => 0, BoeReason.UnknownClOrdId => 1, _ => 2 });
        return reject;
    }

    private Message Summary(Ticket ticket, int cancelled, long timeNs)
    {
        var report = writer.Report(ticket, Status.MassCancelled, Status.Cancelled, timeNs);
        report.Set(Tag.CancelledOrderCount, cancelled);
        return report;
    }
}
