using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Writes the events of the command in hand. Each is filled in where it lies, since copying a struct that was just built field by
/// field stalls the processor.
/// </summary>
internal sealed partial class Reports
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
        e.MaxFloor = order.MaxFloor;
        e.StopPrice = order.StopPrice;
    }

    public void Restated(Order order, Restatement why)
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
        e.WorkingPrice = order.Queue.Exists && !order.IsParked ? order.Queue.Price : order.Price;
        e.Why = why;
        e.Quote = FlagOf(order.Role == Role.Quote);
        e.Quantity = order.Quantity;
        e.Leaves = order.Leaves;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cancelled(Order order, Reason reason, bool quietly)
    {
        if (order.Role == Role.Quote)
            QuoteCancelled(order, reason, quietly);
        else if (quietly)
            CancelledQuietly(order, reason);
        else
            OrderCancelled(order, reason);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OrderCancelled(Order order, Reason reason)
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

    public void StopTriggered(Order order) => _events.Add<StopTriggered>() = new() { OrderId = order.Id, Series = order.Series };

    public void Rejected(in NewOrder request, Reason reason) =>
        Rejected(RequestKind.Order, request.Port, request.ClOrdId, request.Efid, reason).AuctionId = request.AuctionId;

    public void Rejected(in ModifyOrder request, Reason reason) =>
        Rejected(RequestKind.Modify, request.Port, request.ClOrdId, request.Efid, reason).OrigClOrdId = request.OrigClOrdId;

    public void Rejected(in NewCross request, Reason reason) =>
        Rejected(RequestKind.Cross, request.Port, request.CrossId, request.Efid, reason).OrigClOrdId = request.ClOrdId;

    /// <summary>The trade, then the buyer's execution, then the seller's. The orders' leaves already reflect it.</summary>
    public void Traded(long execId, Series series, in Fill fill)
    {
        var (buy, sell) = (fill.Buy, fill.Sell);
        ref var e = ref _events.Add<Trade>();
        e.ExecId = execId;
        e.BuyOrderId = buy.Id;
        e.SellOrderId = sell.Id;
        e.AuctionId = fill.Auction?.Id ?? 0;
        e.Price = fill.Price;
        e.Series = series.Id;
        e.Quantity = fill.Quantity;
        e.Kind = fill.Kind;

        Filled(execId, series, fill, buy, sell);
        Filled(execId, series, fill, sell, buy);
    }

    private static Flag FlagOf(bool value) => value ? Flag.Yes : Flag.No;

    private void Filled(long execId, Series series, in Fill fill, Order order, Order contra)
    {
        if (order.Role == Role.Leg)
            LegFilled(execId, series, fill);
        else
            Executed(execId, series, fill, order, contra);
    }

    private ref OrderExecuted Executed(long execId, Series series, in Fill fill, Order order, Order contra)
    {
        ref var e = ref _events.Add<OrderExecuted>();
        e.Port = order.Port;
        e.Side = order.Side;
        e.Liquidity = fill.LiquidityOf(order);
        e.ClOrdId = order.ClOrdId;
        e.Efid = order.Efid;
        e.Series = order.Series;
        e.TimeNs = NowNs;
        e.OrderId = order.Id;
        e.ExecId = execId;
        e.TradingDate = series.Class.Day.TradingDate;
        e.Price = fill.Price;
        e.Quantity = fill.Quantity;
        e.Leaves = order.Leaves;
        e.ContraEfid = contra.Efid;
        e.ContraCapacity = contra.Capacity;
        e.AuctionType = fill.Auction?.Type ?? default;
        e.Quote = FlagOf(order.Role == Role.Quote);
        return ref e;
    }

    public ref Rejected Rejected(RequestKind request, ushort port, in ClOrdId clOrdId, Efid efid, Reason reason)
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
