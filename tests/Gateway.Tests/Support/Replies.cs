namespace Gavel.Gateway.Tests;

/// <summary>Puts the exchange's messages into a few words each, so that a test can state a whole conversation.</summary>
internal static class Replies
{
    /// <summary>Takes the whole messages off the front of the bytes.</summary>
    public static List<byte[]> Split(ByteQueue bytes)
    {
        List<byte[]> messages = [];
        BoeFrameStatus status;
        while ((status = BoeFrame.Measure(bytes.Bytes, out var length)) == BoeFrameStatus.Complete)
        {
            messages.Add(bytes.Bytes[..length].ToArray());
            bytes.Consume(length);
        }

        Assert.Equal(BoeFrameStatus.Incomplete, status);
        return messages;
    }

    public static T As<T>(this byte[] message) where T : unmanaged, IBoeMessage
    {
        Assert.Equal(T.Type, BoeFrame.TypeOf(message));
        return BoeFrame.Read<T>(message);
    }

    /// <summary>Its unit and sequence number, as in <c>2#7</c>.</summary>
    public static string Number(byte[] message) =>
        $"{BoeFrame.HeaderOf(message).MatchingUnit}#{BoeFrame.HeaderOf(message).SequenceNumber}";

    public static string Describe(byte[] message) => BoeFrame.TypeOf(message) switch
    {
        BoeMessageType.LoginResponse => DescribeLogin(message),
        BoeMessageType.LogoutResponse when message.As<BoeLogoutResponse>() is var m =>
            $"logout {(char)m.LogoutReason}: {m.LogoutReasonText}",
        BoeMessageType.OrderAcknowledgement => $"ack {message.As<BoeOrderAcknowledgement>().ClOrdID}",
        BoeMessageType.CrossOrderAcknowledgment => $"cross ack {message.As<BoeCrossOrderAcknowledgment>().CrossID}",
        BoeMessageType.OrderModified when message.As<BoeOrderModified>() is var m => $"modified {m.OrigClOrdID} to {m.ClOrdID}",
        BoeMessageType.OrderRestated when message.As<BoeOrderRestated>() is var m => $"restated {m.ClOrdID} at {m.WorkingPrice}",
        BoeMessageType.OrderCancelled when message.As<BoeOrderCancelled>() is var m =>
            $"cancelled {m.ClOrdID} {(char)m.CancelReason}{Letter(m.CancelSubReason)}",
        BoeMessageType.OrderExecution => DescribeFill(message.As<BoeOrderExecution>()),
        BoeMessageType.NewComplexInstrumentAccepted => DescribeInstrument(message),
        BoeMessageType.NewComplexInstrumentRejected when message.As<BoeNewComplexInstrumentRejected>() is var m =>
            $"instrument rejected {m.ClOrdID} {(char)m.OrderRejectReason}: {m.Text}",
        BoeMessageType.OrderRejected when message.As<BoeOrderRejected>() is var m =>
            $"rejected {m.ClOrdID} {(char)m.OrderRejectReason}: {m.Text}",
        BoeMessageType.CancelRejected when message.As<BoeCancelRejected>() is var m =>
            $"cancel rejected {m.ClOrdID} {(char)m.CancelRejectReason}: {m.Text}",
        BoeMessageType.ModifyRejected when message.As<BoeModifyRejected>() is var m =>
            $"modify rejected {m.OrigClOrdID} to {m.ClOrdID} {(char)m.ModifyRejectReason}: {m.Text}",
        BoeMessageType.CrossOrderRejected when message.As<BoeCrossOrderRejected>() is var m =>
            $"cross rejected {m.CrossID} {(char)m.OrderRejectReason}: {m.Text}",
        BoeMessageType.DoneForDay => $"done for day {message.As<BoeDoneForDay>().ClOrdID}",
        _ => DescribeBulk(message),
    };

