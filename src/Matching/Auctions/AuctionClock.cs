using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.25(c). When an auction's period ends, the engine goes on handling the messages received before that end. The auction
/// executes once they have all been handled or the class's grace has run out, whichever comes first.
/// </summary>
internal sealed partial class AuctionClock
{
    // Ties go to the lower id, which is the auction that started first.
    private readonly PriorityQueue<Auction, (long Ns, long Id)> _byEnd = new();
    private readonly PriorityQueue<Auction, (long Ns, long Id)> _byCeiling = new();

    // The auctions that reached their ceilings, for as long as a timely response to them may still be queued.
    private readonly Dictionary<long, long> _endOfCutShort = [];
    private readonly Queue<long> _cutShort = new();

    public long NextEndNs { get; private set; } = long.MaxValue;
    public long NextCeilingNs { get; private set; } = long.MaxValue;

    /// <summary>The auction whose period ends first, if any is running.</summary>
    public Auction? Next => _byEnd.TryPeek(out var auction, out _) ? auction : null;

    public void Start(Auction auction)
    {
        _byEnd.Enqueue(auction, (auction.EndNs, auction.Id));
        _byCeiling.Enqueue(auction, (auction.CeilingNs, auction.Id));
        LookAhead();
    }

    /// <summary>Says which auction must end before the next message is handled, if one must.</summary>
    /// <param name="caughtUpToNs">Every message received before this time has been handled.</param>
    public EndAuction? Decide(long nowNs, long caughtUpToNs)
    {
        if (nowNs < NextEndNs)
            return null;
        if (caughtUpToNs >= NextEndNs)
            return new EndAuction { AuctionId = _byEnd.Peek().Id, Cause = AuctionEndCause.CaughtUp };
        if (nowNs >= NextCeilingNs)
            return new EndAuction { AuctionId = _byCeiling.Peek().Id, Cause = AuctionEndCause.Ceiling };
        return null;
    }

    public void Stop(Auction auction, AuctionEndCause cause)
    {
        _byEnd.Remove(auction, out _, out _);
        _byCeiling.Remove(auction, out _, out _);
        LookAhead();
        if (cause != AuctionEndCause.Ceiling)
            return;
        _endOfCutShort.Add(auction.Id, auction.EndNs);
        _cutShort.Enqueue(auction.Id);
    }

    /// <summary>
    /// Whether a response to an auction that is over had been received in time, and lost only by waiting in the queue.
    /// </summary>
    public bool WasMissed(long auctionId, long receivedNs) =>
        _endOfCutShort.TryGetValue(auctionId, out var endNs) && receivedNs < endNs;

    /// <summary>Forgets the auctions whose ends the queue has passed: any further response to them is late.</summary>
    public void ForgetEndedBy(long receivedNs)
    {
        while (_cutShort.TryPeek(out var id) && _endOfCutShort[id] <= receivedNs)
            _endOfCutShort.Remove(_cutShort.Dequeue());
    }

    private void LookAhead()
    {
        NextEndNs = _byEnd.TryPeek(out _, out var end) ? end.Ns : long.MaxValue;
        NextCeilingNs = _byCeiling.TryPeek(out _, out var ceiling) ? ceiling.Ns : long.MaxValue;
    }
}
