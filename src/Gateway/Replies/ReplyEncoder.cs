using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Writes each reply of the schema as one BOE message. The sender fills in the unit, the number and InFlight.</summary>
internal static class ReplyEncoder
{
    public static void Write(ReadOnlySpan<byte> reply, ReplyContext context, Span<byte> destination)
    {
        switch (Schema.TemplateOf(reply))
        {
            case Template.OrderAccepted:
                Write(SbeReader.Read<OrderAccepted>(reply), ref BoeFrame.Write<BoeOrderAcknowledgement>(destination));
                break;
            case Template.OrderExecuted:
                WriteExecution(SbeReader.Read<OrderExecuted>(reply), destination);
                break;
            case Template.LegExecuted:
                ComplexReplies.Write(SbeReader.Read<LegExecuted>(reply), ref BoeFrame.Write<BoeOrderExecution>(destination));
                break;
            case Template.OrderCancelled:
                Write(SbeReader.Read<OrderCancelled>(reply), context.Detail, ref BoeFrame.Write<BoeOrderCancelled>(destination));
                break;
            case Template.OrderModified:
                Write(SbeReader.Read<OrderModified>(reply), ref BoeFrame.Write<BoeOrderModified>(destination));
                break;
            case Template.OrderRestated:
                WriteRestatement(SbeReader.Read<OrderRestated>(reply), destination);
                break;
            case Template.CrossAccepted:
                WriteCross(new SbeReader(reply), destination);
                break;
            case Template.QuotesAnswered:
                QuoteReplies.WriteAnswer(new SbeReader(reply), context.Detail, destination);
                break;
            case Template.QuoteCancelled:
                var quote = SbeReader.Read<QuoteCancelled>(reply);
                QuoteReplies.Write(quote, context.Detail, ref BoeFrame.Write<BoeQuoteCancelled>(destination));
                break;
            case Template.Rejected:
                Rejection.Write(SbeReader.Read<Rejected>(reply), context.Detail, destination);
                break;
            default:
                WriteOccasional(reply, context, destination);
                break;
        }
    }

    private static void WriteOccasional(ReadOnlySpan<byte> reply, ReplyContext context, Span<byte> destination)
    {
        switch (Schema.TemplateOf(reply))
        {
            case Template.OrderCarried:
                DayReplies.Write(SbeReader.Read<OrderCarried>(reply), destination);
                break;
            case Template.ExecutionBusted:
                DayReplies.Write(SbeReader.Read<ExecutionBusted>(reply), ref BoeFrame.Write<BoeTradeCancelCorrect>(destination));
                break;
            case Template.ExecutionPriced:
                DayReplies.Write(SbeReader.Read<ExecutionPriced>(reply), ref BoeFrame.Write<BoeTradeCancelCorrect>(destination));
                break;
            case Template.InstrumentDefined:
                ComplexReplies.WriteInstrument(new SbeReader(reply), destination);
                break;
            case Template.MassCancelled:
                RiskReplies.Write(SbeReader.Read<MassCancelled>(reply), context.Unit, destination);
                break;
            case Template.PortPurged:
                var purged = SbeReader.Read<PortPurged>(reply);
                RiskReplies.Write(purged, context.Unit, ref BoeFrame.Write<BoePurgeNotification>(destination));
                break;
            case Template.RiskWasReset:
                var reset = SbeReader.Read<RiskWasReset>(reply);
                RiskReplies.WriteReset(reset.Id, BoeRiskResetResult.Done, reset.ReceivedNs, destination);
                break;
            case var template:
                throw new InvalidOperationException($"The reply {template} has no BOE form.");
        }
    }

    private static void WriteExecution(in OrderExecuted executed, Span<byte> destination)
    {
        if (executed.Quote == Flag.Yes)
            QuoteReplies.Write(executed, ref BoeFrame.Write<BoeQuoteExecution>(destination));
        else
            Write(executed, ref BoeFrame.Write<BoeOrderExecution>(destination));
    }

    private static void WriteRestatement(in OrderRestated restated, Span<byte> destination)
    {
        if (restated.Quote == Flag.Yes)
            QuoteReplies.Write(restated, ref BoeFrame.Write<BoeQuoteRestated>(destination));
        else
            Write(restated, ref BoeFrame.Write<BoeOrderRestated>(destination));
    }

    private static void Write(in OrderAccepted accepted, ref BoeOrderAcknowledgement message)
    {
        message.TransactionTime = accepted.TimeNs;
        message.RequestReceivedTime = accepted.ReceivedNs;
        message.ClOrdID = accepted.ClOrdId;
        message.OrderID = accepted.OrderId;
        message.ClearingFirm = accepted.Efid;
        message.Symbol = BoeText.SymbolOf(accepted.Series);
        message.Side = accepted.Side.ToBoe();
        message.LeavesQty = (uint)accepted.Quantity;
        message.Price = message.WorkingPrice = accepted.Price;
        message.DisplayPrice = accepted.AuctionId == 0 ? accepted.Price : Price.Zero; // A response is never displayed.
    }

