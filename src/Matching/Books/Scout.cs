using System.Runtime.CompilerServices;

namespace Gavel.Matching;

/// <summary>
/// Goes ahead of a mass cancel along an owner's orders, and starts fetching what each cancel will touch. The cancels then overlap
/// their waits for memory, which otherwise grow with the rest of the book. It changes nothing, and may go round the ring.
/// </summary>
internal struct Scout
{
    private const int Lead = 8;

    private readonly LiveOrders _quotes;
    private Order _at;

    /// <param name="quotes">Where most of them will be found.</param>
    public Scout(Order oldest, LiveOrders quotes)
    {
        (_at, _quotes) = (oldest, quotes);
        for (var step = 0; step < Lead && oldest.Exists; step++)
            Step();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step()
    {
        _at.PrefetchNeighbours();
        _quotes.PrefetchPlaceOf(_at);
        _at = _at.Newer;
        _at.Prefetch();
    }
}
