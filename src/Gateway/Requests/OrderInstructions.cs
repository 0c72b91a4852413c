using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Which of a new order's instructions Gavel follows. One that it would not follow is refused by name.</summary>
internal static class OrderInstructions
{
    public static string? Check(in BoeNewOrder order) =>
        TimeInForce(order.TimeInForce, order.ExpireTime)
        ?? ExecInst(order.ExecInst)
        ?? (order.MinQty == 0 ? null : "MinQty (minimum quantity) is not supported")
        ?? Fields.MaxFloor(order.MaxFloor)
        ?? (order.DisplayRange == 0 ? null : "DisplayRange (random reserve reload) is not supported")
        ?? DisplayIndicator(order.DisplayIndicator)
        ?? Fields.PreventMatch(order.PreventMatch)
        ?? Fields.TargetPartyId(order.TargetPartyID)
        ?? Fields.AttributedQuote(order.AttributedQuote)
        ?? Fields.Compression(order.Compression)
        ?? (Fields.IsBlankOr(order.SessionEligibility, "RAB"u8) ? null : "SessionEligibility must be R, A or B")
        ?? RoutingInst(BoeText.Trim(order.RoutingInst))
        ?? Routing(order)
        ?? Floor(order);

    private static string? TimeInForce(BoeTimeInForce timeInForce, long expireTime) => timeInForce switch
    {
        BoeTimeInForce.Blank or BoeTimeInForce.Day or BoeTimeInForce.ImmediateOrCancel =>
            expireTime == 0 ? null : "ExpireTime is only for TimeInForce 6 (GTD)",
        BoeTimeInForce.GoodTillCancel => "TimeInForce 1 (GTC) is not supported",
        BoeTimeInForce.AtTheOpen => "TimeInForce 2 (at the open) is not supported",
        BoeTimeInForce.FillOrKill => "TimeInForce 4 (FOK) is not supported",
        BoeTimeInForce.GoodTillDate => "TimeInForce 6 (GTD) is not supported",
        BoeTimeInForce.AtTheClose => "TimeInForce 7 (at the close) is not supported",
        _ => "TimeInForce must be 0, 1, 2, 3, 4, 6 or 7",
    };

    private static string? ExecInst(BoeExecInst instruction) => instruction switch
    {
        BoeExecInst.Blank => null,
        BoeExecInst.IntermarketSweep => "ExecInst f (intermarket sweep) is not supported",
        BoeExecInst.AllOrNone => "ExecInst G (all-or-none) is not supported",
        BoeExecInst.SettlementLiquidity => "ExecInst r (settlement liquidity) is not supported",
        BoeExecInst.NotHeld => "ExecInst 1 (not held): there is no trading floor",
        _ => "ExecInst of an order must be f, G, r or 1",
    };

    private static string? DisplayIndicator(byte indicator) => (char)indicator switch
    {
        '\0' or 'V' or 'P' => null,
        'm' => "DisplayIndicator m (repeated adjust) is not supported",
        'R' => "DisplayIndicator R (cancel back) is not supported",
        _ => "DisplayIndicator must be V, P, m or R",
    };

    // A routable order is handled as book-only, since there is nowhere to route it.
    private static string? RoutingInst(ReadOnlySpan<byte> instruction) => instruction switch
    {
        [] => null,
        [(byte)'P', ..] => "RoutingInst P (Post Only) is not supported",
        [var first] when Fields.IsBlankOr(first, "BRSX"u8) => null,
        [var first, (byte)'S' or (byte)'L'] when Fields.IsBlankOr(first, "BRSX"u8) => null,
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

    private static string? Floor(in BoeNewOrder order)
    {
        if (!Fields.IsBlankOr(order.FloorRoutingInst, "E"u8))
            return "FloorRoutingInst must be E: there is no trading floor";
        if (!BoeText.IsBlank(order.FloorDestination))
            return "FloorDestination: there is no trading floor";
        if (!Fields.IsBlankOr(order.Held, "Y"u8))
            return "Held must be Y: there is no trading floor";
        return Fields.IsBlankOr(order.PriceType, "2"u8) ? null : "PriceType other than 2 (per contract) is not supported";
    }
}
