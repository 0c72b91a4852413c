using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>The part of the <see cref="ReplyEncoder"/> that speaks of complex instruments, and of the legs of fills.</summary>
internal static class ComplexReplies
{
    public static void WriteInstrument(SbeReader reader, Span<byte> destination)
    {
        var defined = reader.Read<InstrumentDefined>();
        var count = reader.ReadGroup<InstrumentDefined.LegsEntry>();
        ref var message = ref BoeFrame.Write<BoeNewComplexInstrumentAccepted, BoeLeg>(destination, count, out var entries);
        message.TransactionTime = defined.TimeNs;
        message.ClOrdID = defined.ClOrdId;
        message.Symbol = BoeText.SymbolOf(defined.Series);
        message.NoOfSecurities = (uint)defined.Created;
        message.LegCnt = (byte)count;
        foreach (ref var entry in entries)
        {
            var leg = reader.ReadEntry<InstrumentDefined.LegsEntry>();
            entry = BoeLeg.Of(leg.Series, leg.Ratio);
        }
    }

    /// <summary>LeavesQty stays zero: what is open is counted in units, on the package's execution.</summary>
    public static void Write(in LegExecuted leg, Span<byte> destination)
    {
        ref var message = ref BoeFrame.Write<BoeOrderExecution>(destination);
        message.TransactionTime = leg.TimeNs;
        message.ClOrdID = leg.ClOrdId;
        message.ExecID = leg.ExecId;
        message.SecondaryExecID = leg.PackageExecId;
        message.MultilegReportingType = leg.Last == Flag.Yes ? BoeMultilegType.LastLeg : BoeMultilegType.Leg;
        message.ClearingFirm = leg.Efid;
        message.Symbol = BoeText.SymbolOf(leg.Series);
        message.Side = leg.Side.ToBoe();
        message.LastShares = (uint)leg.Quantity;
        message.LastPx = leg.Price;
        message.BaseLiquidityIndicator = leg.Liquidity.ToBoe();
        message.SubLiquidityIndicator = Codes.SubLiquidityOf(leg.Liquidity, leg.AuctionType);
        message.ContraTrader = leg.ContraEfid;
        message.ContraCapacity = leg.ContraCapacity;
        message.TradeDate = (uint)leg.TradingDate;
    }
}
