using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>One participant's size in a pro-rata allocation, and the share that it is given.</summary>
internal record struct Claim<T>(T Holder, int Size, long Priority) : IComparable<Claim<T>>
{
    public int Share { get; set; }

    /// <summary>What rounding its share down left over, in parts of the total size.</summary>
    public long Fraction { get; set; }

    /// <summary>Size-time order: the larger first, then the earlier.</summary>
    public readonly int CompareTo(Claim<T> other) =>
        Size != other.Size ? other.Size.CompareTo(Size) : Priority.CompareTo(other.Priority);
}

internal enum Sharing
{
    /// <summary>Each in full, the earliest first.</summary>
    Time,

    /// <summary>Pro-rata as the simple book rounds it.</summary>
    Nearest,

    /// <summary>Pro-rata, each share rounded down and the spare units given by largest fraction.</summary>
    LargestFraction,
}

/// <summary>Rule 5.32(a)(1)(B): shares a quantity in proportion to size. It is reused from one allocation to the next.</summary>
internal sealed class ProRata<T>
{
    private readonly List<Claim<T>> _claims = [];

    public long Total { get; private set; }

    private Span<Claim<T>> Claims => CollectionsMarshal.AsSpan(_claims);

    public void Clear()
    {
        _claims.Clear();
        Total = 0;
    }

    public void Add(T holder, int size, long priority)
    {
        if (size == 0)
            return;
        _claims.Add(new Claim<T>(holder, size, priority));
        Total += size;
    }

    /// <summary>The claims may have been added in any order.</summary>
    public ReadOnlySpan<Claim<T>> Share(long quantity, Sharing sharing) => sharing switch
    {
        Sharing.Time => ShareInTurn(InTimeOrder(Claims), quantity),
        Sharing.Nearest => Share(quantity),
        _ => InTimeOrder(ShareByLargestFraction(quantity)),
    };

    /// <summary>By either algorithm. For price-time the claims must have been added in time order.</summary>
    public ReadOnlySpan<Claim<T>> Share(long quantity, BaseAlgorithm algorithm) =>
        algorithm == BaseAlgorithm.ProRata ? Share(quantity) : ShareInTurn(Claims, quantity);

    /// <summary>
    /// In size-time order, each claim gets its exact share rounded to the nearest contract, half going up, while any is left.
    /// What then remains goes one contract each, in the same order, to those that were rounded down.
    /// </summary>
    /// <returns>The claims in size-time order. A share may be zero.</returns>
    public ReadOnlySpan<Claim<T>> Share(long quantity)
    {
        var claims = Claims;
        claims.Sort();
        var shared = Math.Min(quantity, Total);
        var left = shared;
        foreach (ref var claim in claims)
        {
            claim.Share = (int)Math.Min(left, ((2 * shared * claim.Size) + Total) / (2 * Total));
            left -= claim.Share;
        }

        for (var i = 0; left > 0; i++)
        {
            if (claims[i].Share * Total < shared * claims[i].Size)
            {
                claims[i].Share++;
                left--;
            }
        }

        return claims;
    }

    private static Span<Claim<T>> InTimeOrder(Span<Claim<T>> claims)
    {
        claims.Sort(static (a, b) => a.Priority.CompareTo(b.Priority));
        return claims;
    }

    private static Span<Claim<T>> ShareInTurn(Span<Claim<T>> claims, long quantity)
    {
        foreach (ref var claim in claims)
        {
            claim.Share = (int)Math.Min(quantity, claim.Size);
            quantity -= claim.Share;
        }

        return claims;
    }

    private Span<Claim<T>> ShareByLargestFraction(long quantity)
    {
        var claims = Claims;
        var shared = Math.Min(quantity, Total);
        var left = shared;
        foreach (ref var claim in claims)
        {
            (claim.Share, claim.Fraction) = ((int)(shared * claim.Size / Total), shared * claim.Size % Total);
            left -= claim.Share;
        }

        claims.Sort(static (a, b) => (b.Fraction, a.Priority).CompareTo((a.Fraction, b.Priority)));
        foreach (ref var claim in claims[..(int)left])
            claim.Share++;
        return claims;
    }
}
