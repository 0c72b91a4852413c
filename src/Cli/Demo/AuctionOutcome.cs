using Gavel.Protocol;

namespace Gavel.Cli;

/// <summary>One auction, as its journal tells it. Responses that it did not count are added after its end.</summary>
internal sealed class AuctionOutcome(AuctionStarted start)
{
    private const int SharesPerContract = 100;

    public AuctionStarted Start { get; } = start;

    public AuctionEnded End { get; set; }

    public long EndedNs { get; set; }

    public int Missed { get; set; }

    public int Late { get; set; }

    /// <summary>What the auctioned order saved against its stop price, or in SUM against the away price.</summary>
    public decimal ImprovementDollars { get; private set; }

    /// <summary>Returns what this trade saved.</summary>
    public decimal Add(in Trade trade)
    {
        var perShare = Start.Side == Side.Buy ? Start.Price - trade.Price : trade.Price - Start.Price;
        var saved = perShare.ToDollars() * trade.Quantity * SharesPerContract;
        ImprovementDollars += saved;
        return saved;
    }
}
