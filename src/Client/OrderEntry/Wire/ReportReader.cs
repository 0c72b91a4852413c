using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>Turns BOE's replies into reports.</summary>
internal static class ReportReader
{
    /// <summary>Null for a message that is no report, such as a heartbeat.</summary>
    public static Report? Read(ReadOnlySpan<byte> message) => BoeFrame.TypeOf(message) switch
    {
        BoeMessageType.OrderAcknowledgement => From(As<BoeOrderAcknowledgement>(message)),
        BoeMessageType.OrderModified => From(As<BoeOrderModified>(message)),
        BoeMessageType.OrderRestated => From(As<BoeOrderRestated>(message)),
        BoeMessageType.OrderExecution => From(As<BoeOrderExecution>(message)),
        BoeMessageType.OrderCancelled => From(As<BoeOrderCancelled>(message)),
        BoeMessageType.DoneForDay => From(As<BoeDoneForDay>(message)),
        BoeMessageType.CarriedRestatement => From(As<BoeCarriedRestatement>(message)),
        BoeMessageType.TradeCancelCorrect => From(As<BoeTradeCancelCorrect>(message)),
        BoeMessageType.CrossOrderAcknowledgment => From(As<BoeCrossOrderAcknowledgment>(message)),
        BoeMessageType.NewComplexInstrumentAccepted => From(As<BoeNewComplexInstrumentAccepted>(message), message),
        BoeMessageType.QuoteUpdateAcknowledgement => From(As<BoeQuoteUpdateAcknowledgement>(message), message),
        BoeMessageType.QuoteRestated => From(As<BoeQuoteRestated>(message)),
        BoeMessageType.QuoteExecution => From(As<BoeQuoteExecution>(message)),
        BoeMessageType.QuoteCancelled => From(As<BoeQuoteCancelled>(message)),
        BoeMessageType.MassCancelAcknowledgment => From(As<BoeMassCancelAcknowledgment>(message)),
        BoeMessageType.PurgeAcknowledgement => From(As<BoePurgeAcknowledgement>(message)),
        BoeMessageType.ResetRiskAcknowledgement => From(As<BoeResetRiskAcknowledgement>(message)),
        BoeMessageType.OrderRejected when As<BoeOrderRejected>(message) is var no =>
            Rejection(no.ClOrdID, no.TransactionTime, no.OrderRejectReason, no.Text),
        BoeMessageType.ModifyRejected when As<BoeModifyRejected>(message) is var no =>
            Rejection(no.ClOrdID, no.TransactionTime, no.ModifyRejectReason, no.Text),
        BoeMessageType.CancelRejected when As<BoeCancelRejected>(message) is var no =>
            Rejection(no.ClOrdID, no.TransactionTime, no.CancelRejectReason, no.Text),
        BoeMessageType.CrossOrderRejected when As<BoeCrossOrderRejected>(message) is var no =>
            Rejection(no.CrossID, no.TransactionTime, no.OrderRejectReason, no.Text),
        BoeMessageType.NewComplexInstrumentRejected when As<BoeNewComplexInstrumentRejected>(message) is var no =>
            Rejection(no.ClOrdID, no.TransactionTime, no.OrderRejectReason, no.Text),
        BoeMessageType.MassCancelRejected when As<BoeMassCancelRejected>(message) is var no =>
            Rejection(no.MassCancelID, no.TransactionTime, no.MassCancelRejectReason, no.Text),
        BoeMessageType.PurgeRejected when As<BoePurgeRejected>(message) is var no =>
            Rejection(no.MassCancelID, no.TransactionTime, no.PurgeRejectReason, no.Text),
        BoeMessageType.QuoteUpdateRejected => From(As<BoeQuoteUpdateRejected>(message)),
        _ => null,
    };

