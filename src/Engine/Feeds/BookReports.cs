using System.Runtime.CompilerServices;
using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine;

/// <summary>One execution, as a feed prints it.</summary>
internal readonly record struct Print(int Series, long ExecId, int Quantity, Price Price, byte Condition);

/// <summary>
/// Keeps one feed's displayed book, and tells each change and each trade. It knows only what the matcher has shown, so a fill or
/// a cancel of anything hidden finds no order here.
/// </summary>
internal sealed partial class BookReports(Feed feed)
{
    // A withdrawal waits for the next message. If that shows the same order, the two are one Modify.
    private (int Series, long OrderId) _withdrawn;
    private long _lastRank;

    /// <summary>By the matcher's order id.</summary>
    public SeriesTable<DisplayedOrder> Orders { get; } = new();

    public void Show(in OrderShown shown, long timeNs)
    {
        if (_withdrawn.OrderId == shown.OrderId)
            _withdrawn = default;
        Settle(timeNs);

        ref var order = ref Orders.FindOrAdd(shown.Series, shown.OrderId, out var wasShown);
        (order.Price, order.Quantity, order.Rank) = (shown.Price, shown.Quantity, ++_lastRank);
        if (wasShown)
        {
            Modify(order, timeNs);
            return;
        }

        (order.Id, order.Series, order.Side) = (shown.DisplayId, shown.Series, shown.Side);
        order.IsCustomer = shown.Customer == Flag.Yes;
        order.AddTo(new AtTime(feed, timeNs));
    }

    public void Withdraw(in OrderWithdrawn withdrawn, long timeNs)
    {
        Settle(timeNs);
        _withdrawn = (withdrawn.Series, withdrawn.OrderId);
    }

    public void Shrink(in OrderShrunk shrunk, long timeNs)
    {
        Settle(timeNs);
        ref var order = ref Orders.Find(shrunk.Series, shrunk.OrderId);
        if (!Unsafe.IsNullRef(ref order))
            Reduce(ref order, shrunk.OrderId, order.Quantity - shrunk.Quantity, timeNs);
    }

    public void Cancel(int series, long orderId, long timeNs)
    {
        Settle(timeNs);
        Delete(series, orderId, timeNs);
    }

    /// <summary>
    /// Each contract is counted once: in an execution as far as it was displayed, and otherwise in a trade. Where both orders
    /// were displayed, as when resting complex orders meet, the one that set the price executes and the other is reduced.
    /// </summary>
    public void Trade(in Print print, long buyOrderId, long sellOrderId, long timeNs)
    {
        Settle(timeNs);
        ref var buy = ref Orders.Find(print.Series, buyOrderId);
        ref var sell = ref Orders.Find(print.Series, sellOrderId);
        var isBuyMaker = Unsafe.IsNullRef(ref sell)
            || (!Unsafe.IsNullRef(ref buy) && buy.Price == print.Price && (sell.Price != print.Price || buy.Rank < sell.Rank));
        ref var maker = ref isBuyMaker ? ref buy : ref sell;

        var displayed = Unsafe.IsNullRef(ref maker) ? 0 : Math.Min(maker.Quantity, print.Quantity);
        if (displayed > 0)
            Execute(ref maker, isBuyMaker ? buyOrderId : sellOrderId, print with { Quantity = displayed }, timeNs);
        if (displayed < print.Quantity)
            TradeHidden(print with { Quantity = print.Quantity - displayed }, timeNs);

        // The maker's removal may have moved it.
        var takerId = isBuyMaker ? sellOrderId : buyOrderId;
        ref var taker = ref Orders.Find(print.Series, takerId);
        if (!Unsafe.IsNullRef(ref taker))
            Reduce(ref taker, takerId, print.Quantity, timeNs);
    }

