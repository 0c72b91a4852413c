using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>Hands each of a session's application messages to its port, or rejects it.</summary>
internal sealed class RequestDispatcher(OrderPort port, SymbolLookup symbols, ReplySender replies)
{
    /// <summary>Returns false, having done nothing, if the port cannot take the message yet.</summary>
    /// <param name="message">One whose shape has been checked.</param>
    public bool TryDispatch(ReadOnlySpan<byte> message) => BoeFrame.TypeOf(message) switch
    {
        BoeMessageType.NewOrderShort => TryOrder(message, OrderTranslation.Widen(BoeFrame.Read<BoeNewOrderShort>(message))),
        BoeMessageType.NewOrder => TryOrder(message, BoeFrame.Read<BoeNewOrder>(message)),
        BoeMessageType.CancelOrder => TryCancel(message),
        BoeMessageType.ModifyOrder => TryModify(message),
        BoeMessageType.NewOrderCross => TryCross(message),
        BoeMessageType.QuoteUpdateShort => TryShortQuotes(message),
        BoeMessageType.QuoteUpdate =>
            TryQuotes(BoeFrame.Read<BoeQuoteUpdate>(message), BoeFrame.ReadEntries<BoeQuoteUpdate, BoeQuote>(message)),
        BoeMessageType.MassCancelOrder => TryMassCancel(message, MassCancelKind.MassCancel, [], RiskRequests.EveryUnit),
        BoeMessageType.PurgeOrders => TryPurge<BoePurgeOrders>(message, RiskRequests.EveryUnit),
        BoeMessageType.PurgeOrdersV2 =>
            TryPurge<BoePurgeOrdersV2>(message, BoeFrame.Read<BoePurgeOrdersV2>(message).TargetMatchingUnit),
        BoeMessageType.ResetRisk => TryReset(BoeFrame.Read<BoeResetRisk>(message)),
        BoeMessageType.NewComplexInstrument => TryDefine(message),
        BoeMessageType.NewComplexOrderShort or BoeMessageType.NewComplexOrder or BoeMessageType.NewComplexOrderV2 =>
            TryComplexOrder(message),
        BoeMessageType.NewOrderCrossMultileg => TryMultilegCross(message),

        // These are only for instruments that the exchange designates, and Gavel designates none.
        BoeMessageType.ComplexQuoteUpdate or BoeMessageType.ComplexQuoteUpdateShort =>
            RejectQuotes(BoeFrame.IdOf<Text16>(message), BoeQuoteRejectReason.UnknownSymbol),

        // No other type passes the check of its shape.
        _ => Reject(message, "MessageType is the floor's: there is no trading floor"),
    };

    private bool TryOrder(ReadOnlySpan<byte> message, in BoeNewOrder order) =>
        OrderTranslation.Translate(order, symbols, out var request) is { } fault
            ? Reject(message, fault)
            : port.TryEnter(request);

    private bool TryCancel(ReadOnlySpan<byte> message) =>
        OrderTranslation.Translate(BoeFrame.Read<BoeCancelOrder>(message), out var request) is { } fault
            ? Reject(message, fault)
            : port.TryCancel(request);

    private bool TryModify(ReadOnlySpan<byte> message) =>
        OrderTranslation.Translate(BoeFrame.Read<BoeModifyOrder>(message), out var request) is { } fault
            ? port.TryCancelOnReject(request) && Reject(message, fault)
            : port.TryModify(request);

    private bool TryCross(ReadOnlySpan<byte> message)
    {
        ref readonly var cross = ref BoeFrame.Read<BoeNewOrderCross>(message);
        var allocations = BoeFrame.ReadEntries<BoeNewOrderCross, BoeCrossAllocation>(message);
        Span<NewCross.ContrasEntry> contras = stackalloc NewCross.ContrasEntry[OrderPort.MaxContras];
        return CrossTranslation.Translate(cross, allocations, symbols, out var request, contras) is { } fault
            ? Reject(message, fault)
            : port.TryCross(request, contras[..(allocations.Length - 1)]);
    }

