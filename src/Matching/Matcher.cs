using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// The trading rules of one engine: commands in, events out. It has no clock, thread or file. Time is an argument and each timer
/// decision is a command, so the same commands always give the same events. One thread owns it.
/// </summary>
internal sealed partial class Matcher
{
    /// <summary>The series that have been listed, expired or not, in order of id.</summary>
    public IEnumerable<ListSeries> Listed => _listings.Listed.Select(series => series.Listing);

    /// <summary>The status last reported for each series and instrument.</summary>
    public IEnumerable<SeriesStatus> Statuses =>
        from series in _listings.All
        where series.ReportedStatus.HasValue
        let status = series.ReportedStatus!.Value
        select new SeriesStatus { Series = series.Id, State = status.State, Session = status.Session };

    /// <summary>A listed series, a complex instrument or a FLEX series, to be read and never changed.</summary>
    public Series? FindSeries(int id) => _listings.FindAny(id);

    /// <summary>A running auction. It is valid until the next command.</summary>
    public Auction? FindAuction(long id) => _auctioneer.Find(id);

    /// <summary>Takes the memory for so many resting quotes ahead of their need. It changes no result.</summary>
    public void Reserve(int quotes)
    {
        _ledger.Reserve(quotes);
        _listings.ReserveLevels(quotes);
    }

    public bool TryGetListing(int series, out ListSeries listing)
    {
        var found = _listings.Find(series);
        listing = found?.Listing ?? default;
        return found is not null;
    }

    /// <summary>
    /// The listed series that hold a live order or quote, or are legs of an instrument that does, in order of id.
    /// </summary>
    public IEnumerable<int> SeriesWithOpenOrders() => _ledger.Live.Select(_listings.Of).Distinct()
        .SelectMany(series => series is ComplexInstrument instrument ? instrument.Legs.Select(leg => leg.Series) : [series])
        .Where(series => series.IsListed).Select(series => series.Id).Distinct().Order();

    /// <summary>
    /// What the feeds should show, read from the books themselves: by series, the bids before the offers, each side in order of
    /// priority. It walks every book, so it is slow.
    /// </summary>
    public List<OrderShown> DisplayedBook()
    {
        List<Order> orders = [];
        foreach (var series in _listings.All.Where(series => series.IsOpen))
        {
            series.Bids.Levels.CopyTo(orders);
            series.Offers.Levels.CopyTo(orders);
        }

        return [.. orders.OrderBy(order => (order.Series, order.Side, -order.Side.Rank(order.Queue.Price), order.Priority))
            .Select(order => new OrderShown
            {
                OrderId = order.Id,
                Price = order.Queue.Price,
                Series = order.Series,
                Quantity = order.Shown,
                Side = order.Side,
                Customer = order.IsPriorityCustomer ? Flag.Yes : Flag.No,
            })];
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
                _halts.Restart();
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
