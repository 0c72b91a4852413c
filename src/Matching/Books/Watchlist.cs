using System.Runtime.InteropServices;

namespace Gavel.Matching;

/// <summary>
/// Resting orders to look at again when the market moves, oldest first. An order that leaves the book is not taken off the list:
/// its entry lapses, and lapsed entries are swept before the list would grow.
/// </summary>
internal sealed partial class Watchlist
{
    private readonly List<OrderRef> _entries = [];

    public bool HasAny => _entries.Exists(static entry => entry.IsCurrent);

    public void Add(Order order)
    {
        if (_entries.Count == _entries.Capacity)
        {
            Sweep();
            _entries.EnsureCapacity(2 * _entries.Count);
        }

        _entries.Add(new OrderRef(order));
    }

    /// <summary>Keeps an order that has taken a new time priority where it stands, if it was on the list.</summary>
    public void Renew(OrderRef lapsed)
    {
        if (_entries.Contains(lapsed))
            Add(lapsed.Order);
    }

    /// <summary>Copies the current entries, since working on an order may add to the list.</summary>
    public void CopyTo(List<OrderRef> destination)
    {
        Sweep();
        destination.Clear();
        destination.AddRange(CollectionsMarshal.AsSpan(_entries));
    }

    private void Sweep() => _entries.RemoveAll(static entry => !entry.IsCurrent);
}
