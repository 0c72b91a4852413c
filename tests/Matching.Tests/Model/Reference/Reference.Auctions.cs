namespace Gavel.Matching.Tests.Model;

// The life of an auction, and SUM.
internal sealed partial class Reference
{
    private readonly List<Contest> _contests = [];
    private bool _isRestarting;

    private List<Contest> Running() => _contests.FindAll(contest => !contest.IsOver);

    private Contest? ContestOf(Ticket response) => _contests.ElementAtOrDefault(auctionNumber(response.Terms.AuctionId));

    private List<Ticket> ResponsesTo(Contest contest) =>
        At(Place.Response, contest.Series, contest.Side.Other()).FindAll(response => ContestOf(response) == contest);

    private TickTable TicksOf(AuctionType type, int series) =>
        type switch { AuctionType.Aim => ClassOf(series).AimTicks, AuctionType.Sam => TickTable.PennyAll, _ => TicksOf(series) };

    private Contest Start(AuctionType type, Ticket order, decimal price)
    {
        var periods = _classes[SymbolOf(order.Series)].All<DefineClass.PeriodsEntry>();
        var periodMs = periods.Find(period => period.Type == type).PeriodMs;
        _contests.Add(new Contest(type, order, price, _nowNs + (periodMs * NsPerMs)));
        _lines.Add(Outcome.Started(type, order.Id, order.Leaves, price));
        return _contests[^1];
    }

    private void Respond(Ticket response)
    {
        var contest = ContestOf(response)!;
        if (IsSameParty(response, contest.Order))
            Cancel(response, Reason.SelfMatch);
        else if (contest.Type == AuctionType.Sum)
            TradeAtOnce(contest, response, response.Limit);
    }

    private void EndOnTime(Contest contest)
    {
        Assert.True(contest.EndNs == _nowNs && !contest.IsOver, "An auction's timer fired out of turn.");
        End(contest, AuctionEndCause.CaughtUp);
    }

    private void CancelAuctions()
    {
        _isRestarting = true;
        while (Running().MinBy(contest => contest.Type == AuctionType.Sum) is { } contest)
            End(contest, AuctionEndCause.Cancelled);
        _isRestarting = false;
    }

    private void EndAuctionsAheadOf(NewOrder terms)
    {
        var order = Bounded(new Ticket(terms));
        EndAuctionsAheadOf(order, DrillFor(order), mayExpose: true);
    }

    private void EndAuctionsAheadOf(Ticket order, Drill? drill, bool mayExpose)
    {
        List<Contest> Rivals() => Running().FindAll(contest => contest.Series == order.Series && contest.Side == order.Side);
        if (Rivals().Count == 0)
            return;
        var limit = LimitUnder(order, drill);
        var wouldRest = MayRest(order, drill) && !(mayExpose && IsFitForSum(order, limit))
            && SureToFill(order, limit) < order.Leaves;
        var restsAt = wouldRest ? DisplayPrice(order, limit) : null;

        bool IsEnded(Contest contest) => contest.Type == AuctionType.Sum
            ? contest.IsExposing && order.Side.Accepts(order.Limit, contest.Price)
            : order.Side.Beats(restsAt, contest.Price) || (order.IsCustomer && restsAt == contest.Price);
        while (Rivals().Find(IsEnded) is { } ended)
            End(ended, _isRestarting ? AuctionEndCause.Cancelled : AuctionEndCause.Early);
    }

    private void End(Contest contest, AuctionEndCause cause)
    {
        var (order, allocates) = (contest.Order, cause != AuctionEndCause.Cancelled);
        contest.IsOver = true;
        _lines.Add(Outcome.Ended(contest.Type, cause));
        if (allocates && contest.Type == AuctionType.Aim)
            AllocateAim(contest);
        if (allocates && contest.Type == AuctionType.Sam)
            AllocateSam(contest);
        if (allocates && contest.IsExposing)
            AllocateHeldResponses(contest);
        Reload();

        var reason = allocates ? Reason.AuctionEnded : Reason.AuctionCancelled;
        var forPair = allocates && contest.Type == AuctionType.Sam && order.Leaves > 0 ? Reason.SamNotFilled : reason;
        if (contest.IsExposing)
            Rework(order, RunningDrill(order.Series, order.Side) ?? contest.Drill, mayExpose: false, isMove: false);
        else if (contest.Type != AuctionType.Sum)
            contest.Contras.Prepend(order).ToList().ForEach(paired => Cancel(paired, forPair));
        ResponsesTo(contest).ForEach(response => Cancel(response, reason));
    }

