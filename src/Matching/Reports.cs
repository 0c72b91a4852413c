using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Writes the events of the command in hand. Each is filled in where it lies, since copying a struct that was just built field by
/// field stalls the processor.
/// </summary>
internal sealed class Reports
{
    private readonly MessageBuffer _events = new();

    /// <summary>When the command in hand reached the engine.</summary>
    public long ReceivedNs { get; private set; }

    /// <summary>When it is being handled. All its effects carry this time.</summary>
    public long NowNs { get; private set; }

    public ReadOnlySpan<byte> Events => _events.Written;

    public void Begin(long receivedNs, long nowNs)
    {
        (ReceivedNs, NowNs) = (receivedNs, nowNs);
        _events.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accepted(Order order)
    {
        ref var e = ref _events.Add<OrderAccepted>();
        e.Port = order.Port;
        e.Side = order.Side;
        e.ClOrdId = order.ClOrdId;
        e.Efid = order.Efid;
        e.Series = order.Series;
        e.TimeNs = NowNs;
        e.ReceivedNs = ReceivedNs;
        e.OrderId = order.Id;
        e.Price = order.Price;
        e.AuctionId = order.AuctionId;
        e.Quantity = order.Quantity;
    }

    public void Modified(Order order, in ClOrdId origClOrdId)
    {
        ref var e = ref _events.Add<OrderModified>();
        e.Port = order.Port;
        e.Side = order.Side;
        e.Type = order.Type;
        e.ClOrdId = order.ClOrdId;
        e.OrigClOrdId = origClOrdId;
        e.Efid = order.Efid;
        e.TimeNs = NowNs;
        e.ReceivedNs = ReceivedNs;
        e.OrderId = order.Id;
        e.Price = order.Price;
        e.Series = order.Series;
        e.Quantity = order.Quantity;
        e.Leaves = order.Leaves;
    }

    public void Restated(Order order, Price workingPrice)
    {
        ref var e = ref _events.Add<OrderRestated>();
        e.Port = order.Port;
        e.Side = order.Side;
        e.ClOrdId = order.ClOrdId;
        e.Efid = order.Efid;
        e.Series = order.Series;
        e.TimeNs = NowNs;
        e.OrderId = order.Id;
        e.Price = order.Price;
        e.WorkingPrice = workingPrice;
        e.Quantity = order.Quantity;
        e.Leaves = order.Leaves;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cancelled(Order order, Reason reason)
    {
        ref var e = ref _events.Add<OrderCancelled>();
        e.Port = order.Port;
        e.Side = order.Side;
        e.Reason = reason;
        e.ClOrdId = order.ClOrdId;
        e.Efid = order.Efid;
        e.Series = order.Series;
        e.TimeNs = NowNs;
        e.ReceivedNs = ReceivedNs;
        e.OrderId = order.Id;
        e.Price = order.Price;
        e.Quantity = order.Leaves;
    }

    public void Rejected(in NewOrder request, Reason reason) =>
        Reject(RequestKind.Order, request.Port, request.ClOrdId, request.Efid, reason).AuctionId = request.AuctionId;

    public void Rejected(in CancelOrder request, Reason reason) =>
        Reject(RequestKind.Cancel, request.Port, request.ClOrdId, request.Efid, reason);

    public void Rejected(in ModifyOrder request, Reason reason) =>
        Reject(RequestKind.Modify, request.Port, request.ClOrdId, request.Efid, reason).OrigClOrdId = request.OrigClOrdId;

    public void Rejected(in NewCross request, Reason reason) =>
        Reject(RequestKind.Cross, request.Port, request.CrossId, request.Efid, reason).OrigClOrdId = request.ClOrdId;

    /// <summary>The trade, then the buyer's execution, then the seller's. The orders' leaves already reflect it.</summary>
    public void Traded(long execId, Order taker, Order maker, int quantity, Price price, Auction? auction)
    {
        var (buy, sell) = taker.Side == Side.Buy ? (taker, maker) : (maker, taker);
        ref var e = ref _events.Add<Trade>();
        e.ExecId = execId;
        e.BuyOrderId = buy.Id;
        e.SellOrderId = sell.Id;
        e.AuctionId = auction?.Id ?? 0;
        e.Price = price;
        e.Series = taker.Series;
        e.Quantity = quantity;

        var trade = e;
        Executed(trade, buy, sell, buy == taker, auction);
        Executed(trade, sell, buy, sell == taker, auction);
    }

    public void CrossAccepted(in NewCross cross, Order agency, List<Order> contras)
    {
        var accepted = new CrossAccepted
        {
            Port = cross.Port,
            CrossId = cross.CrossId,
            Series = cross.Series,
            Quantity = cross.Quantity,
            TimeNs = NowNs,
            ReceivedNs = ReceivedNs,
            AuctionId = agency.AuctionId,
            Price = cross.Price,
        };
        var entries = _events.Add<CrossAccepted, CrossAccepted.OrdersEntry>(accepted, 1 + contras.Count);
        for (var i = 0; i < entries.Length; i++)
        {
            var order = i == 0 ? agency : contras[i - 1];
            entries[i] = new()
            {
                ClOrdId = order.ClOrdId,
                Efid = order.Efid,
                OrderId = order.Id,
                Quantity = order.Quantity,
                Side = order.Side,
            };
        }
    }

    public void AuctionStarted(Auction auction, bool pricePublic)
    {
        var started = new AuctionStarted
        {
            AuctionId = auction.Id,
            EndNs = auction.EndNs,
            Price = auction.Price,
            Series = auction.Series.Id,
            Quantity = auction.Quantity,
            Type = auction.Type,
            Side = auction.Side,
            Customer = auction.Order.IsPriorityCustomer ? Flag.Yes : Flag.No,
            PricePublic = pricePublic ? Flag.Yes : Flag.No,
        };
        _events.Add<AuctionStarted, AuctionStarted.OrdersEntry>(started, 1)[0].OrderId = auction.Order.Id;
    }

    public void AuctionEnded(Auction auction, AuctionEndCause cause) => _events.Add<AuctionEnded>() = new()
    {
        AuctionId = auction.Id,
        GraceUsedNs = Math.Max(0, NowNs - auction.EndNs),
        Series = auction.Series.Id,
        Responses = auction.ResponsesCounted,
        Type = auction.Type,
        Cause = cause,
    };

    private void Executed(in Trade trade, Order order, Order contra, bool took, Auction? auction)
    {
        ref var e = ref _events.Add<OrderExecuted>();
        e.Port = order.Port;
        e.Side = order.Side;
        e.Liquidity = auction is not null ? Liquidity.Auction : took ? Liquidity.Removed : Liquidity.Added;
        e.ClOrdId = order.ClOrdId;
        e.Efid = order.Efid;
        e.Series = order.Series;
        e.TimeNs = NowNs;
        e.OrderId = order.Id;
        e.ExecId = trade.ExecId;
        e.Price = trade.Price;
        e.Quantity = trade.Quantity;
        e.Leaves = order.Leaves;
        e.ContraEfid = contra.Efid;
        e.ContraCapacity = contra.Capacity;
        e.AuctionType = auction?.Type ?? default;
    }

    private ref Rejected Reject(RequestKind request, ushort port, in ClOrdId clOrdId, Efid efid, Reason reason)
    {
        ref var e = ref _events.Add<Rejected>();
        e.Port = port;
        e.Request = request;
        e.Reason = reason;
        e.ClOrdId = clOrdId;
        e.Efid = efid;
        e.TimeNs = NowNs;
        return ref e;
    }
}
