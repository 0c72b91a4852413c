namespace Gavel.Matching.Tests.Model;

// What must hold of the complex book and its stops once a command is done.
internal sealed partial class Audit
{
    // Of the command in hand.
    private readonly List<ComplexTrade> _complexTrades = [];
    private readonly List<Ticket> _passedOver = [];

    private void CheckComplexBooks()
    {
        _arrivalsAreInDoubt = false;
        Require(_passedOver.All(order => order.Leaves == 0), "a SCOA passes over no better price or Priority Customer");
        foreach (var book in Live.Where(order => SeriesIds.IsCreated(order.Series)).GroupBy(order => order.Series))
        {
            Require(_listings.ContainsKey(book.Key), "an order's instrument is listed");
            Require(!SeriesIds.IsFlex(book.Key) || book.All(order => order.Place != Place.Book), "FLEX has no book");
            if (SeriesIds.IsFlex(book.Key) || !IsOpen(book.Key))
                continue;

            var (market, resting) = (MarketOf(_strategies[book.Key]), book.Where(IsOnBook).ToList());
            resting.ForEach(order => CheckResting(order, market));
            CheckUncrossed(resting, market);
            foreach (var stop in book.Where(order => order.Place == Place.Asleep))
                Require(!IsDue(stop), "no stop sleeps through its trigger", stop);
        }

        _complexTrades.Clear();
        _passedOver.Clear();
    }

    private static void CheckResting(Ticket order, Synthetic market)
    {
        var (strategy, side) = (market.Strategy, order.Side);
        Require(!order.IsAllOrNone, "a complex all-or-none order does not rest", order);
        Require(
            !strategy.Class.MayNotRest.HasFlag(Enum.Parse<Capacities>($"{order.Terms.Capacity}")),
            "a barred capacity does not rest", order);
        Require(
            order.RestsAt % strategy.Tick == 0 && side.Accepts(order.Limit, order.RestsAt),
            "a display is on a tick, within its limit", order);

        // A ratio can take the SBBO beyond the highest price at which anything may rest.
        if (market.Bound(side) is { } bound && Math.Abs(bound) > Prices.Highest)
            return;
        Require(
            !side.Beats(order.RestsAt, market.Bound(side)),
            "nothing rests through the SBBO or at its Priority Customer", (order, market));

        // With protections an order may be held at a drill-through price, which the events do not give.
        var isUnbounded = strategy.Class.Protections == Flag.No && !order.IsMarket && !order.Has(Instructions.OwnDrillBuffer);
        var isReached = side.Accepts(isUnbounded ? order.Limit : order.RestsAt, market.Best(side.Other()));
        Require(
            !isUnbounded || order.RestsAt == side.NoFurtherThan(order.Limit, market.Bound(side)),
            "an order follows the SBBO", (order, market));
        Require(
            !isReached || !order.Has(Instructions.PostOnly),
            "Post Only is cancelled when the SBBO reaches it", (order, market));
        Require(
            !isReached || !strategy.MayLeg(order) || market.StopsLegging(side) || market.Size(side.Other()) == 0,
            "no order rests that could leg", (order, market));
    }

    /// <summary>The older of two orders sets the price, and the events do not always say which that is.</summary>
    private void CheckUncrossed(List<Ticket> resting, Synthetic market)
    {
        var crossed = (
            from bid in resting
            from offer in resting
            where bid.Side == Side.Buy && offer.Side == Side.Sell && bid.RestsAt >= offer.RestsAt
            select (Bid: bid.RestsAt, Offer: offer.RestsAt)).Distinct();
        foreach (var (bid, offer) in crossed)
        {
            Require(
                !CanTradeAt(market, bid) || !CanTradeAt(market, offer),
                "no two orders rest that could trade", (bid, offer, market));
            Reached.Add("locked for want of leg prices");
        }
    }

    private void FollowComplexTrigger(Ticket stop)
    {
        if (!_arrivalsAreInDoubt)
            SetUnseenQuotes();
        Require(IsOpen(stop.Series) && SessionOf(stop.Series) == Session.Regular, "a stop triggers only in regular trading");
        if (stop.Terms.Trigger != StopTrigger.SbboOrTrade)
        {
            Require(
                _command.Body is not UnderlyingPrice || UnderlyingReaches(stop) || _opened.Contains(stop.Series),
                "the underlying triggers its own stops", stop);
        }
        else
        {
            Require(
                _arrivalsAreInDoubt || _command.Body is QuoteUpdate || _opened.Count > 0 || IsDue(stop),
                "a stop waits for its trigger", stop);
        }

        Reached.Add(stop.Terms.Trigger != StopTrigger.SbboOrTrade ? $"triggered by {stop.Terms.Trigger}"
            : WasTradedThrough(stop) ? "triggered by trade"
            : "triggered by quotes");
    }

    private bool IsDue(Ticket stop) => SessionOf(stop.Series) == Session.Regular
        && (stop.Terms.Trigger != StopTrigger.SbboOrTrade ? UnderlyingReaches(stop)
            : WasTradedThrough(stop)
                || (!_strategies[stop.Series].SpansRoots && stop.Side.Accepts(MakersBest(stop), stop.StopPrice)));

    private bool WasTradedThrough(Ticket stop) =>
        _complexTrades.Any(trade => trade.Series == stop.Series && stop.Side.Accepts(trade.Price.ToDollars(), stop.StopPrice));

    private bool UnderlyingReaches(Ticket stop)
    {
        if (_command.Body is not UnderlyingPrice prices)
            return false;
        var side = stop.Terms.Trigger == StopTrigger.UnderlyingAbove ? Side.Buy : Side.Sell;
        var quote = ClassOf(stop.Series).Underlying == UnderlyingKind.Index ? null
            : (side == Side.Buy ? prices.Bid : prices.Ask).OrNone();
        return side.Accepts(side.Best(quote, prices.Last.OrNone()), stop.StopPrice);
    }

    /// <summary>The stop's own side of the Market-Maker SBBO.</summary>
    private decimal? MakersBest(Ticket stop) => _strategies[stop.Series].Legs.Aggregate((decimal?)0, (sum, leg) =>
    {
        var side = leg.SideFor(stop.Side);
        var quotes = Resting(leg.Series, side).Where(order => order.IsQuote && _appointedEverywhere.Contains(order.Efid));
        return sum + (leg.Ratio * side.Best(quotes.Select(quote => (decimal?)quote.RestsAt)));
    });
}
