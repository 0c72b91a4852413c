namespace Gavel.Perf;

/// <summary>
/// The yardstick: a price-time book as one would first write it in C#. It checks nothing and has no other rule.
/// </summary>
internal sealed class PlainBook(Action<Report> report)
{
    // Keyed so that the best price comes first: bids are negated.
    private readonly SortedDictionary<long, LinkedList<Resting>>[] _sides = [[], []];
    private readonly Dictionary<long, LinkedListNode<Resting>> _orders = [];

    public void Handle(ReadOnlySpan<WorkloadMessage> messages)
    {
        foreach (ref readonly var message in messages)
            Handle(message);
    }

    private void Handle(in WorkloadMessage message)
    {
        if (message.Action == WorkloadAction.New)
        {
            report(new(ReportType.Accepted, message.Sequence, message.OrderId, message.Side, message.Price, message.Quantity));
            Enter(message);
        }
        else if (!_orders.TryGetValue(message.OrderId, out var node))
        {
            var type = message.Action == WorkloadAction.Cancel ? ReportType.CancelRejected : ReportType.ModifyRejected;
            report(new(type, message.Sequence, message.OrderId));
        }
        else if (message.Action == WorkloadAction.Cancel)
        {
            Remove(node);
            report(new(ReportType.Cancelled, message.Sequence, message.OrderId, node.Value.Side, node.Value.Price));
        }
        else
        {
            Remove(node);
            report(new(ReportType.Modified, message.Sequence, message.OrderId, message.Side, message.Price, message.Quantity));
            Enter(message);
        }
    }

    private static long Key(int side, long price) => side == 0 ? -price : price;

    private void Enter(in WorkloadMessage message)
    {
        var left = message.Quantity;
        var opposite = _sides[1 - message.Side];
        while (left > 0 && opposite.Count > 0)
        {
            var (key, level) = opposite.First();
            if (key > Key(1 - message.Side, message.Price))
                break;
            var maker = level.First!.Value;
            var quantity = Math.Min(left, maker.Quantity);
            report(new(ReportType.Trade, message.Sequence, message.OrderId, 0, maker.Price, quantity, maker.Id));
            left -= quantity;
            maker.Quantity -= quantity;
            if (maker.Quantity == 0)
                Remove(level.First);
        }

        if (left > 0 && message.Ioc != 0)
            report(new(ReportType.Cancelled, message.Sequence, message.OrderId, message.Side, message.Price));
        else if (left > 0)
            Rest(new Resting(message.OrderId, message.Side, message.Price) { Quantity = left });
    }

    private void Rest(Resting order)
    {
        var key = Key(order.Side, order.Price);
        if (!_sides[order.Side].TryGetValue(key, out var level))
            _sides[order.Side].Add(key, level = []);
        _orders[order.Id] = level.AddLast(order);
    }

    private void Remove(LinkedListNode<Resting> node)
    {
        var (order, level) = (node.Value, node.List!);
        level.Remove(node);
        _orders.Remove(order.Id);
        if (level.Count == 0)
            _sides[order.Side].Remove(Key(order.Side, order.Price));
    }

    private sealed record Resting(long Id, byte Side, long Price)
    {
        public int Quantity { get; set; }
    }
}
