using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine;

/// <summary>
/// The auction feed, or the opening feed, which is given only the openings. The matcher's thread announces auctions, the status
/// thread tells of a new day, and the publisher's reports all else. They count from the same Time message, hence the lock; plain
/// trading never takes it.
/// </summary>
internal sealed partial class UnsequencedFeed
{
    private readonly Lock _lock = new();
    private readonly Feed _feed;
    private readonly AuctionReports _auctions;
    private readonly OpeningReports _openings;

    // The publisher's own.
    private bool _hasNews;

    public UnsequencedFeed(byte unit)
    {
        _feed = new Feed(unit);
        (_auctions, _openings) = (new AuctionReports(_feed), new OpeningReports(_feed));
    }

    /// <inheritdoc cref="Feed.Connect"/>
    public void Connect(IFeedSink sink) => _feed.Connect(sink);

    /// <summary>Goes out at once, so that a slow journal does not eat the response period. The feed has no FLEX.</summary>
    public void Announce(in AuctionStarted auction, long timeNs)
    {
        if (auction.Type.IsFlex())
            return;
        lock (_lock)
        {
            _auctions.Report(auction, timeNs);
            _feed.Flush();
        }
    }

    /// <inheritdoc cref="Feed.KeepDay"/>
    public void KeepDay(long nowNs)
    {
        lock (_lock)
            _feed.KeepDay(nowNs);
    }

    public void AdvanceTradingDate(int date)
    {
        lock (_lock)
            _feed.AdvanceTradingDate(date);
    }

    public void Report(long auctionId, in Print print, long timeNs)
    {
        using (News())
            _auctions.Report(auctionId, print, timeNs);
    }

    public void Report(in AuctionEnded auction, long timeNs)
    {
        using (News())
            _auctions.Report(auction, timeNs);
    }

    public void Report(in OpeningUpdate update, long timeNs)
    {
        using (News())
            _openings.Report(update, timeNs);
    }

    public void Report(in SeriesOpened opened, long timeNs)
    {
        using (News())
            _openings.Report(opened, timeNs);
    }

    public void Report(in ClassStatus status, long timeNs)
    {
        using (News())
            _openings.Report(status, timeNs);
    }

    public void Define(byte[] definition, long timeNs)
    {
        using (News())
            _feed.AddEncoded(definition, timeNs);
    }

    public void EndSession(long timeNs)
    {
        using (News())
            _feed.Add(default(EndOfSession), timeNs);
    }

    public void EndRecord(long timeNs)
    {
        if (!_auctions.HasEnded)
            return;
        using (News())
            _auctions.EndRecord(timeNs);
    }

    public void Flush()
    {
        if (!_hasNews)
            return;
        _hasNews = false;
        lock (_lock)
            _feed.Flush();
    }

    private Lock.Scope News()
    {
        _hasNews = true;
        return _lock.EnterScope();
    }
}
