namespace Gavel.Matching.Tests.Model;

/// <summary>
/// Checks what must hold after every command. It knows no allocation rule and never looks into the matcher: like a member or a
/// regulator, it rebuilds the orders and the book from the commands and their events.
/// </summary>
internal sealed partial class Audit
{
    private readonly SortedDictionary<long, Ticket> _live = [];
    private readonly HashSet<long> _everLive = [];
    private readonly Dictionary<long, (AuctionStarted Notice, Ticket Order)> _running = [];
    private readonly Dictionary<Symbol, TickTable> _ticks = [];
    private readonly Dictionary<int, Symbol> _classOf = [];
    private readonly Dictionary<(int Series, Side Side), decimal?> _away = [];

    // Of the command in hand.
    private readonly HashSet<Ticket> _placed = [];
    private readonly Dictionary<Ticket, (int Needed, int Filled)> _wholeFills = [];
    private Message _command = null!;

    public IEnumerable<Ticket> Live => _live.Values;
    public IEnumerable<AuctionStarted> Running => _running.Values.Select(auction => auction.Notice);
    public List<AuctionStarted> Started { get; } = [];

    /// <summary>What has happened at least once.</summary>
    public HashSet<string> Reached { get; } = [];

    public void Check(Message command, List<Message> events)
    {
        _command = command;
        _placed.Clear();
        _wholeFills.Clear();
        Learn(command.Body);
        CheckAnswer(events);
        for (var i = 0; i < events.Count; i++)
        {
            if (events[i].Body is not Trade trade)
            {
                Follow(events[i]);
                continue;
            }

            var (buy, sell) = ((OrderExecuted)events[++i].Body, (OrderExecuted)events[++i].Body);
            FollowTrade(trade, buy, sell);
        }

        foreach (var id in _unseenQuotes.Keys.ToList())
            SetQuote(id);
        CheckOrders();
        CheckBook();
    }

    private static void Require(bool holds, string what) => Assert.True(holds, $"It must hold that {what}.");

    private decimal? Away(int series, Side side) => _away.GetValueOrDefault((series, side));

    private void Learn(object command)
    {
        if (command is DefineClass settings)
            _ticks[settings.Symbol] = settings.Ticks;
        if (command is ListSeries listing)
            _classOf[listing.Series] = listing.ClassSymbol;
        if (command is AwayQuote quote)
            (_away[(quote.Series, Side.Buy)], _away[(quote.Series, Side.Sell)]) = (quote.Bid.OrNone(), quote.Ask.OrNone());
    }

