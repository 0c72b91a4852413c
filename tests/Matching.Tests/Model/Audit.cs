namespace Gavel.Matching.Tests.Model;

/// <summary>
/// Checks what must hold after every command. It knows no allocation rule and never looks into the matcher: like a member or a
/// regulator, it rebuilds the orders and the book from the commands and their events.
/// </summary>
internal sealed partial class Audit
{
    private readonly SortedDictionary<long, Ticket> _live = [];
    private readonly HashSet<long> _everLive = [];
    private readonly Dictionary<long, (AuctionStarted Notice, List<Ticket> Orders)> _running = [];

    // Of the command in hand. An order is placed when it arrives, and again whenever it is repriced.
    private readonly HashSet<Ticket> _arriving = [];
    private readonly HashSet<Ticket> _placed = [];
    private readonly HashSet<int> _opened = [];
    private readonly Dictionary<Ticket, (int Needed, int Filled)> _wholeFills = [];
    private Queue<Message> _events = [];
    private Message _command = null!;

    public long NowNs { get; private set; }
    public IEnumerable<Ticket> Live => _live.Values;
    public IEnumerable<AuctionStarted> Running => _running.Values.Select(auction => auction.Notice);
    public List<AuctionStarted> Started { get; } = [];

    /// <summary>What has happened at least once.</summary>
    public HashSet<string> Reached { get; } = [];

    public void Check(Message command, List<Message> events, long nowNs)
    {
        (_command, _events, NowNs) = (command, new(events), nowNs);
        _arriving.Clear();
        _placed.Clear();
        _opened.Clear();
        _wholeFills.Clear();
        Learn(command.Body);
        CheckAnswer(events);
        Require(
            command.Body is not StartEngine
            || !events.Exists(each => each.Body is Trade { AuctionId: not 0 } or ComplexTrade { AuctionId: not 0 }),
            "no auction trades in a restart");
        while (_events.TryDequeue(out var message))
        {
            if (message.Body is Trade trade)
                FollowTrade(trade, Next<OrderExecuted>(), Next<OrderExecuted>());
            else if (message.Body is ComplexTrade package)
                FollowComplexTrade(package, message.All<ComplexTrade.LegsEntry>());
            else
                Follow(message);
        }

        SetUnseenQuotes();
        CheckOrders();
        CheckBook();
        CheckComplexBooks();
    }

    private static void Require(bool holds, string what, object? detail = null)
    {
        if (!holds)
            Assert.Fail($"It must hold that {what}. {detail}");
    }

    private T Next<T>()
    {
        Require(_events.TryDequeue(out var next) && next.Body is T, "a trade's executions follow it", typeof(T).Name);
        return (T)next!.Body;
    }

    private void Reach(Ticket order, string what) => Reached.Add(order.IsComplex ? $"complex {what}" : what);

    private void CheckAnswer(List<Message> events)
    {
        var answers = events.Select(each => each.Body switch
        {
            OrderAccepted e => (RequestKind.Order, e.Port, e.ClOrdId),
            OrderModified e => (RequestKind.Modify, e.Port, e.ClOrdId),
            OrderCancelled { Reason: Reason.User } e when _command.Body is ModifyOrder modify
                && e.ClOrdId == modify.OrigClOrdId =>
                (RequestKind.Modify, e.Port, modify.ClOrdId),
            OrderCancelled { Reason: Reason.User } e when _command.Body is CancelOrder cancel && e.ClOrdId != cancel.ClOrdId
                && _live[e.OrderId].Place == Place.Cross => null,
            OrderCancelled { Reason: Reason.User } e => (RequestKind.Cancel, e.Port, e.ClOrdId),
            CrossAccepted e => (RequestKind.Cross, e.Port, e.CrossId),
            QuotesAnswered e => (RequestKind.Quote, e.Port, e.Id),
            MassCancelled e => (RequestKind.MassCancel, e.Port, e.Id),
            RiskWasReset e => (RequestKind.RiskReset, e.Port, e.Id),
            InstrumentDefined e => (RequestKind.Instrument, e.Port, e.ClOrdId),
            Rejected e => (e.Request, e.Port, e.ClOrdId),
            _ => ((RequestKind, ushort, ClOrdId)?)null,
        });
        (RequestKind, ushort, ClOrdId)?[] owed = _command.Body switch
        {
            NewOrder c => [(RequestKind.Order, c.Port, c.ClOrdId)],
            CancelOrder c => [(RequestKind.Cancel, c.Port, c.ClOrdId)],
            ModifyOrder c => [(RequestKind.Modify, c.Port, c.ClOrdId)],
            NewCross c => [(RequestKind.Cross, c.Port, c.CrossId)],
            QuoteUpdate c => [(RequestKind.Quote, c.Port, c.Id)],
            MassCancel c => [(RequestKind.MassCancel, c.Port, c.Id)],
            ResetRisk c => [(RequestKind.RiskReset, c.Port, c.Id)],
            NewFlexOrder c => [(RequestKind.Order, c.Port, c.ClOrdId)],
            DefineInstrument c => [(RequestKind.Instrument, c.Port, c.ClOrdId)],
            DefineFlexSeries c => [(RequestKind.Instrument, c.Port, c.ClOrdId)],
            _ => [],
        };
        Require(answers.Where(answer => answer is not null).SequenceEqual(owed),
            "each request, and nothing else, has one answer");
    }

