using System.Runtime.InteropServices;
using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine;

/// <summary>
/// Tells the feed what became of auctions: each execution, and a cancel for one that was cancelled or ended with quantity left.
/// A complex execution is told as its package. The feed has no FLEX. The publisher's thread owns it.
/// </summary>
internal sealed class AuctionResults(AuctionFeed feed)
{
    // An auction's closing trades follow its end, so what is left of it is known only when the record is over.
    private readonly List<(long AuctionId, int Leaves)> _ended = new(capacity: 64);
    private bool _hasNews;

    public void Report(in Trade trade, long timeNs)
    {
        if (trade.AuctionId != 0 && !SeriesIds.IsFlex(trade.Series))
            Execute(trade.AuctionId, trade.ExecId, trade.Price, trade.Quantity, timeNs);
    }

    public void Report(in ComplexTrade trade, long timeNs)
    {
        if (trade.AuctionId != 0 && !SeriesIds.IsFlex(trade.Series))
            Execute(trade.AuctionId, trade.ExecId, trade.Price, trade.Quantity, timeNs);
    }

    public void Report(in AuctionEnded auction, long timeNs)
    {
        if (auction.Type.IsFlex())
            return;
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

    private void Execute(long auctionId, long execId, Price price, int quantity, long timeNs)
    {
        var trade = new AuctionTrade { AuctionId = auctionId, ExecutionId = execId, Price = price, Contracts = (uint)quantity };
        feed.Add(trade, timeNs);
        _hasNews = true;
        foreach (ref var auction in CollectionsMarshal.AsSpan(_ended))
        {
            if (auction.AuctionId == auctionId)
                auction.Leaves -= quantity;
        }
    }

    private void Cancel(long auctionId, long timeNs)
    {
        feed.AddCancel(auctionId, timeNs);
        _hasNews = true;
    }
}
