using Gavel.OrderHandler;
using Gavel.Protocol;

namespace Gavel.Gateway;

/// <summary>Writes each reply of the schema as one BOE message. The sender fills in the unit, the number and InFlight.</summary>
internal static class ReplyEncoder
{
    public static void Write(ReadOnlySpan<byte> reply, ReplyContext context, Span<byte> destination)
    {
        switch (Schema.TemplateOf(reply))
        {
            case Template.OrderAccepted:
                OrderReplies.Write(SbeReader.View<OrderAccepted>(reply), destination);
                break;
            case Template.OrderExecuted when SbeReader.View<OrderExecuted>(reply).Quote == Flag.Yes:
                QuoteReplies.Write(SbeReader.View<OrderExecuted>(reply), destination);
                break;
            case Template.OrderExecuted:
                OrderReplies.Write(SbeReader.View<OrderExecuted>(reply), destination);
                break;
            case Template.OrderRestated when SbeReader.View<OrderRestated>(reply).Quote == Flag.Yes:
                QuoteReplies.Write(SbeReader.View<OrderRestated>(reply), destination);
                break;
            case Template.OrderRestated:
                OrderReplies.Write(SbeReader.View<OrderRestated>(reply), destination);
                break;
            case Template.OrderModified:
                OrderReplies.Write(SbeReader.View<OrderModified>(reply), destination);
                break;
            case Template.OrderCancelled:
                OrderReplies.Write(SbeReader.View<OrderCancelled>(reply), context.Detail, destination);
                break;
            case Template.CrossAccepted:
                OrderReplies.WriteCross(new SbeReader(reply), destination);
                break;
            case Template.QuotesAnswered:
                QuoteReplies.WriteAnswer(new SbeReader(reply), context.Detail, destination);
                break;
            case Template.QuoteCancelled:
                QuoteReplies.Write(SbeReader.View<QuoteCancelled>(reply), context.Detail, destination);
                break;
            case Template.InstrumentDefined:
                ComplexReplies.WriteInstrument(new SbeReader(reply), destination);
                break;
            case Template.LegExecuted:
                ComplexReplies.Write(SbeReader.View<LegExecuted>(reply), destination);
                break;
            case Template.OrderCarried:
                DayReplies.Write(SbeReader.View<OrderCarried>(reply), destination);
                break;
            case Template.ExecutionBusted:
                DayReplies.Write(SbeReader.View<ExecutionBusted>(reply), destination);
                break;
            case Template.ExecutionPriced:
                DayReplies.Write(SbeReader.View<ExecutionPriced>(reply), destination);
                break;
            case Template.MassCancelled:
                RiskReplies.Write(SbeReader.View<MassCancelled>(reply), context.Unit, destination);
                break;
            case Template.PortPurged:
                RiskReplies.Write(SbeReader.View<PortPurged>(reply), context.Unit, destination);
                break;
            case Template.RiskWasReset:
                RiskReplies.Write(SbeReader.View<RiskWasReset>(reply), destination);
                break;
            case Template.Rejected:
                Rejection.Write(SbeReader.View<Rejected>(reply), context.Detail, destination);
                break;
            case var template:
                throw new InvalidOperationException($"The reply {template} has no BOE form.");
        }
    }
}