    private void FollowTrade(Trade trade, OrderExecuted buy, OrderExecuted sell)
    {
        Require((buy.OrderId, sell.OrderId) == (trade.BuyOrderId, trade.SellOrderId), "a trade's executions follow it");
        Require((buy.Side, sell.Side) == (Side.Buy, Side.Sell), "a trade has a buyer and a seller");
        Require(trade.Quantity > 0 && Prices.InRange(trade.Price.ToDollars()), "a trade has a size and a price");
        FollowFill(trade, buy);
        FollowFill(trade, sell);
    }

    private Ticket FollowFill(Trade trade, OrderExecuted fill)
    {
        var order = Find(fill.OrderId, fill.ClOrdId);
        Require(IsOpen(trade.Series), "nothing trades in a series that is not open");
        Require(
            (fill.ExecId, fill.Price, fill.Quantity, order.Series, order.Side)
            == (trade.ExecId, trade.Price, trade.Quantity, trade.Series, fill.Side),
            "an execution agrees with its trade and its order");
        var isInCrossAuction = trade.AuctionId != 0 && fill.AuctionType != AuctionType.Sum;
        CheckFill(order, fill, mayPassAway: isInCrossAuction || fill.Liquidity == Liquidity.Opening);
        Take(order, fill);
        return order;
    }

    private void Take(Ticket order, OrderExecuted fill)
    {
        var whole = order.IsAllOrNone || order.Terms.TimeInForce == TimeInForce.FillOrKill;
        var needed = whole ? order.Leaves : order.Leaves == order.Terms.Quantity ? order.Terms.MinQuantity : 0;
        var sofar = _wholeFills.GetValueOrDefault(order, (Needed: needed, Filled: 0));
        _wholeFills[order] = sofar with { Filled = sofar.Filled + fill.Quantity };

        order.Leaves -= fill.Quantity;
        Require(fill.Leaves == order.Leaves && order.Leaves >= 0, "quantity is conserved");
        if (order.Leaves == 0)
            _live.Remove(order.Id);
    }

    /// <summary>
    /// A displayed order may be traded outside the away market, which must then have moved through it:
    /// <see cref="CheckBook"/> sees to it that none but an ISO comes to rest there.
    /// </summary>
    private void CheckFill(Ticket order, OrderExecuted fill, bool mayPassAway, bool mayBeImproved = false)
    {
        var price = fill.Price.ToDollars();
        var isAtRest = order.Place == Place.Book && fill.Liquidity != Liquidity.Removed && price == order.RestsAt;
        Require(order.Place != Place.Asleep, "a stop does not trade before it is triggered");
        Require(IsInSession(order), "an order trades only in its sessions");
        Require(order.Side.Accepts(order.Limit, price), "no fill lies outside a limit");
        Require(
            isAtRest || order.Place != Place.Book || fill.Liquidity != Liquidity.Added
            || (mayBeImproved && order.Side.Accepts(order.RestsAt, price)),
            "a trade is at the resting price");
        Require(!order.Has(Instructions.PostOnly) || fill.Liquidity != Liquidity.Removed, "Post Only never takes");
        Require(
            mayPassAway || isAtRest || order.IsIso || !order.Side.Beats(price, Away(order.Series, order.Side.Other())),
            "no fill goes through the away market");

        var traits = order.Terms.Instructions.ToString().Split(", ").Concat(
        [
            $"{order.Terms.Type}", $"{order.Terms.TimeInForce}", $"{order.Place}", $"{ClassOf(order.Series).Ticks}",
            order.IsQuote ? "quote" : "order", order.Terms.MinQuantity > 0 ? "minimum" : "no minimum",
            order.Terms.DisplayRange > 0 ? "random reserve" : order.WasReserve ? "reserve" : "fixed size",
            fill.Liquidity == Liquidity.Auction ? $"{fill.AuctionType}" : $"{fill.Liquidity}",
        ]);
        foreach (var trait in traits)
            Reach(order, $"filled {trait}");
    }

    private void CheckOrders()
    {
        Require(_wholeFills.Values.All(fills => fills.Filled >= fills.Needed), "an order that needs a size gets it or nothing");
        Require(Live.All(order => !order.IsImmediate || order.Place == Place.Exposed), "an IOC or FOK does not rest");
        Require(
            Live.All(order => order.Terms.TimeInForce != TimeInForce.AtTheOpen || !IsOnBook(order)),
            "an At-the-Open order does not outlast the opening");
        Require(
            Live.All(order => order.Place is not (Place.Response or Place.Cross) || _running.ContainsKey(order.Terms.AuctionId)),
            "no response or crossed order outlives its auction");
        Require(_running.Values.All(auction => auction.Orders.Any(order => order.Leaves > 0)), "no auction outlives its orders");
        Require(Running.All(auction => IsOpen(auction.Series)), "no auction runs in a series that is not open");
    }

    private void CheckBook()
    {
        foreach (var order in _placed.Where(order => order.Leaves > 0 && !order.IsComplex && IsOnBook(order)))
        {
            var ticks = ClassOf(order.Series).Ticks;
            Require(Prices.InRange(order.RestsAt) && ticks.IsOnTick(order.RestsAt), "a display is on a tick");
            Require(order.Side.Accepts(order.Limit, order.RestsAt), "a display is within its limit");
            Require(
                order.IsIso || !order.Side.Accepts(order.RestsAt, Away(order.Series, order.Side.Other())),
                "only an ISO comes to rest where it locks or crosses the away market");
        }

        foreach (var book in Live.Where(order => !order.IsComplex && IsOnBook(order)).GroupBy(order => order.Series))
        {
            decimal? Best(Side side) =>
                side.Best(book.Where(order => order.Side == side).Select(order => (decimal?)order.RestsAt));
            Require(!(Best(Side.Buy) >= Best(Side.Sell)), "the book is neither locked nor crossed");
        }
    }
}
