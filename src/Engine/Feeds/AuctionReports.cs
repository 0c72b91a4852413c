using System.Runtime.InteropServices;
using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>
/// Tells a feed of auctions: the notice, each execution, and a cancel for one that was cancelled or ended with quantity left.
/// A complex execution is told as its package.
/// </summary>
internal sealed class AuctionReports(Feed feed)
{
    // An auction's closing trades follow its end, so what is left of it is known only when the record is over.
    private readonly List<(long AuctionId, int Leaves)> _ended = new(capacity: 64);

    public bool HasEnded => _ended.Count > 0;

    /// <summary>A FLEX auction outlasts what the end's offset can hold in nanoseconds, so that is in milliseconds.</summary>
    public void Report(in AuctionStarted auction, long timeNs)
    {
        feed.Begin(timeNs);
        var endOffset = feed.Time.OffsetOf(auction.EndNs) / (auction.Type.IsFlex() ? Nanos.PerMillisecond : 1);
        var notice = new AuctionNotification
        {
            Symbol = PitchText.Symbol(auction.Series),
            AuctionId = auction.AuctionId,
            AuctionType = PitchCodes.Of(auction.Type, auction.AllOrNone == Flag.Yes),
            Side = PitchCodes.Of(auction.Side),
            Price = auction.PricePublic == Flag.Yes ? auction.Price : Price.Zero,
            Contracts = (uint)auction.Quantity,
            CustomerIndicator = HidesCapacity(auction) ? (byte)' ' : PitchCodes.OfCustomer(auction.Customer == Flag.Yes),
            ParticipantId = PitchText.Of<Text4>([]),
            AuctionEndOffset = uint.CreateSaturating(endOffset),
            ClientId = PitchText.Of<Text4>([]),
        };
        feed.Add(notice, timeNs);
    }

    public void Report(long auctionId, in Print print, long timeNs)
    {
        var trade = new AuctionTrade { AuctionId = auctionId, ExecutionId = print.ExecId, Price = print.Price };
        feed.Add(trade with { Contracts = (uint)print.Quantity }, timeNs);
        foreach (ref var auction in CollectionsMarshal.AsSpan(_ended))
        {
            if (auction.AuctionId == auctionId)
                auction.Leaves -= print.Quantity;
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
        foreach (var (auctionId, leaves) in _ended)
        {
            if (leaves > 0)
                Cancel(auctionId, timeNs);
        }

        _ended.Clear();
    }

    private static bool HidesCapacity(in AuctionStarted auction) =>
        auction.Type == AuctionType.Flex || (auction.Type == AuctionType.FlexAim && !SeriesIds.IsComplex(auction.Series));

    private void Cancel(long auctionId, long timeNs) => feed.Add(new AuctionCancel { AuctionId = auctionId }, timeNs);
}
