using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>Lays out simple orders and crosses, and modifies, in BOE.</summary>
internal static class OrderWriter
{
    /// <summary>In the order of <see cref="MtpMode"/>.</summary>
    private static ReadOnlySpan<byte> MtpLetters => "\0NOBSDd"u8;

    public static void AddOrder(this BoeConnection connection, in Order order)
    {
        var (execInst, preferred) = (ExecInstOf(order.Instructions), order.Preferred);
        ref var message = ref connection.Add<BoeNewOrder>();
        message.ClOrdID = order.Id;
        message.Symbol = BoeText.SymbolOf(order.Series);
        message.Side = order.Side.Code();
        message.OrderQty = (uint)order.Quantity;
        message.OrdType = TypeOf(order.Limit, order.StopPrice);
        message.Price = order.Limit.GetValueOrDefault();
        message.StopPx = order.StopPrice.GetValueOrDefault();
        message.TimeInForce = CodeOf(order.TimeInForce);
        message.ExecInst = execInst;
        message.RoutingInst[0] = (byte)((order.Instructions & Instructions.PostOnly) != 0 ? 'P' : 'B');
        message.RoutingInst[1] = (byte)((order.Instructions & Instructions.Expose) != 0 ? 'S' : 'L');
        message.DisplayIndicator = (byte)CodeOf(order.LockHandling);
        message.PreventMatch = CodeOf(order.Mtp);
        preferred[..].CopyTo(message.TargetPartyID);
        message.MinQty = (uint)order.MinQuantity;
        message.MaxFloor = (uint)order.MaxFloor;
        message.DisplayRange = (uint)order.DisplayRange;
        message.CustomGroupID = order.CustomGroup;
        message.Capacity = order.Capacity;
        message.OpenClose = BoeOpenClose.Open;
        message.AuctionID = order.AuctionId;
    }

    public static void AddModify(
        this BoeConnection connection, in ClOrdId id, int quantity, Price? limit, Price? stopPrice, int maxFloor)
    {
        ref var message = ref connection.Add<BoeModifyOrder>();
        message.ClOrdID = id;
        message.OrigClOrdID = id;
        message.OrderQty = (uint)quantity;
        message.OrdType = TypeOf(limit, stopPrice);
        message.Price = limit.GetValueOrDefault();
        message.StopPx = stopPrice.GetValueOrDefault();
        message.MaxFloor = (uint)maxFloor;
    }

    public static void AddCross(this BoeConnection connection, in Cross cross)
    {
        const int Allocations = 2;
        ref var message = ref connection.Add<BoeNewOrderCross, BoeCrossAllocation>(Allocations, out var allocations);
        message.CrossID = cross.Id;
        message.CrossType = cross.IsSolicited ? BoeCrossType.Sam : BoeCrossType.Aim;
        message.CrossPrioritization = cross.Side.Code();
        message.Symbol = BoeText.SymbolOf(cross.Series);
        message.OrderQty = (uint)cross.Quantity;
        message.Price = cross.Stop;
        (message.AutoMatch, message.AutoMatchPrice, message.LastPriority) = ContraTermsOf(cross);
        message.AllocCnt = Allocations;

        var contraSide = cross.Side == Side.Buy ? Side.Sell : Side.Buy;
        allocations[0] = Allocation(cross.AgencyId, cross.Side, cross.Quantity, cross.AgencyCapacity);
        allocations[1] = Allocation(cross.ContraId, contraSide, cross.Quantity, cross.ContraCapacity);
    }

    public static (BoeAutoMatch AutoMatch, Price AutoMatchPrice, byte LastPriority) ContraTermsOf(in Cross cross) =>
        cross.ContraMode switch
        {
            ContraMode.AutoMatch => (BoeAutoMatch.AnyPrice, Price.Zero, (byte)'0'),
            ContraMode.AutoMatchToLimit => (BoeAutoMatch.ToLimit, cross.AutoMatchLimit, (byte)'0'),
            ContraMode.LastPriority => (BoeAutoMatch.Off, Price.Zero, (byte)'1'),
            _ => (BoeAutoMatch.Off, Price.Zero, (byte)'0'),
        };

    public static BoeOrdType TypeOf(Price? limit, Price? stopPrice) => (limit, stopPrice) switch
    {
        (null, null) => BoeOrdType.Market,
        (null, _) => BoeOrdType.Stop,
        (_, null) => BoeOrdType.Limit,
        _ => BoeOrdType.StopLimit,
    };

    public static BoeExecInst ExecInstOf(Instructions instructions) =>
        (instructions & (Instructions.IntermarketSweep | Instructions.AllOrNone)) switch
        {
            0 => BoeExecInst.Blank,
            Instructions.IntermarketSweep => BoeExecInst.IntermarketSweep,
            Instructions.AllOrNone => BoeExecInst.AllOrNone,
            _ => throw new ArgumentException("BOE cannot say both intermarket sweep and all-or-none.", nameof(instructions)),
        };

    public static BoeTimeInForce CodeOf(TimeInForce timeInForce) => timeInForce switch
    {
        TimeInForce.Day => BoeTimeInForce.Day,
        TimeInForce.ImmediateOrCancel => BoeTimeInForce.ImmediateOrCancel,
        TimeInForce.FillOrKill => BoeTimeInForce.FillOrKill,
        _ => throw new ArgumentOutOfRangeException(nameof(timeInForce)),
    };

    public static Text3 CodeOf(Mtp mtp)
    {
        Text3 code = default;
        if (mtp.Mode != MtpMode.None)
            (code[0], code[1], code[2]) = (MtpLetters[(int)mtp.Mode], (byte)(mtp.Level == MtpLevel.Efid ? 'M' : 'F'), mtp.Group);
        return code;
    }

    private static BoeCrossAllocation Allocation(in ClOrdId id, Side side, int quantity, Capacity capacity) => new()
    {
        ClOrdID = id,
        Side = side.Code(),
        AllocQty = (uint)quantity,
        Capacity = capacity,
        OpenClose = BoeOpenClose.Open,
    };

    private static char CodeOf(LockHandling handling) => handling switch
    {
        LockHandling.MultiplePriceAdjust => 'm',
        LockHandling.CancelBack => 'R',
        _ => 'P',
    };
}
