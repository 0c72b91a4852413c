using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>
/// Lays out requests in BOE. Sequence numbers stay zero, which means "the next", and firms stay blank, which means the port's.
/// </summary>
internal static class RequestWriter
{
    public static ref T Add<T>(this BoeConnection connection) where T : unmanaged, IBoeMessage =>
        ref BoeFrame.Write<T>(connection.Reserve(BoeFrame.SizeOf<T>()));

    public static void AddLogin(this BoeConnection connection, BoeLogin login)
    {
        ref var message = ref connection.Add<BoeLoginRequest>();
        message.SessionId = Text4.From(login.SessionId);
        message.SessionSubId = Text4.From(login.SessionSubId);
        message.Password = Text10.From(login.Password);
        message.ReplayInstruction = BoeReplayInstruction.Skip;
    }

    public static void AddOrder(this BoeConnection connection, in Order order)
    {
        ref var message = ref connection.Add<BoeNewOrderShort>();
        message.ClOrdID = order.Id;
        message.Symbol = BoeText.SymbolOf(order.Series);
        message.Side = CodeOf(order.Side);
        message.OrderQty = (uint)order.Quantity;
        message.OrdType = order.Limit is null ? BoeOrdType.Market : BoeOrdType.Limit;
        message.Price = order.Limit.GetValueOrDefault();
        message.TimeInForce = order.TimeInForce == TimeInForce.Day ? BoeTimeInForce.Day : BoeTimeInForce.ImmediateOrCancel;
        message.Capacity = order.Capacity;
        message.OpenClose = BoeOpenClose.Open;
        message.AuctionID = order.AuctionId;
    }

    public static void AddModify(this BoeConnection connection, in ClOrdId id, int quantity, Price limit)
    {
        ref var message = ref connection.Add<BoeModifyOrder>();
        message.ClOrdID = id;
        message.OrigClOrdID = id;
        message.OrderQty = (uint)quantity;
        message.OrdType = BoeOrdType.Limit;
        message.Price = limit;
    }

    public static void AddCross(this BoeConnection connection, in Cross cross)
    {
        const int Allocations = 2;
        var room = connection.Reserve(BoeFrame.SizeOf<BoeNewOrderCross, BoeCrossAllocation>(Allocations));
        ref var message = ref BoeFrame.Write<BoeNewOrderCross, BoeCrossAllocation>(room, Allocations, out var allocations);
        message.CrossID = cross.Id;
        message.CrossType = BoeCrossType.Aim;
        message.CrossPrioritization = CodeOf(cross.Side);
        message.Symbol = BoeText.SymbolOf(cross.Series);
        message.OrderQty = (uint)cross.Quantity;
        message.Price = cross.Stop;
        message.AutoMatch = cross.ContraMode switch
        {
            ContraMode.AutoMatch => BoeAutoMatch.AnyPrice,
            ContraMode.AutoMatchToLimit => BoeAutoMatch.ToLimit,
            _ => BoeAutoMatch.Off,
        };
        message.AutoMatchPrice = cross.ContraMode == ContraMode.AutoMatchToLimit ? cross.AutoMatchLimit : Price.Zero;
        message.LastPriority = (byte)(cross.ContraMode == ContraMode.LastPriority ? '1' : '0');
        message.AllocCnt = Allocations;

        var contraSide = cross.Side == Side.Buy ? Side.Sell : Side.Buy;
        allocations[0] = Allocation(cross.AgencyId, cross.Side, cross.Quantity, cross.AgencyCapacity);
        allocations[1] = Allocation(cross.ContraId, contraSide, cross.Quantity, cross.ContraCapacity);
    }

    private static BoeCrossAllocation Allocation(in ClOrdId id, Side side, int quantity, Capacity capacity) => new()
    {
        ClOrdID = id,
        Side = CodeOf(side),
        AllocQty = (uint)quantity,
        Capacity = capacity,
        OpenClose = BoeOpenClose.Open,
    };

    private static BoeSide CodeOf(Side side) => side == Side.Buy ? BoeSide.Buy : BoeSide.Sell;
}
