using System.Runtime.InteropServices;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Puts BOE's complex requests into the forms that are translated, so that there is one translation of each.</summary>
internal static class ComplexForms
{
    /// <summary>A NewComplexOrder and its V2 are alike up to here, where V2 has its StopPx.</summary>
    private const int SharedLength = 192;

    private const int FirstVersionLength = 195;

    /// <summary>Reads any of the three complex orders as a V2.</summary>
    /// <param name="effects">Its LegPositionEffects.</param>
    public static BoeNewComplexOrderV2 ReadOrder(ReadOnlySpan<byte> message, out ReadOnlySpan<byte> effects)
    {
        switch (BoeFrame.TypeOf(message))
        {
            case BoeMessageType.NewComplexOrderShort:
                effects = BoeFrame.ReadEntries<BoeNewComplexOrderShort, byte>(message);
                return Widen(BoeFrame.Read<BoeNewComplexOrderShort>(message));
            case BoeMessageType.NewComplexOrder:
                effects = message[FirstVersionLength..];
                BoeNewComplexOrderV2 order = default;
                message[..SharedLength].CopyTo(MemoryMarshal.AsBytes(new Span<BoeNewComplexOrderV2>(ref order)));
                return order;
            default:
                effects = BoeFrame.ReadEntries<BoeNewComplexOrderV2, byte>(message);
                return BoeFrame.Read<BoeNewComplexOrderV2>(message);
        }
    }

    /// <summary>Those of a NewOrderCrossMultileg, which its LegPositionEffects follow.</summary>
    public static ReadOnlySpan<BoeMultilegAllocation> AllocationsOf(ReadOnlySpan<byte> cross) =>
        BoeFrame.ReadEntries<BoeNewOrderCrossMultileg, BoeMultilegAllocation>(
            cross[..^BoeFrame.Read<BoeNewOrderCrossMultileg>(cross).AllocLegCnt]);

    /// <summary>The terms that a multileg cross shares with a simple one.</summary>
    public static BoeNewOrderCross AsSimple(in BoeNewOrderCrossMultileg cross) => new()
    {
        CrossID = cross.CrossID,
        Symbol = cross.Symbol,
        CrossType = cross.CrossType,
        CrossPrioritization = cross.CrossPrioritization,
        Price = cross.Price,
        OrderQty = cross.OrderQty,
        AttributedQuote = cross.AttributedQuote,
        TargetPartyID = cross.TargetPartyID,
        PreventMatch = cross.PreventMatch,
        AutoMatch = cross.AutoMatch,
        AutoMatchPrice = cross.AutoMatchPrice,
        LastPriority = cross.LastPriority,
        EquityTradePrice = cross.EquityTradePrice,
        EquityTradeSize = cross.EquityTradeSize,
        Compression = cross.Compression,
    };

    public static BoeCrossAllocation AsSimple(in BoeMultilegAllocation allocation) => new()
    {
        Side = allocation.Side,
        AllocQty = allocation.AllocQty,
        ClOrdID = allocation.ClOrdID,
        Capacity = allocation.Capacity,
        GiveUpFirmID = allocation.GiveUpFirmID,
    };

    private static BoeNewComplexOrderV2 Widen(in BoeNewComplexOrderShort order) => new()
    {
        ClOrdID = order.ClOrdID,
        Side = order.Side,
        OrderQty = order.OrderQty,
        ClearingFirm = order.ClearingFirm,
        ClearingAccount = order.ClearingAccount,
        Price = order.Price,
        ExecInst = order.ExecInst,
        OrdType = order.OrdType,
        TimeInForce = order.TimeInForce,
        Symbol = order.Symbol,
        Capacity = order.Capacity,
        RoutingInst = order.RoutingInst,
        Account = order.Account,
        PreventMatch = order.PreventMatch,
        CMTANumber = order.CMTANumber,
        TargetPartyID = order.TargetPartyID,
        AuctionID = order.AuctionID,
        RoutingFirmID = order.RoutingFirmID,
        CustomGroupID = order.CustomGroupID,
        EquityPartyId = order.EquityPartyId,
        FrequentTraderID = order.FrequentTraderID,
        SessionEligibility = order.SessionEligibility,
        MaxFloor = order.MaxFloor,
        FloorDestination = order.FloorDestination,
        FloorRoutingInst = order.FloorRoutingInst,
        ScratchPad = order.ScratchPad,
        LegCnt = order.LegCnt,
    };
}
