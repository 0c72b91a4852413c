using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The life of every auction: it starts, collects responses, ends and allocates.</summary>
internal sealed partial class Auctioneer(
    AuctionClock clock, Ledger ledger, Reserves reserves, Reports reports, Ids ids, Slab<OrderQueue.Fields> slab)
{
    private readonly IAuctionRules[] _rules = new IAuctionRules[AuctionLimits.TypeCount];
    private readonly Dictionary<long, Auction> _running = [];
    private readonly Stack<Auction> _spare = new();

    /// <summary>While it is, no auction may trade.</summary>
    public bool IsCancellingAll { get; private set; }

    public void Offer(IAuctionRules rules, params ReadOnlySpan<AuctionType> types)
    {
        foreach (var type in types)
            _rules[(int)type] = rules;
    }

    public Auction? Find(long id) => _running.GetValueOrDefault(id);

    /// <summary>Auctions what is left of an order that has no contra: in SUM, a COA or a FLEX auction.</summary>
    public Auction Expose(AuctionType type, Order order, Series series, Price price, int flexPeriodMs = 0)
    {
        (order.Role, order.AuctionId) = (Role.Exposed, ids.NextAuction());
        return Start(type, [order], series, price, flexPeriodMs);
    }

    /// <summary>Auctions what is left of an Agency Order, under the id with which its cross was accepted.</summary>
    public Auction StartCross(AuctionType type, Order agency, Series series, int flexPeriodMs) =>
        Start(type, [agency], series, agency.Price, flexPeriodMs);

    /// <summary>Starts a round of a SCOA, and takes its orders from the queue in which they wait.</summary>
    public void StartRound(ReadOnlySpan<Order> bundle, Series series, Price price)
    {
        var id = ids.NextAuction();
        foreach (var order in bundle)
            order.AuctionId = id;
        Start(AuctionType.Scoa, bundle, series, price, flexPeriodMs: 0);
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
        // What one auction leaves of its order may end others, so the search begins again each time.
        while (RunningAuctions.FirstEndedBy(order, restingPrice, series) is { } auction)
            End(auction, IsCancellingAll ? AuctionEndCause.Cancelled : AuctionEndCause.Early, endedBy: order.Efid);
    }

    public void Cancel(long auctionId) => End(_running[auctionId], AuctionEndCause.Cancelled);

    /// <summary>Cancels the auctions whose orders have been cancelled.</summary>
    public void CancelAbandoned(Series series)
    {
        for (var auction = series.FirstAuction; auction is not null;)
        {
            // With no order to release, its end starts and ends no other.
            var next = auction.NextInSeries;
            if (!auction.HasOrder)
                End(auction, AuctionEndCause.Cancelled);
            auction = next;
        }
    }

    /// <summary>
    /// Of the orders in crosses, only the Agency Order of a FLEX one may be cancelled. That cancels its auction.
    /// </summary>
    public bool MayCancelCross(Order order) =>
        Find(order.AuctionId) is { } auction && auction.Type.IsFlex() && auction.Order == order
        && auction.Series.Class.Complex.FlexCrossMayBeCancelled;

    /// <summary>
    /// The stamps of the responses that were queued died with the engine's last run, so only a FLEX auction with time left can
    /// still end fairly. SUMs go last. None is allocated, not even a SUM that is ended by the order of an earlier one.
    /// </summary>
    /// <param name="screen">Sees first each order that would go on to the book, and may cancel it.</param>
    public void CancelInterrupted(Action<Order> screen)
    {
        var interrupted = _running.Values.Where(auction => !auction.Type.IsFlex() || auction.EndNs <= reports.NowNs)
            .OrderBy(auction => (auction.Type == AuctionType.Sum, auction.Id)).ToList();
        foreach (var auction in interrupted)
        {
            if (auction.Type is AuctionType.Sum or AuctionType.Coa)
                screen(auction.Order);
            foreach (var order in auction.Bundle)
                screen(order);
        }

        IsCancellingAll = true;
        EndEach(interrupted, _ => AuctionEndCause.Cancelled);
        IsCancellingAll = false;
    }

    public void CancelAll(OptionClass optionClass) => EndEach(RunningIn(optionClass), _ => AuctionEndCause.Cancelled);

    /// <summary>The close allocates a class's auctions, except that a SCOA or a FLEX auction stops without a trade.</summary>
    public void EndAllAtClose(OptionClass optionClass) => EndEach(
        RunningIn(optionClass),
        type => type == AuctionType.Scoa || type.IsFlex() ? AuctionEndCause.Cancelled : AuctionEndCause.Early);

    public void End(Auction auction, AuctionEndCause cause, Efid endedBy = default)
    {
        _running.Remove(auction.Id);
        RunningAuctions.Remove(auction);
        clock.Stop(auction, auction.Cause = cause);
        reports.AuctionEnded(auction, endedBy);

        var reason = cause == AuctionEndCause.Cancelled ? Reason.AuctionCancelled : Reason.AuctionEnded;
        if (cause != AuctionEndCause.Cancelled)
            auction.Rules.Allocate(auction);
        reserves.Reload();
        auction.Rules.Release(auction, reason);
        foreach (var response in auction.Responses)
            ledger.Cancel(response, reason);

        (auction.Drill, auction.ContraMode, auction.InitialNationalBest) = (null, default, default);
        auction.Contras.Clear();
        auction.PriorityOrders.Clear();
        auction.FlexLegPrices.Clear();
        _spare.Push(auction);
    }

    /// <summary>The period runs from now. A FLEX auction has the one that its order chose, and no grace.</summary>
    private Auction Start(AuctionType type, ReadOnlySpan<Order> orders, Series series, Price price, int flexPeriodMs)
    {
        var periodMs = type.IsFlex() ? flexPeriodMs : series.Class.PeriodMs(type);
        var auction = _spare.TryPop(out var spare) ? spare : NewAuction();
        foreach (var order in type == AuctionType.Scoa ? orders : [])
            order.Queue.MoveTo(auction.Bundle, order);
        auction.Id = orders[0].AuctionId;
        auction.Type = type;
        auction.Rules = _rules[(int)type];
        auction.Series = series;
        auction.Order = orders[0];
        auction.Side = orders[0].Side;
        auction.Quantity = auction.Leaves;
        auction.Price = price;
        auction.PeriodMs = periodMs;
        auction.EndNs = reports.NowNs + (periodMs * Limits.NsPerMs);
        auction.CeilingNs = auction.EndNs + (type.IsFlex() ? 0 : series.Class.GraceNs);
        auction.ResponsesCounted = 0;
        auction.IsFilled = false;

        _running.Add(auction.Id, auction);
        RunningAuctions.Add(auction);
        clock.ForgetEndedBy(reports.ReceivedNs);
        clock.Start(auction);
        reports.AuctionStarted(auction, orders);
        return auction;
    }

    private Auction NewAuction() => new(OrderQueue.OffBook(slab), OrderQueue.OffBook(slab));

    private IEnumerable<Auction> RunningIn(OptionClass optionClass) =>
        _running.Values.Where(auction => auction.Series.Class == optionClass).OrderBy(auction => auction.Id);

    private void EndEach(IEnumerable<Auction> auctions, Func<AuctionType, AuctionEndCause> causeOf)
    {
        foreach (var id in auctions.Select(auction => auction.Id).ToList())
        {
            if (Find(id) is { } auction)
                End(auction, causeOf(auction.Type));
        }
    }
}
