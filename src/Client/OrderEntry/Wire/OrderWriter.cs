using Gavel.Protocol;
using Gavel.Protocol.Boe;
using static Gavel.Client.Fields;

namespace Gavel.Client;

/// <summary>Lays out simple and complex orders, and modifies, in BOE.</summary>
internal static class OrderWriter
{
    public static void AddOrder(this Outbox outbox, Order order)
    {
        if (order.DrillBuffer is not null || order.Trigger != StopTrigger.NetPrice || order.Has(OrderInstructions.ComplexOnly))
            throw new ArgumentException("DrillBuffer, Trigger and ComplexOnly are for complex orders.");
        ref var message = ref outbox.Add<BoeNewOrder>();
        message.ClOrdID = Text<ClOrdId>(order.Id);
        (message.Symbol, message.MaturityDate, message.StrikePrice, message.PutOrCall) = Series(order.Symbol);
        message.Side = order.Side.Code();
        message.OrderQty = Count(order.Quantity);
        message.ClearingFirm = Text<Efid>(order.Efid);
        message.OrdType = TypeOf(order.Price, order.StopPrice);
        message.Price = PriceOf(order.Price);
        message.StopPx = PriceOf(order.StopPrice);
        message.TimeInForce = CodeOf(order.TimeInForce);
        message.ExpireTime = Nanoseconds(order.ExpireTime);
        message.SessionEligibility = order.Sessions.Code();
        message.ExecInst = ExecInstOf(order);
        message.RoutingInst = RoutingOf(order);
        message.DisplayIndicator = Letter("PmR", (int)order.LockHandling, nameof(order.LockHandling));
        message.PreventMatch = CodeOf(order.MatchPrevention);
        message.TargetPartyID = Text<Text4>(order.Preferred);
        message.MinQty = Count(order.MinQuantity);
        message.MaxFloor = Count(order.MaxFloor);
        message.DisplayRange = Count(order.DisplayRange);
        message.CustomGroupID = Group(order.CustomGroup);
        message.Capacity = (Protocol.Capacity)order.Capacity;
        message.OpenClose = order.IsClosing ? BoeOpenClose.Close : BoeOpenClose.Open;
        message.AuctionID = order.AuctionId ?? 0;
    }

    /// <summary>It gives no leg a position effect.</summary>
    public static void AddComplexOrder(this Outbox outbox, Order order)
    {
        if (order.MinQuantity != 0 || order.IsClosing || order.LockHandling != LockHandling.PriceAdjust)
            throw new ArgumentException("MinQuantity, IsClosing and LockHandling are for simple orders.");
        ref var message = ref outbox.Add<BoeNewComplexOrderV2>();
        message.ClOrdID = Text<ClOrdId>(order.Id);
        message.Symbol = Text<Text8>(order.Symbol);
        message.Side = order.Side.Code();
        message.OrderQty = Count(order.Quantity);
        message.ClearingFirm = Text<Efid>(order.Efid);
        message.OrdType = TypeOf(order.Price, order.StopPrice);
        message.Price = PriceOf(order.Price);
        message.StopPx = PriceOf(order.StopPrice);
        if (order.StopPrice is not null)
            message.StopPxType = (BoeStopPxType)Letter("LBA", (int)order.Trigger, nameof(order.Trigger));
        message.TimeInForce = CodeOf(order.TimeInForce);
        message.ExpireTime = Nanoseconds(order.ExpireTime);
        message.SessionEligibility = order.Sessions.Code();
        message.ExecInst = ExecInstOf(order);
        message.RoutingInst = RoutingOf(order);
        message.PreventMatch = CodeOf(order.MatchPrevention);
        message.TargetPartyID = Text<Text4>(order.Preferred);
        message.UseDrillThruOverride = (byte)(order.DrillBuffer is null ? 'N' : 'Y');
        message.DrillThruProtection = PriceOf(order.DrillBuffer);
        message.MaxFloor = Count(order.MaxFloor);
        message.DisplayRange = Count(order.DisplayRange);
        message.CustomGroupID = Group(order.CustomGroup);
        message.Capacity = (Protocol.Capacity)order.Capacity;
        message.AuctionID = order.AuctionId ?? 0;
    }

    public static void AddModify(this Outbox outbox, Modify modify)
    {
        ref var message = ref outbox.Add<BoeModifyOrder>();
        message.ClOrdID = message.OrigClOrdID = Text<ClOrdId>(modify.Id);
        message.OrderQty = Count(modify.Quantity);
        message.OrdType = TypeOf(modify.Price, modify.StopPrice);
        message.Price = PriceOf(modify.Price);
        message.StopPx = PriceOf(modify.StopPrice);
        message.MaxFloor = Count(modify.MaxFloor);
    }

    private static bool Has(this Order order, OrderInstructions instruction) => (order.Instructions & instruction) != 0;

    private static BoeOrdType TypeOf(decimal? limit, decimal? stopPrice) => (limit, stopPrice) switch
    {
        (null, null) => BoeOrdType.Market,
        (null, _) => BoeOrdType.Stop,
        (_, null) => BoeOrdType.Limit,
        _ => BoeOrdType.StopLimit,
    };

    private static BoeExecInst ExecInstOf(Order order) =>
        (order.Has(OrderInstructions.IntermarketSweep), order.Has(OrderInstructions.AllOrNone)) switch
        {
            (false, false) => BoeExecInst.Blank,
            (true, false) => BoeExecInst.IntermarketSweep,
            (false, true) => BoeExecInst.AllOrNone,
            _ => throw new ArgumentException("BOE cannot say both intermarket sweep and all-or-none."),
        };

    // A Post Only order never legs, so it is complex-only as well.
    public static Text4 RoutingOf(Order order)
    {
        Text4 routing = default;
        routing[0] = (byte)(order.Has(OrderInstructions.PostOnly) ? 'P' : order.Has(OrderInstructions.ComplexOnly) ? 'D' : 'B');
        routing[1] = (byte)(order.Has(OrderInstructions.Expose) ? 'S' : 'L');
        return routing;
    }

    public static BoeTimeInForce CodeOf(TimeInForce timeInForce) =>
        (BoeTimeInForce)Letter("0341627", (int)timeInForce, nameof(timeInForce));

    private static Text3 CodeOf(MatchPrevention? prevention) => prevention is null
        ? default
        : Text<Text3>($"{(char)prevention.Mode}{(prevention.IsByEfid ? 'M' : 'F')}{prevention.Group}", nameof(MatchPrevention));
}
