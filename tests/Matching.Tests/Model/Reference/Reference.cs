namespace Gavel.Matching.Tests.Model;

/// <summary>
/// The rulebook, as plainly as it can be run. A series' live orders are in one list, and every question about its market is
/// answered by searching that. Nothing is cached, pooled or watched: after each command it looks at everything again.
/// </summary>
/// <param name="auctionNumber">Turns the matcher's id into a count from zero, in order of starting. Negative if unknown.</param>
internal sealed partial class Reference(Func<long, int> auctionNumber)
{
    private const long NsPerMs = 1_000_000;

    private readonly SortedDictionary<int, Market> _markets = [];
    private readonly Dictionary<Symbol, Message> _classes = [];
    private readonly Dictionary<Symbol, LimitState> _limitStates = [];
    private readonly List<string> _lines = [];
    private bool _isStale;
    private long _nowNs;
    private long _lastId;
    private long _lastTime;

    /// <summary>The rules that were applied at least once, among those that the events do not name.</summary>
    public HashSet<string> Reached { get; } = [];

    public List<string> Handle(Message command, long nowNs)
    {
        _lines.Clear();
        _nowNs = nowNs;
        CheckNoTimerIsOverdue(isTimer: command.Body is EndAuction or StepDrillThrough);
        Action handle = command.Body switch
        {
            NewOrder order => () => Enter(new Ticket(order)),
            CancelOrder cancel => () => CancelOnRequest(Named(cancel.Port, cancel.ClOrdId)),
            ModifyOrder modify => () => Modify(Named(modify.Port, modify.OrigClOrdId), modify),
            QuoteUpdate update => () => Quote(update, command.All<QuoteUpdate.EntriesEntry>()),
            NewCross cross => () => Cross(cross, Ticket.OrdersOf(cross, command.All<NewCross.ContrasEntry>())),
            MassCancel cancel => () =>
                MassCancel(cancel, [.. command.All<MassCancel.CustomGroupsEntry>().Select(e => e.CustomGroup)]),
            ResetRisk reset => () => Reset(reset),
            EndAuction end => () => EndOnTime(_contests[auctionNumber(end.AuctionId)]),
            StepDrillThrough step => () => Step(step.Series, step.Side),
            StartEngine => CancelAuctions,
            _ => () => Learn(command),
        };
        handle();
        while (_markets.Keys.Any(React))
        {
        }

        return Outcome.Tidy(_lines);
    }

    private void Learn(Message command)
    {
        switch (command.Body)
        {
            case DefineClass settings:
                _classes[settings.Symbol] = command;
                break;
            case DefineFirm firm:
                _firms[firm.Firm] = command;
                break;
            case ListSeries listing:
                _markets[listing.Series] = new Market(listing);
                break;
            case AwayQuote quote when _markets.TryGetValue(quote.Series, out var market):
                (market.Away[Side.Buy], market.Away[Side.Sell]) = (quote.Bid.OrNone(), quote.Ask.OrNone());
                break;
            case LastSale sale when _markets.TryGetValue(sale.Series, out var market) && sale.Price.OrNone() is { } price:
                market.Sales.Add(price);
                break;
            case UnderlyingState state:
                _limitStates[state.ClassSymbol] = state.State;
                break;
            case FeedState feed:
                _isStale = feed.Stale == Flag.Yes;
                break;
        }
    }

    /// <summary>The matcher says when its timers fire. The model checks that each fires when it is due.</summary>
    private void CheckNoTimerIsOverdue(bool isTimer)
    {
        var due = Running().Select(contest => contest.EndNs)
            .Concat(Everywhere(order => order.IsDrilling).Select(order => _drills[(order.Series, order.Side)].DueNs));
        Assert.True(due.All(dueNs => dueNs > _nowNs || (isTimer && dueNs == _nowNs)), "A timer is overdue.");
    }

    private Symbol SymbolOf(int series) => _markets[series].Listing.ClassSymbol;

    private DefineClass ClassOf(int series) => (DefineClass)_classes[SymbolOf(series)].Body;

    private TickTable TicksOf(int series) => ClassOf(series).Ticks;

    private bool IsProtected(int series) => ClassOf(series).Protections == Flag.Yes;

    private bool IsInLimitState(int series) => _limitStates.GetValueOrDefault(SymbolOf(series)) != LimitState.Normal;

    private List<Ticket> OrdersIn(int series) => _markets[series].Orders;

    private List<Ticket> Everywhere(Predicate<Ticket> isWanted) =>
        [.. _markets.Values.SelectMany(market => market.Orders.FindAll(isWanted))];

    private Ticket? Named(ushort port, ClOrdId name) =>
        Everywhere(order => order.Port == port && !order.IsQuote && order.Terms.ClOrdId == name).SingleOrDefault();

    /// <summary>In time order.</summary>
    private List<Ticket> At(Place place, int series, Side side) =>
        [.. OrdersIn(series).FindAll(order => order.Place == place && order.Side == side).OrderBy(order => order.Time)];

    private List<Ticket> Level(int series, Side side, decimal? price) =>
        At(Place.Book, series, side).FindAll(order => order.RestsAt == price);

    private decimal? Best(int series, Side side) => side.Best(OrdersIn(series)
        .FindAll(order => order.Place == Place.Book && order.Side == side).ConvertAll(order => (decimal?)order.RestsAt));

    private decimal? Away(int series, Side side) => _markets[series].Away.GetValueOrDefault(side);

    private decimal? National(int series, Side side) => side.Best(Best(series, side), Away(series, side));

    private bool IsCrossed(int series) => National(series, Side.Buy) > National(series, Side.Sell);

    private void Open(Ticket order)
    {
        order.Id = ++_lastId;
        OrdersIn(order.Series).Add(order);
    }

    private void Put(Ticket order, Place place)
    {
        (order.Place, order.Time) = (place, ++_lastTime);
        (order.Hidden, order.IsAdjusted, order.IsDrilling) = (0, false, false);
    }

    private void Cancel(Ticket order, Reason reason)
    {
        if (!OrdersIn(order.Series).Remove(order))
            return;
        _lines.Add(Outcome.Cancelled(order.Id, order.Leaves, reason));
        (order.Leaves, order.Hidden, order.WasCancelled) = (0, 0, true);
    }

    /// <summary>A cut comes out of the reserve first.</summary>
    private static void Cut(Ticket order, int quantity) =>
        (order.Leaves, order.Hidden) = (order.Leaves - quantity, Math.Max(0, order.Hidden - quantity));

    /// <summary>Returns whether there was a fault to reject.</summary>
    private bool Rejects(Reason fault)
    {
        if (fault != Reason.None)
            _lines.Add(Outcome.Rejected(fault));
        return fault != Reason.None;
    }

    private sealed record Market(ListSeries Listing)
    {
        public List<Ticket> Orders { get; } = [];
        public Dictionary<Side, decimal?> Away { get; } = [];

        /// <summary>The sales that the stops have not seen yet.</summary>
        public List<decimal> Sales { get; } = [];
        public decimal? LastSeenSale { get; set; }
    }
}
