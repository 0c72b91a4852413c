using System.Runtime.CompilerServices;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Turns a member's order, cancel or modify into the schema's request. Each returns null, or the first fault.</summary>
internal static class OrderTranslation
{
    /// <summary>The long form of a short order, so that there is one translation.</summary>
    public static BoeNewOrder Widen(in BoeNewOrderShort order) => new()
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
        MinQty = order.MinQty,
        MaxFloor = order.MaxFloor,
        Symbol = order.Symbol,
        Capacity = order.Capacity,
        RoutingInst = order.RoutingInst,
        Account = order.Account,
        DisplayIndicator = order.DisplayIndicator,
        PreventMatch = order.PreventMatch,
        OpenClose = order.OpenClose,
        CMTANumber = order.CMTANumber,
        SessionEligibility = order.SessionEligibility,
        AttributedQuote = order.AttributedQuote,
        RoutStrategy = order.RoutStrategy,
        ExDestination = order.ExDestination,
        AuctionID = order.AuctionID,
        CustomGroupID = order.CustomGroupID,
        FrequentTraderID = order.FrequentTraderID,
        ScratchPad = order.ScratchPad,
    };

    public static string? Translate(in BoeNewOrder order, SymbolLookup symbols, out NewOrder request)
    {
        var symbolFault = symbols.Find(order.Symbol, order.MaturityDate, order.StrikePrice, order.PutOrCall, out var series);
        request = new NewOrder
        {
            ClOrdId = order.ClOrdID,
            Efid = order.ClearingFirm,
            Series = series,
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
            Instructions = OrderInstructions.InstructionsOf(order),
            LockHandling = OrderInstructions.ToLockHandling(order.DisplayIndicator),
            Mtp = Fields.ToMtp(order.PreventMatch),
            Preferred = Unsafe.BitCast<Text4, Efid>(order.TargetPartyID),
            MinQuantity = (int)order.MinQty,
            MaxFloor = (int)order.MaxFloor,
            DisplayRange = (int)order.DisplayRange,
            StopPrice = order.StopPx,
        };

        return Fields.ClOrdId(order.ClOrdID)
            ?? Fields.Side(order.Side)
            ?? Fields.OrderQty(order.OrderQty)
            ?? Fields.SimplePrices(order.OrdType, order.Price, order.StopPx)
            ?? Fields.Capacity(order.Capacity)
            ?? Fields.OpenClose(order.OpenClose)
            ?? symbolFault
            ?? OrderInstructions.Check(order);
    }

    public static string? Translate(in BoeCancelOrder cancel, out CancelOrder request)
    {
        request = new CancelOrder { ClOrdId = cancel.OrigClOrdID, Efid = cancel.ClearingFirm };
        return Fields.OrigClOrdId(cancel.OrigClOrdID);
    }

    /// <summary>It does not say whether its order is complex, so the engine judges a price that is not above zero.</summary>
    public static string? Translate(in BoeModifyOrder modify, out ModifyOrder request)
    {
        request = new ModifyOrder
        {
            ClOrdId = modify.ClOrdID,
            OrigClOrdId = modify.OrigClOrdID,
            Efid = modify.ClearingFirm,
            Quantity = (int)modify.OrderQty,
            Price = modify.Price,
            Type = Fields.ToOrderType(modify.OrdType),
            MaxFloor = (int)modify.MaxFloor,
            StopPrice = modify.StopPx,
            CancelOnReject = Fields.ToFlag(modify.CancelOrigOnReject == 'Y'),
        };

        return Fields.ClOrdId(modify.ClOrdID)
            ?? Fields.OrigClOrdId(modify.OrigClOrdID)
            ?? (modify.OrderQty == 0 ? null : Fields.OrderQty(modify.OrderQty)) // Zero leaves nothing open, which ends the order.
            ?? Fields.TypeAndPrice(modify.OrdType, modify.Price, modify.StopPx)
            ?? Fields.MaxFloor(modify.MaxFloor)
            ?? (Fields.IsBlankOr(modify.CancelOrigOnReject, "YN"u8) ? null : "CancelOrigOnReject must be Y or N");
    }
}
