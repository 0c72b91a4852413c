using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Which of a new order's instructions Gavel follows. One that it would not follow is refused by name.</summary>
internal static class OrderInstructions
{
    public static string? Check(in BoeNewOrder order) =>
        TimeInForce(order.TimeInForce, order.ExpireTime)
        ?? ExecInst(order.ExecInst)
        ?? (order.MinQty <= Fields.MaxQuantity ? null : "MinQty must be at most 999,999")
        ?? Fields.MaxFloor(order.MaxFloor)
        ?? Fields.DisplayRange(order.DisplayRange)
        ?? (Fields.IsBlankOr(order.DisplayIndicator, "VPmR"u8) ? null : "DisplayIndicator must be V, P, m or R")
        ?? Fields.PreventMatch(order.PreventMatch)
        ?? Fields.TargetPartyId(order.TargetPartyID)
        ?? Fields.AttributedQuote(order.AttributedQuote)
        ?? Fields.Compression(order.Compression)
        ?? Fields.SessionEligibility(order.SessionEligibility)
        ?? RoutingInst(BoeText.Trim(order.RoutingInst))
        ?? Routing(order)
        ?? Floor(order.FloorRoutingInst, order.FloorDestination, order.Held, order.PriceType);

    public static Instructions InstructionsOf(in BoeNewOrder order)
    {
        var instructions = order.ExecInst switch
        {
            BoeExecInst.IntermarketSweep => Instructions.IntermarketSweep,
            BoeExecInst.AllOrNone => Instructions.AllOrNone,
            BoeExecInst.SettlementLiquidity => Instructions.SettlementLiquidity,
            _ => default,
        };
        if (order.RoutingInst[0] == 'P')
            return instructions | Instructions.PostOnly;

        // A port's default is RS, so an order is exposed unless it says otherwise.
        return order.RoutingInst[1] == 'L' || order.AuctionID != 0 ? instructions : instructions | Instructions.Expose;
    }

    public static LockHandling ToLockHandling(byte displayIndicator) => (char)displayIndicator switch
    {
        'm' => LockHandling.MultiplePriceAdjust,
        'R' => LockHandling.CancelBack,
        _ => LockHandling.PriceAdjust,
    };

    public static TimeInForce ToTimeInForce(BoeTimeInForce timeInForce) => timeInForce switch
    {
        BoeTimeInForce.ImmediateOrCancel => Protocol.TimeInForce.ImmediateOrCancel,
        BoeTimeInForce.FillOrKill => Protocol.TimeInForce.FillOrKill,
        BoeTimeInForce.GoodTillCancel => Protocol.TimeInForce.GoodTillCancelled,
        BoeTimeInForce.GoodTillDate => Protocol.TimeInForce.GoodTillDate,
        BoeTimeInForce.AtTheOpen => Protocol.TimeInForce.AtTheOpen,
        BoeTimeInForce.AtTheClose => Protocol.TimeInForce.AtTheClose,
        _ => Protocol.TimeInForce.Day,
    };

    public static string? TimeInForce(BoeTimeInForce timeInForce, long expireTime) => timeInForce switch
    {
        BoeTimeInForce.GoodTillDate => expireTime > 0 ? null : "TimeInForce 6 (GTD) needs an ExpireTime",
        _ when Fields.IsBlankOr((byte)timeInForce, "012347"u8) =>
            expireTime == 0 ? null : "ExpireTime is only for TimeInForce 6 (GTD)",
        _ => "TimeInForce must be 0, 1, 2, 3, 4, 6 or 7",
    };

    public static string? Floor(byte floorRoutingInst, in Text4 floorDestination, byte held, byte priceType)
    {
        if (!Fields.IsBlankOr(floorRoutingInst, "E"u8))
            return "FloorRoutingInst must be E: there is no trading floor";
        if (!BoeText.IsBlank(floorDestination))
            return "FloorDestination: there is no trading floor";
        if (!Fields.IsBlankOr(held, "Y"u8))
            return "Held must be Y: there is no trading floor";
        return Fields.IsBlankOr(priceType, "2"u8) ? null : "PriceType other than 2 (per contract) is not supported";
    }

    private static string? ExecInst(BoeExecInst instruction) => instruction switch
    {
        BoeExecInst.Blank or BoeExecInst.IntermarketSweep or BoeExecInst.AllOrNone or BoeExecInst.SettlementLiquidity => null,
        BoeExecInst.NotHeld => "ExecInst 1 (not held): there is no trading floor",
        _ => "ExecInst of an order must be f, G, r or 1",
    };

    // A routable order is handled as book-only, since there is nowhere to route it.
    private static string? RoutingInst(ReadOnlySpan<byte> instruction) => instruction switch
    {
        [] => null,
        [(byte)'P', (byte)'S'] => "RoutingInst PS: a Post Only order is never exposed",
        [var first] when Fields.IsBlankOr(first, "BPRSX"u8) => null,
        [var first, (byte)'S' or (byte)'L'] when Fields.IsBlankOr(first, "BPRSX"u8) => null,
        _ => "RoutingInst must be B, P, R, S or X, then S or L",
    };

    private static string? Routing(in BoeNewOrder order)
    {
        var strategy = BoeText.Trim(order.RoutStrategy);
        var method = BoeText.Trim(order.RouteDeliveryMethod);
        if (order.ExDestination != 0)
            return "ExDestination: orders are not routed to other exchanges";
        if (strategy.SequenceEqual("DIRC"u8))
            return "RoutStrategy DIRC: orders are not routed to other exchanges";
        if (!strategy.IsEmpty && !strategy.SequenceEqual("SWPA"u8) && !strategy.SequenceEqual("ROUT"u8))
            return "RoutStrategy must be SWPA, ROUT or DIRC";
        if (!method.IsEmpty && !method.SequenceEqual("RTI"u8) && !method.SequenceEqual("RTF"u8))
            return "RouteDeliveryMethod must be RTI or RTF";
        return null;
    }
}
