using Gavel.Protocol.Pitch;
using Price = Gavel.Protocol.Price;

namespace Gavel.Client;

// The messages about orders and trades.
internal sealed partial class FeedDecoder
{
    /// <summary>Null if the message is of another kind.</summary>
    private bool? ApplyToOrder(PitchMessage message) => message.Type switch
    {
        PitchType.AddOrderShort when message.TryRead(out AddOrderShort add) =>
            Add(add.TimeOffset, add.Symbol, add.Side, PriceOf(add.Price), OrderOf(add.OrderId, add.Quantity, add.AddFlags)),
        PitchType.AddOrderLong when message.TryRead(out AddOrderLong add) =>
            Add(add.TimeOffset, add.Symbol, add.Side, add.Price, OrderOf(add.OrderId, add.Quantity, add.AddFlags)),
        PitchType.AddOrderExpanded when message.TryRead(out AddOrderExpanded add) => Add(
            add.TimeOffset, add.Symbol, add.Side, add.Price,
            OrderOf(add.OrderId, add.Quantity, add.AddFlags, add.CustomerIndicator)),
        PitchType.ModifyOrderShort when message.TryRead(out ModifyOrderShort change) =>
            Modify(change.TimeOffset, change.OrderId, change.Quantity, PriceOf(change.Price), change.ModifyFlags),
        PitchType.ModifyOrderLong when message.TryRead(out ModifyOrderLong change) =>
            Modify(change.TimeOffset, change.OrderId, change.Quantity, change.Price, change.ModifyFlags),
        PitchType.ReduceSizeShort when message.TryRead(out ReduceSizeShort cut) =>
            Reduce(cut.TimeOffset, cut.OrderId, cut.CanceledQuantity),
        PitchType.ReduceSizeLong when message.TryRead(out ReduceSizeLong cut) =>
            Reduce(cut.TimeOffset, cut.OrderId, cut.CanceledQuantity),
        PitchType.DeleteOrder when message.TryRead(out DeleteOrder delete) => Reduce(delete.TimeOffset, delete.OrderId, null),
        PitchType.OrderExecuted when message.TryRead(out OrderExecuted fill) => Execute(fill),
        PitchType.OrderExecutedAtPriceSize when message.TryRead(out OrderExecutedAtPriceSize fill) => Execute(fill),
        _ => null,
    };

    private static BookOrder OrderOf(long id, uint quantity, byte flags, byte customer = PitchCodes.NotCustomer) =>
        new(id, (int)quantity)
        {
            IsAllOrNone = (flags & PitchCodes.AllOrNone) != 0,
            IsCustomer = customer == PitchCodes.Customer,
        };

    private bool Add(uint offsetNs, ReadOnlySpan<byte> symbol, byte side, Price price, BookOrder order) =>
        Books.Add(Text(symbol), SideOf(side), price, order) is { } resting && Resize(offsetNs, resting, order.Quantity);

    private bool Modify(uint offsetNs, long orderId, uint quantity, Price price, byte flags)
    {
        if (Books.Find(orderId) is not { } resting)
            return false;
        Books.Move(resting, price, keepsPriority: (flags & PitchCodes.KeepsPriority) != 0);
        return Resize(offsetNs, resting, quantity);
    }

    /// <param name="quantity">Null is all.</param>
    private bool Reduce(uint offsetNs, long orderId, uint? quantity) =>
        Books.Find(orderId) is { } resting && Resize(offsetNs, resting, resting.Order.Quantity - quantity ?? 0);

    private bool Execute(in OrderExecuted fill)
    {
        if (Books.Find(fill.OrderId) is not { } resting)
            return false;
        Trade(fill.TimeOffset, resting.Book.Symbol, fill.ExecutedQuantity, resting.Price, fill.ExecutionId, fill.TradeCondition);
        return Resize(fill.TimeOffset, resting, resting.Order.Quantity - fill.ExecutedQuantity);
    }

    private bool Execute(in OrderExecutedAtPriceSize fill)
    {
        if (Books.Find(fill.OrderId) is not { } resting)
            return false;
        Trade(fill.TimeOffset, resting.Book.Symbol, fill.ExecutedQuantity, fill.Price, fill.ExecutionId, fill.TradeCondition);
        return Resize(fill.TimeOffset, resting, fill.RemainingQuantity);
    }

    private bool Resize(uint offsetNs, UnitBooks.Resting resting, long quantity)
    {
        Books.Resize(resting, quantity);
        if (market.Options.ReportBookChanges)
            Tell(new BookChanged(resting.Book.Symbol), offsetNs);
        return quantity >= 0;
    }

    private bool ReadTrade(PitchMessage message)
    {
        if (message.TryRead(out TradeShort a))
            Trade(a.TimeOffset, Text(a.Symbol), a.Quantity, PriceOf(a.Price), a.ExecutionId, a.TradeCondition);
        else if (message.TryRead(out TradeLong b))
            Trade(b.TimeOffset, Text(b.Symbol), b.Quantity, b.Price, b.ExecutionId, b.TradeCondition);
        else if (message.TryRead(out TradeExpanded c))
            Trade(c.TimeOffset, Text(c.Symbol), c.Quantity, c.Price, c.ExecutionId, c.TradeCondition);
        else if (message.TryRead(out TradeBreak broken))
            Tell(new TradeBroken(broken.ExecutionId), broken.TimeOffset);
        else
            return false;
        return true;
    }

    private void Trade(uint offsetNs, string symbol, uint quantity, Price price, long executionId, byte condition) =>
        Tell(new Traded(symbol, (int)quantity, price.ToDollars(), executionId, (char)condition), offsetNs);
}
