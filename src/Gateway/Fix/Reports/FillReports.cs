using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Protocol.Fix;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>Reports fills and what becomes of them. These are all that a drop port gets, of orders that it never saw.</summary>
internal sealed class FillReports(ReportWriter writer, Ledger ledger)
{
    public void Report(in OrderExecuted fill)
    {
        // A quote's size is set anew by each update, so each of its fills stands alone.
        var isQuote = fill.Quote == Flag.Yes;
        var order = ledger.FindOrder(fill.OrderId) is { } known && known.Name == fill.ClOrdId.ToString()
            ? known
            : Renamed(writer.TicketOf(fill.OrderId, fill.ClOrdId, fill.Efid, fill.Series, fill.Side));
        var price = order.Convert(fill.Price);
        order.Filled += fill.Quantity;
        order.FilledValue += fill.Quantity * price.ToDollars();
        order.Leaves = fill.Leaves;

        var isPackage = SeriesIds.IsComplex(fill.Series);
        if (!isQuote && (fill.Leaves > 0 || isPackage))
            ledger.Keep(order);
        else
            ledger.Forget(fill.OrderId);

        var report = Fill(order, fill.ExecId, fill.Quantity, price, fill.TimeNs);
        report.Set(Tag.MultilegReportingType, isPackage ? 3 : 1);
        report.Set(Tag.SecondaryExecID, isPackage ? Base36.ExecId(fill.ExecId) : null);
        report.Set(Tag.TradeLiquidityIndicator, LiquidityOf(fill.Liquidity, fill.AuctionType));
        report.Set(Tag.TradeDate, fill.TradingDate);
        Send(report, fill.ContraEfid, fill.ContraCapacity);
    }

    /// <summary>The order's quantities and average stay the package's, in units.</summary>
    public void Report(in LegExecuted leg)
    {
        var order = writer.OrderOf(leg.OrderId, leg.ClOrdId, leg.Efid, leg.Series, leg.Side);
        if (leg.Last == Flag.Yes && order.Leaves == 0)
            ledger.Forget(leg.OrderId);

        var report = Fill(order, leg.ExecId, leg.Quantity, leg.Price, leg.TimeNs);
        writer.Rename(report, leg.Series);
        report.RemoveField((int)Tag.SecurityResponseType);
        report.Set(Tag.Side, Dialect.TextOf(leg.Side));
        report.Set(Tag.LegRefID, order.LegIds.GetValueOrDefault(leg.Series));
        report.Set(Tag.MultilegReportingType, 2);
        report.Set(Tag.SecondaryExecID, Base36.ExecId(leg.PackageExecId));
        report.Set(Tag.TradeLiquidityIndicator, LiquidityOf(leg.Liquidity, leg.AuctionType));
        report.Set(Tag.TradeDate, leg.TradingDate);
        Send(report, leg.ContraEfid, leg.ContraCapacity);
    }

    public void Report(in ExecutionBusted bust)
    {
        var trade = writer.TicketOf(bust.OrderId, bust.ClOrdId, bust.Efid, bust.Series, bust.Side);
        var report = Correction(trade, bust.ExecId, Status.TradeCancelled, bust.TimeNs);
        report.Set(Tag.LastShares, bust.Quantity);
        report.Set(Tag.LastPx, bust.Price.ToString());
        report.Set(Tag.Capacity, $"{(char)bust.Capacity}");
        if (writer.Is42)
        {
            report.Header.Set(Tag.MsgType, FixMessageType.TradeCancel);
            report.Set(Tag.ExecTransType, 1);
            report.Set(Tag.OrigTime, Dialect.TimeOf(bust.TradeTimeNs));
            foreach (var tag in (Tag[])[Tag.ExecType, Tag.OrdStatus, Tag.CumQty, Tag.LeavesQty, Tag.AvgPx])
                report.RemoveField((int)tag);
        }

        writer.Send(report);
    }

    public void Report(in ExecutionPriced priced)
    {
        var trade = writer.TicketOf(priced.OrderId, priced.ClOrdId, priced.Efid, priced.Series, priced.Side);
        var report = Correction(trade, priced.ExecId, Status.Restated, priced.TimeNs);
        report.Set(Tag.OrdStatus, Status.Calculated);
        report.Set(Tag.ExecRestatementReason, 9);
        report.Set(Tag.LastShares, priced.Quantity);
        report.Set(Tag.LastPx, priced.Price.ToString());
        report.Set(Tag.StrikePrice, priced.Strike.ToString());
        writer.Send(report);
    }

    private static string LiquidityOf(Liquidity liquidity, AuctionType auction) =>
        BoeText.Read([(byte)liquidity.ToBoe(), (byte)Codes.SubLiquidityOf(liquidity, auction)]);

    /// <summary>A drop port learns of a replace only from the new name on a fill.</summary>
    private Ticket Renamed(Ticket order)
    {
        if (ledger.FindOrder(order.OrderId) is { } earlier)
            (order.Filled, order.FilledValue) = (earlier.Filled, earlier.FilledValue);
        return order;
    }

    private Message Fill(Ticket order, long execId, int quantity, Price price, long timeNs)
    {
        var report = writer.Report(order, writer.Is42 ? Status.Of(order) : Status.Trade, Status.Of(order), timeNs);
        if (!report.Has(Tag.OrderQty))
            report.Set(Tag.OrderQty, order.Filled + order.Leaves);
        report.Set(Tag.ExecID, Base36.ExecId(execId));
        report.Set(Tag.LastShares, quantity);
        report.Set(Tag.LastPx, price.ToString());
        return report;
    }

    private Message Correction(Ticket trade, long execId, string execType, long timeNs)
    {
        if (ledger.FindOrder(trade.OrderId) is { } order)
            (trade.Leaves, trade.Filled, trade.FilledValue) = (order.Leaves, order.Filled, order.FilledValue);

        var report = writer.Report(trade, execType, Status.Of(trade), timeNs);
        report.Set(Tag.ExecRefID, Base36.ExecId(execId));
        return report;
    }

    /// <param name="contra">Blank in legging, which has no one contra.</param>
    private void Send(Message report, Efid contra, Capacity contraCapacity)
    {
        if (!contra.IsEmpty)
        {
            var entry = new Group((int)Tag.NoContraBrokers, (int)Tag.ContraBroker);
            entry.Set(Tag.ContraBroker, "GAVL");
            entry.Set(Tag.ContraTrader, contra.ToString());
            report.AddGroup(entry);
            report.Set(Tag.ContraCapacity, $"{(char)contraCapacity}");
        }

        writer.Send(report);
    }
}
