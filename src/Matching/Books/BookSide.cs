using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The bids or the offers of one series, here and on other exchanges.</summary>
internal sealed class BookSide(Side side, Slab<OrderQueue.Fields> slab)
{
    public Ladder Levels { get; } = new(side, slab);

    /// <summary>The other exchanges' best price.</summary>
    public Price? Away { get; set; }

    /// <summary>This exchange's best price.</summary>
    public Price? Best => Levels.Best is { Exists: true } level ? level.Price : null;

    public Price? NationalBest => side.BestOf(Best, Away);

    /// <summary>How much rests at prices that an opposite order with this limit would accept, counted until there is enough.</summary>
    public long SizeWithin(Price limit, int enough)
    {
        long size = 0;
        foreach (var level in Levels)
        {
            if (size >= enough || !side.Reaches(level.Price, limit))
                break;
            size += level.Size;
        }

        return size;
    }
}
