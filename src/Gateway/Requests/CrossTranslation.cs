using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Turns a member's cross into the schema's request.</summary>
internal static class CrossTranslation
{
    private const int MaxAllocations = 1 + OrderPort.MaxContras;

    /// <summary>Returns null, or the first fault.</summary>
    /// <param name="contras">Room for the most that a cross may have. It gets one for each allocation but the first.</param>
    public static string? Translate(
        in BoeNewOrderCross cross,
        ReadOnlySpan<BoeCrossAllocation> allocations,
        SymbolLookup symbols,
        out NewCross request,
        Span<NewCross.ContrasEntry> contras)
    {
        var symbolFault = symbols.Find(cross.Symbol, cross.MaturityDate, cross.StrikePrice, cross.PutOrCall, out var series);
        return Translate(cross, allocations, series, out request, contras) ?? symbolFault ?? SimplePrices(cross);
    }

    /// <summary>The same for a NewOrderCrossMultileg, whose prices may be zero or negative.</summary>
    public static string? TranslateMultileg(
        ReadOnlySpan<byte> message, SymbolLookup symbols, out NewCross request, Span<NewCross.ContrasEntry> contras)
    {
        ref readonly var cross = ref BoeFrame.Read<BoeNewOrderCrossMultileg>(message);
        var entries = ComplexForms.AllocationsOf(message);
        Span<BoeCrossAllocation> allocations = stackalloc BoeCrossAllocation[entries.Length];
        for (var i = 0; i < entries.Length; i++)
            allocations[i] = ComplexForms.AsSimple(entries[i]);

        var fault = TranslateComplex(ComplexForms.AsSimple(cross), allocations, symbols, out request, contras);
        request.LegCount = (byte)(cross.AllocLegCnt / Math.Max(1, entries.Length));
        return fault
            ?? (cross.AllocLegCnt % cross.AllocCnt == 0 ? null : "AllocLegCnt must be a multiple of AllocCnt")
            ?? Fields.LegPositionEffects(message[^cross.AllocLegCnt..])
            ?? (Fields.IsBlankOr(cross.UseDrillThruOverride, "N"u8) ? null : "UseDrillThruOverride is not supported in a cross")
            ?? (cross.DrillThruProtection.IsZero ? null : "DrillThruProtection is not supported in a cross");
    }

    /// <summary>The same for a complex cross that has been put into a simple one's form.</summary>
    public static string? TranslateComplex(
        in BoeNewOrderCross cross,
        ReadOnlySpan<BoeCrossAllocation> allocations,
        SymbolLookup symbols,
        out NewCross request,
        Span<NewCross.ContrasEntry> contras)
    {
        var symbolFault = symbols.FindInstrument(cross.Symbol, out var instrument);
        return Translate(cross, allocations, instrument, out request, contras) ?? symbolFault;
    }

    private static string? Translate(
        in BoeNewOrderCross cross,
        ReadOnlySpan<BoeCrossAllocation> allocations,
        int series,
        out NewCross request,
        Span<NewCross.ContrasEntry> contras)
    {
        request = default;
        var fault = Terms(cross) ?? ContraMode(cross) ?? Instructions(cross) ?? Allocations(cross, allocations);
        if (fault is not null)
            return fault;

        request = RequestOf(cross, allocations[0], series);
        for (var i = 1; i < allocations.Length; i++)
        {
            contras[i - 1] = new NewCross.ContrasEntry
            {
                ClOrdId = allocations[i].ClOrdID,
                Efid = allocations[i].GiveUpFirmID,
                Quantity = (int)allocations[i].AllocQty,
                Capacity = allocations[i].Capacity,
            };
        }

        return null;
    }

    private static NewCross RequestOf(in BoeNewOrderCross cross, in BoeCrossAllocation agency, int series) => new()
    {
        CrossId = cross.CrossID,
        ClOrdId = agency.ClOrdID,
        Efid = agency.GiveUpFirmID,
        Side = Fields.ToSide(agency.Side),
        Capacity = agency.Capacity,
        Series = series,
        Quantity = (int)cross.OrderQty,
        Price = cross.Price,
        Type = cross.CrossType == BoeCrossType.Sam ? AuctionType.Sam : AuctionType.Aim,
        Mtp = Fields.ToMtp(cross.PreventMatch),
        AutoMatchLimit = cross.AutoMatchPrice,
        ContraMode = ContraModeOf(cross),
        Sweep = Fields.ToFlag(cross.ExecInst == BoeExecInst.Sweep),
        IntermarketSweep = Fields.ToFlag(cross.ExecInst == BoeExecInst.IntermarketSweep),
    };