    private static string DescribeBulk(byte[] message) => BoeFrame.TypeOf(message) switch
    {
        BoeMessageType.QuoteUpdateAcknowledgement => DescribeQuotes(message),
        BoeMessageType.QuoteUpdateRejected when message.As<BoeQuoteUpdateRejected>() is var m =>
            $"quotes rejected {m.QuoteUpdateID} {(char)m.QuoteRejectReason}",
        BoeMessageType.QuoteExecution when message.As<BoeQuoteExecution>() is var m =>
            $"quote fill {m.QuoteUpdateID} {m.Side} {m.LastShares}@{m.LastPx}",
        BoeMessageType.QuoteRestated when message.As<BoeQuoteRestated>() is var m =>
            $"quote restated {m.QuoteUpdateID} {(char)m.RestatementReason} {m.LeavesQty}@{m.WorkingPrice}",
        BoeMessageType.QuoteCancelled when message.As<BoeQuoteCancelled>() is var m =>
            $"quote cancelled {m.QuoteUpdateID} {m.Side} {(char)m.CancelReason}{Letter(m.CancelSubReason)}",
        BoeMessageType.MassCancelAcknowledgment when message.As<BoeMassCancelAcknowledgment>() is var m =>
            $"mass cancel {m.MassCancelID}: {m.CancelledOrderCount}",
        BoeMessageType.MassCancelRejected when message.As<BoeMassCancelRejected>() is var m =>
            $"mass cancel rejected {(char)m.MassCancelRejectReason}: {m.Text}",
        BoeMessageType.PurgeAcknowledgement when message.As<BoePurgeAcknowledgement>() is var m =>
            $"purge {m.MassCancelID} on {m.SourceMatchingUnit}: {m.CancelledOrderCount}",
        BoeMessageType.PurgeNotification when message.As<BoePurgeNotification>() is var m =>
            $"purged by {m.MassCancelID} on {m.SourceMatchingUnit}: {m.CancelledOrderCount} "
            + $"[{m.ClearingFirm}/{m.RiskRoot}/{(char)m.MassCancelLockout}]",
        BoeMessageType.PurgeRejected when message.As<BoePurgeRejected>() is var m =>
            $"purge rejected {(char)m.PurgeRejectReason}: {m.Text}",
        BoeMessageType.ResetRiskAcknowledgement when message.As<BoeResetRiskAcknowledgement>() is var m =>
            $"reset {m.RiskStatusID} {(char)m.RiskResetResult}",
        var type => type.ToString(),
    };

    private static string DescribeFill(BoeOrderExecution m) => m.MultilegReportingType switch
    {
        BoeMultilegType.Package => $"package {m.ClOrdID} {m.LastShares}@{m.LastPx}",
        BoeMultilegType.Leg => $"leg {m.Side} {m.Symbol} {m.LastShares}@{m.LastPx}",
        BoeMultilegType.LastLeg => $"last leg {m.Side} {m.Symbol} {m.LastShares}@{m.LastPx}",
        _ => $"fill {m.ClOrdID} {m.LastShares}@{m.LastPx}",
    };

    private static string DescribeInstrument(byte[] message)
    {
        var accepted = message.As<BoeNewComplexInstrumentAccepted>();
        var legs = BoeFrame.ReadEntries<BoeNewComplexInstrumentAccepted, BoeLeg>(message).ToArray();
        Assert.Equal(accepted.LegCnt, legs.Length);
        return $"instrument {accepted.ClOrdID}" + string.Concat(legs.Select(leg => $", {leg.Side} {leg.RatioQty} {leg.Symbol}"));
    }

    private static string Letter(BoeSubReason subReason) => subReason == BoeSubReason.Blank ? "" : $"/{(char)subReason}";

    private static string DescribeQuotes(byte[] message)
    {
        var answer = message.As<BoeQuoteUpdateAcknowledgement>();
        var quotes = BoeFrame.ReadEntries<BoeQuoteUpdateAcknowledgement, BoeAcknowledgedQuote>(message).ToArray();
        Assert.Equal(answer.QuoteCnt, quotes.Length);
        return $"quotes {answer.QuoteUpdateID} {string.Concat(quotes.Select(quote => (char)quote.QuoteResult))}";
    }

    private static string DescribeLogin(byte[] message)
    {
        var login = message.As<BoeLoginResponse>();
        var units = BoeFrame.ReadEntries<BoeLoginResponse, BoeUnitSequence>(message).ToArray();
        Assert.Equal(login.NumberOfUnits, units.Length);
        return $"login {(char)login.LoginResponseStatus}"
            + string.Concat(units.Select(unit => $" {unit.UnitNumber}#{unit.UnitSequence}"));
    }
}
