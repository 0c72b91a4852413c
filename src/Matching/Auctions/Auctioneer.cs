using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The life of every auction: it starts, collects responses, ends and allocates.</summary>
internal sealed class Auctioneer(AuctionClock clock, Ledger ledger, Reports reports, Ids ids, Slab<OrderQueue.Fields> slab)
{
    private readonly IAuctionRules[] _rules = new IAuctionRules[(int)AuctionType.FlexSam + 1];
    private readonly Dictionary<long, Auction> _running = [];
    private readonly Stack<Auction> _spare = new();

    public void Offer(AuctionType type, IAuctionRules rules) => _rules[(int)type] = rules;

    /// <summary>Auctions what is left of an order, under the auction id that it carries. The period runs from now.</summary>
    public Auction Start(AuctionType type, Order order, Series series, Price price)
    {
        var auction = _spare.TryPop(out var spare) ? spare : new Auction(new OrderQueue(slab));
        auction.Id = order.AuctionId;
        auction.Type = type;
        auction.Series = series;
        auction.Order = order;
        auction.Side = order.Side;
        auction.Quantity = order.Leaves;
        auction.Price = price;
        auction.EndNs = reports.NowNs + series.Class.PeriodNs(type);
        auction.CeilingNs = auction.EndNs + series.Class.GraceNs;
        auction.ResponsesCounted = 0;

        _running.Add(auction.Id, auction);
        JoinSeries(auction);
        clock.ForgetEndedBy(reports.ReceivedNs);
        clock.Start(auction);
        reports.AuctionStarted(auction, RulesOf(auction).ShowsPriceIn(series.Class));
        return auction;
    }

    public Reason CheckResponse(in NewOrder response)
    {
        if (!_running.TryGetValue(response.AuctionId, out var auction))
        {
            return clock.WasMissed(response.AuctionId, reports.ReceivedNs) ? Reason.Missed
                : ids.IsPastAuction(response.AuctionId) ? Reason.Late
                : Reason.UnknownAuction;
        }

        return reports.ReceivedNs >= auction.EndNs ? Reason.Late
            : response.Series != auction.Series.Id ? Reason.UnknownAuction
            : response.Side == auction.Side ? Reason.WrongSide
            : auction.Order.Role == Role.Paired && response.Efid == auction.Order.Efid ? Reason.OwnAuction
            : response.TimeInForce != TimeInForce.Day ? Reason.BadInstruction
            : CheckResponsePrice(auction.Id, response.Type, response.Price);
    }

    public Reason CheckResponsePrice(long auctionId, OrderType type, Price price)
    {
        var auction = _running[auctionId];
        return type == OrderType.Limit ? Limits.CheckPrice(price, RulesOf(auction).TicksIn(auction.Series.Class)) : Reason.BadPrice;
    }

    public void Count(Order response)
    {
        var auction = _running[response.AuctionId];
        auction.ResponsesCounted++;
        ledger.Enqueue(response, auction.Responses);
    }

    /// <summary>Carries out the clock's decision.</summary>
    public void End(in EndAuction decision)
    {
        Invariant.Holds(_running.TryGetValue(decision.AuctionId, out var auction), "an auction ends once");
        End(auction, decision.Cause);
    }

    /// <summary>When one order ends several auctions, they conclude in the order in which they started.</summary>
    public void EndThoseEndedBy(Order order, Price restingPrice, Series series)
    {
        for (Auction? auction = series.FirstAuction, next; auction is not null; auction = next)
        {
            next = auction.NextInSeries;
            if (RulesOf(auction).IsEndedBy(auction, order, restingPrice))
                End(auction, AuctionEndCause.Early);
        }
    }

    public void CancelAll()
    {
        while (clock.Next is { } auction)
            End(auction, AuctionEndCause.Cancelled);
    }

    private static void JoinSeries(Auction auction)
    {
        auction.NextInSeries = null;
        if (Before(null, auction.Series) is { } last)
            last.NextInSeries = auction;
        else
            auction.Series.FirstAuction = auction;
    }

    private static void LeaveSeries(Auction auction)
    {
        if (Before(auction, auction.Series) is { } previous)
            previous.NextInSeries = auction.NextInSeries;
        else
            auction.Series.FirstAuction = auction.NextInSeries;
    }

    private static Auction? Before(Auction? auction, Series series)
    {
        Auction? previous = null;
        for (var current = series.FirstAuction; current != auction; current = current!.NextInSeries)
            previous = current;
        return previous;
    }

    private IAuctionRules RulesOf(Auction auction) => _rules[(int)auction.Type];

    private void End(Auction auction, AuctionEndCause cause)
    {
        _running.Remove(auction.Id);
        LeaveSeries(auction);
        clock.Stop(auction, cause);
        reports.AuctionEnded(auction, cause);

        var reason = cause == AuctionEndCause.Cancelled ? Reason.AuctionCancelled : Reason.AuctionEnded;
        if (cause != AuctionEndCause.Cancelled)
            RulesOf(auction).Allocate(auction);
        ledger.Cancel(auction.Order, reason);
        foreach (var contra in auction.Contras)
            ledger.Cancel(contra, reason);
        foreach (var response in auction.Responses)
            ledger.Cancel(response, reason);

        auction.Contras.Clear();
        auction.PriorityOrders.Clear();
        _spare.Push(auction);
    }
}