    private static void Write(in OrderExecuted executed, ref BoeOrderExecution message)
    {
        message.TransactionTime = executed.TimeNs;
        message.ClOrdID = executed.ClOrdId;
        message.ExecID = executed.ExecId;
        message.ClearingFirm = executed.Efid;
        message.Symbol = BoeText.SymbolOf(executed.Series);
        message.Side = executed.Side.ToBoe();
        message.LastShares = (uint)executed.Quantity;
        message.LastPx = executed.Price;
        message.LeavesQty = (uint)executed.Leaves;
        message.BaseLiquidityIndicator = executed.Liquidity.ToBoe();
        message.SubLiquidityIndicator = Codes.SubLiquidityOf(executed.Liquidity, executed.AuctionType);
        message.ContraTrader = executed.ContraEfid;
        message.ContraCapacity = executed.ContraEfid.IsEmpty ? default : executed.ContraCapacity; // Legging has no one contra.
        message.TradeDate = (uint)executed.TradingDate;
        (message.MultilegReportingType, message.SecondaryExecID) =
            SeriesIds.IsComplex(executed.Series) ? (BoeMultilegType.Package, executed.ExecId) : (BoeMultilegType.Simple, 0);
    }

    private static void Write(in OrderCancelled cancelled, RequestDetail detail, ref BoeOrderCancelled message)
    {
        message.TransactionTime = cancelled.TimeNs;
        message.RequestReceivedTime = cancelled.ReceivedNs;
        message.ClOrdID = cancelled.ClOrdId;
        message.ClearingFirm = cancelled.Efid;
        message.Symbol = BoeText.SymbolOf(cancelled.Series);
        message.CancelReason = cancelled.Reason.ToBoe();
        message.CancelSubReason = cancelled.Reason.ToSubReason(detail);
    }

    private static void Write(in OrderModified modified, ref BoeOrderModified message)
    {
        message.TransactionTime = modified.TimeNs;
        message.RequestReceivedTime = modified.ReceivedNs;
        message.ClOrdID = modified.ClOrdId;
        message.OrigClOrdID = modified.OrigClOrdId;
        message.OrderID = modified.OrderId;
        message.ClearingFirm = modified.Efid;
        message.Symbol = BoeText.SymbolOf(modified.Series);
        message.OrdType = modified.Type.ToBoe();
        message.MaxFloor = (uint)modified.MaxFloor;
        message.StopPx = modified.StopPrice;
        message.OrderQty = (uint)modified.Quantity;
        message.LeavesQty = (uint)modified.Leaves;
        message.Price = message.DisplayPrice = message.WorkingPrice = modified.Price;
    }

    private static void Write(in OrderRestated restated, ref BoeOrderRestated message)
    {
        message.TransactionTime = restated.TimeNs;
        message.ClOrdID = restated.ClOrdId;
        message.OrderID = restated.OrderId;
        message.ClearingFirm = restated.Efid;
        message.Symbol = BoeText.SymbolOf(restated.Series);
        message.OrderRestatementReason = restated.Why.ToBoe();
        message.BaseLiquidityIndicator = restated.Why == Restatement.Decremented ? BoeLiquidity.Blank : BoeLiquidity.Added;
        message.OrderQty = (uint)restated.Quantity;
        message.LeavesQty = (uint)restated.Leaves;
        message.Price = restated.Price;
        message.DisplayPrice = message.WorkingPrice = restated.WorkingPrice;
    }

    private static void WriteCross(SbeReader reader, Span<byte> destination)
    {
        var cross = reader.Read<CrossAccepted>();
        var count = reader.ReadGroup<CrossAccepted.OrdersEntry>();
        ref var message = ref BoeFrame.Write<BoeCrossOrderAcknowledgment, BoeAcknowledgedAllocation>(
            destination, count, out var entries);
        message.TransactionTime = cross.TimeNs;
        message.RequestReceivedTime = cross.ReceivedNs;
        message.CrossID = cross.CrossId;
        message.AuctionID = cross.AuctionId;
        message.Symbol = BoeText.SymbolOf(cross.Series);
        message.Price = cross.Price;
        message.OrderQty = (uint)cross.Quantity;
        message.AllocCnt = (byte)count;
        foreach (ref var entry in entries)
        {
            var order = reader.ReadEntry<CrossAccepted.OrdersEntry>();
            entry.ClOrdID = order.ClOrdId;
            entry.OrderID = order.OrderId;
            entry.Side = order.Side.ToBoe();
            entry.AllocQty = (uint)order.Quantity;
            entry.GiveUpFirmID = order.Efid;
        }
    }
}
