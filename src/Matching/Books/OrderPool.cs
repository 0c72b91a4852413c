namespace Gavel.Matching;

/// <summary>Reuses the most recently finished order first, which is the one most likely to be in the cache.</summary>
internal sealed class OrderPool
{
    private readonly Slab<Order.Fields> _slab = new();
    private Order _free;

    public unsafe Order Take()
    {
        var order = _free;
        if (!order.Exists)
            return new Order(_slab.Take());
        _free = order.Ahead;
        return order;
    }

    /// <inheritdoc cref="Slab{T}.Reserve"/>
    public void Reserve(int count) => _slab.Reserve(count);

    public void Return(Order order)
    {
        order.Ahead = _free;
        _free = order;
    }
}
