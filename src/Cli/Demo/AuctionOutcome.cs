using Gavel.Engine;
using Gavel.Protocol;

namespace Gavel.Cli;

/// <summary>One auction, as its journal tells it. Responses that it did not count are added after its end.</summary>
internal sealed class AuctionOutcome(AuctionStarted start)
{
    private const int SharesPerContract = 100;

    public AuctionStarted Start { get; } = start;

    /// <summary>Null if it is in a listed series.</summary>
    public Instrument? Instrument { get; init; }

    public AuctionEnded End { get; set; }

    public long EndedNs { get; set; }

    public int Missed { get; set; }

    public int Late { get; set; }

    /// <summary>What the auctioned order saved against the price at which the auction started.</summary>
    public decimal ImprovementDollars { get; private set; }

    /// <summary>Returns what this trade saved.</summary>
    public decimal Add(Price price, int quantity)
    {
        var perShare = Start.Side == Side.Buy ? Start.Price - price : price - Start.Price;
        var saved = perShare.ToDollars() * quantity * SharesPerContract;
        ImprovementDollars += saved;
        return saved;
    }
}
