using System.Runtime.CompilerServices;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Turns a member's complex order, or response, into the schema's request. Its prices may be zero or negative.</summary>
internal static class ComplexOrderTranslation
{
    private static Price LargestDrillBuffer => Price.Cents(99_999_99);

    /// <summary>Returns null, or the first fault.</summary>
    /// <param name="effects">Its LegPositionEffects.</param>
    public static string? Translate(
        in BoeNewComplexOrderV2 order, ReadOnlySpan<byte> effects, SymbolLookup symbols, out NewOrder request)
    {
        var symbolFault = symbols.FindInstrument(order.Symbol, out var instrument);
        request = RequestOf(order, instrument) with { LegCount = (byte)effects.Length };
        return Fields.ClOrdId(order.ClOrdID)
            ?? Fields.Side(order.Side)
            ?? Fields.OrderQty(order.OrderQty)
            ?? TypeAndPrices(order)
            ?? Fields.Capacity(order.Capacity)
            ?? (effects.Length <= InstrumentTranslation.MaxLegs ? null : "LegCnt must be at most 16")
            ?? Fields.LegPositionEffects(effects)
            ?? symbolFault
            ?? CheckInstructions(order);
    }

    private static NewOrder RequestOf(in BoeNewComplexOrderV2 order, int instrument) => new()
    {
        ClOrdId = order.ClOrdID,
        Efid = order.ClearingFirm,
        Series = instrument,
        Side = Fields.ToSide(order.Side),
        Capacity = order.Capacity,
        Quantity = (int)order.OrderQty,
        Price = order.Price,
        Type = Fields.ToOrderType(order.OrdType),
        TimeInForce = OrderInstructions.ToTimeInForce(order.TimeInForce),
        ExpireNs = order.ExpireTime,
        Sessions = Fields.ToSessions(order.SessionEligibility),
        AuctionId = order.AuctionID,
        CustomGroup = order.CustomGroupID,
        Instructions = InstructionsOf(order),
        Mtp = Fields.ToMtp(order.PreventMatch),
        Preferred = Unsafe.BitCast<Text4, Efid>(order.TargetPartyID),
        MaxFloor = (int)order.MaxFloor,
        DisplayRange = (int)order.DisplayRange,
        DrillBufferCents = (int)order.DrillThruProtection.WholeCents,
        StopPrice = order.StopPx,
        Trigger = order.StopPxType switch
        {
            BoeStopPxType.UnderlyingBid => StopTrigger.UnderlyingAbove,
            BoeStopPxType.UnderlyingAsk => StopTrigger.UnderlyingBelow,
            _ => StopTrigger.SbboOrTrade,
        },
    };

    private static Instructions InstructionsOf(in BoeNewComplexOrderV2 order) =>
        (order.RoutingInst[0] == 'P' ? Instructions.PostOnly : 0)
        | (order.RoutingInst[0] == 'D' ? Instructions.ComplexOnly : 0)
        | (order.ExecInst == BoeExecInst.AllOrNone ? Instructions.AllOrNone : 0)
        | (order.UseDrillThruOverride == 'Y' ? Instructions.OwnDrillBuffer : 0)
        | (AsksForCoa(order) ? Instructions.Expose : 0);

    /// <summary>Unless it says otherwise an order does, if it is not an IOC and is of a kind that may start one.</summary>
    private static bool AsksForCoa(in BoeNewComplexOrderV2 order) => (char)order.RoutingInst[1] switch
    {
        _ when order.AuctionID != 0 => false,
        'S' => true,
        'L' => false,
        _ => order.TimeInForce != BoeTimeInForce.ImmediateOrCancel && order.RoutingInst[0] != 'P'
            && order.OrdType != BoeOrdType.StopLimit,
    };

    private static string? TypeAndPrices(in BoeNewComplexOrderV2 order) => order.OrdType switch
    {
        BoeOrdType.Stop => "OrdType of a complex order must be 1, 2 or 4",

        // Or the missing StopPx would be taken for a stop price of zero.
        BoeOrdType.StopLimit when order.Header.MessageType != BoeMessageType.NewComplexOrderV2 =>
            "OrdType 4 (stop limit) needs NewComplexOrderV2",
        BoeOrdType.StopLimit => Trigger(order.StopPxType, order.StopPx),
        _ when !Fields.IsBlankOr((byte)order.StopPxType, "L"u8) => "StopPxType is only for OrdType 4",
        _ => Fields.TypeAndPrice(order.OrdType, order.Price, order.StopPx),
    };

    private static string? Trigger(BoeStopPxType type, Price stopPrice) => type switch
    {
        BoeStopPxType.Blank or BoeStopPxType.NetPrice => null,
        BoeStopPxType.UnderlyingBid or BoeStopPxType.UnderlyingAsk =>
            stopPrice > Price.Zero ? null : "StopPx must be above zero with StopPxType B or A",
        _ => "StopPxType must be L, B or A",
    };

    private static string? CheckInstructions(in BoeNewComplexOrderV2 order) =>
        (Fields.IsBlankOr((byte)order.TimeInForce, "01236"u8) ? null : "TimeInForce of a complex order must be 0, 1, 2, 3 or 6")
        ?? OrderInstructions.TimeInForce(order.TimeInForce, order.ExpireTime)
        ?? (Fields.IsBlankOr((byte)order.ExecInst, "G"u8) ? null : "ExecInst of a complex order must be G")
        ?? RoutingInst(BoeText.Trim(order.RoutingInst))
        ?? DrillThrough(order.UseDrillThruOverride, order.DrillThruProtection)
        ?? Fields.MaxFloor(order.MaxFloor)
        ?? Fields.DisplayRange(order.DisplayRange)
        ?? Fields.PreventMatch(order.PreventMatch)
        ?? Fields.TargetPartyId(order.TargetPartyID)
        ?? Fields.AttributedQuote(order.AttributedQuote)
        ?? Fields.Compression(order.Compression)
        ?? Fields.SessionEligibility(order.SessionEligibility)
        ?? (Fields.IsBlankOr(order.ComboOrder, "N"u8) ? null : "ComboOrder is not supported")
        ?? (Fields.IsBlankOr(order.TiedHedge, "N"u8) ? null : "TiedHedge: there is no trading floor")
        ?? OrderInstructions.Floor(order.FloorRoutingInst, order.FloorDestination, order.Held, order.PriceType);

    private static string? RoutingInst(ReadOnlySpan<byte> instruction) => instruction switch
    {
        [] => null,
        [(byte)'P', (byte)'S'] => "RoutingInst PS: a Post Only order never starts a COA",
        [var first] when Fields.IsBlankOr(first, "BDP"u8) => null,
        [var first, (byte)'S' or (byte)'L'] when Fields.IsBlankOr(first, "BDP"u8) => null,
        _ => "RoutingInst must be B, D or P, then S or L",
    };

    private static string? DrillThrough(byte useOverride, Price buffer) => (char)useOverride switch
    {
        '\0' or 'N' => buffer.IsZero ? null : "DrillThruProtection needs UseDrillThruOverride Y",
        'Y' when buffer >= Price.Zero && buffer <= LargestDrillBuffer && TickTable.PennyAll.Allows(buffer) => null,
        'Y' => "DrillThruProtection must be whole cents, 0 to 99,999.99",
        _ => "UseDrillThruOverride must be Y or N",
    };
}
