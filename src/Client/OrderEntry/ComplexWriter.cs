using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>Lays out complex instruments, orders and crosses in BOE. It gives no leg a position effect.</summary>
internal static class ComplexWriter
{
    public static void AddInstrument(this BoeConnection connection, in ClOrdId id, ReadOnlySpan<Leg> legs)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(legs.Length, byte.MaxValue);
        ref var message = ref connection.Add<BoeNewComplexInstrument, BoeLeg>(legs.Length, out var entries);
        message.ClOrdID = id;
        message.LegCnt = (byte)legs.Length;
        for (var i = 0; i < legs.Length; i++)
            entries[i] = BoeLeg.Of(legs[i].Series, legs[i].Ratio);
    }

    public static void AddComplexOrder(this BoeConnection connection, in Order order)
    {
        if (order.MinQuantity != 0)
            throw new ArgumentException("BOE cannot give a complex order a minimum quantity.", nameof(order));
        var (execInst, timeInForce) = (OrderWriter.ExecInstOf(order.Instructions), OrderWriter.CodeOf(order.TimeInForce));
        var (book, preferred) = (BookOf(order.Instructions), order.Preferred);
        ref var message = ref connection.Add<BoeNewComplexOrderV2>();
        message.ClOrdID = order.Id;
        message.Symbol = BoeText.SymbolOf(order.Series);
        message.Side = order.Side.Code();
        message.OrderQty = (uint)order.Quantity;
        message.OrdType = OrderWriter.TypeOf(order.Limit, order.StopPrice);
        message.Price = order.Limit.GetValueOrDefault();
        message.StopPx = order.StopPrice.GetValueOrDefault();
        message.StopPxType = order.StopPrice is null ? BoeStopPxType.Blank : CodeOf(order.Trigger);
        message.TimeInForce = timeInForce;
        message.ExecInst = execInst;
        message.RoutingInst[0] = (byte)book;
        message.RoutingInst[1] = (byte)((order.Instructions & Instructions.Expose) != 0 ? 'S' : 'L');
        message.PreventMatch = OrderWriter.CodeOf(order.Mtp);
        preferred[..].CopyTo(message.TargetPartyID);
        message.UseDrillThruOverride = (byte)(order.DrillBuffer is null ? 'N' : 'Y');
        message.DrillThruProtection = order.DrillBuffer.GetValueOrDefault();
        message.MaxFloor = (uint)order.MaxFloor;
        message.DisplayRange = (uint)order.DisplayRange;
        message.CustomGroupID = order.CustomGroup;
        message.Capacity = order.Capacity;
        message.AuctionID = order.AuctionId;
    }

    public static void AddComplexCross(this BoeConnection connection, in Cross cross)
    {
        const int Allocations = 2;
        ref var message = ref connection.Add<BoeNewOrderCrossMultileg, BoeMultilegAllocation>(Allocations, out var allocations);
        message.CrossID = cross.Id;
        message.CrossType = cross.IsSolicited ? BoeCrossType.Sam : BoeCrossType.Aim;
        message.CrossPrioritization = cross.Side.Code();
        message.Symbol = BoeText.SymbolOf(cross.Series);
        message.OrderQty = (uint)cross.Quantity;
        message.Price = cross.Stop;
        (message.AutoMatch, message.AutoMatchPrice, message.LastPriority) = OrderWriter.ContraTermsOf(cross);
        message.AllocCnt = Allocations;

        var contraSide = cross.Side == Side.Buy ? Side.Sell : Side.Buy;
        allocations[0] = Allocation(cross.AgencyId, cross.Side, cross.Quantity, cross.AgencyCapacity);
        allocations[1] = Allocation(cross.ContraId, contraSide, cross.Quantity, cross.ContraCapacity);
    }

    private static BoeMultilegAllocation Allocation(in ClOrdId id, Side side, int quantity, Capacity capacity) =>
        new() { ClOrdID = id, Side = side.Code(), AllocQty = (uint)quantity, Capacity = capacity };

    // A Post Only order never legs, so it is complex-only as well.
    private static char BookOf(Instructions instructions)
    {
        if ((instructions & Instructions.PostOnly) != 0)
            return 'P';
        return (instructions & Instructions.ComplexOnly) != 0 ? 'D' : 'B';
    }

    private static BoeStopPxType CodeOf(StopTrigger trigger) => trigger switch
    {
        StopTrigger.UnderlyingAbove => BoeStopPxType.UnderlyingBid,
        StopTrigger.UnderlyingBelow => BoeStopPxType.UnderlyingAsk,
        _ => BoeStopPxType.NetPrice,
    };
}