    private bool IsFitForSum(Ticket order, decimal limit) =>
        ClassOf(order.Series).Sum == Flag.Yes && order.Has(Instructions.Expose) && !order.Has(Instructions.PostOnly)
            && !order.IsIso
        && order.Terms.TimeInForce != TimeInForce.FillOrKill && !IsCrossed(order.Series)
        && order.Side.Accepts(limit, Away(order.Series, order.Side.Other()));

    private void Expose(Ticket order, Drill? drill)
    {
        Put(order, Place.Exposed);
        Start(AuctionType.Sum, order, Away(order.Series, order.Side.Other())!.Value).Drill = drill;
    }

    /// <summary>
    /// Its own price but not through the NBBO; none if that is worse than the NBBO or the exposed order's limit.
    /// </summary>
    private decimal? PriceInSum(Contest contest, Ticket contra, decimal limit)
    {
        var hasNoPrice = contra.IsMarket && National(contest.Series, contest.Side) is null;
        var price = NotThroughNbbo(contra, hasNoPrice ? contra.Side.NoFurtherThan(limit, contest.Price) : limit);
        var reach = contest.Side.NoFurtherThan(LimitUnder(contest.Order, contest.Drill), National(contest.Series, contra.Side));
        return Prices.InRange(price) && contest.Side.Accepts(reach, price) ? price : null;
    }

    private void MeetExposedOrders(Ticket order, decimal limit)
    {
        foreach (var contest in Running().Where(contest => contest.Series == order.Series && contest.Side != order.Side))
        {
            if (!_isRestarting && contest.IsExposing && SizeNeeded(order) == 0 && MayTake(order, contest.Order))
                TradeAtOnce(contest, order, limit);
        }
    }

    private void TradeAtOnce(Contest contest, Ticket contra, decimal limit)
    {
        var isEnough = contra.Leaves >= SizeNeeded(contest.Order);
        if (isEnough && PriceInSum(contest, contra, limit) is { } price && !Prevents(contra, contest.Order))
            Trade(contest.Order, contra, contra.Leaves, price, inAuction: true);
    }

    /// <summary>Returns whether it ended.</summary>
    private bool ReviewSum(Contest contest)
    {
        var (order, limit) = (contest.Order, LimitUnder(contest.Order, contest.Drill));
        if (order.IsMarket && IsInLimitState(order.Series))
            Cancel(order, Reason.LimitState);
        Take(order, limit);
        if (order.Leaves > 0 && order.Side.Accepts(limit, Away(order.Series, order.Side.Other())))
            return false;
        End(contest, order.Leaves == 0 && !order.WasCancelled ? AuctionEndCause.Early : AuctionEndCause.Cancelled);
        return true;
    }

    private void AllocateHeldResponses(Contest contest)
    {
        decimal? PriceOf(Ticket response) => PriceInSum(contest, response, response.Limit);
        var order = contest.Order;
        if (ResponsesTo(contest).Sum(response => PriceOf(response) is null ? 0 : response.Leaves) < SizeNeeded(order))
            return;

        _mustBeWhole = order.IsAllOrNone;
        while (order.Leaves > 0 && order.Side.Other().Best(ResponsesTo(contest).Select(PriceOf)) is { } price)
        {
            var level = ResponsesTo(contest).FindAll(response => PriceOf(response) == price);
            Allocate(order, level, price, isNationalBest: false, contest.Size);
            Reached.Add("held responses traded");
        }

        FinishWholeExecution();
    }

    private sealed class Contest(AuctionType type, Ticket order, decimal price, long endNs)
    {
        public AuctionType Type => type;
        public Ticket Order => order;
        public int Series => order.Series;
        public Side Side => order.Side;
        public decimal Price => price;
        public long EndNs => endNs;
        public int Size { get; } = order.Leaves;
        public bool IsOver { get; set; }
        public bool IsExposing => order.Leaves > 0 && order.Place == Place.Exposed;
        public Drill? Drill { get; set; }
        public List<Ticket> Contras { get; } = [];
        public ContraMode Mode { get; set; }

        /// <summary>What was displayed at the opposite NBBO at the start, where the class gives that priority.</summary>
        public List<(Efid Efid, int Size, decimal Price)> PriorityOrders { get; } = [];
    }
}