    private void CheckAnswer(List<Message> events)
    {
        var answers = events.Select(each => each.Body switch
        {
            OrderAccepted e => (RequestKind.Order, e.Port, e.ClOrdId),
            OrderModified e => (RequestKind.Modify, e.Port, e.ClOrdId),
            OrderCancelled { Reason: Reason.User } e when _command.Body is ModifyOrder modify
                && e.ClOrdId == modify.OrigClOrdId =>
                (RequestKind.Modify, e.Port, modify.ClOrdId),
            OrderCancelled { Reason: Reason.User } e => (RequestKind.Cancel, e.Port, e.ClOrdId),
            CrossAccepted e => (RequestKind.Cross, e.Port, e.CrossId),
            QuotesAnswered e => (RequestKind.Quote, e.Port, e.Id),
            MassCancelled e => (RequestKind.MassCancel, e.Port, e.Id),
            RiskWasReset e => (RequestKind.RiskReset, e.Port, e.Id),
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
        foreach (var fill in new[] { buy, sell })
        {
            var order = Find(fill.OrderId, fill.ClOrdId);
            Require(
                (fill.ExecId, fill.Price, fill.Quantity, order.Series, order.Side)
                == (trade.ExecId, trade.Price, trade.Quantity, trade.Series, fill.Side),
                "an execution agrees with its trade and its order");
            CheckFill(order, fill, isInCrossAuction: trade.AuctionId != 0 && fill.AuctionType != AuctionType.Sum);
            var whole = order.IsAllOrNone || order.Terms.TimeInForce == TimeInForce.FillOrKill;
            var needed = whole ? order.Leaves : order.Leaves == order.Terms.Quantity ? order.Terms.MinQuantity : 0;
            var sofar = _wholeFills.GetValueOrDefault(order, (Needed: needed, Filled: 0));
            _wholeFills[order] = sofar with { Filled = sofar.Filled + fill.Quantity };

            order.Leaves -= fill.Quantity;
            Require(fill.Leaves == order.Leaves && order.Leaves >= 0, "quantity is conserved");
            if (order.Leaves == 0)
                _live.Remove(order.Id);
        }
    }

    /// <summary>
    /// A displayed order may be traded outside the away market, which must then have moved through it:
    /// <see cref="CheckBook"/> sees to it that none but an ISO comes to rest there.
    /// </summary>
    private void CheckFill(Ticket order, OrderExecuted fill, bool isInCrossAuction)
    {
        var price = fill.Price.ToDollars();
        var isAtRest = order.Place == Place.Book && fill.Liquidity != Liquidity.Removed && price == order.RestsAt;
        Require(order.Place != Place.Asleep, "a stop does not trade before it is triggered");
        Require(order.Side.Accepts(order.Limit, price), "no fill lies outside a limit");
        Require(isAtRest || order.Place != Place.Book || fill.Liquidity != Liquidity.Added, "a trade is at the resting price");
        Require(!order.Has(Instructions.PostOnly) || fill.Liquidity != Liquidity.Removed, "Post Only never takes");
        Require(
            isInCrossAuction || isAtRest || order.IsIso || !order.Side.Beats(price, Away(order.Series, order.Side.Other())),
            "no fill goes through the away market");

        var traits = order.Terms.Instructions.ToString().Split(", ").Concat(
        [
            $"{order.Terms.Type}", $"{order.Terms.TimeInForce}", $"{order.Place}", $"{_ticks[_classOf[order.Series]]}",
            order.IsQuote ? "quote" : "order", order.Terms.MinQuantity > 0 ? "minimum" : "no minimum",
            order.Terms.DisplayRange > 0 ? "random reserve" : "fixed size",
            fill.Liquidity == Liquidity.Auction ? $"{fill.AuctionType}" : "no auction",
        ]);
        Reached.UnionWith(traits.Select(trait => $"filled {trait}"));
    }

    private void CheckOrders()
    {
        Require(_wholeFills.Values.All(fills => fills.Filled >= fills.Needed), "an order that needs a size gets it or nothing");
        Require(Live.All(order => order.IsDay || order.Place == Place.Exposed), "an IOC or FOK does not rest");
        Require(
            Live.All(order => order.Place is not (Place.Response or Place.Cross) || _running.ContainsKey(order.Terms.AuctionId)),
            "no response or crossed order outlives its auction");
        Require(_running.Values.All(auction => auction.Order.Leaves > 0), "no auction outlives its order");
    }

    private void CheckBook()
    {
        foreach (var order in _placed.Where(order => order.Place == Place.Book && order.Leaves > 0))
        {
            var ticks = _ticks[_classOf[order.Series]];
            Require(Prices.InRange(order.RestsAt) && ticks.IsOnTick(order.RestsAt), "a display is on a tick");
            Require(order.Side.Accepts(order.Limit, order.RestsAt), "a display is within its limit");
            Require(
                order.IsIso || !order.Side.Accepts(order.RestsAt, Away(order.Series, order.Side.Other())),
                "only an ISO comes to rest where it locks or crosses the away market");
        }

        foreach (var book in Live.Where(order => order.Place == Place.Book).GroupBy(order => order.Series))
        {
            decimal? Best(Side side) =>
                side.Best(book.Where(order => order.Side == side).Select(order => (decimal?)order.RestsAt));
            Require(!(Best(Side.Buy) >= Best(Side.Sell)), "the book is neither locked nor crossed");
        }
    }
}
