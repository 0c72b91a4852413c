using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>The part of the <see cref="ReplyEncoder"/> that speaks of orders and crosses.</summary>
internal static class OrderReplies
{
    public static void Write(in OrderAccepted accepted, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeOrderAcknowledgement>(destination);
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

    public static void Write(in OrderExecuted executed, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeOrderExecution>(destination);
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

    public static void Write(in OrderCancelled cancelled, RequestDetail detail, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeOrderCancelled>(destination);
        message.TransactionTime = cancelled.TimeNs;
        message.RequestReceivedTime = cancelled.ReceivedNs;
        message.ClOrdID = cancelled.ClOrdId;
        message.ClearingFirm = cancelled.Efid;
        message.Symbol = BoeText.SymbolOf(cancelled.Series);
        message.CancelReason = cancelled.Reason.ToBoe();
        message.CancelSubReason = cancelled.Reason.ToSubReason(detail);
    }

    public static void Write(in OrderModified modified, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeOrderModified>(destination);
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

    public static void Write(in OrderRestated restated, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeOrderRestated>(destination);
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

    public static void WriteCross(SbeReader reader, Span<byte> destination)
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
