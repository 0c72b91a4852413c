using System.Runtime.InteropServices;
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
    private readonly Watch _watch = new();
    private readonly Timers _timers = new();
    private readonly Listings _listings;
    private readonly Members _members;
    private readonly MarketData _marketData;
    private readonly Ledger _ledger;
    private readonly DrillThroughs _drills;
    private readonly Auctioneer _auctioneer;
    private readonly Repricing _repricing;
    private readonly Aftermath _aftermath;
    private readonly OrderEntry _orders;
    private readonly Modification _modification;
    private readonly QuoteEntry _quotes;
    private readonly CrossEntry _crosses;
    private readonly InstrumentEntry _instruments;
    private readonly FlexEntry _flex;
    private readonly KillSwitch _killSwitch;
    private readonly Operator _operator;
    private readonly DayEvents _dayEvents;
    private readonly byte[] _decision = new byte[64];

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
        var reserves = new Reserves(_listings, _ledger, _reports);
        var prevention = new MatchPrevention(_members, _ledger, _reports);
        var packages = new Packages(new LegPrices(), risk, _watch, _reports, _ids);
        var executions = new Executions(_ledger, reserves, risk, packages, _listings, _watch, _reports, _ids);
        var allocation = new BookAllocation(executions, new Entitlements(_members), prevention);
        var sweep = new Sweep(allocation, executions, reserves, risk, prevention, _members);
        var resting = new Resting(_ledger, reserves, _drills, _members, _watch, _reports);

        _auctioneer = new Auctioneer(_clock, _ledger, reserves, _reports, queues);
        var responses = new Responses(_auctioneer, _clock, prevention, _members, _ledger, _reports, _ids);
        var exposure = new Exposure(_auctioneer, executions, prevention, _members, _watch, _ids);
        var queuingBook = new QueuingBook(_ledger, _members, _watch, _reports, queues);
        var trading = new Trading(_ledger, sweep, resting, queuingBook, exposure, _auctioneer);
        var stops = new Stops(_ledger, trading, _watch, _reports);
        _repricing = new Repricing(trading, resting, _drills, _marketData);

        var interest = new ContraInterest();
        var (fills, initiator) = (new ContraFills(interest, executions, prevention), new Initiator(executions, _ledger));
        var sum = new Sum(exposure, _auctioneer, trading, sweep, allocation, risk, _ledger, new OrderQueue(queues));
        _auctioneer.Offer(new Aim(interest, fills, initiator), AuctionType.Aim, AuctionType.ComplexAim, AuctionType.FlexAim);
        _auctioneer.Offer(new Sam(interest, fills, initiator, risk), AuctionType.Sam, AuctionType.ComplexSam, AuctionType.FlexSam);
        _auctioneer.Offer(new FlexAuction(interest, fills, _ledger), AuctionType.Flex);
        _auctioneer.Offer(sum, AuctionType.Sum);

        var legging = new Legging(allocation, prevention, reserves, risk, _ledger, _watch, _reports, _ids);
        var complexSweep = new ComplexSweep(interest, fills, legging, reserves, risk);
        var complexTrading = new ComplexTrading(complexSweep, queuingBook, _auctioneer, reserves, _ledger, _marketData, _timers,
            _watch, _reports, _ids);
        var scoa = new Scoa(_auctioneer, new ScoaAllocation(interest, fills, executions, risk), complexTrading, _ledger, _watch, _ids);
        var complexStops = new ComplexStops(scoa, _listings, _members, _ledger, _watch, _reports, new OrderQueue(queues));
        _auctioneer.Offer(new Coa(complexSweep, complexTrading, _ledger), AuctionType.Coa);
        _auctioneer.Offer(scoa, AuctionType.Scoa);

        var openingTrade = new OpeningTrade(executions, risk);
        var rotation = new Rotation(queuingBook, openingTrade, trading, _ledger, _members, _marketData, _watch, _reports);
        var complexOpening = new ComplexOpening(openingTrade, complexTrading, complexStops, executions, _ledger, _marketData,
            _timers, _reports);
        var instruments = new Instruments(_listings, queuingBook, _watch, _reports, _ids, queues);
        var triggers = new Triggers(rotation, complexOpening, _timers, _watch, _reports);
        var tradingDay = new TradingDay(queuingBook, triggers, _auctioneer, trading, instruments, _ledger, _members, _reports);
        var halts = new Halts(tradingDay, triggers, _auctioneer, _ledger, _members, _timers, _reports);
        _operator = new Operator(_listings, tradingDay, halts, triggers, rotation, queuingBook, _reports);
        _dayEvents = new DayEvents(_listings, _timers, triggers, halts, tradingDay, complexTrading, complexStops, _watch, _ledger);

        var reevaluation = new Reevaluation(complexSweep, complexOpening, complexStops, _auctioneer, _ledger, _marketData, _watch,
            _reports);
        _aftermath = new Aftermath(_watch, rotation, sum, _repricing, stops, reevaluation, complexStops);

        var complex = new ComplexEntry(_listings, _members, _marketData, _ledger, complexTrading, complexStops, responses, _timers,
            _reports);
        _instruments = new InstrumentEntry(_listings, instruments, _reports);
        _flex = new FlexEntry(_listings, _members, _marketData, _ledger, _auctioneer, _watch, _reports, _ids);
        _orders = new OrderEntry(_listings, _members, _marketData, _ledger, trading, stops, responses, complex, _auctioneer, _timers,
            _reports);
        _modification = new Modification(_listings, _members, _marketData, _ledger, trading, stops, responses, complex,
            complexStops, _flex, _auctioneer, _reports);
        _quotes = new QuoteEntry(_listings, _members, _marketData, _ledger, trading, _reports);
        _crosses = new CrossEntry(_listings, _members, _marketData, _ledger, sweep, executions, _auctioneer, _watch, _reports,
            _ids);
        _killSwitch = new KillSwitch(_listings, _members, _ledger, _reports);
    }

    /// <summary>The earliest time at which something falls due, once the queue has caught up with it.</summary>
    public long NextDueNs => Math.Min(_clock.NextEndNs, NextTimerNs);

    /// <summary>The earliest time at which something falls due however far behind the queue is.</summary>
    public long NextCeilingNs => _clock.NextCeilingNs;

    public bool HasAuctions => _clock.Next is not null;

    private long NextTimerNs => Math.Min(_drills.NextStepNs, _timers.NextNs);

    public bool TryGetListing(int series, out ListSeries listing)
    {
        var found = _listings.Find(series);
        listing = found?.Listing ?? default;
        return found is not null;
    }

    /// <summary>The listed series that hold a live order or quote, or are legs of an instrument that does, in order of id.</summary>
    public IEnumerable<int> SeriesWithOpenOrders() => _ledger.Live.Select(_listings.Of).Distinct()
        .SelectMany(series => series is ComplexInstrument instrument ? instrument.Legs.Select(leg => leg.Series) : [series])
        .Where(series => series.IsListed).Select(series => series.Id).Distinct().Order();

    /// <summary>Gives the command that must be handled before the next message, if there is one. It changes nothing.</summary>
    /// <param name="caughtUpToNs">Every message received before this time has been handled.</param>
    public bool TryDecide(long nowNs, long caughtUpToNs, out ReadOnlySpan<byte> decision)
    {
        var writer = new SbeWriter(_decision);
        var isTimerDue = NextTimerNs <= Math.Min(nowNs, caughtUpToNs) && NextTimerNs < _clock.NextEndNs;
        if (isTimerDue && _timers.NextNs <= _drills.NextStepNs)
            writer.Write(new FireTimer { Number = _timers.NextNumber });
        else if (isTimerDue)
            writer.Write(_drills.NextStep);
        else if (_clock.Decide(nowNs, caughtUpToNs) is { } end)
            writer.Write(end);
        decision = writer.Written;
        return !decision.IsEmpty;
    }

    /// <summary>Handles a well-formed command, whatever values it holds.</summary>
    /// <returns>Its events, as a <see cref="MessageList"/>. They are valid until the next call.</returns>
    public ReadOnlySpan<byte> Handle(ReadOnlySpan<byte> command, long receivedNs, long nowNs)
    {
        _reports.Begin(receivedNs, nowNs);
        var template = Schema.TemplateOf(command);
        if (template <= Template.ModifyOrder)
            HandleOrder(template, command);
        else
            HandleOther(template, command);
        if (_watch.HasChanges)
            _aftermath.Settle();
        return _reports.Events;
    }

    /// <summary>
    /// Which of the three comes next cannot be predicted. All name their order in the same place, so the key is worked out and
    /// its bucket fetched while the processor recovers from its wrong guess.
    /// </summary>
    private void HandleOrder(Template template, ReadOnlySpan<byte> command)
    {
        ref readonly var named = ref MemoryMarshal.AsRef<CancelOrder>(command[SbeWriter.HeaderLength..]);
        var key = _ledger.KeyOf(named.Port, named.ClOrdId);
        if (template == Template.NewOrder)
            _orders.Enter(key, SbeReader.View<NewOrder>(command));
        else if (template == Template.CancelOrder)
            _orders.Cancel(key, SbeReader.View<CancelOrder>(command));
        else
            _modification.Modify(key, SbeReader.View<ModifyOrder>(command));
    }

    private void HandleOther(Template template, ReadOnlySpan<byte> command)
    {
        switch (template)
        {
            case Template.QuoteUpdate:
                _quotes.Enter(command);
                break;
            case Template.NewCross:
                _crosses.Enter(command);
                break;
            case Template.DefineInstrument:
                _instruments.DefineComplex(command);
                break;
            case Template.DefineFlexSeries:
                _instruments.DefineFlex(SbeReader.View<DefineFlexSeries>(command));
                break;
            case Template.NewFlexOrder:
                _flex.Enter(command);
                break;
            case Template.MassCancel:
                _killSwitch.Cancel(command);
                break;
            case Template.ResetRisk:
                _killSwitch.Reset(SbeReader.View<ResetRisk>(command));
                break;
            case Template.EndAuction:
                _auctioneer.End(SbeReader.View<EndAuction>(command));
                break;
            case Template.StepDrillThrough:
                _repricing.Step(SbeReader.View<StepDrillThrough>(command));
                break;
            case Template.FireTimer:
                _dayEvents.Fire(SbeReader.View<FireTimer>(command));
                break;
            case Template.UnderlyingPrice:
                _dayEvents.Take(SbeReader.View<UnderlyingPrice>(command));
                break;
            case Template.UnderlyingState:
                _dayEvents.Take(SbeReader.View<UnderlyingState>(command));
                break;
            case Template.StepDay:
                _operator.Step(SbeReader.View<StepDay>(command));
                break;
            case Template.Operate:
                _operator.Operate(SbeReader.View<Operate>(command));
                break;
            case Template.AddSeries:
                _operator.Add(SbeReader.View<AddSeries>(command));
                break;
            case Template.BustTrade:
                _operator.Bust(command);
                break;
            case Template.StartEngine:
                _auctioneer.CancelInterrupted();
                _ids.StartRun(SbeReader.View<StartEngine>(command).Unit);
                _listings.FirstTradingDate = SbeReader.View<StartEngine>(command).TradingDate;
                break;
            case Template.DefineClass:
                _listings.Define(command);
                break;
            case Template.ListSeries:
                _operator.List(SbeReader.View<ListSeries>(command));
                break;
            case Template.DefineFirm:
                _members.Define(command);
                break;
            default:
                _marketData.Take(template, command);
                break;
        }
    }
}
