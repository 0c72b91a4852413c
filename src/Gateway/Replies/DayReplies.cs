using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>The part of the <see cref="ReplyEncoder"/> for orders that outlive a day, and trades that change later.</summary>
internal static class DayReplies
{
    public static void Write(in OrderCarried carried, Span<byte> destination)
    {
        if (carried.DoneForDay == Flag.Yes)
            WriteDone(carried, destination);
        else
            WriteRestatement(carried, destination);
    }

    /// <summary>CorrectedPrice and CorrectedSize stay zero, which means a bust.</summary>
    public static void Write(in ExecutionBusted busted, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeTradeCancelCorrect>(destination);
        message.TransactionTime = busted.TimeNs;
        message.ClOrdID = busted.ClOrdId;
        message.OrderID = busted.OrderId;
        message.ExecRefID = busted.ExecId;
        message.Side = busted.Side.ToBoe();
        message.BaseLiquidityIndicator = busted.Liquidity.ToBoe();
        message.ClearingFirm = busted.Efid;
        message.LastShares = (uint)busted.Quantity;
        message.LastPx = busted.Price;
        message.OrigTime = busted.TradeTimeNs;
        message.Symbol = BoeText.SymbolOf(busted.Series);
        message.Capacity = busted.Capacity;
    }

    /// <summary>Only a port that traded FLEX over another protocol earlier in the day can be sent this.</summary>
    public static void Write(in ExecutionPriced priced, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeTradeCancelCorrect>(destination);
        message.TransactionTime = priced.TimeNs;
        message.ClOrdID = priced.ClOrdId;
        message.OrderID = priced.OrderId;
        message.ExecRefID = priced.ExecId;
        message.Side = priced.Side.ToBoe();
        message.ClearingFirm = priced.Efid;
        message.LastShares = message.CorrectedSize = (uint)priced.Quantity;
        message.CorrectedPrice = priced.Price;
        message.Symbol = BoeText.SymbolOf(priced.Series);
        message.StrikePrice = priced.Strike;
    }

    private static void WriteDone(in OrderCarried carried, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeDoneForDay>(destination);
        message.TransactionTime = carried.TimeNs;
        message.ClOrdID = carried.ClOrdId;
        message.ClearingFirm = carried.Efid;
        message.Symbol = BoeText.SymbolOf(carried.Series);
    }

    private static void WriteRestatement(in OrderCarried carried, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeCarriedRestatement>(destination);
        message.TransactionTime = carried.TimeNs;
        message.ClOrdID = carried.ClOrdId;
        message.OrderID = carried.OrderId;
        message.ClearingFirm = carried.Efid;
        message.Symbol = BoeText.SymbolOf(carried.Series);
        message.Side = carried.Side.ToBoe();
        message.Capacity = carried.Capacity;
        message.OrdType = carried.Type.ToBoe();
        message.Price = message.DisplayPrice = message.WorkingPrice = carried.Price;
        message.StopPx = carried.StopPrice;
        message.OrderQty = (uint)carried.Quantity;
        message.LeavesQty = (uint)carried.Leaves;
        message.CumQty = (uint)(carried.Quantity - carried.Leaves);
        message.MaxFloor = (uint)carried.MaxFloor;
        message.ExpireTime = carried.ExpireNs;
        WriteInstructions(carried, ref message);
    }

    private static void WriteInstructions(in OrderCarried carried, ref BoeCarriedRestatement message)
    {
        var instructions = carried.Instructions;
        var hasDate = carried.TimeInForce == TimeInForce.GoodTillDate;
        message.TimeInForce = hasDate ? BoeTimeInForce.GoodTillDate : BoeTimeInForce.GoodTillCancel;
        message.ExecInst = (instructions & Instructions.AllOrNone) != 0 ? BoeExecInst.AllOrNone : BoeExecInst.Blank;
        message.RoutingInst[0] = (byte)((instructions & Instructions.PostOnly) != 0 ? 'P' : 'B');
        message.RoutingInst[1] = (byte)((instructions & Instructions.Expose) != 0 ? 'S' : 'L');
        message.PreventMatch = carried.Mtp.ToBoe();
        message.DisplayIndicator = (byte)(carried.LockHandling switch
        {
            LockHandling.MultiplePriceAdjust => 'm',
            LockHandling.CancelBack => 'R',
            _ => 'P',
        });
        message.SessionEligibility = (byte)(carried.Sessions switch
        {
            Sessions.All => 'A',
            Sessions.RegularAndCurb => 'B',
            _ => 'R',
        });
    }
}
