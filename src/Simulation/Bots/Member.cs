using Gavel.Client;

namespace Gavel.Simulation;

/// <summary>A simulated firm with one BOE session. The <see cref="Crowd"/>'s thread owns them all.</summary>
internal abstract class Member(Line line, Market market, Agenda agenda)
{
    /// <summary>With this many requests unanswered, a member waits for the venue.</summary>
    private const int MaxInFlight = 256;

    private uint _lastId;

    public Line Line => line;

    /// <summary>Whether it expects nothing more from the venue.</summary>
    public virtual bool IsSettled => line.InFlight == 0;

    protected Market Market => market;

    protected Agenda Agenda => agenda;

    protected bool MaySend => line.InFlight < MaxInFlight;

    /// <summary>Comes before anyone trades.</summary>
    public virtual void Open()
    {
    }

    public virtual void StartTrading()
    {
    }

    /// <summary>Comes once in every round, before the session is flushed.</summary>
    public virtual void Work()
    {
    }

    public virtual void OnReport(Report report)
    {
    }

    /// <param name="timeLeft">Until the auction's period ends.</param>
    public virtual void OnAuction(AuctionNotice auction, Priced priced, TimeSpan timeLeft)
    {
    }

    /// <summary>Another exchange now shows a better price than the makers to an order on this side.</summary>
    public virtual void OnBetterAway(PricedSeries series, Side side)
    {
    }

    /// <summary>A class's underlying will in a moment trade at this price, which is above or below where it now stands.</summary>
    public virtual void BeforeUnderlyingMoves(PricedClass priced, decimal level, bool isUp)
    {
    }

    protected string NextId() => $"{++_lastId}";
}
