using Gavel.Protocol;

namespace Gavel.Matching;

/// <param name="Ratio">Positive if a buyer of the instrument buys this series.</param>
internal readonly record struct Leg(Series Series, int Ratio) : IComparable<Leg>
{
    /// <summary>Contracts in one unit of the instrument.</summary>
    public int Size => Math.Abs(Ratio);

    public bool IsCall => Series.Listing.PutOrCall == PutOrCall.Call;
    public Price Strike => Series.Listing.Strike;

    /// <summary>What an order on this side of the instrument does in the leg.</summary>
    public Side SideFor(Side side) => Ratio > 0 ? side : side.Opposite();

    /// <summary>The canonical order: calls, then puts; then by expiry, strike and root.</summary>
    public int CompareTo(Leg other)
    {
        var (one, two) = (Series.Listing, other.Series.Listing);
        var order = (!IsCall, one.Expiry, one.Strike).CompareTo((!other.IsCall, two.Expiry, two.Strike));
        if (order == 0)
            order = ((ReadOnlySpan<byte>)one.Root).SequenceCompareTo(two.Root);
        return order != 0 ? order : one.Series.CompareTo(two.Series);
    }
}
