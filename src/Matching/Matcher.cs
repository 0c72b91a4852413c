using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// The trading rules of one engine: commands in, events out. It has no clock, thread or file. Time is an argument and each timer
/// decision is a command, so the same commands always give the same events. One thread owns it.
/// </summary>
internal sealed class Matcher
{
    private readonly Reports _reports = new();
    private readonly Ids _ids = new();
    private readonly AuctionClock _clock = new();
    private readonly Listings _listings;
    private readonly Auctioneer _auctioneer;
    private readonly Trading _trading;
    private readonly OrderEntry _orders;
    private readonly CrossEntry _crosses;
    private readonly byte[] _decision = new byte[64];

    public Matcher()
    {
        var queues = new Slab<OrderQueue.Fields>();
        var ledger = new Ledger(_reports, _ids);
        _listings = new Listings(queues);
        _auctioneer = new Auctioneer(_clock, ledger, _reports, _ids, queues);
        _trading = new Trading(ledger, new BookAllocation(ledger), _auctioneer, _reports);
        _orders = new OrderEntry(_listings, ledger, _trading, _auctioneer, _reports);
        _crosses = new CrossEntry(_listings, ledger, _trading, _auctioneer, _reports, _ids);
        _auctioneer.Offer(AuctionType.Aim, new Aim(new ContraInterest(ledger), new Initiator(ledger)));
    }

    /// <summary>The earliest time at which something falls due, once the queue has caught up with it.</summary>
    public long NextDueNs => _clock.NextEndNs;

    /// <summary>The earliest time at which something falls due however far behind the queue is.</summary>
    public long NextCeilingNs => _clock.NextCeilingNs;

    public bool HasAuctions => _clock.Next is not null;

    public bool TryGetListing(int series, out ListSeries listing)
    {
        var found = _listings.Find(series);
        listing = found?.Listing ?? default;
        return found is not null;
    }

    /// <summary>Gives the command that must be handled before the next message, if there is one. It changes nothing.</summary>
    /// <param name="caughtUpToNs">Every message received before this time has been handled.</param>
    public bool TryDecide(long nowNs, long caughtUpToNs, out ReadOnlySpan<byte> decision)
    {
        decision = default;
        if (_clock.Decide(nowNs, caughtUpToNs) is not { } end)
            return false;
        var writer = new SbeWriter(_decision);
        writer.Write(end);
        decision = _decision.AsSpan(0, writer.Length);
        return true;
    }

    /// <summary>Handles a well-formed command, whatever values it holds.</summary>
    /// <returns>Its events, as a <see cref="MessageList"/>. They are valid until the next call.</returns>
    public ReadOnlySpan<byte> Handle(ReadOnlySpan<byte> command, long receivedNs, long nowNs)
    {
        _reports.Begin(receivedNs, nowNs);
        var template = Schema.TemplateOf(command);
        if (template <= Template.ModifyOrder)
            _orders.Handle(template, command);
        else
            HandleOther(template, command);
        return _reports.Events;
    }

    private static Price? AwayPrice(Price price) => Limits.IsPrice(price) ? price : null;

    private void HandleOther(Template template, ReadOnlySpan<byte> command)
    {
        switch (template)
        {
            case Template.NewCross:
                _crosses.Enter(command);
                break;
            case Template.EndAuction:
                _auctioneer.End(SbeReader.View<EndAuction>(command));
                break;
            case Template.AwayQuote:
                Take(SbeReader.View<AwayQuote>(command));
                break;
            case Template.StartEngine:
                // The stamps of the responses that were queued died with the last run, so no running auction can end fairly.
                _auctioneer.CancelAll();
                _ids.StartRun(SbeReader.View<StartEngine>(command).Unit);
                break;
            case Template.DefineClass:
                _listings.Define(command);
                break;
            case Template.ListSeries:
                _listings.List(SbeReader.View<ListSeries>(command));
                break;
        }
    }

    private void Take(in AwayQuote quote)
    {
        if (_listings.Find(quote.Series) is not { } series)
            return;
        series.Bids.Away = AwayPrice(quote.Bid);
        series.Offers.Away = AwayPrice(quote.Ask);
        _trading.Readjust(series);
    }
}
