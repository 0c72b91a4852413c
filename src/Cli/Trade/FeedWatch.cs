using System.Collections.Concurrent;
using Gavel.Client;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>Reads the feeds' events: it shows those that were asked for, and remembers the latest auctions.</summary>
internal sealed class FeedWatch(MarketView market, Blotter blotter, Terminal terminal)
{
    private const int AuctionsRemembered = 1_000;

    private readonly ConcurrentQueue<AuctionNotice> _auctions = new();
    private volatile TaskCompletionSource<AuctionNotice>? _next;
    private volatile Filter _filter = new(Auctions: false, Trades: false, Symbol: null);

    /// <param name="symbol">Null is all.</param>
    public void Show(bool auctions, bool trades, string? symbol) => _filter = new(auctions, trades, symbol);

    public AuctionNotice Find(long id) => _auctions.LastOrDefault(auction => auction.AuctionId == id)
        ?? throw new BadInputException($"No auction {id} has been announced. \"watch auctions\" shows their ids");

    /// <summary>The next to start, in the symbol that is being watched if there is one.</summary>
    public Task<AuctionNotice> NextAuctionAsync() => (_next = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public async Task RunAsync(CancellationToken stop)
    {
        await foreach (var news in market.Feeds.Events.ReadAllAsync(stop))
        {
            if (news is AuctionNotice auction)
                Announce(auction);
            else if (news is Traded trade && _filter.Trades && _filter.Takes(trade.Symbol))
                terminal.Say($"trade: {trade.Quantity} {market.NameOf(trade.Symbol)} @ {MarketView.Dollars(trade.Price)}");
        }
    }

    private void Announce(AuctionNotice auction)
    {
        _auctions.Enqueue(auction);
        if (_auctions.Count > AuctionsRemembered)
            _auctions.TryDequeue(out _);
        if (!_filter.Takes(auction.Symbol) || !(_next?.TrySetResult(auction) == true || _filter.Auctions))
            return;

        var terms = blotter.Terms(auction.Side, auction.Quantity, auction.Symbol, auction.Price);
        var kind = auction.Kind.ToString().ToUpperInvariant();
        terminal.Say($"auction {auction.AuctionId}: {kind} to {terms}, for {auction.Period.TotalMilliseconds:0} ms");
    }

    private sealed record Filter(bool Auctions, bool Trades, string? Symbol)
    {
        public bool Takes(string symbol) => Symbol is null || Symbol == symbol;
    }
}
