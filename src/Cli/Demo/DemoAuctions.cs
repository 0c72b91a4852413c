using Gavel.Audit;
using Gavel.Protocol;

namespace Gavel.Cli;

/// <summary>The auctions that have ended, on all the engines. Only the latest are kept whole.</summary>
internal sealed class DemoAuctions
{
    private readonly List<AuctionTracker> _trackers = [];
    private readonly AuctionFigures _settled = new();
    private readonly SortedDictionary<AuctionType, int> _countByType = [];

    /// <summary>Of each type that has had one.</summary>
    public IReadOnlyDictionary<AuctionType, int> CountByType => _countByType;

    /// <summary>Those whose ends were read in the latest <see cref="DemoState.CatchUp"/>.</summary>
    public List<AuctionRecord> News { get; } = [];

    public IEnumerable<AuctionRecord> NewestFirst => Held.OrderByDescending(auction => auction.ExecutedNs);

    private IEnumerable<AuctionRecord> Held => _trackers.SelectMany(tracker => tracker.Held);

    /// <summary>A tracker for one engine's records.</summary>
    public AuctionTracker Track(Names names)
    {
        _trackers.Add(new AuctionTracker(names, finished: _settled.Add) { Ended = NoteEnd });
        return _trackers[^1];
    }

    /// <summary>The latest are counted afresh, because a missed or late response comes after its auction's end.</summary>
    public AuctionFigures Totals()
    {
        var totals = _settled with { };
        foreach (var auction in Held)
            totals.Add(auction);
        return totals;
    }

    private void NoteEnd(AuctionRecord auction)
    {
        _countByType[auction.Type] = _countByType.GetValueOrDefault(auction.Type) + 1;
        News.Add(auction);
    }
}