    /// <summary>A message may be longer than its layout, since later versions add fields, but not shorter.</summary>
    public static ref readonly T As<T>(ReadOnlySpan<byte> message) where T : unmanaged, IBoeMessage
    {
        if (message.Length < BoeFrame.SizeOf<T>())
            throw new BoeSessionException($"The exchange sent a {T.Type} of only {message.Length} bytes.");
        return ref BoeFrame.Read<T>(message);
    }

    public static TEntry[] Entries<T, TEntry>(ReadOnlySpan<byte> message, int count)
        where T : unmanaged, IBoeMessage
        where TEntry : unmanaged =>
        BoeFrame.ReadEntries<T, TEntry>(message) is var entries && entries.Length >= count
            ? entries[..count].ToArray()
            : throw new BoeSessionException($"The exchange sent a {T.Type} with {count} entries in only {message.Length} bytes.");

    private static Report From(in BoeOrderAcknowledgement reply) =>
        new Accepted(reply.OrderID, $"{reply.Symbol}").Of(reply.ClOrdID, reply.TransactionTime, reply.RequestReceivedTime);

    private static Report From(in BoeOrderModified reply) => new Modified((int)reply.LeavesQty, reply.WorkingPrice.ToDollars())
        .Of(reply.ClOrdID, reply.TransactionTime, reply.RequestReceivedTime);

    private static Report From(in BoeOrderRestated reply) =>
        new Restated((int)reply.LeavesQty, reply.WorkingPrice.ToDollars()).Of(reply.ClOrdID, reply.TransactionTime);

    private static Report From(in BoeOrderExecution reply)
    {
        var (symbol, side, quantity, price) = ($"{reply.Symbol}", SideOf(reply.Side), (int)reply.LastShares, reply.LastPx);
        var isLast = reply.MultilegReportingType == BoeMultilegType.LastLeg;
        Report fill = isLast || reply.MultilegReportingType == BoeMultilegType.Leg
            ? new LegFill(symbol, side, quantity, price.ToDollars()) { ExecutionId = reply.ExecID, IsLast = isLast }
            : new Fill(symbol, side, quantity, price.ToDollars(), (int)reply.LeavesQty)
            {
                ExecutionId = reply.ExecID,
                Liquidity = (Liquidity)reply.BaseLiquidityIndicator,
                ContraEfid = BoeText.Read(reply.ContraTrader),
            };
        return fill.Of(reply.ClOrdID, reply.TransactionTime);
    }

    private static Report From(in BoeOrderCancelled reply) =>
        new Cancelled((ReasonCode)reply.CancelReason).Of(reply.ClOrdID, reply.TransactionTime, reply.RequestReceivedTime);

    private static Report From(in BoeDoneForDay reply) => new DoneForDay().Of(reply.ClOrdID, reply.TransactionTime);

    private static Report From(in BoeCarriedRestatement reply) =>
        new Carried($"{reply.Symbol}", SideOf(reply.Side), (int)reply.LeavesQty, reply.WorkingPrice.ToDollars())
            .Of(reply.ClOrdID, reply.TransactionTime);

    private static Report From(in BoeTradeCancelCorrect reply)
    {
        var (id, symbol, side) = (reply.ExecRefID, $"{reply.Symbol}", SideOf(reply.Side));
        Report change = reply is { CorrectedSize: 0, CorrectedPrice.IsZero: true }
            ? new Busted(id, symbol, side, (int)reply.LastShares, reply.LastPx.ToDollars())
            : new Corrected(id, symbol, side, (int)reply.CorrectedSize, reply.CorrectedPrice.ToDollars());
        return change.Of(reply.ClOrdID, reply.TransactionTime);
    }

    private static Report From(in BoeCrossOrderAcknowledgment reply) =>
        new CrossAccepted(reply.AuctionID).Of(reply.CrossID, reply.TransactionTime, reply.RequestReceivedTime);

