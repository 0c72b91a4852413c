using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The life of every auction: it starts, collects responses, ends and allocates.</summary>
internal sealed class Auctioneer(
    AuctionClock clock, Ledger ledger, Reserves reserves, Reports reports, Slab<OrderQueue.Fields> slab)
{
    private readonly IAuctionRules[] _rules = new IAuctionRules[(int)AuctionType.FlexSam + 1];
    private readonly Dictionary<long, Auction> _running = [];
    private readonly Stack<Auction> _spare = new();
    private bool _isCancellingAll;

    public void Offer(AuctionType type, IAuctionRules rules) => _rules[(int)type] = rules;

    public Auction? Find(long id) => _running.GetValueOrDefault(id);

    /// <summary>Auctions what is left of an order, under the auction id that it carries. The period runs from now.</summary>
    public Auction Start(AuctionType type, Order order, Series series, Price price)
    {
        var auction = _spare.TryPop(out var spare) ? spare : new Auction(new OrderQueue(slab));
        auction.Id = order.AuctionId;
        auction.Type = type;
        auction.Rules = _rules[(int)type];
        auction.Series = series;
        auction.Order = order;
        auction.Side = order.Side;
        auction.Quantity = order.Leaves;
        auction.Price = price;
        auction.EndNs = reports.NowNs + series.Class.PeriodNs(type);
        auction.CeilingNs = auction.EndNs + series.Class.GraceNs;
        auction.ResponsesCounted = 0;
        auction.IsFilled = false;

        _running.Add(auction.Id, auction);
        JoinSeries(auction);
        clock.ForgetEndedBy(reports.ReceivedNs);
        clock.Start(auction);
        reports.AuctionStarted(auction, auction.Rules.ShowsPriceIn(series.Class));
        return auction;
    }

    /// <summary>Carries out the clock's decision.</summary>
    public void End(in EndAuction decision)
    {
        Invariant.Holds(_running.TryGetValue(decision.AuctionId, out var auction), "an auction ends once");
        End(auction, decision.Cause);
    }

    /// <summary>When one order ends several auctions, they conclude in the order in which they started.</summary>
    public void EndThoseEndedBy(Order order, Price? restingPrice, Series series)
    {
        var auction = series.FirstAuction;
        while (auction is not null)
        {
            var isEnded = auction.Rules.IsEndedBy(auction, order, restingPrice);
            if (isEnded)
                End(auction, _isCancellingAll ? AuctionEndCause.Cancelled : AuctionEndCause.Early);

            // What one auction leaves of its order may end others.
            auction = isEnded ? series.FirstAuction : auction.NextInSeries;
        }
    }

    public void Cancel(long auctionId) => End(_running[auctionId], AuctionEndCause.Cancelled);

    /// <summary>
    /// Crosses go first, then SUMs. None is allocated, not even a SUM that is ended by the order of an earlier one.
    /// </summary>
    public void CancelAll()
    {
        _isCancellingAll = true;
        foreach (var id in _running.Keys.OrderBy(id => (_running[id].Type == AuctionType.Sum, id)).ToList())
        {
            if (Find(id) is { } auction)
                End(auction, AuctionEndCause.Cancelled);
        }

        _isCancellingAll = false;
    }

    /// <summary>Ends a class's auctions in the order in which they started: for a halt, or at the close.</summary>
    public void EndAll(OptionClass optionClass, AuctionEndCause cause)
    {
        foreach (var id in _running.Values.Where(auction => auction.Series.Class == optionClass).Select(auction =>
            auction.Id).Order().ToList())
        {
            if (Find(id) is { } auction)
                End(auction, cause);
        }
    }

    public void End(Auction auction, AuctionEndCause cause)
    {
        _running.Remove(auction.Id);
        LeaveSeries(auction);
        clock.Stop(auction, cause);
        reports.AuctionEnded(auction, cause);

        var reason = cause == AuctionEndCause.Cancelled ? Reason.AuctionCancelled : Reason.AuctionEnded;
        if (cause != AuctionEndCause.Cancelled)
            auction.Rules.Allocate(auction);
        reserves.Reload();
        auction.Rules.Release(auction, reason);
        foreach (var response in auction.Responses)
            ledger.Cancel(response, reason);

        auction.Contras.Clear();
        auction.PriorityOrders.Clear();
        _spare.Push(auction);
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
}
