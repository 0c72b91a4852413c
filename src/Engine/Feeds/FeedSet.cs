using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// An engine's feeds: it gives each journalled event to those that carry it. It has no clock or socket, so the same records
/// give the same sequenced messages, and a recovery replays them before any feed is connected. The publisher's thread owns it.
/// </summary>
internal sealed partial class FeedSet
{
    private readonly SequencedFeed?[] _byKind = new SequencedFeed?[(int)FeedKind.Flex + 1];
    private readonly SequencedFeed[] _sequenced;
    private readonly UnsequencedFeed[] _unsequenced;
    private readonly NoticeRouter _notices;
    private readonly Dictionary<Symbol, bool> _isClosedByClass = [];

    /// <param name="kinds">There is always an auction feed. Any other costs nothing unless it is named.</param>
    public FeedSet(byte unit, IEnumerable<FeedKind> kinds, IEnumerable<ListedSeries> series)
    {
        Symbols = new SymbolTable(series);
        _sequenced = [.. kinds.Where(kind => kind >= FeedKind.Depth).Select(kind => new SequencedFeed(kind, unit))];
        Array.ForEach(_sequenced, feed => _byKind[(int)feed.Kind] = feed);
        (Auction, Opening) = (new UnsequencedFeed(unit), kinds.Contains(FeedKind.Opening) ? new UnsequencedFeed(unit) : null);
        _unsequenced = Opening is null ? [Auction] : [Auction, Opening];
        _notices = new NoticeRouter(this, _unsequenced);
    }

    public SymbolTable Symbols { get; }
    public UnsequencedFeed Auction { get; }
    public UnsequencedFeed? Opening { get; }

    public SequencedFeed? this[FeedKind kind] => _byKind[(int)kind];

    /// <summary>The sequenced feed that has a series or an instrument, if it is switched on.</summary>
    public SequencedFeed? Of(int series) => this[SequencedFeed.KindOf(series)];

    /// <summary>Starts fetching the order of an event that will be published soon.</summary>
    public void Prefetch(ReadOnlySpan<byte> message)
    {
        var (series, orderId) = Schema.TemplateOf(message) switch
        {
            Template.OrderShown when SbeReader.View<OrderShown>(message) is var e => (e.Series, e.OrderId),
            Template.OrderCancelled when SbeReader.View<OrderCancelled>(message) is var e => (e.Series, e.OrderId),
            Template.QuoteCancelled when SbeReader.View<QuoteCancelled>(message) is var e => (e.Series, e.OrderId),
            _ => default,
        };
        if (orderId != 0)
            Of(series)?.Book.Orders.Prefetch(series, orderId);
    }

    /// <summary>The messages leave as their datagrams fill, and in the next <see cref="DoWork"/>.</summary>
    public void Publish(ReadOnlySpan<byte> command, ReadOnlySpan<byte> events, long timeNs)
    {
        var template = Schema.TemplateOf(command);
        if (template == Template.StartEngine)
            AdvanceTradingDate(SbeReader.View<StartEngine>(command).TradingDate);
        else if (template == Template.DefineClass && new SbeReader(command).Read<DefineClass>() is var listed)
            _isClosedByClass.TryAdd(listed.Symbol, listed.FirstState == ClassState.Closed);

        var hasClosed = false;
        foreach (var message in new MessageList(events))
        {
            if (Schema.TemplateOf(message) == Template.ClassStatus)
                hasClosed |= Report(SbeReader.View<ClassStatus>(message), timeNs);
            else
                Report(message, timeNs);
        }

        Auction.EndRecord(timeNs);
        foreach (var feed in _sequenced)
            feed.EndRecord(timeNs);
        if (hasClosed && !_isClosedByClass.ContainsValue(false))
            EndSession(timeNs);
    }

    /// <summary>Sends what is waiting, and takes a step of any image that a spin needs. Returns how many steps it took.</summary>
    public int DoWork()
    {
        foreach (var feed in _unsequenced)
            feed.Flush();
        var steps = 0;
        foreach (var feed in _sequenced)
        {
            feed.Feed.Flush();
            steps += feed.CopySome() ? 1 : 0;
        }

        return steps;
    }