    // The engine never adjusts a stop price, so the modes that forbid it are the same as those that allow it.
    private static ContraMode ContraModeOf(in BoeNewOrderCross cross) => cross.AutoMatch switch
    {
        BoeAutoMatch.AnyPrice or BoeAutoMatch.AnyPriceUnadjusted => Protocol.ContraMode.AutoMatch,
        BoeAutoMatch.ToLimit or BoeAutoMatch.ToLimitUnadjusted => Protocol.ContraMode.AutoMatchToLimit,
        _ => cross.LastPriority == '1' ? Protocol.ContraMode.LastPriority : Protocol.ContraMode.SinglePrice,
    };

    private static string? Terms(in BoeNewOrderCross cross) =>
        (Fields.IsId(cross.CrossID) ? null : "CrossID is blank or has a forbidden character")
        ?? CrossType(cross.CrossType)
        ?? (cross.CrossPrioritization is BoeSide.Buy or BoeSide.Sell ? null : "CrossPrioritization must be 1 or 2")
        ?? Fields.OrderQty(cross.OrderQty);

    private static string? SimplePrices(in BoeNewOrderCross cross)
    {
        if (cross.Price <= Price.Zero)
            return "Price must be above zero in a cross";
        var lacksLimit = ContraModeOf(cross) == Protocol.ContraMode.AutoMatchToLimit && cross.AutoMatchPrice <= Price.Zero;
        return lacksLimit ? "AutoMatchPrice must be above zero with AutoMatch 2 or 4" : null;
    }

    private static string? CrossType(BoeCrossType type) => type switch
    {
        BoeCrossType.Aim or BoeCrossType.Sam => null,
        BoeCrossType.Qcc => "CrossType 2 (QCC) is not supported",
        BoeCrossType.PositionCompression => "CrossType 4 (position compression) is not supported",
        _ => "CrossType must be 1, 2, 3 or 4",
    };

    private static string? ContraMode(in BoeNewOrderCross cross)
    {
        if (!Fields.IsBlankOr((byte)cross.AutoMatch, "01234"u8))
            return "AutoMatch must be 0, 1, 2, 3 or 4";
        if (!Fields.IsBlankOr(cross.LastPriority, "01"u8))
            return "LastPriority must be 0 or 1";

        var mode = ContraModeOf(cross);
        if (cross.CrossType == BoeCrossType.Sam && mode != Protocol.ContraMode.SinglePrice)
            return "AutoMatch and LastPriority are only for CrossType 1 (AIM)";
        if (cross.LastPriority == '1' && mode != Protocol.ContraMode.LastPriority)
            return "LastPriority and AutoMatch exclude each other";
        var hasStrayLimit = mode != Protocol.ContraMode.AutoMatchToLimit && !cross.AutoMatchPrice.IsZero;
        return hasStrayLimit ? "AutoMatchPrice is only for AutoMatch 2 or 4" : null;
    }

    private static string? Instructions(in BoeNewOrderCross cross) =>
        (Fields.IsBlankOr((byte)cross.ExecInst, "fs"u8) ? null : "ExecInst of a cross must be f or s")
        ?? Fields.PreventMatch(cross.PreventMatch)
        ?? (BoeText.IsBlank(cross.TargetPartyID) ? null : "TargetPartyID is not supported in a cross")
        ?? Fields.AttributedQuote(cross.AttributedQuote)
        ?? Fields.Compression(cross.Compression)
        ?? (cross.EquityTradeSize == 0 ? null : "EquityTradeSize (a stock leg) is not supported")
        ?? (cross.EquityTradePrice.IsZero ? null : "EquityTradePrice (a stock leg) is not supported");

    private static string? Allocations(in BoeNewOrderCross cross, ReadOnlySpan<BoeCrossAllocation> allocations)
    {
        if (allocations.Length is < 2 or > MaxAllocations)
            return "AllocCnt must be 2 to 11";

        var contraQuantity = 0u;
        for (var i = 0; i < allocations.Length; i++)
        {
            if (Allocation(allocations[i]) is { } fault)
                return fault;
            if ((allocations[i].Side == cross.CrossPrioritization) != (i == 0))
                return "Side: the first allocation alone has CrossPrioritization's";
            contraQuantity += i == 0 ? 0 : allocations[i].AllocQty;
        }

        var sidesAddUp = allocations[0].AllocQty == cross.OrderQty && contraQuantity == cross.OrderQty;
        return sidesAddUp ? null : "AllocQty must add up to OrderQty on each side";
    }

    private static string? Allocation(in BoeCrossAllocation allocation) =>
        Fields.ClOrdId(allocation.ClOrdID)
        ?? Fields.Side(allocation.Side)
        ?? (Fields.IsQuantity(allocation.AllocQty) ? null : "AllocQty must be 1 to 999,999")
        ?? Fields.Capacity(allocation.Capacity)
        ?? Fields.OpenClose(allocation.OpenClose);
}
