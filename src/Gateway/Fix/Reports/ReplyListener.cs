using Gavel.OrderHandler;
using Gavel.Protocol;

namespace Gavel.Gateway.Fix;

/// <summary>Turns each of the order handler's replies into reports, which are stored before it returns.</summary>
internal sealed class ReplyListener(SessionStore store, ReportWriter writer, Answers answers, Errands errands) : IPortListener
{
    private readonly OrderReports _orders = new(writer, store.Ledger);
    private readonly FillReports _fills = new(writer, store.Ledger);

    public void OnReply(ReadOnlySpan<byte> reply, ReplyContext context)
    {
        if (context.Sequence != 0)
            store.NoteReply(context.Unit, context.Sequence);

        Report(reply, context.Unit);
        store.Commit();
    }

    public void OnCancelledQuietly(long orderId)
    {
        store.Ledger.Forget(orderId);
        store.Commit();
    }

    public ReplyPosition PositionIn(int unit) => store.PositionIn(unit);

    public void OnResumed(int unit, ReplyPosition position, bool isBreak)
    {
        store.Resume(unit, position);
        store.Commit();
    }

    private void Report(ReadOnlySpan<byte> reply, int unit)
    {
        switch (Schema.TemplateOf(reply))
        {
            case Template.OrderAccepted:
                _orders.Report(SbeReader.Read<OrderAccepted>(reply));
                break;
            case Template.CrossAccepted:
                _orders.ReportCross(new SbeReader(reply));
                break;
            case Template.OrderModified:
                _orders.Report(SbeReader.Read<OrderModified>(reply));
                break;
            case Template.OrderCancelled:
                _orders.Report(SbeReader.Read<OrderCancelled>(reply));
                break;
            case Template.OrderRestated:
                _orders.Report(SbeReader.Read<OrderRestated>(reply));
                break;
            case Template.OrderCarried:
                _orders.Report(SbeReader.Read<OrderCarried>(reply));
                break;
            case Template.OrderExecuted:
                _fills.Report(SbeReader.Read<OrderExecuted>(reply));
                break;
            case Template.LegExecuted:
                _fills.Report(SbeReader.Read<LegExecuted>(reply));
                break;
            case Template.ExecutionBusted:
                _fills.Report(SbeReader.Read<ExecutionBusted>(reply));
                break;
            case Template.ExecutionPriced:
                _fills.Report(SbeReader.Read<ExecutionPriced>(reply));
                break;
            case Template.MassCancelled:
                answers.Summarize(SbeReader.Read<MassCancelled>(reply), unit);
                break;
            case Template.InstrumentDefined:
                errands.OnDefined(new SbeReader(reply));
                break;
            case Template.RiskWasReset:
                errands.OnAnswer(SbeReader.Read<RiskWasReset>(reply).Id, Reason.None);
                break;
            case Template.Rejected:
                Report(SbeReader.Read<Rejected>(reply));
                break;
        }
    }

    private void Report(in Rejected rejected)
    {
        if (rejected.Request is RequestKind.Instrument or RequestKind.RiskReset)
            errands.OnAnswer(rejected.ClOrdId, rejected.Reason);
        else if (rejected.Request != RequestKind.Quote)
            answers.Reject(rejected);
    }
}
