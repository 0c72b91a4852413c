using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Turns a member's quote update into the schema's request. The engine judges the prices, entry by entry.</summary>
internal static class QuoteTranslation
{
    public const int MaxQuotes = 20;

    /// <summary>The long form of a short update, so that there is one translation.</summary>
    public static BoeQuoteUpdate Widen(in BoeQuoteUpdateShort update) => new()
    {
        QuoteUpdateID = update.QuoteUpdateID,
        ClearingFirm = update.ClearingFirm,
        ClearingAccount = update.ClearingAccount,
        CustomGroupID = update.CustomGroupID,
        SendTime = update.SendTime,
        PostingInstruction = update.PostingInstruction,
        SessionEligibility = update.SessionEligibility,
        SizeModifier = update.SizeModifier,
        ScratchPad = update.ScratchPad,
        QuoteCnt = update.QuoteCnt,
    };

    public static BoeQuote Widen(in BoeQuoteShort quote) => new()
    {
        QuoteSymbol = quote.QuoteSymbol,
        Side = quote.Side,
        OpenClose = quote.OpenClose,
        Price = Price.Of(quote.Price),
        OrderQty = quote.OrderQty,
        ScratchPad = quote.ScratchPad,
    };

    /// <summary>Returns null, or the first fault.</summary>
    /// <param name="entries">Room for <see cref="MaxQuotes"/>. It gets one for each quote.</param>
    public static BoeQuoteRejectReason? Translate(
        in BoeQuoteUpdate update, ReadOnlySpan<BoeQuote> quotes, out QuoteUpdate request, Span<QuoteUpdate.EntriesEntry> entries)
    {
        request = RequestOf(update);
        if (Check(update, request.Id) is { } fault)
            return fault;

        for (var i = 0; i < quotes.Length; i++)
        {
            ref readonly var quote = ref quotes[i];
            if (Check(quote, out var series) is { } quoteFault)
                return quoteFault;
            entries[i] = new()
            {
                Series = series,
                Side = Fields.ToSide(quote.Side),
                Price = quote.Price,
                Quantity = (int)quote.OrderQty,
            };
        }

        return null;
    }

    private static QuoteUpdate RequestOf(in BoeQuoteUpdate update)
    {
        var posting = update.PostingInstruction;
        var slides = posting is not (BoePostingInstruction.PostOnlyNoSlide or BoePostingInstruction.BookOnlyNoSlide);
        return new QuoteUpdate
        {
            Id = Fields.ToId(update.QuoteUpdateID),
            Efid = update.ClearingFirm,
            CustomGroup = update.CustomGroupID,
            PostOnly = Fields.ToFlag(posting is BoePostingInstruction.PostOnly or BoePostingInstruction.PostOnlyNoSlide),
            LockHandling = slides ? LockHandling.PriceAdjust : LockHandling.CancelBack,
            TimeInForce = posting == BoePostingInstruction.ImmediateOrCancel ? TimeInForce.ImmediateOrCancel : TimeInForce.Day,
            Sessions = Fields.ToSessions(update.SessionEligibility),
            Reduce = Fields.ToFlag(update.SizeModifier == 'R'),
        };
    }

    private static BoeQuoteRejectReason? Check(in BoeQuoteUpdate update, in ClOrdId id)
    {
        var isImmediate = update.PostingInstruction == BoePostingInstruction.ImmediateOrCancel;
        if (!Fields.IsId(id))
            return BoeQuoteRejectReason.BadQuoteUpdateId;
        if (update.QuoteCnt == 0 || update.QuoteCnt > (isImmediate ? 1 : MaxQuotes))
            return BoeQuoteRejectReason.BadQuoteCount;
        if (!"PRBNI"u8.Contains((byte)update.PostingInstruction))
            return BoeQuoteRejectReason.BadPostingInstruction;
        if (Fields.SessionEligibility(update.SessionEligibility) is not null)
            return BoeQuoteRejectReason.BadSessionEligibility;
        if (update.SendTime == 0)
            return BoeQuoteRejectReason.BadSendTime;
        return Fields.IsBlankOr(update.SizeModifier, "R"u8) ? null : BoeQuoteRejectReason.Admin;
    }

    private static BoeQuoteRejectReason? Check(in BoeQuote quote, out int series)
    {
        if (!BoeText.TryReadSeries(quote.QuoteSymbol, out series))
            return BoeQuoteRejectReason.UnknownSymbol;
        if (Fields.Side(quote.Side) is not null)
            return BoeQuoteRejectReason.BadSide;
        if (Fields.OpenClose(quote.OpenClose) is not null)
            return BoeQuoteRejectReason.BadOpenClose;
        return quote.OrderQty <= Fields.MaxQuantity ? null : BoeQuoteRejectReason.TooLarge;
    }
}
