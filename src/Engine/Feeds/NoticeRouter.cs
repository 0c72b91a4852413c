using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Gives the feeds the notices that change no book: auctions, openings, statuses, busts and definitions. The publisher's thread
/// owns it.
/// </summary>
internal sealed class NoticeRouter(FeedSet feeds, UnsequencedFeed[] unsequenced)
{
    public void Report(ReadOnlySpan<byte> message, long timeNs)
    {
        var reader = new SbeReader(message);
        switch (Schema.TemplateOf(message))
        {
            case Template.AuctionStarted when reader.Read<AuctionStarted>() is var started:
                Settled(started.Series, timeNs)?.Auctions.Report(started, timeNs);
                break;
            case Template.AuctionEnded when reader.Read<AuctionEnded>() is var ended:
                Settled(ended.Series, timeNs)?.Auctions.Report(ended, timeNs);
                if (!ended.Type.IsFlex())
                    feeds.Auction.Report(ended, timeNs);
                break;
            case Template.OpeningUpdate when reader.Read<OpeningUpdate>() is var update:
                Settled(update.Series, timeNs)?.Openings.Report(update, timeNs);
                foreach (var feed in SeriesIds.IsCreated(update.Series) ? [] : unsequenced)
                    feed.Report(update, timeNs);
                break;
            case Template.SeriesOpened when reader.Read<SeriesOpened>() is var opened:
                Settled(opened.Series, timeNs)?.Openings.Report(opened, timeNs);
                foreach (var feed in SeriesIds.IsCreated(opened.Series) ? [] : unsequenced)
                    feed.Report(opened, timeNs);
                break;
            case Template.SeriesStatus when reader.Read<SeriesStatus>() is var status:
                Settled(status.Series, timeNs)?.Report(status, timeNs);
                break;
            case Template.TradeBusted when reader.Read<TradeBusted>() is var bust:
                Settled(bust.Series, timeNs)?.Feed.Add(new TradeBreak { ExecutionId = bust.ExecId }, timeNs);
                break;
            case Template.InstrumentListed when Instrument.Read(message) is var instrument:
                Define(instrument.Id, Definitions.Of(instrument), timeNs);
                break;
            case Template.FlexSeriesListed when reader.Read<FlexSeriesListed>() is var flex:
                Define(flex.Series, Definitions.Of(flex), timeNs);
                break;
            case Template.InstrumentDelisted when reader.Read<InstrumentDelisted>() is var delisted:
                feeds.Symbols.Remove(delisted.Series);
                feeds.Of(delisted.Series)?.Delist(delisted.Series);
                break;
        }
    }

    public void Report(in ClassStatus status, long timeNs)
    {
        feeds[FeedKind.Depth]?.Book.Settle(timeNs);
        feeds[FeedKind.Depth]?.Openings.Report(status, timeNs);
        foreach (var feed in unsequenced)
            feed.Report(status, timeNs);
    }

    /// <summary>The feed of a series, ready for a message that is not its book's.</summary>
    private SequencedFeed? Settled(int series, long timeNs)
    {
        var feed = feeds.Of(series);
        feed?.Book.Settle(timeNs);
        return feed;
    }

    private void Define(int created, byte[][] definition, long timeNs)
    {
        feeds.Symbols.Add(created, definition);
        foreach (var message in definition)
        {
            Settled(created, timeNs)?.Feed.AddEncoded(message, timeNs);
            if (!SeriesIds.IsFlex(created))
                feeds.Auction.Define(message, timeNs);
        }
    }
}
