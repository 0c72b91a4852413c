using Gavel.Protocol.Pitch;
using Executed = Gavel.Protocol.Pitch.OrderExecuted;

namespace Gavel.Matching.Tests.Feeds;

/// <summary>
/// One feed's book, by the specification's rules. Unlike a member's reader it forgives nothing: each message must come in turn,
/// name a live order, and leave a size above zero.
/// </summary>
internal sealed class StrictBook(bool isSigned, HashSet<string> reached)
{
    private readonly OrderedDictionary<long, OrderShown> _orders = [];
    private readonly Dictionary<int, TradingStatus> _statuses = [];
    private uint _next = 1;

    /// <summary>Those at one price are in order of priority.</summary>
    public IEnumerable<OrderShown> Orders => _orders.Values;

    public long Volume { get; private set; }

    public void Read(byte[] datagram)
    {
        var reader = new PitchReader(datagram);
        Assert.Equal(_next, reader.Header.Sequence);
        foreach (var message in reader)
        {
            reached.Add($"{(isSigned ? "signed" : "depth")} {message.Type}");
            Apply(message);
            _next++;
        }
    }

    public bool IsTrading(int series) => _statuses[series] is { Status: (byte)'T' or (byte)'L' } or { GthStatus: (byte)'T' };

    private static int IdOf(ReadOnlySpan<byte> symbol) => FeedSymbol.TryRead(symbol[..6], out var id) ? id : 0;

    private void Apply(PitchMessage message)
    {
        if (message.TryRead(out AddOrderShort a))
            Add(a.OrderId, a.Symbol, a.Side, a.Quantity, a.Price.ToPrice(isSigned));
        else if (message.TryRead(out AddOrderLong l))
            Add(l.OrderId, l.Symbol, l.Side, l.Quantity, l.Price);
        else if (message.TryRead(out AddOrderExpanded x))
            Add(x.OrderId, x.Symbol, x.Side, x.Quantity, x.Price, x.CustomerIndicator == 'C');
        else if (message.TryRead(out ModifyOrderShort s))
            _orders.Add(s.OrderId, Remove(s.OrderId) with { Quantity = s.Quantity, Price = s.Price.ToPrice(isSigned) });
        else if (message.TryRead(out ModifyOrderLong m))
            _orders.Add(m.OrderId, Remove(m.OrderId) with { Quantity = (int)m.Quantity, Price = m.Price });
        else if (message.TryRead(out ReduceSizeShort r))
            Assert.NotEqual(0, Reduce(r.OrderId, r.CanceledQuantity));
        else if (message.TryRead(out ReduceSizeLong g))
            Assert.NotEqual(0, Reduce(g.OrderId, g.CanceledQuantity));
        else if (message.TryRead(out DeleteOrder d))
            Remove(d.OrderId);
        else if (message.TryRead(out Executed e))
            Execute(e.OrderId, e.ExecutedQuantity);
        else if (message.TryRead(out OrderExecutedAtPriceSize p))
            Assert.Equal((int)p.RemainingQuantity, Execute(p.OrderId, p.ExecutedQuantity));
        else if (message.TryRead(out TradeShort t))
            Volume += t.Quantity;
        else if (message.TryRead(out TradeLong v))
            Volume += v.Quantity;
        else if (message.TryRead(out TradingStatus status))
            _statuses[IdOf(status.Symbol)] = status;
    }

    private void Add(long id, ReadOnlySpan<byte> symbol, byte side, uint quantity, Price price, bool isCustomer = false)
    {
        Assert.True(quantity > 0 && IsTrading(IdOf(symbol)));
        _orders.Add(id, new OrderShown
        {
            OrderId = id,
            Series = IdOf(symbol),
            Side = side == 'B' ? Side.Buy : Side.Sell,
            Quantity = (int)quantity,
            Price = price,
            Customer = isCustomer ? Flag.Yes : Flag.No,
        });
    }

    private OrderShown Remove(long id)
    {
        Assert.True(_orders.Remove(id, out var order), $"Order {id} is not on the book.");
        return order;
    }

    private int Execute(long id, uint quantity)
    {
        Volume += quantity;
        return Reduce(id, quantity);
    }

    private int Reduce(long id, uint quantity)
    {
        var left = _orders[id].Quantity - (int)quantity;
        Assert.True(quantity > 0 && left >= 0);
        if (left == 0)
            Remove(id);
        else
            _orders[id] = _orders[id] with { Quantity = left };
        return left;
    }
}