    /// <summary>Tells of a withdrawal that is waiting. It must come ahead of any other message, and at a record's end.</summary>
    public void Settle(long timeNs)
    {
        if (_withdrawn.OrderId == 0)
            return;
        Delete(_withdrawn.Series, _withdrawn.OrderId, timeNs);
        _withdrawn = default;
    }

    private void Modify(in DisplayedOrder order, long timeNs)
    {
        const byte Flags = PitchCodes.Displayed;
        var (id, size, price) = (order.Id, order.Quantity, order.Price);
        if (DisplayedOrder.FitsShortForm(order.Series, size, price, out var cents))
            feed.Add(new ModifyOrderShort { OrderId = id, Quantity = (ushort)size, Price = cents, ModifyFlags = Flags }, timeNs);
        else
            feed.Add(new ModifyOrderLong { OrderId = id, Quantity = (uint)size, Price = price, ModifyFlags = Flags }, timeNs);
    }

    private void Reduce(ref DisplayedOrder order, long orderId, int quantity, long timeNs)
    {
        order.Quantity -= quantity;
        if (order.Quantity <= 0)
            Delete(order.Series, orderId, timeNs);
        else if (quantity <= ushort.MaxValue)
            feed.Add(new ReduceSizeShort { OrderId = order.Id, CanceledQuantity = (ushort)quantity }, timeNs);
        else
            feed.Add(new ReduceSizeLong { OrderId = order.Id, CanceledQuantity = (uint)quantity }, timeNs);
    }

    private void Delete(int series, long orderId, long timeNs)
    {
        if (Orders.Remove(series, orderId, out var order))
            feed.Add(new DeleteOrder { OrderId = order.Id }, timeNs);
    }

    private void Execute(ref DisplayedOrder order, long orderId, in Print print, long timeNs)
    {
        order.Quantity -= print.Quantity;
        var executed = new Protocol.Pitch.OrderExecuted
        {
            OrderId = order.Id,
            ExecutedQuantity = (uint)print.Quantity,
            ExecutionId = print.ExecId,
            TradeCondition = print.Condition,
        };
        if (print.Price == order.Price)
            feed.Add(executed, timeNs);
        else
            feed.Add(AtPrice(executed, print.Price, order.Quantity), timeNs);
        if (order.Quantity == 0)
            Orders.Remove(print.Series, orderId, out _);
    }

    private static OrderExecutedAtPriceSize AtPrice(in Protocol.Pitch.OrderExecuted executed, Price price, int left) => new()
    {
        OrderId = executed.OrderId,
        ExecutedQuantity = executed.ExecutedQuantity,
        RemainingQuantity = (uint)left,
        ExecutionId = executed.ExecutionId,
        Price = price,
        TradeCondition = executed.TradeCondition,
    };

    /// <summary>The execution's id stands in for the order's, which would tell whose it was.</summary>
    private void TradeHidden(in Print print, long timeNs)
    {
        var trade = new TradeLong
        {
            OrderId = print.ExecId,
            Side = PitchCodes.Buy,
            Quantity = (uint)print.Quantity,
            Symbol = PitchText.Symbol(print.Series),
            Price = print.Price,
            ExecutionId = print.ExecId,
            TradeCondition = print.Condition,
        };
        if (DisplayedOrder.FitsShortForm(print.Series, print.Quantity, print.Price, out var cents))
            feed.Add(Shortened(trade, cents), timeNs);
        else
            feed.Add(trade, timeNs);
    }

    private static TradeShort Shortened(in TradeLong trade, ShortPrice cents) => new()
    {
        OrderId = trade.OrderId,
        Side = trade.Side,
        Quantity = (ushort)trade.Quantity,
        Symbol = trade.Symbol,
        Price = cents,
        ExecutionId = trade.ExecutionId,
        TradeCondition = trade.TradeCondition,
    };

    private readonly struct AtTime(Feed feed, long timeNs) : IMessageWriter
    {
        public void Add<T>(in T message) where T : unmanaged, IPitchMessage => feed.Add(message, timeNs);
    }
}
