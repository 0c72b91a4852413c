using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>The part of the <see cref="ReplyEncoder"/> that speaks of quotes.</summary>
internal static class QuoteReplies
{
    public static void WriteAnswer(SbeReader reader, RequestDetail detail, Span<byte> destination)
    {
        var answer = reader.Read<QuotesAnswered>();
        var count = reader.ReadGroup<QuotesAnswered.EntriesEntry>();
        ref var message = ref BoeFrame.Write<BoeQuoteUpdateAcknowledgement, BoeAcknowledgedQuote>(
            destination, count, out var quotes);
        message.TransactionTime = answer.TimeNs;
        message.RequestReceivedTime = answer.ReceivedNs;
        message.QuoteUpdateID = Codes.ShortId(answer.Id);
        message.QuoteCnt = (byte)count;
        foreach (ref var quote in quotes)
        {
            var entry = reader.ReadEntry<QuotesAnswered.EntriesEntry>();
            quote.OrderID = entry.OrderId;
            quote.QuoteResult = ResultOf(entry, detail);
            quote.QuoteRejectSubReason = entry.Reason.ToSubReason();
        }
    }

    public static void WriteRejection(in ClOrdId id, BoeQuoteRejectReason reason, long timeNs, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeQuoteUpdateRejected>(destination);
        message.TransactionTime = timeNs;
        message.QuoteUpdateID = Codes.ShortId(id);
        message.QuoteRejectReason = reason;
    }

    public static void Write(in OrderExecuted executed, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeQuoteExecution>(destination);
        message.TransactionTime = executed.TimeNs;
        message.QuoteUpdateID = Codes.ShortId(executed.ClOrdId);
        message.OrderID = executed.OrderId;
        message.ExecID = executed.ExecId;
        message.QuoteSymbol = BoeText.QuoteSymbolOf(executed.Series);
        message.ClearingFirm = executed.Efid;
        message.Side = executed.Side.ToBoe();
        message.LastShares = (uint)executed.Quantity;
        message.LastPx = executed.Price;
        message.LeavesQty = (uint)executed.Leaves;
        message.ContraTrader = executed.ContraEfid;
        message.ContraCapacity = executed.ContraCapacity;
        message.BaseLiquidityIndicator = executed.Liquidity.ToBoe();
        message.SubLiquidityIndicator = Codes.SubLiquidityOf(executed.Liquidity, executed.AuctionType);
        message.TradeDate = (uint)executed.TradingDate;
    }

    public static void Write(in OrderRestated restated, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeQuoteRestated>(destination);
        message.TransactionTime = restated.TimeNs;
        message.QuoteUpdateID = Codes.ShortId(restated.ClOrdId);
        message.OrderID = restated.OrderId;
        message.QuoteSymbol = BoeText.QuoteSymbolOf(restated.Series);
        message.Side = restated.Side.ToBoe();
        message.LeavesQty = (uint)restated.Leaves;
        message.WorkingPrice = restated.WorkingPrice;
        message.RestatementReason =
            restated.Why == Restatement.Decremented ? BoeRestatementReason.Decremented : BoeRestatementReason.LiquidityUpdate;
    }

    public static void Write(in QuoteCancelled cancelled, RequestDetail detail, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeQuoteCancelled>(destination);
        message.TransactionTime = cancelled.TimeNs;
        message.QuoteUpdateID = Codes.ShortId(cancelled.Id);
        message.OrderID = cancelled.OrderId;
        message.QuoteSymbol = BoeText.QuoteSymbolOf(cancelled.Series);
        message.Side = cancelled.Side.ToBoe();
        message.CancelReason = cancelled.Reason.ToBoe();
        message.CancelSubReason = cancelled.Reason.ToSubReason(detail);
    }

    private static BoeQuoteResult ResultOf(in QuotesAnswered.EntriesEntry entry, RequestDetail detail) => entry.Result switch
    {
        QuoteResult.New or QuoteResult.Replaced when detail == RequestDetail.ImmediateQuote => BoeQuoteResult.ImmediateOrCancel,
        QuoteResult.New => BoeQuoteResult.New,
        QuoteResult.Replaced => BoeQuoteResult.LostPriority,
        QuoteResult.Reduced => BoeQuoteResult.KeptPriority,
        QuoteResult.Cancelled => BoeQuoteResult.Cancelled,
        _ => entry.Reason.ToQuoteResult(),
    };
}
