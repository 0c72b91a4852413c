namespace Gavel.Matching.Tests.Model;

// Each complex trade, against the books as they stand when it prints.
internal sealed partial class Audit
{
    /// <summary>
    /// An auction that an order ends is allocated before that order reaches the book, and no event says when it has. For the rest
    /// of such a command the arriving orders are left out, which only widens the markets.
    /// </summary>
    private bool _arrivalsAreInDoubt;
    private List<decimal> _lastLegPrices = [];

    public Synthetic MarketOf(Strategy strategy) =>
        new(strategy, [.. strategy.Legs.Select(leg =>
            new LegMarket(leg, TopOf(leg.Series, Side.Buy), TopOf(leg.Series, Side.Sell)))]);

    private IEnumerable<Ticket> Resting(int series, Side side) =>
        Live.Where(order => order.Series == series && order.Side == side && IsOnBook(order)
            && !(_arrivalsAreInDoubt && (_arriving.Contains(order) || IsBeingReplaced(order))));

    private bool IsBeingReplaced(Ticket order) =>
        _unseenQuotes.ContainsKey(order.Id)
        || (order.IsQuote && _command.Body is QuoteUpdate update && update.Efid == order.Efid
            && _command.All<QuoteUpdate.EntriesEntry>().Any(entry => (entry.Series, entry.Side) == (order.Series, order.Side)));

    private LegTop TopOf(int series, Side side)
    {
        var orders = Resting(series, side).ToList();
        var best = side.Best(orders.Select(order => (decimal?)order.RestsAt));
        orders.RemoveAll(order => order.RestsAt != best);
        var size = orders.Sum(order => order.WasReserve ? 1 : order.Leaves);
        return new(best, Away(series, side), size, orders.Any(order => order.IsCustomer));
    }

    private void FollowComplexTrade(ComplexTrade trade, List<ComplexTrade.LegsEntry> legs)
    {
        if (!_arrivalsAreInDoubt)
            SetUnseenQuotes();
        var market = MarketOf(_strategies[trade.Series]);
        var (strategy, net) = (market.Strategy, trade.Price.ToDollars());
        var prices = legs.ConvertAll(leg => leg.Price.ToDollars());
        Require(IsOpen(trade.Series), "nothing trades in an instrument that is not open");
        Require(
            trade.Quantity > 0 && legs.Select(leg => (leg.Series, leg.Quantity))
                .SequenceEqual(strategy.Legs.Select(leg => (leg.Series, Math.Abs(leg.Ratio) * trade.Quantity))),
            "the legs trade in ratio");
        Require(strategy.Legs.Zip(prices, (leg, price) => leg.Ratio * price).Sum() == net, "leg prices sum to the net price");
        Require(prices.All(price => price >= 0.01m && price % 0.01m == 0), "a leg prints in whole cents, and at least one");
        Require(market.Legs.Zip(prices).All(leg => leg.First.Holds(leg.Second)), "a leg prints within its market here", market);

        _complexTrades.Add(trade);
        Reached.UnionWith(
        [
            $"traded {strategy.Legs.Count} legs", $"traded at sign {Math.Sign(net)}", $"traded on tick {strategy.Tick}",
            $"traded {string.Join(':', strategy.Legs.Select(leg => Math.Abs(leg.Ratio)).Order())}",
            strategy.SpansRoots ? "traded across roots" : "traded in one root", $"traded in {SessionOf(trade.Series)}",
        ]);
        if (trade.BuyOrderId == 0 || trade.SellOrderId == 0)
        {
            FollowLegging(trade, legs, market);
            return;
        }

        CheckLegPrices(market, net, prices);
        var parties = new[] { FollowParty(trade, legs, Side.Buy), FollowParty(trade, legs, Side.Sell) };
        foreach (var (order, fill) in strategy.IsFlex ? [] : parties)
            CheckPriority(trade, order, fill, market);
    }

    private void CheckLegPrices(Synthetic market, decimal net, List<decimal> prices)
    {
        Require(market.ProtectsCustomers(prices), "no Priority Customer in a leg is traded ahead of", market);
        if (market.Legs.Zip(prices).Any(leg => leg.First.HasCustomerAt(leg.Second)))
            Reached.Add("leg at a customer's price");

        // The trades at one net price keep the leg prices of the first, even if a risk trip pulls a leg's quote between them.
        var isRepeat = _complexTrades is [.., var last, var next] && (last.Series, last.Price) == (next.Series, next.Price)
            && prices.SequenceEqual(_lastLegPrices);
        _lastLegPrices = prices;
        if (market.Strategy.IsFlex || _arrivalsAreInDoubt || isRepeat)
            return;
        Require(market.Spans(net), "a net price is on or inside the SBBO, and a tick inside a Priority Customer", market);
        if (LegPriceSearch.IsSmall(market))
        {
            Require(
                LegPriceSearch.Best(market, net)!.SequenceEqual(prices),
                "leg prices are the nearest to their targets", market);
        }
    }

