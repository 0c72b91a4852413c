using Gavel.Protocol;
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
        BoeMessageType.CrossOrderAcknowledgment => From(As<BoeCrossOrderAcknowledgment>(message)),
        BoeMessageType.OrderRejected => From(As<BoeOrderRejected>(message)),
        BoeMessageType.ModifyRejected => From(As<BoeModifyRejected>(message)),
        BoeMessageType.CancelRejected => From(As<BoeCancelRejected>(message)),
        BoeMessageType.CrossOrderRejected => From(As<BoeCrossOrderRejected>(message)),
        BoeMessageType.NewComplexInstrumentAccepted => InstrumentDefined(message),
        BoeMessageType.NewComplexInstrumentRejected => From(As<BoeNewComplexInstrumentRejected>(message)),
        BoeMessageType.QuoteUpdateAcknowledgement => QuotesAnswered(message),
        BoeMessageType.QuoteUpdateRejected => From(As<BoeQuoteUpdateRejected>(message)),
        BoeMessageType.QuoteRestated => From(As<BoeQuoteRestated>(message)),
        BoeMessageType.QuoteExecution => From(As<BoeQuoteExecution>(message)),
        BoeMessageType.QuoteCancelled => From(As<BoeQuoteCancelled>(message)),
        BoeMessageType.MassCancelAcknowledgment => From(As<BoeMassCancelAcknowledgment>(message)),
        BoeMessageType.PurgeAcknowledgement => From(As<BoePurgeAcknowledgement>(message)),
        BoeMessageType.MassCancelRejected => From(As<BoeMassCancelRejected>(message)),
        BoeMessageType.PurgeRejected => From(As<BoePurgeRejected>(message)),
        BoeMessageType.ResetRiskAcknowledgement => From(As<BoeResetRiskAcknowledgement>(message)),
        _ => null,
    };

    /// <summary>A message may be longer than its layout, since later versions add fields, but not shorter.</summary>
    public static ref readonly T As<T>(ReadOnlySpan<byte> message) where T : unmanaged, IBoeMessage
    {
        if (message.Length < BoeFrame.SizeOf<T>())
            throw new BoeSessionException($"The exchange sent a {T.Type} of only {message.Length} bytes.");
        return ref BoeFrame.Read<T>(message);
    }

    private static Report From(in BoeOrderAcknowledgement reply) =>
        new(ReportKind.Accepted, reply.ClOrdID) { Price = reply.WorkingPrice, Leaves = (int)reply.LeavesQty };

    private static Report From(in BoeOrderModified reply) =>
        new(ReportKind.Modified, reply.ClOrdID) { Price = reply.WorkingPrice, Leaves = (int)reply.LeavesQty };

    private static Report From(in BoeOrderRestated reply) =>
        new(ReportKind.Restated, reply.ClOrdID) { Price = reply.WorkingPrice, Leaves = (int)reply.LeavesQty };

    private static Report From(in BoeOrderExecution reply)
    {
        var isLeg = reply.MultilegReportingType is BoeMultilegType.Leg or BoeMultilegType.LastLeg;
        return new(isLeg ? ReportKind.LegExecuted : ReportKind.Executed, reply.ClOrdID)
        {
            Series = SeriesOf(reply.Symbol),
            Side = SideOf(reply.Side),
            Price = reply.LastPx,
            Quantity = (int)reply.LastShares,
            Leaves = (int)reply.LeavesQty,
            IsLastLeg = reply.MultilegReportingType == BoeMultilegType.LastLeg,
        };
    }

    private static Report From(in BoeOrderCancelled reply) =>
        new(ReportKind.Cancelled, reply.ClOrdID) { Reason = reply.CancelReason };

    private static Report From(in BoeCrossOrderAcknowledgment reply) =>
        new(ReportKind.CrossAccepted, reply.CrossID) { Price = reply.Price, AuctionId = reply.AuctionID };

    private static Report From(in BoeOrderRejected reply) =>
        Rejection(ReportKind.OrderRejected, reply.ClOrdID, reply.OrderRejectReason, reply.Text);

    private static Report From(in BoeModifyRejected reply) =>
        Rejection(ReportKind.ModifyRejected, reply.ClOrdID, reply.ModifyRejectReason, reply.Text);

    private static Report From(in BoeCancelRejected reply) =>
        Rejection(ReportKind.CancelRejected, reply.ClOrdID, reply.CancelRejectReason, reply.Text);

    private static Report From(in BoeCrossOrderRejected reply) =>
        Rejection(ReportKind.CrossRejected, reply.CrossID, reply.OrderRejectReason, reply.Text);

    private static Report InstrumentDefined(ReadOnlySpan<byte> message)
    {
        ref readonly var reply = ref As<BoeNewComplexInstrumentAccepted>(message);
        var entries = BoeFrame.ReadEntries<BoeNewComplexInstrumentAccepted, BoeLeg>(message);
        if (entries.Length < reply.LegCnt)
            throw new BoeSessionException($"The exchange listed {reply.LegCnt} legs in only {message.Length} bytes.");

        var legs = new Leg[reply.LegCnt];
        for (var i = 0; i < legs.Length; i++)
            legs[i] = new Leg(SeriesOf(entries[i].Symbol), entries[i].SignedRatio);
        return new(ReportKind.InstrumentDefined, reply.ClOrdID) { Series = SeriesOf(reply.Symbol), Legs = legs };
    }

    private static Report From(in BoeNewComplexInstrumentRejected reply) =>
        Rejection(ReportKind.InstrumentRejected, reply.ClOrdID, reply.OrderRejectReason, reply.Text);

    private static Report QuotesAnswered(ReadOnlySpan<byte> message)
    {
        ref readonly var reply = ref As<BoeQuoteUpdateAcknowledgement>(message);
        var entries = BoeFrame.ReadEntries<BoeQuoteUpdateAcknowledgement, BoeAcknowledgedQuote>(message);
        if (entries.Length < reply.QuoteCnt)
            throw new BoeSessionException($"The exchange answered {reply.QuoteCnt} quotes in only {message.Length} bytes.");

        var results = new BoeQuoteResult[reply.QuoteCnt];
        for (var i = 0; i < results.Length; i++)
            results[i] = entries[i].QuoteResult;
        return new(ReportKind.QuotesAnswered, IdOf(reply.QuoteUpdateID)) { QuoteResults = results };
    }

    private static Report From(in BoeQuoteUpdateRejected reply) => new(ReportKind.QuotesRejected, IdOf(reply.QuoteUpdateID))
    {
        Reason = reply.QuoteRejectReason == BoeQuoteRejectReason.EngineUnreachable ? BoeReason.RoutingDown : BoeReason.Other,
        Text = $"{reply.QuoteRejectReason}",
    };

    private static Report From(in BoeQuoteRestated reply) =>
        OfQuote(ReportKind.QuoteRestated, reply.QuoteUpdateID, reply.QuoteSymbol, reply.Side) with
        {
            Price = reply.WorkingPrice,
            Leaves = (int)reply.LeavesQty,
        };

    private static Report From(in BoeQuoteExecution reply) =>
        OfQuote(ReportKind.QuoteExecuted, reply.QuoteUpdateID, reply.QuoteSymbol, reply.Side) with
        {
            Price = reply.LastPx,
            Quantity = (int)reply.LastShares,
            Leaves = (int)reply.LeavesQty,
        };

    private static Report From(in BoeQuoteCancelled reply) =>
        OfQuote(ReportKind.QuoteCancelled, reply.QuoteUpdateID, reply.QuoteSymbol, reply.Side) with
        {
            Reason = reply.CancelReason,
        };

    private static Report From(in BoeMassCancelAcknowledgment reply) =>
        new(ReportKind.MassCancelled, reply.MassCancelID) { Quantity = (int)reply.CancelledOrderCount };

    private static Report From(in BoePurgeAcknowledgement reply) =>
        new(ReportKind.MassCancelled, reply.MassCancelID) { Quantity = (int)reply.CancelledOrderCount };

    private static Report From(in BoeMassCancelRejected reply) =>
        Rejection(ReportKind.MassCancelRejected, reply.MassCancelID, reply.MassCancelRejectReason, reply.Text);

    private static Report From(in BoePurgeRejected reply) =>
        Rejection(ReportKind.MassCancelRejected, reply.MassCancelID, reply.PurgeRejectReason, reply.Text);

    private static Report From(in BoeResetRiskAcknowledgement reply) => reply.RiskResetResult == BoeRiskResetResult.Done
        ? new(ReportKind.RiskWasReset, IdOf(reply.RiskStatusID))
        : new(ReportKind.ResetRejected, IdOf(reply.RiskStatusID)) { Text = $"{reply.RiskResetResult}" };

    private static Report OfQuote(ReportKind kind, in Text16 update, in Text6 symbol, BoeSide side) =>
        new(kind, IdOf(update)) { Series = SeriesOf(symbol), Side = SideOf(side) };

    private static int SeriesOf(ReadOnlySpan<byte> symbol) => FeedSymbol.TryRead(BoeText.Trim(symbol), out var series)
        ? series
        : throw new BoeSessionException($"The exchange reported on \"{BoeText.Read(symbol)}\", which is no series.");

    private static Side SideOf(BoeSide side) => side == BoeSide.Buy ? Side.Buy : Side.Sell;

    private static ClOrdId IdOf(in Text16 id) => ClOrdId.From(BoeText.Trim(id));

    private static Report Rejection(ReportKind kind, in ClOrdId id, BoeReason reason, in Text60 text) =>
        new(kind, id) { Reason = reason, Text = text.ToString() };
}