    private void AdvanceTradingDate(int date)
    {
        foreach (var feed in _unsequenced)
            feed.AdvanceTradingDate(date);
        foreach (var feed in _sequenced)
            feed.Feed.AdvanceTradingDate(date);
    }

    private void Report(ReadOnlySpan<byte> message, long timeNs)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.OrderShown:
                ref readonly var shown = ref SbeReader.View<OrderShown>(message);
                Of(shown.Series)?.Book.Show(shown, timeNs);
                break;
            case Template.OrderWithdrawn:
                ref readonly var withdrawn = ref SbeReader.View<OrderWithdrawn>(message);
                Of(withdrawn.Series)?.Book.Withdraw(withdrawn, timeNs);
                break;
            case Template.OrderShrunk:
                ref readonly var shrunk = ref SbeReader.View<OrderShrunk>(message);
                Of(shrunk.Series)?.Book.Shrink(shrunk, timeNs);
                break;
            case Template.OrderCancelled:
                ref readonly var order = ref SbeReader.View<OrderCancelled>(message);
                Of(order.Series)?.Book.Cancel(order.Series, order.OrderId, timeNs);
                break;
            case Template.OrderCancelledQuietly:
                ref readonly var quiet = ref SbeReader.View<OrderCancelledQuietly>(message);
                Of(quiet.Series)?.Book.Cancel(quiet.Series, quiet.OrderId, timeNs);
                break;
            case Template.QuoteCancelled:
                ref readonly var quote = ref SbeReader.View<QuoteCancelled>(message);
                Of(quote.Series)?.Book.Cancel(quote.Series, quote.OrderId, timeNs);
                break;
            case Template.Trade:
                ref readonly var trade = ref SbeReader.View<Trade>(message);
                var print = new Print(trade.Series, trade.ExecId, trade.Quantity, trade.Price, PitchCodes.Of(trade.Kind, false));
                Report(print, trade.BuyOrderId, trade.SellOrderId, trade.AuctionId, timeNs);
                break;
            case Template.ComplexTrade:
                ReportPackage(new SbeReader(message), timeNs);
                break;
            case var other when other.IsNotice():
                _notices.Report(message, timeNs);
                break;
        }
    }

    private void Report(in Print print, long buyOrderId, long sellOrderId, long auctionId, long timeNs)
    {
        var feed = Of(print.Series);
        feed?.Book.Trade(print, buyOrderId, sellOrderId, timeNs);
        if (auctionId == 0)
            return;
        feed?.Auctions.Report(auctionId, print, timeNs);
        if (!SeriesIds.IsFlex(print.Series))
            Auction.Report(auctionId, print, timeNs);
    }

    /// <summary>Each leg prints on its own series' feed. In legging the legs' fills follow, as trades of their own.</summary>
    private void ReportPackage(SbeReader reader, long timeNs)
    {
        var trade = reader.Read<ComplexTrade>();
        var condition = PitchCodes.Of(trade.Kind, isComplex: true);
        var print = new Print(trade.Series, trade.ExecId, trade.Quantity, trade.Price, condition);
        Report(print, trade.BuyOrderId, trade.SellOrderId, trade.AuctionId, timeNs);
        for (var left = trade.Kind == TradeKind.Legging ? 0 : reader.ReadGroup<ComplexTrade.LegsEntry>(); left > 0; left--)
        {
            var leg = reader.ReadEntry<ComplexTrade.LegsEntry>();
            Report(new Print(leg.Series, leg.ExecId, leg.Quantity, leg.Price, condition), 0, 0, auctionId: 0, timeNs);
        }
    }

    /// <summary>Returns whether the class has just closed for the day.</summary>
    private bool Report(in ClassStatus status, long timeNs)
    {
        AdvanceTradingDate(status.TradingDate);
        _notices.Report(status, timeNs);
        var (wasClosed, isClosed) = (_isClosedByClass.GetValueOrDefault(status.ClassSymbol), status.State == ClassState.Closed);
        _isClosedByClass[status.ClassSymbol] = isClosed;
        return isClosed && !wasClosed;
    }

    private void EndSession(long timeNs)
    {
        foreach (var feed in _unsequenced)
            feed.EndSession(timeNs);
        foreach (var feed in _sequenced)
            feed.Feed.Add(default(EndOfSession), timeNs);
    }
}
