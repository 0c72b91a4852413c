using Gavel.Protocol;
using Gavel.Protocol.Boe;
using static Gavel.Client.Fields;

namespace Gavel.Client;

/// <summary>Lays out requests in BOE, with <see cref="OrderWriter"/> and <see cref="CrossWriter"/>: one message each.</summary>
internal static class RequestWriter
{
    private const int MaxCustomGroups = 10;

    /// <summary>In the order of the bits of <see cref="RiskLevels"/>.</summary>
    private static ReadOnlySpan<byte> ResetLetters => "SFGCTE"u8;

    public static void Add(this Outbox outbox, Request request)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentException.ThrowIfNullOrEmpty(request.Id);
        switch (request)
        {
            case Order order when IsComplex(order.Symbol): outbox.AddComplexOrder(order); break;
            case Order order: outbox.AddOrder(order); break;
            case Cancel cancel: outbox.Add<BoeCancelOrder>().OrigClOrdID = Text<ClOrdId>(cancel.Id); break;
            case Modify modify: outbox.AddModify(modify); break;
            case Cross cross when IsComplex(cross.Symbol): outbox.AddComplexCross(cross); break;
            case Cross cross: outbox.AddCross(cross); break;
            case QuoteUpdate update: outbox.AddQuotes(update); break;
            case DefineInstrument definition: outbox.AddInstrument(definition); break;
            case Purge purge: outbox.AddPurge(purge); break;
            case MassCancel cancel: outbox.AddMassCancel(cancel); break;
            case ResetRisk reset: outbox.AddReset(reset); break;
            default: throw new ArgumentException($"BOE has no message for a {request.GetType().Name}.", nameof(request));
        }
    }

    private static void AddInstrument(this Outbox outbox, DefineInstrument definition)
    {
        var count = (byte)Count(definition.Legs.Count, byte.MaxValue);
        ref var message = ref outbox.Add<BoeNewComplexInstrument, BoeLeg>(count, out var entries);
        message.ClOrdID = Text<ClOrdId>(definition.Id);
        message.LegCnt = count;
        for (var i = 0; i < count; i++)
        {
            var leg = definition.Legs[i];
            ref var entry = ref entries[i];
            (entry.Symbol, entry.MaturityDate, entry.StrikePrice, var putOrCall) = Series(leg.Symbol);
            if (putOrCall != BoePutOrCall.Blank)
                entry.CFICode = Text<Text2>(putOrCall == BoePutOrCall.Call ? "OC" : "OP");
            (entry.RatioQty, entry.Side) = ((uint)Math.Abs((long)leg.Ratio), leg.Ratio > 0 ? BoeSide.Buy : BoeSide.Sell);
        }
    }

    private static void AddQuotes(this Outbox outbox, QuoteUpdate update)
    {
        var count = (byte)Count(update.Quotes.Count, QuoteUpdate.MaxQuotes);
        ref var message = ref outbox.Add<BoeQuoteUpdate, BoeQuote>(count, out var entries);
        message.QuoteUpdateID = Text<Text16>(update.Id);
        message.ClearingFirm = Text<Efid>(update.Efid);
        message.CustomGroupID = Group(update.CustomGroup);
        message.SendTime = Nanoseconds(DateTimeOffset.UtcNow);
        message.PostingInstruction = (BoePostingInstruction)update.Posting;
        message.SessionEligibility = update.Sessions.Code();
        message.SizeModifier = (byte)(update.Reduce ? 'R' : '\0');
        message.QuoteCnt = count;
        for (var i = 0; i < count; i++)
        {
            var quote = update.Quotes[i];
            entries[i].QuoteSymbol = Text<Text6>(quote.Symbol);
            entries[i].Side = quote.Side.Code();
            entries[i].Price = PriceOf(quote.Price);
            entries[i].OrderQty = Count(quote.Quantity);
        }
    }

    private static void AddMassCancel(this Outbox outbox, MassCancel cancel)
    {
        ref var message = ref outbox.Add<BoeMassCancelOrder>();
        (message.MassCancelID, message.ClearingFirm, message.RiskRoot, message.MassCancelInst) = TermsOf(cancel);
        message.SendTime = Nanoseconds(DateTimeOffset.UtcNow);
    }

    private static void AddPurge(this Outbox outbox, Purge purge)
    {
        var count = (byte)Count(purge.CustomGroups.Count, MaxCustomGroups);
        ref var message = ref outbox.Add<BoePurgeOrders, ushort>(count, out var entries);
        (message.MassCancelID, message.ClearingFirm, message.RiskRoot, message.MassCancelInst) = TermsOf(purge);
        message.SendTime = Nanoseconds(DateTimeOffset.UtcNow);
        message.CustomGroupIDCnt = count;
        for (var i = 0; i < count; i++)
            entries[i] = Group(purge.CustomGroups[i]);
    }

    private static void AddReset(this Outbox outbox, ResetRisk reset)
    {
        ref var message = ref outbox.Add<BoeResetRisk>();
        message.RiskStatusID = Text<Text16>(reset.Id);
        message.ClearingFirm = Text<Efid>(reset.Efid);
        message.RiskRoot = Text<Symbol>(reset.Class);
        message.CustomGroupID = Group(reset.CustomGroup);
        for (var (bit, length) = (0, 0); bit < ResetLetters.Length; bit++)
        {
            if (((int)reset.Levels & (1 << bit)) != 0)
                message.RiskReset[length++] = ResetLetters[bit];
        }
    }

    /// <summary>It always asks for the count, which is then the request's one answer.</summary>
    private static (ClOrdId, Efid, Symbol, Text8) TermsOf(MassCancel cancel)
    {
        Text8 instruction = default;
        instruction[0] = (byte)(cancel.Lockout || cancel.Efid is not null ? 'F' : 'A');
        instruction[1] = (byte)(cancel.Quiet ? 'S' : 'B');
        instruction[2] = (byte)(cancel.Lockout ? 'L' : 'N');
        instruction[3] = Letter("BSC", (int)cancel.Scope, nameof(cancel.Scope));
        instruction[4] = (byte)(cancel.KeepGoodTill ? 'P' : 'C');
        return (Text<ClOrdId>(cancel.Id), Text<Efid>(cancel.Efid), Text<Symbol>(cancel.Class), instruction);
    }
}