    private static Report From(in BoeNewComplexInstrumentAccepted reply, ReadOnlySpan<byte> message)
    {
        var legs = Entries<BoeNewComplexInstrumentAccepted, BoeLeg>(message, reply.LegCnt);
        return new InstrumentDefined($"{reply.Symbol}", Array.ConvertAll(legs, leg => new Leg($"{leg.Symbol}", leg.SignedRatio)))
            .Of(reply.ClOrdID, reply.TransactionTime);
    }

    private static Report From(in BoeQuoteUpdateAcknowledgement reply, ReadOnlySpan<byte> message)
    {
        var quotes = Entries<BoeQuoteUpdateAcknowledgement, BoeAcknowledgedQuote>(message, reply.QuoteCnt);
        return new QuotesAnswered(Array.ConvertAll(quotes, quote => (QuoteOutcome)quote.QuoteResult))
            .Of(reply.QuoteUpdateID, reply.TransactionTime, reply.RequestReceivedTime);
    }

    private static Report From(in BoeQuoteUpdateRejected reply)
    {
        var isDown = reply.QuoteRejectReason == BoeQuoteRejectReason.EngineUnreachable;
        return new Rejected(isDown ? ReasonCode.EngineUnavailable : ReasonCode.Other, $"{reply.QuoteRejectReason}")
            .Of(reply.QuoteUpdateID, reply.TransactionTime);
    }

    private static Report From(in BoeQuoteRestated reply) =>
        new QuoteRestated($"{reply.QuoteSymbol}", SideOf(reply.Side), (int)reply.LeavesQty, reply.WorkingPrice.ToDollars())
            .Of(reply.QuoteUpdateID, reply.TransactionTime);

    private static Report From(in BoeQuoteExecution reply) =>
        new Fill($"{reply.QuoteSymbol}", SideOf(reply.Side), (int)reply.LastShares, reply.LastPx.ToDollars(),
            (int)reply.LeavesQty)
        {
            ExecutionId = reply.ExecID,
            IsQuote = true,
            Liquidity = (Liquidity)reply.BaseLiquidityIndicator,
            ContraEfid = BoeText.Read(reply.ContraTrader),
        }.Of(reply.QuoteUpdateID, reply.TransactionTime);

    private static Report From(in BoeQuoteCancelled reply) =>
        new QuoteCancelled($"{reply.QuoteSymbol}", SideOf(reply.Side), (ReasonCode)reply.CancelReason)
            .Of(reply.QuoteUpdateID, reply.TransactionTime);

    private static Report From(in BoeMassCancelAcknowledgment reply) =>
        new MassCancelled((int)reply.CancelledOrderCount)
            .Of(reply.MassCancelID, reply.TransactionTime, reply.RequestReceivedTime);

    private static Report From(in BoePurgeAcknowledgement reply) =>
        new MassCancelled((int)reply.CancelledOrderCount)
            .Of(reply.MassCancelID, reply.TransactionTime, reply.RequestReceivedTime);

    private static Report From(in BoeResetRiskAcknowledgement reply)
    {
        var result = reply.RiskResetResult;
        Report report = result == BoeRiskResetResult.Done ? new RiskWasReset() : new Rejected(ReasonCode.Other, $"{result}");
        return report.Of(reply.RiskStatusID, timeNs: 0, reply.RequestReceivedTime);
    }

    private static Report Rejection(ReadOnlySpan<byte> id, long timeNs, BoeReason reason, in Text60 text) =>
        new Rejected((ReasonCode)reason, $"{text}").Of(id, timeNs);

    private static Report Of(this Report report, ReadOnlySpan<byte> id, long timeNs, long receiveTimeNs = 0) =>
        report with { Id = BoeText.Read(id), Time = TimeOf(timeNs), ReceiveTime = TimeOf(receiveTimeNs) };

    private static DateTimeOffset? TimeOf(long ns) =>
        ns == 0 ? null : DateTimeOffset.UnixEpoch.AddTicks(ns / TimeSpan.NanosecondsPerTick);

    private static Side SideOf(BoeSide side) => side == BoeSide.Buy ? Side.Buy : Side.Sell;
}
