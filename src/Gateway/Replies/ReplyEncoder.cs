using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Writes each reply of the schema as one BOE message. The sender fills in the unit, the number and InFlight.</summary>
internal static class ReplyEncoder
{
    private const byte SimpleInstrument = (byte)'1';

    /// <param name="tradingDate">YYYYMMDD.</param>
    public static void Write(ReadOnlySpan<byte> reply, uint tradingDate, Span<byte> destination)
    {
        switch (Schema.TemplateOf(reply))
        {
            case Template.OrderAccepted:
                Write(SbeReader.Read<OrderAccepted>(reply), ref BoeFrame.Write<BoeOrderAcknowledgement>(destination));
                break;
            case Template.OrderExecuted:
                Write(SbeReader.Read<OrderExecuted>(reply), tradingDate, ref BoeFrame.Write<BoeOrderExecution>(destination));
                break;
            case Template.OrderCancelled:
                Write(SbeReader.Read<OrderCancelled>(reply), ref BoeFrame.Write<BoeOrderCancelled>(destination));
                break;
            case Template.OrderModified:
                Write(SbeReader.Read<OrderModified>(reply), ref BoeFrame.Write<BoeOrderModified>(destination));
                break;
            case Template.OrderRestated:
                Write(SbeReader.Read<OrderRestated>(reply), ref BoeFrame.Write<BoeOrderRestated>(destination));
                break;
            case Template.CrossAccepted:
                WriteCross(new SbeReader(reply), destination);
                break;
            case Template.Rejected:
                Rejection.Write(SbeReader.Read<Rejected>(reply), destination);
                break;
            case var template:
                throw new InvalidOperationException($"The reply {template} has no BOE form.");
        }
    }

    private static void Write(in OrderAccepted accepted, ref BoeOrderAcknowledgement message)
    {
        message.TransactionTime = accepted.TimeNs;
        message.RequestReceivedTime = accepted.ReceivedNs;
        message.ClOrdID = accepted.ClOrdId;
        message.OrderID = accepted.OrderId;
        message.ClearingFirm = accepted.Efid;
        message.Symbol = BoeText.SymbolOf(accepted.Series);
        message.Side = ToBoe(accepted.Side);
        message.LeavesQty = (uint)accepted.Quantity;
        message.Price = message.WorkingPrice = accepted.Price;
        message.DisplayPrice = accepted.AuctionId == 0 ? accepted.Price : Price.Zero; // A response is never displayed.
    }

    private static void Write(in OrderExecuted executed, uint tradingDate, ref BoeOrderExecution message)
    {
        message.TransactionTime = executed.TimeNs;
        message.ClOrdID = executed.ClOrdId;
        message.ExecID = executed.ExecId;
        message.ClearingFirm = executed.Efid;
        message.Symbol = BoeText.SymbolOf(executed.Series);
        message.Side = ToBoe(executed.Side);
        message.LastShares = (uint)executed.Quantity;
        message.LastPx = executed.Price;
        message.LeavesQty = (uint)executed.Leaves;
        message.BaseLiquidityIndicator = ToBoe(executed.Liquidity);
        message.SubLiquidityIndicator = executed.Liquidity == Liquidity.Auction ? ToBoe(executed.AuctionType) : default;
        message.ContraTrader = executed.ContraEfid;
        message.ContraCapacity = executed.ContraCapacity;
        message.TradeDate = tradingDate;
        message.MultilegReportingType = SimpleInstrument;
    }

    private static void Write(in OrderCancelled cancelled, ref BoeOrderCancelled message)
    {
        message.TransactionTime = cancelled.TimeNs;
        message.RequestReceivedTime = cancelled.ReceivedNs;
        message.ClOrdID = cancelled.ClOrdId;
        message.ClearingFirm = cancelled.Efid;
        message.Symbol = BoeText.SymbolOf(cancelled.Series);
        message.CancelReason = cancelled.Reason.ToBoe();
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
        message.OrdType = modified.Type == OrderType.Market ? BoeOrdType.Market : BoeOrdType.Limit;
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
        message.OrderRestatementReason = BoeRestatementReason.Repriced;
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
            entry.Side = ToBoe(order.Side);
            entry.AllocQty = (uint)order.Quantity;
            entry.GiveUpFirmID = order.Efid;
        }
    }

    private static BoeSide ToBoe(Side side) => side == Side.Buy ? BoeSide.Buy : BoeSide.Sell;

    private static BoeLiquidity ToBoe(Liquidity liquidity) => liquidity switch
    {
        Liquidity.Added => BoeLiquidity.Added,
        Liquidity.Removed => BoeLiquidity.Removed,
        _ => BoeLiquidity.Auction,
    };

    private static BoeSubLiquidity ToBoe(AuctionType type) => type switch
    {
        AuctionType.Aim or AuctionType.ComplexAim or AuctionType.FlexAim => BoeSubLiquidity.Aim,
        AuctionType.Sam or AuctionType.ComplexSam or AuctionType.FlexSam => BoeSubLiquidity.Sam,
        AuctionType.Sum => BoeSubLiquidity.Sum,
        _ => BoeSubLiquidity.Blank,
    };
}