    private bool TryDefine(ReadOnlySpan<byte> message)
    {
        ref readonly var instrument = ref BoeFrame.Read<BoeNewComplexInstrument>(message);
        var legs = BoeFrame.ReadEntries<BoeNewComplexInstrument, BoeLeg>(message);
        Span<DefineInstrument.LegsEntry> entries = stackalloc DefineInstrument.LegsEntry[InstrumentTranslation.MaxLegs];
        return InstrumentTranslation.Translate(instrument, legs, symbols, out var request, entries) is { } fault
            ? Reject(message, fault)
            : port.Instruments.TryDefine(request, entries[..legs.Length]);
    }

    private bool TryComplexOrder(ReadOnlySpan<byte> message)
    {
        var order = ComplexForms.ReadOrder(message, out var effects);
        return ComplexOrderTranslation.Translate(order, effects, symbols, out var request) is { } fault
            ? Reject(message, fault)
            : port.TryEnter(request);
    }

    private bool TryMultilegCross(ReadOnlySpan<byte> message)
    {
        Span<NewCross.ContrasEntry> contras = stackalloc NewCross.ContrasEntry[OrderPort.MaxContras];
        return CrossTranslation.TranslateMultileg(message, symbols, out var request, contras) is { } fault
            ? Reject(message, fault)
            : port.TryCross(request, contras[..(BoeFrame.Read<BoeNewOrderCrossMultileg>(message).AllocCnt - 1)]);
    }

    private bool TryShortQuotes(ReadOnlySpan<byte> message)
    {
        var quotes = BoeFrame.ReadEntries<BoeQuoteUpdateShort, BoeQuoteShort>(message);
        Span<BoeQuote> widened = stackalloc BoeQuote[quotes.Length];
        for (var i = 0; i < quotes.Length; i++)
            widened[i] = QuoteTranslation.Widen(quotes[i]);
        return TryQuotes(QuoteTranslation.Widen(BoeFrame.Read<BoeQuoteUpdateShort>(message)), widened);
    }

    private bool TryQuotes(in BoeQuoteUpdate update, ReadOnlySpan<BoeQuote> quotes)
    {
        Span<QuoteUpdate.EntriesEntry> entries = stackalloc QuoteUpdate.EntriesEntry[QuoteTranslation.MaxQuotes];
        return QuoteTranslation.Translate(update, quotes, out var request, entries) is { } fault
            ? RejectQuotes(update.QuoteUpdateID, fault)
            : port.TryQuote(request, entries[..quotes.Length]);
    }

    private bool TryPurge<T>(ReadOnlySpan<byte> message, int unit) where T : unmanaged, IBoeMessage =>
        TryMassCancel(message, MassCancelKind.Purge, BoeFrame.ReadEntries<T, ushort>(message), unit);

    private bool TryMassCancel(ReadOnlySpan<byte> message, MassCancelKind kind, ReadOnlySpan<ushort> groups, int unit)
    {
        ref readonly var cancel = ref BoeFrame.Read<BoeMassCancelOrder>(message);
        var fault = RiskTranslation.Translate(cancel, kind, port.Rules.Firm, out var request, out var summary)
            ?? RiskTranslation.CustomGroups(groups, cancel.RiskRoot);
        return fault is null ? port.Risk.TryMassCancel(request, groups, unit, summary) : Reject(message, fault);
    }

    private bool TryReset(in BoeResetRisk reset)
    {
        if (RiskTranslation.Translate(reset, out var request) is not { } fault)
            return port.Risk.TryReset(request, reset.TargetMatchingUnit);
        replies.Reject(request.Id, fault, port.InFlight);
        return true;
    }

    private bool RejectQuotes(in Text16 id, BoeQuoteRejectReason fault)
    {
        var reason = port.Rules.Role == PortRole.Quote ? fault : BoeQuoteRejectReason.PortCannotQuote;
        replies.Reject(Fields.ToId(id), reason, port.InFlight);
        return true;
    }

    private bool Reject(ReadOnlySpan<byte> message, string fault)
    {
        replies.Reject(message, BoeReason.Other, fault, port.InFlight);
        return true;
    }
}
