using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Protocol.Fix;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>
/// Puts FIX requests into BOE's forms, which have the same fields with the same letters. One translation then judges both
/// protocols and makes their commands.
/// </summary>
internal static class BoeForms
{
    public static Efid EfidOf(Message message) => message.Header.Text<Efid>(Tag.OnBehalfOfCompID);

    public static BoeNewOrder Order(Message order, SeriesName series) => new()
    {
        ClOrdID = order.Text<ClOrdId>(Tag.ClOrdID),
        ClearingFirm = EfidOf(order),
        Symbol = series.Symbol,
        MaturityDate = series.Expiry,
        StrikePrice = series.Strike,
        PutOrCall = series.PutOrCall,
        Side = (BoeSide)order.Letter(Tag.Side),
        OrderQty = order.Whole(Tag.OrderQty),
        OrdType = (BoeOrdType)order.Letter(Tag.OrdType),
        Price = order.Price(Tag.Price),
        StopPx = order.Price(Tag.StopPx),
        TimeInForce = (BoeTimeInForce)order.Letter(Tag.TimeInForce),
        ExpireTime = order.TimeNs(Tag.ExpireTime),
        Capacity = CapacityOf(order),
        OpenClose = (BoeOpenClose)order.Letter(Tag.OpenClose),
        ExecInst = (BoeExecInst)order.Letter(Tag.ExecInst),
        MinQty = order.Whole(Tag.MinQty),
        MaxFloor = order.Whole(Tag.MaxFloor),
        DisplayRange = order.Whole(Tag.DisplayRange),
        DisplayIndicator = order.Letter(Tag.DisplayIndicator),
        RoutingInst = order.Text<Text4>(Tag.RoutingInst),
        RoutStrategy = order.Text<Text6>(Tag.RoutStrategy),
        RouteDeliveryMethod = order.Text<Text3>(Tag.RouteDeliveryMethod),
        ExDestination = (byte)(order.Has(Tag.ExDestination) ? '?' : 0),
        PreventMatch = order.Text<Text3>(Tag.PreventMatch),
        TargetPartyID = order.Text<Text4>(Tag.TargetPartyID),
        SessionEligibility = order.Letter(Tag.SessionEligibility),
        AttributedQuote = order.Letter(Tag.AttributedQuote),
        AuctionID = order.Id(Tag.AuctionID),
        CustomGroupID = CustomGroupOf(order),
    };

    /// <summary>Without a side it buys the legs as they are given.</summary>
    public static BoeNewComplexOrderV2 ComplexOrder(Message order, SeriesName instrument, bool hasLegs)
    {
        var simple = Order(order, instrument);
        if (simple.OrdType is BoeOrdType.Blank or BoeOrdType.Limit or BoeOrdType.StopLimit)
            order.Require(Tag.Price);
        if (simple.OrdType == BoeOrdType.StopLimit)
            order.Require(Tag.StopPx);
        if (simple.MinQty != 0 || simple.DisplayIndicator != 0 || simple.ExDestination != 0)
            throw new RequestFaultException("MinQty, DisplayIndicator and ExDestination are not for a complex order");

        return new()
        {
            Header = new() { MessageType = BoeMessageType.NewComplexOrderV2 },
            ClOrdID = simple.ClOrdID,
            ClearingFirm = simple.ClearingFirm,
            Symbol = simple.Symbol,
            Side = hasLegs && simple.Side == BoeSide.Blank ? BoeSide.Buy : simple.Side,
            OrderQty = simple.OrderQty,
            OrdType = simple.OrdType,
            Price = simple.Price,
            StopPx = simple.StopPx,
            StopPxType = (BoeStopPxType)order.Letter(Tag.StopPxType),
            TimeInForce = simple.TimeInForce,
            ExpireTime = simple.ExpireTime,
            Capacity = simple.Capacity,
            ExecInst = simple.ExecInst,
            MaxFloor = simple.MaxFloor,
            DisplayRange = simple.DisplayRange,
            RoutingInst = simple.RoutingInst,
            PreventMatch = simple.PreventMatch,
            TargetPartyID = simple.TargetPartyID,
            SessionEligibility = simple.SessionEligibility,
            AttributedQuote = simple.AttributedQuote,
            AuctionID = simple.AuctionID,
            CustomGroupID = simple.CustomGroupID,
            DrillThruProtection = order.Price(Tag.DrillThruProtection),
            UseDrillThruOverride = (byte)(order.Has(Tag.DrillThruProtection) ? 'Y' : 'N'),
        };
    }

    public static BoeLeg Leg(FieldMap leg, SeriesName series) => new()
    {
        Symbol = series.Symbol,
        MaturityDate = series.Expiry,
        StrikePrice = series.Strike,
        CFICode = BoeText.Of<Text2>(series.PutOrCall switch { BoePutOrCall.Call => "OC", BoePutOrCall.Put => "OP", _ => "" }),
        RatioQty = leg.Whole(Tag.LegRatioQty),
        Side = (BoeSide)leg.Letter(Tag.LegSide),
    };

    public static BoeCancelOrder Cancel(Message cancel) =>
        new() { OrigClOrdID = cancel.Text<ClOrdId>(Tag.OrigClOrdID), ClearingFirm = EfidOf(cancel) };

    public static BoeModifyOrder Replace(Message replace)
    {
        var type = (BoeOrdType)replace.Letter(Tag.OrdType);
        replace.Require(Tag.OrderQty);
        if (type is not (BoeOrdType.Market or BoeOrdType.Stop))
            replace.Require(Tag.Price);
        if (type is BoeOrdType.Stop or BoeOrdType.StopLimit)
            replace.Require(Tag.StopPx);

        return new()
        {
            ClOrdID = replace.Text<ClOrdId>(Tag.ClOrdID),
            OrigClOrdID = replace.Text<ClOrdId>(Tag.OrigClOrdID),
            ClearingFirm = EfidOf(replace),
            OrderQty = replace.Whole(Tag.OrderQty),
            OrdType = type,
            Price = replace.Price(Tag.Price),
            StopPx = replace.Price(Tag.StopPx),
            MaxFloor = replace.Whole(Tag.MaxFloor),
            CancelOrigOnReject = replace.Letter(Tag.CancelOrigOnReject),
        };
    }

    public static BoeMassCancelOrder MassCancel(Message cancel, long nowNs) => new()
    {
        MassCancelID = cancel.Text<ClOrdId>(Tag.MassCancelID),
        ClearingFirm = EfidOf(cancel),
        RiskRoot = cancel.Text<Symbol>(Tag.Symbol),
        MassCancelInst = cancel.Text<Text8>(Tag.MassCancelInst),
        SendTime = nowNs,
    };

    public static BoeResetRisk Reset(Message request, Symbol riskRoot) => new()
    {
        RiskReset = request.Text<Text8>(Tag.RiskReset),
        ClearingFirm = EfidOf(request),
        RiskRoot = riskRoot,
        CustomGroupID = CustomGroupOf(request),
    };

    public static ushort CustomGroupOf(FieldMap map) => (ushort)map.Whole(Tag.CustomGroupID, ushort.MaxValue);

    /// <summary>Without one an order is the firm's own, which gives it no priority.</summary>
    public static Capacity CapacityOf(FieldMap map) => map.Has(Tag.Capacity) ? (Capacity)map.Letter(Tag.Capacity) : Capacity.Firm;
}