    private (Ticket Order, OrderExecuted Fill) FollowParty(ComplexTrade trade, List<ComplexTrade.LegsEntry> legs, Side side)
    {
        var (order, package) = FollowPackage(trade, side);
        foreach (var (leg, print) in _strategies[trade.Series].Legs.Zip(legs))
        {
            var fill = Next<LegExecuted>();
            CheckLegFill(fill, package, leg, isLast: leg.Series == legs[^1].Series);
            Require(
                (fill.ExecId, fill.Price, fill.Quantity) == (print.ExecId, print.Price, print.Quantity),
                "a leg fills as printed");
        }

        return (order, package);
    }

    private (Ticket Order, OrderExecuted Fill) FollowPackage(ComplexTrade trade, Side side)
    {
        var fill = Next<OrderExecuted>();
        var order = Find(fill.OrderId, fill.ClOrdId);
        Require(
            (fill.OrderId, fill.ExecId, fill.Price, fill.Quantity, order.Series, order.Side, fill.Side)
            == (IdOn(trade, side), trade.ExecId, trade.Price, trade.Quantity, trade.Series, side, side),
            "a package's execution agrees with its trade and its order");
        Require(order.Place != Place.Response || order.Terms.AuctionId == trade.AuctionId, "a response serves its own auction");

        // Of two resting orders the older sets the price, even if it is the taker. A lone arrival is never the older.
        var contraIsNewest = _arriving.Count == 1 && _arriving.Single().Id == IdOn(trade, side.Other());
        CheckFill(order, fill, mayPassAway: true, mayBeImproved: !contraIsNewest);
        Take(order, fill);
        return (order, fill);
    }

    private static long IdOn(ComplexTrade trade, Side side) => side == Side.Buy ? trade.BuyOrderId : trade.SellOrderId;

    private static void CheckLegFill(LegExecuted fill, OrderExecuted package, StrategyLeg leg, bool isLast) => Require(
        (fill.OrderId, fill.ClOrdId, fill.Port, fill.PackageExecId, fill.Series, fill.Side, fill.Last == Flag.Yes)
        == (package.OrderId, package.ClOrdId, package.Port, package.ExecId, leg.Series, leg.SideFor(package.Side), isLast),
        "a leg's execution agrees with its package");

    private void FollowLegging(ComplexTrade trade, List<ComplexTrade.LegsEntry> legs, Synthetic market)
    {
        var side = trade.BuyOrderId != 0 ? Side.Buy : Side.Sell;
        var (order, package) = FollowPackage(trade, side);
        Require(market.Strategy.MayLeg(order), "only an order that may leg does");
        Require(_arrivalsAreInDoubt || !market.StopsLegging(side), "nothing legs while a leg lacks a national market", market);
        Require(trade.AuctionId == 0 || AuctionOf(trade).Type == AuctionType.Coa, "no auction but a COA legs");
        Reached.UnionWith([$"legged {legs.Count} legs", $"legged by {_command.Body.GetType().Name}"]);

        // A resting order may be the one that sets the price, and its own may have no leg prices.
        var hasPrice = _arriving.Contains(order) || CanTradeAt(market, side.NoFurtherThan(order.Limit, market.Bound(side)));
        if (!_arrivalsAreInDoubt && hasPrice && !market.HasCustomer(side.Other()) && order.Terms.Mtp.Mode == MtpMode.None)
        {
            var passed = Rivals(trade.Series, side.Other(), trade.Price.ToDollars(), market).Where(rival => !rival.WasReserve);
            Require(!passed.Any(), "the complex book goes before legs that hold no Priority Customer", market);
        }

        foreach (var (leg, print) in market.Strategy.Legs.Zip(legs))
            FollowLeg(package, leg, print, isLast: leg.Series == legs[^1].Series);
    }

