namespace Gavel.Matching.Tests.Model;

// An order's way through the book, and where what is left of it rests.
internal sealed partial class Reference
{
    private static decimal LimitUnder(Ticket order, Drill? drill) => order.Side.NoFurtherThan(order.Limit, drill?.Price);

    private static bool MayRest(Ticket order, Drill? drill) => order.IsDay && (!order.IsMarket || drill is not null);

    private static int SizeNeeded(Ticket order) =>
        order.IsAllOrNone || order.Terms.TimeInForce == TimeInForce.FillOrKill ? order.Leaves
        : order.Leaves == order.Terms.Quantity ? order.Terms.MinQuantity
        : 0;

    private void Rework(Ticket order, Drill? drill, bool mayExpose, bool isMove)
    {
        if (!isMove)
            Put(order, Place.InHand);
        EndAuctionsAheadOf(order, drill, mayExpose);
        Put(order, Place.InHand);
        Work(order, drill, mayExpose, isMove);
    }

    /// <param name="isMove">Whether the exchange is moving it, so that the member is always told where it rests.</param>
    private void Work(Ticket order, Drill? drill, bool mayExpose, bool isMove)
    {
        var limit = LimitUnder(order, drill);
        MeetExposedOrders(order, limit);
        var gotItsSize = Take(order, limit);
        if (order.Leaves == 0)
            return;

        var isBehindAway = Best(order.Series, order.Side.Other()) != National(order.Series, order.Side.Other());
        if (!gotItsSize && !order.IsAllOrNone)
            Cancel(order, Reason.NoLiquidity);
        else if (mayExpose && IsFitForSum(order, limit) && isBehindAway)
            Expose(order, drill);
        else if (!MayRest(order, drill) || (order.IsAllOrNone && order.IsMarket))
            Cancel(order, Reason.NoLiquidity);
        else if (order.IsAllOrNone)
            Put(order, Place.AllOrNone);
        else
            Rest(order, drill, isMove);
    }

    private bool TakesNothing(Ticket order) =>
        order.Has(Instructions.PostOnly) || (order.Has(Instructions.QuotingPort) && AppointmentOf(order) == Appointment.None);

    private bool MayTake(Ticket order, Ticket resting) =>
        !TakesNothing(order) && !(order.Has(Instructions.QuotingPort) && resting.IsMaker);

    /// <summary>The displayed prices and the all-or-none orders within its reach, in the order in which it meets them.</summary>
    private List<(decimal Price, Ticket? Whole)> Path(Ticket order, decimal limit)
    {
        var (series, other) = (order.Series, order.Side.Other());
        var reach = order.IsIso ? limit : order.Side.NoFurtherThan(limit, Away(series, other));
        var levels = At(Place.Book, series, other).Select(resting => (Price: resting.RestsAt, Whole: (Ticket?)null)).Distinct();
        var wholes = At(Place.AllOrNone, series, other)
            .Where(resting => MayTake(order, resting) && !IsSelfMatch(order, resting))
            .OrderBy(resting => !resting.IsCustomer)
            .Select(resting => (Price: NotThroughNbbo(resting, resting.Limit), Whole: (Ticket?)resting));
        return [.. levels.Concat(wholes)
            .Where(step => !TakesNothing(order) && Prices.InRange(step.Price) && order.Side.Accepts(reach, step.Price))
            .OrderBy(step => order.Side.Sign() * step.Price)];
    }

    private decimal NotThroughNbbo(Ticket order, decimal limit) =>
        TicksOf(order.Series).Round(order.Side, order.Side.NoFurtherThan(limit, National(order.Series, order.Side.Other())));

    private int SureToFill(Ticket order, decimal limit)
    {
        var left = order.Leaves;
        foreach (var (price, whole) in Path(order, limit))
        {
            if (whole is not null)
            {
                left -= whole.Leaves <= left ? whole.Leaves : 0;
                continue;
            }

            var level = Level(order.Series, order.Side.Other(), price);
            var takeable = level.FindAll(resting => MayTake(order, resting));
            if (order.Terms.Mtp.Mode != MtpMode.CancelOldest && takeable.Exists(resting => IsSelfMatch(order, resting)))
                break;
            left -= Math.Min(left, takeable.Where(resting => !IsSelfMatch(order, resting)).Sum(resting => resting.Leaves));
            if (takeable.Count < level.Count)
                break;
        }

        return order.Leaves - left;
    }

    /// <summary>False if it needs a size that is not there.</summary>
    private bool Take(Ticket order, decimal limit)
    {
        var (series, other, needed) = (order.Series, order.Side.Other(), SizeNeeded(order));
        if (needed > 0 && SureToFill(order, limit) < needed)
            return false;

        _mustBeWhole = needed > 0;
        var (nationalBest, inAuction) = (National(series, other), order.Place == Place.Exposed);
        foreach (var (price, whole) in Path(order, limit))
        {
            var level = Level(series, other, price);
            if (whole is null)
                Allocate(order, level.FindAll(resting => MayTake(order, resting)), price, price == nationalBest);
            else if (whole.Leaves <= order.Leaves)
                Trade(order, whole, whole.Leaves, price, inAuction);
            if (whole is null && level.Exists(resting => resting.Leaves > 0))
                break;
        }

        Reload();
        FinishWholeExecution();
        return true;
    }

    /// <summary>The nearest price that it would lock: the away market's, or that of an order here that it may not take.</summary>
    private decimal? Obstacle(Ticket order, decimal limit)
    {
        var other = order.Side.Other();
        var here = At(Place.Book, order.Series, other).Where(resting => !MayTake(order, resting))
            .Select(resting => (decimal?)resting.RestsAt);
        var nearest = other.Best(here.Append(order.IsIso ? null : Away(order.Series, other)));
        return order.Side.Accepts(limit, nearest) ? nearest : null;
    }

    /// <summary>None if it would be hidden or cancelled.</summary>
    private decimal? DisplayPrice(Ticket order, decimal limit)
    {
        if (order.IsAllOrNone)
            return null;
        if (Obstacle(order, limit) is not { } obstacle)
            return limit;
        var behind = TicksOf(order.Series).Behind(order.Side, obstacle);
        return order.Terms.LockHandling == LockHandling.CancelBack || order.IsMarket || !Prices.InRange(behind) ? null : behind;
    }

    private void Rest(Ticket order, Drill? drill, bool isMove)
    {
        var limit = LimitUnder(order, drill);
        var obstacle = Obstacle(order, limit);
        if (DisplayPrice(order, limit) is not { } price)
        {
            Cancel(order, obstacle == Best(order.Series, order.Side.Other()) ? Reason.WouldRemove : Reason.WouldLockOrCross);
            return;
        }

        if (order.IsMarket && price == order.Limit && StrikeThatBounds(order) is not null)
        {
            Cancel(order, Reason.PutAtStrike);
            return;
        }

        if (obstacle is not null && order.Terms.LockHandling == LockHandling.PriceAdjust)
            order.Limit = TicksOf(order.Series).Round(order.Side, obstacle.Value);
        var drills = obstacle is null && price != order.Limit;
        if (drills && RunningDrill(order.Series, order.Side) is null)
            BeginPeriod(order.Series, order.Side, drill!);

        Put(order, Place.Book);
        (order.RestsAt, order.IsDrilling, order.IsAdjusted) = (price, drills, obstacle is not null && price != order.Limit);
        Load(order);
        if (isMove || price != order.Terms.Price.ToDollars())
            _lines.Add(Outcome.Restated(order.Id, Restatement.Repriced, order.Leaves, price));
    }
}
