using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The bids or the offers of one series, here and on other exchanges.</summary>
internal sealed partial class BookSide(Side side, Slab<OrderQueue.Fields> slab)
{
    /// <summary>What is displayed, with any reserve behind it.</summary>
    public Ladder Levels { get; } = new(side, slab);

    /// <summary>Hidden, and no part of the best price.</summary>
    public Ladder? AllOrNone { get; private set; }

    /// <summary>By stop price, the nearest to triggering first.</summary>
    public Ladder? Stops { get; private set; }

    [MemberNotNullWhen(true, nameof(Stops))]
    public bool HasStops => Stops is { Best.Exists: true };

    /// <summary>The sale that went furthest towards the stops since they were last looked at.</summary>
    public Price? FurthestSale { get; set; }

    public DrillThrough? Drill { get; set; }

    /// <summary>On a complex book, the worst price at which the SBBO holds an order back from its limit.</summary>
    public Price? HeldBackAt { get; set; }

    /// <summary>On a complex book, this side of the SBBO when the instrument was last evaluated.</summary>
    public Price? LastSynthetic { get; set; }

    /// <summary>The other exchanges' best price.</summary>
    public Price? Away { get; set; }

    /// <summary>This exchange's best price.</summary>
    public Price? Best => Levels.Best is { Exists: true } level ? level.Price : null;

    public Price? NationalBest => side.BestOf(Best, Away);

    public OrderQueue AllOrNoneAt(Price price) => (AllOrNone ??= new Ladder(side, slab)).At(price);

    public OrderQueue StopsAt(Price price) => (Stops ??= new Ladder(side.Opposite(), slab)).At(price);

    public bool HasCustomerAtBest(Price price) => Best == price && Levels.Best.HasPriorityCustomer;

    /// <summary>A quick test: false only if an opposite order with this limit can neither trade with nor lock anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBeReachedBy(Price limit) =>
        Levels.HasAtOrBetter(limit) || (Away is { } away && side.Reaches(away, limit)) || AllOrNone is not null;

    /// <summary>All that would trade at this price, reserve included.</summary>
    public long SizeWithin(Price price)
    {
        long size = 0;
        foreach (var level in Levels)
        {
            if (!side.Reaches(level.Price, price))
                break;
            size += level.Size;
        }

        return size;
    }

    /// <summary>
    /// The best price at which a Market-Maker rests, among those that an opposite order with this limit would accept.
    /// </summary>
    public Price? BestMarketMakerWithin(Price limit)
    {
        foreach (var level in Levels)
        {
            if (!side.Reaches(level.Price, limit))
                break;
            foreach (var order in level)
            {
                if (order.IsMarketMaker)
                    return level.Price;
            }
        }

        return null;
    }

    public Price? BestAppointedQuote(Members members)
    {
        foreach (var level in Levels)
        {
            foreach (var order in level)
            {
                if (order.Role == Role.Quote && members.OwnerOf(order).IsAppointed)
                    return level.Price;
            }
        }

        return null;
    }

    public void NoteSale(Price price)
    {
        if (HasStops)
            FurthestSale = side.BestOf(FurthestSale, price);
    }
}