    private void FollowLeg(OrderExecuted package, StrategyLeg leg, ComplexTrade.LegsEntry print, bool isLast)
    {
        var (side, left, othersFilled) = (leg.SideFor(package.Side), print.Quantity, false);
        while (left > 0)
        {
            var trade = Next<Trade>();
            var (own, contra) = side == Side.Buy ? (Next<LegExecuted>(), Next<OrderExecuted>()) : SellersPair();
            left -= trade.Quantity;
            CheckLegFill(own, package, leg, isLast && left == 0);
            Require(
                left >= 0 && (trade.Series, trade.Price) == (leg.Series, print.Price)
                && (own.ExecId, own.Price, own.Quantity) == (trade.ExecId, trade.Price, trade.Quantity)
                && (trade.BuyOrderId, trade.SellOrderId)
                    == (side == Side.Buy ? (own.OrderId, contra.OrderId) : (contra.OrderId, own.OrderId)),
                "a leg's trades add up to its print");
            var resting = FollowFill(trade, contra);
            Require(IsOnBook(resting) && resting.RestsAt == print.Price.ToDollars(), "legging takes what rests, at its price");
            othersFilled |= !resting.IsCustomer;
            Reached.Add($"legged with {(resting.IsCustomer ? "customer" : resting.IsQuote ? "quote" : "order")}");
        }

        var waiting = Resting(leg.Series, side.Other())
            .Where(order => order.IsCustomer && !order.WasReserve && order.RestsAt == print.Price.ToDollars());
        Require(
            !othersFilled || ClassOf(leg.Series).CustomerPriority == Flag.No || !waiting.Any(),
            "legging fills customers first");
    }

    private (LegExecuted Own, OrderExecuted Contra) SellersPair()
    {
        var contra = Next<OrderExecuted>();
        return (Next<LegExecuted>(), contra);
    }

    private AuctionStarted AuctionOf(ComplexTrade trade) => Started.FindLast(auction => auction.AuctionId == trade.AuctionId);

    /// <summary>The complex orders that rest at this price or a better one, and are sure to be able to trade there.</summary>
    private IEnumerable<Ticket> Rivals(int series, Side side, decimal price, Synthetic market) =>
        Resting(series, side).Where(order =>
            !_arriving.Contains(order) && side.Accepts(order.RestsAt, price) && CanTradeAt(market, order.RestsAt));

    private bool CanTradeAt(Synthetic market, decimal net) =>
        !_arrivalsAreInDoubt && LegPriceSearch.IsSmall(market) && LegPriceSearch.Allowed(market, net).Any();

    /// <summary>
    /// A SCOA reports its fills by the rank of its orders, so who was passed over is known only when it is done.
    /// </summary>
    private void CheckPriority(ComplexTrade trade, Ticket order, OrderExecuted fill, Synthetic market)
    {
        // On the book an order ranks by where it rests, even when an older order sets the price.
        var (auction, isInAuction) = (AuctionOf(trade), trade.AuctionId != 0);
        var price = fill.Liquidity == Liquidity.Added && order.Place == Place.Book ? order.RestsAt : trade.Price.ToDollars();
        if (isInAuction ? order.Side == auction.Side : fill.Liquidity == Liquidity.Removed)
            return;

        var passed = Rivals(trade.Series, order.Side, price, market).Where(rival => rival.RestsAt != price).ToList();
        if (isInAuction && auction.AllOrNone == Flag.Yes)
        {
            // Against an all-or-none order, what rests at the SBBO counts as a tick inside it.
            var inside = market.Best(order.Side.Other()) - (order.Side.Sign() * 0.01m);
            passed.RemoveAll(rival =>
                market.Strategy.Round(order.Side, order.Side.NoFurtherThan(rival.RestsAt, inside)) is var counted
                && (counted == price || !CanTradeAt(market, counted)));
        }

        var customersGoFirst = market.Strategy.Class.CustomerPriority == Flag.Yes
            || (isInAuction && auction.Type is AuctionType.ComplexAim or AuctionType.ComplexSam);

        // In a COA a customer's response ranks with the customers on the book, by time.
        if (customersGoFirst && !(order.IsCustomer && (order.Place == Place.Book || auction.Type == AuctionType.Coa)))
        {
            passed.AddRange(Resting(trade.Series, order.Side)
                .Where(rival => rival.IsCustomer && rival.RestsAt == price && !rival.WasReserve && !_arriving.Contains(rival)));
        }

        if (isInAuction && auction.Type == AuctionType.ComplexSam)
            passed.RemoveAll(rival => !rival.IsCustomer);
        var isScoa = isInAuction && auction.Type == AuctionType.Scoa;
        _passedOver.AddRange(isScoa ? passed : []);
        Require(
            isScoa || passed.Count == 0,
            "no better price or Priority Customer on the complex book is traded ahead of",
            (order, passed.FirstOrDefault(), market));
        if (order.IsCustomer && order.Place == Place.Book)
            Reached.Add(isInAuction ? $"booked customer in {auction.Type}" : "booked customer");
    }
}
