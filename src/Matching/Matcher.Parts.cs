using Gavel.Protocol;

namespace Gavel.Matching;

// The parts of the matcher, and how they are put together.
internal sealed partial class Matcher
{
    private readonly Reports _reports = new();
    private readonly Ids _ids = new();
    private readonly AuctionClock _clock = new();
    private readonly Watch _watch = new();
    private readonly Timers _timers = new();
    private readonly Listings _listings;
    private readonly Members _members;
    private readonly MarketData _marketData;
    private readonly Ledger _ledger;
    private readonly DrillThroughs _drills;
    private readonly Reserves _reserves;
    private readonly Instruments _instruments;
    private readonly Auctioneer _auctioneer;
    private readonly Repricing _repricing;
    private readonly Aftermath _aftermath;
    private readonly OrderEntry _orders;
    private readonly Modification _modification;
    private readonly QuoteEntry _quotes;
    private readonly CrossEntry _crosses;
    private readonly InstrumentEntry _instrumentEntry;
    private readonly FlexEntry _flex;
    private readonly KillSwitch _killSwitch;
    private readonly Halts _halts;
    private readonly Operator _operator;
    private readonly DayEvents _dayEvents;

    /// <summary>Each part is built from those before it, so this is also the order in which to read them.</summary>
    public Matcher()
    {
        var (queues, pool) = (new Slab<OrderQueue.Fields>(), new OrderPool());
        _listings = new Listings(queues);
        _members = new Members(pool);
        _marketData = new MarketData(_listings, _watch);
        _ledger = new Ledger(pool, _watch, _reports, _ids);
        _drills = new DrillThroughs(_reports, _watch);

        var risk = new RiskMonitor(_members, _ledger, _reports);
        _reserves = new Reserves(_listings, _ledger, _reports);
        var prevention = new MatchPrevention(_members, _ledger, _reports);
        var packages = new Packages(new LegPrices(), risk, _watch, _reports, _ids);
        var executions = new Executions(_ledger, _reserves, risk, packages, _listings, _watch, _reports, _ids);
        var allocation = new BookAllocation(executions, new Entitlements(_members), prevention);
        var sweep = new Sweep(allocation, executions, _reserves, risk, prevention, _members);
        var resting = new Resting(_ledger, _reserves, _drills, _members, _watch, _reports);

        _auctioneer = new Auctioneer(_clock, _ledger, _reserves, _reports, _ids, queues);
        var responses = new Responses(_auctioneer, _clock, prevention, _members, _ledger, _reports, _ids);
        var exposure = new Exposure(_auctioneer, executions, prevention, _members, _watch);
        var queuingBook = new QueuingBook(_ledger, _members, _watch, _reports, queues);
        var trading = new Trading(_ledger, sweep, resting, queuingBook, exposure, _auctioneer, draft: pool.Take());
        var stops = new Stops(_ledger, trading, _watch, _reports);
        _repricing = new Repricing(trading, resting, _drills, _marketData);

        var interest = new ContraInterest();
        var (fills, initiator) = (new ContraFills(interest, executions, prevention), new Initiator(executions, _ledger));
        var sum = new Sum(exposure, _auctioneer, trading, sweep, allocation, risk, _ledger, new OrderQueue(queues));
        _auctioneer.Offer(new Aim(interest, fills, initiator), AuctionType.Aim, AuctionType.ComplexAim, AuctionType.FlexAim);
        _auctioneer.Offer(new Sam(interest, fills, initiator, risk), AuctionType.Sam, AuctionType.ComplexSam,
            AuctionType.FlexSam);
        _auctioneer.Offer(new FlexAuction(interest, fills, _ledger), AuctionType.Flex);
        _auctioneer.Offer(sum, AuctionType.Sum);

        var legging = new Legging(allocation, prevention, _reserves, risk, _ledger, _watch, _reports, _ids, part: pool.Take());
        var complexSweep = new ComplexSweep(interest, fills, legging, _reserves, risk);
        var complexTrading = new ComplexTrading(complexSweep, queuingBook, _auctioneer, _reserves, _ledger, _marketData, _timers,
            _watch, _reports);
        var scoa = new Scoa(_auctioneer, new ScoaAllocation(interest, fills, executions, risk), complexTrading, _ledger, _watch);
        var complexStops = new ComplexStops(scoa, _listings, _members, _ledger, _watch, _reports, new OrderQueue(queues));
        _auctioneer.Offer(new Coa(complexSweep, complexTrading, _ledger), AuctionType.Coa);
        _auctioneer.Offer(scoa, AuctionType.Scoa);

        var openingTrade = new OpeningTrade(executions, risk);
        var rotation = new Rotation(queuingBook, openingTrade, trading, _ledger, _members, _marketData, _watch, _reports);
        var complexOpening = new ComplexOpening(openingTrade, complexTrading, complexStops, new ComplexOpeningPrice(executions),
            _ledger, _marketData, _timers, _reports);
        _instruments = new Instruments(_listings, queuingBook, _watch, _reports, _ids, queues);
        var triggers = new Triggers(rotation, complexOpening, _timers, _watch, _reports);
        var tradingDay = new TradingDay(queuingBook, triggers, _auctioneer, trading, _instruments, _ledger, _members, _reports);
        _halts = new Halts(tradingDay, triggers, _auctioneer, _ledger, _members, _timers, _reports);
        _operator = new Operator(_listings, tradingDay, _halts, triggers, rotation, queuingBook, _reports);
        _dayEvents = new DayEvents(_listings, _timers, triggers, _halts, tradingDay, complexTrading, complexStops, _watch,
            _ledger);

        var reevaluation = new Reevaluation(complexSweep, complexOpening, complexStops, _auctioneer, _ledger, _marketData, _watch,
            _reports);
        _aftermath = new Aftermath(_watch, rotation, sum, _repricing, stops, reevaluation, complexStops);

        var complex = new ComplexEntry(_listings, _members, _marketData, _ledger, complexTrading, complexStops, responses,
            _timers, _reports);
        _instrumentEntry = new InstrumentEntry(_listings, _instruments, _reports);
        _flex = new FlexEntry(_listings, _members, _marketData, _ledger, _auctioneer, _watch, _reports);
        _orders = new OrderEntry(_listings, _members, _marketData, _ledger, trading, stops, responses, complex, _auctioneer,
            _timers, _reports);
        _modification = new Modification(_listings, _members, _marketData, _ledger, trading, stops, responses, complex,
            complexStops, _flex, _auctioneer, _reports);
        _quotes = new QuoteEntry(_listings, _members, _marketData, _ledger, trading, _reports);
        var crossChecks = new CrossChecks(_members, _marketData, _ledger, executions, _reports);
        _crosses = new CrossEntry(_listings, _members, crossChecks, _ledger, sweep, executions, _auctioneer, _watch, _reports,
            _ids);
        _killSwitch = new KillSwitch(_listings, _members, _ledger, _reports);
    }
}
