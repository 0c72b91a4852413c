using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>
/// Tells the feed what became of auctions: each execution, and a cancel for one that was cancelled or ended with quantity left.
/// The publisher's thread owns it.
/// </summary>
internal sealed class AuctionResults(AuctionFeed feed)
{
    // An auction's closing trades follow its end, so what is left of it is known only when the record is over.
    private readonly List<(long AuctionId, int Leaves)> _ended = new(capacity: 64);
    private bool _hasNews;

    public void Report(in Trade trade, long timeNs)
    {
        if (trade.AuctionId == 0)
            return;
        feed.AddTrade(trade, timeNs);
        _hasNews = true;
        foreach (ref var auction in CollectionsMarshal.AsSpan(_ended))
        {
            if (auction.AuctionId == trade.AuctionId)
                auction.Leaves -= trade.Quantity;
        }
    }

    public void Report(in AuctionEnded auction, long timeNs)
    {
        if (auction.Cause == AuctionEndCause.Cancelled)
            Cancel(auction.AuctionId, timeNs);
        else
            _ended.Add((auction.AuctionId, auction.Leaves));
    }

    public void EndRecord(long timeNs)
    {
        if (_ended.Count == 0)
            return;
        foreach (var (auctionId, leaves) in _ended)
        {
            if (leaves > 0)
                Cancel(auctionId, timeNs);
        }

        _ended.Clear();
    }

    public void Flush()
    {
        if (_hasNews)
            feed.Flush();
        _hasNews = false;
    }

    private void Cancel(long auctionId, long timeNs)
    {
        feed.AddCancel(auctionId, timeNs);
        _hasNews = true;
    }
}
