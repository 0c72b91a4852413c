using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Turns a member's cross into the schema's request.</summary>
internal static class CrossTranslation
{
    public const int MaxContras = 10;

    /// <summary>Returns null, or the first fault.</summary>
    /// <param name="contras">Room for <see cref="MaxContras"/>. It gets one for each allocation but the first.</param>
    public static string? Translate(
        in BoeNewOrderCross cross,
        ReadOnlySpan<BoeCrossAllocation> allocations,
        SymbolLookup symbols,
        out NewCross request,
        Span<NewCross.ContrasEntry> contras)
    {
        request = default;
        var symbolFault = symbols.Find(cross.Symbol, cross.MaturityDate, cross.StrikePrice, cross.PutOrCall, out var series);
        var fault = Terms(cross) ?? symbolFault ?? ContraMode(cross) ?? Instructions(cross) ?? Allocations(cross, allocations);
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
        ?? Fields.OrderQty(cross.OrderQty)
        ?? (cross.Price > Price.Zero ? null : "Price must be above zero in a cross");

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
        if (mode == Protocol.ContraMode.AutoMatchToLimit)
            return cross.AutoMatchPrice > Price.Zero ? null : "AutoMatchPrice must be above zero with AutoMatch 2 or 4";
        return cross.AutoMatchPrice.IsZero ? null : "AutoMatchPrice is only for AutoMatch 2 or 4";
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
        if (allocations.Length is < 2 or > 1 + MaxContras)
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
