namespace Gavel.Matching.Tests.Model;

// AIM, SAM and the customer cross.
internal sealed partial class Reference
{
    private static bool IsCustomerOnBook(Ticket order) => order.IsCustomer && order.Place == Place.Book;

    /// <summary>Each EFID's interest, apart from Priority Customers on the book. The earliest comes first.</summary>
    private static List<IGrouping<Efid, Ticket>> Users(IEnumerable<Ticket> level) =>
        [.. level.Where(order => !IsCustomerOnBook(order)).GroupBy(order => order.Efid)];

    private static int SizeOf(Contest contest, IEnumerable<Ticket> level) =>
        level.Sum(order => IsCustomerOnBook(order) ? order.Leaves : order.Hidden)
        + Users(level).Sum(user => Math.Min(contest.Size, user.Sum(order => order.Shown)));

    private bool HasCustomerAt(int series, Side side, decimal? price) =>
        Level(series, side, price).Exists(order => order.IsCustomer);

    private void Cross(NewCross cross, List<Ticket> orders)
    {
        var (agency, contras) = (orders[0], orders[1..]);
        var isImmediate = cross.Type == AuctionType.Aim && orders.TrueForAll(order => order.IsCustomer);
        if (Rejects(If(!_markets.ContainsKey(cross.Series), Reason.UnknownSeries)) || Rejects(PairFault(cross, orders)))
            return;
        var isAim = cross.Type == AuctionType.Aim;
        if (Rejects(isImmediate ? CustomerCrossFault(agency) : isAim ? AimFault(cross) : SamFault(cross, contras)))
            return;

        orders.ForEach(Open);
        _lines.AddRange(orders.Select(order => Outcome.Accepted(order.Id)));
        if (isImmediate)
            contras.ForEach(contra => Trade(agency, contra, contra.Leaves, agency.Limit, inAuction: false));
        else if (cross.Sweep == Flag.Yes)
            Take(agency, TicksOf(cross.Type, cross.Series).Behind(cross.Side, agency.Limit));
        if (agency.Leaves == 0)
        {
            contras.ForEach(contra => Cancel(contra, Reason.AuctionEnded));
            return;
        }

        var contest = Start(cross.Type, agency, agency.Limit);
        contest.Contras.AddRange(contras);
        contest.Mode = cross.ContraMode;
        contest.PriorityOrders.AddRange(Level(cross.Series, cross.Side.Other(), National(cross.Series, cross.Side.Other()))
            .Where(order => ClassOf(cross.Series).AimPriorityOrders == Flag.Yes && !order.IsCustomer)
            .Select(order => (order.Efid, order.Shown, order.RestsAt)));
    }

    private Reason PairFault(NewCross cross, List<Ticket> orders) => First(
    [
        If(cross.Type is not (AuctionType.Aim or AuctionType.Sam), Reason.Unsupported),
        If(cross.Mtp.Mode > MtpMode.CancelOldest, Reason.BadMtp),
        If(!IsQuantity(cross.Quantity), Reason.BadQuantity),
        If(orders.Count is < 2 or > 11, Reason.BadContra),
        .. orders.Select((order, index) => First(
            If(!IsQuantity(order.Leaves), Reason.BadContra),
            If(Named(cross.Port, order.Terms.ClOrdId) is not null, Reason.DuplicateId),
            If(orders.Take(index).Any(earlier => earlier.Terms.ClOrdId == order.Terms.ClOrdId), Reason.DuplicateId))),
        If(orders.Skip(1).Sum(contra => (long)contra.Leaves) != cross.Quantity, Reason.BadContra),
        .. orders.Select(AccessFault),
    ]);

    private Reason CustomerCrossFault(Ticket agency) => First(
        PriceFault(agency.Terms.Price, TicksOf(agency.Series)),
        If(BothSides.Any(side => side.Beats(National(agency.Series, side), agency.Limit)), Reason.StopPriceOutsideNbbo),
        If(BothSides.Any(side => HasCustomerAt(agency.Series, side, agency.Limit)), Reason.CustomerOnBook));

    private Reason StopPriceFault(NewCross cross)
    {
        var (series, side, stop) = (cross.Series, cross.Side, cross.Price.ToDollars());
        var opposite = cross.Sweep == Flag.Yes ? Away(series, side.Other()) : National(series, side.Other());
        var isOutside = side.Beats(stop, opposite) || side.Beats(Away(series, side), stop);
        var joins = cross.Capacity == Capacity.Customer && stop == Best(series, side) && !HasCustomerAt(series, side, stop);
        return First(
            PriceFault(cross.Price, TicksOf(cross.Type, series)),
            If(IsCrossed(series), Reason.CrossedMarket),
            If(isOutside && cross.IntermarketSweep == Flag.No, Reason.StopPriceOutsideNbbo),
            If(side.Accepts(Best(series, side), stop) && !joins, Reason.StopPriceBehindBook));
    }

    private Reason AimFault(NewCross cross)
    {
        var (settings, series, stop, isSmall) =
            (ClassOf(cross.Series), cross.Series, cross.Price.ToDollars(), cross.Quantity < 50);
        var isBadLimit = PriceFault(cross.AutoMatchLimit, settings.AimTicks) != 0
            || cross.Side.Beats(cross.AutoMatchLimit.ToDollars(), stop);
        var overlaps = Running().Exists(contest => contest.Series == series && contest.Type == AuctionType.Aim);
        var isOneCentWide = National(series, Side.Sell) - National(series, Side.Buy) == 0.01m;
        var improves = !cross.Side.Accepts(stop, National(series, cross.Side.Other()));
        return First(
            If(!Prices.InRange(stop), Reason.BadPrice),
            If(settings.AimMaxQuantity > 0 && cross.Quantity > settings.AimMaxQuantity, Reason.TooLargeForAim),
            If(cross.ContraMode == ContraMode.AutoMatchToLimit && isBadLimit, Reason.BadInstruction),
            If(isSmall && overlaps && settings.AimSmallOverlap == Flag.No, Reason.AuctionInProgress),
            If(isSmall && isOneCentWide && !improves, Reason.StopPriceOutsideNbbo),
            StopPriceFault(cross));
    }

    private Reason SamFault(NewCross cross, List<Ticket> contras) => First(
        If(ClassOf(cross.Series).Exclusive == Flag.Yes, Reason.NoSamInClass),
        If(cross.Quantity < 500, Reason.TooSmallForSam),
        If(cross.ContraMode != ContraMode.SinglePrice || cross.Sweep == Flag.Yes, Reason.BadInstruction),
        If(cross.Capacity == Capacity.Customer && contras.Exists(contra => contra.IsCustomer), Reason.BadSolicitation),
        If(contras.Exists(contra => contra.Terms.Capacity == Capacity.Firm && contra.Efid == cross.Efid), Reason.BadSolicitation),
        StopPriceFault(cross),
        If(cross.Side.Beats(cross.Price.ToDollars(), Best(cross.Series, cross.Side.Other())), Reason.StopPriceOutsideNbbo),
        If(HasCustomerAt(cross.Series, cross.Side.Other(), cross.Price.ToDollars()), Reason.CustomerOnBook));

    /// <summary>The responses and the book at the stop or better, best price first and in time order at each.</summary>
    private List<IGrouping<decimal, Ticket>> ContraLevels(Contest contest)
    {
        var (series, other, cap) = (contest.Series, contest.Side.Other(), Best(contest.Series, contest.Side));
        if (HasCustomerAt(series, contest.Side, cap))
            cap = TicksOf(contest.Type, series).Behind(other, cap!.Value);
        return [.. ResponsesTo(contest).Concat(At(Place.Book, series, other)).OrderBy(order => order.Time)
            .GroupBy(order => order.Place == Place.Book ? order.RestsAt : other.NoFurtherThan(order.Limit, cap))
            .Where(level => contest.Side.Accepts(contest.Price, level.Key))
            .OrderBy(level => contest.Side.Sign() * level.Key)];
    }

    private void AllocateAim(Contest contest)
    {
        var agency = contest.Order;
        foreach (var level in ContraLevels(contest))
        {
            var (price, before) = (level.Key, agency.Leaves);
            var matches = contest.Mode is ContraMode.AutoMatch or ContraMode.AutoMatchToLimit
                && contest.Side.Other().Accepts(contest.Contras[0].Limit, price);
            var isFinal = price == contest.Price || SizeOf(contest, level) * (matches ? 2 : 1) >= before;

            FillCustomers(contest, level, order => order.Shown);
            if (isFinal && (matches || price == contest.Price) && contest.Mode != ContraMode.LastPriority)
            {
                var competitors = Users(level).Count(user => user.Any(order => order.Leaves > 0 && !order.IsCustomer));
                Reached.Add($"guaranteed against {Math.Min(competitors, 2)}");
                var guarantee = Math.Max(1, agency.Leaves * (competitors > 1 ? 40 : 50) / 100);
                FillInitiator(contest, Math.Max(guarantee, agency.Leaves - SizeOf(contest, level)), price);
            }

            FillOthers(contest, level,
                contest.PriorityOrders.FindAll(prior => isFinal && contest.Side.Accepts(prior.Price, price)));
            if (!isFinal && matches)
                FillInitiator(contest, before - agency.Leaves, price);
        }

        FillInitiator(contest, agency.Leaves, contest.Price);
    }

    private void AllocateSam(Contest contest)
    {
        var levels = ContraLevels(contest);
        var hasCustomer = levels.Exists(level => level.Any(IsCustomerOnBook));
        if (levels.Where(level => hasCustomer || level.Key != contest.Price).Sum(level => SizeOf(contest, level)) >= contest.Size)
        {
            Reached.Add("Sam filled by others");
            _mustBeWhole = true;
            foreach (var level in levels)
            {
                FillCustomers(contest, level, order => order.Shown);
                FillOthers(contest, level, priorityOrders: []);
            }

            FinishWholeExecution();
        }
        else if (!hasCustomer && !BothSides.Any(side => side.Beats(Best(contest.Series, side), contest.Price)))
        {
            FillInitiator(contest, contest.Size, contest.Price);
        }
    }

    private void FillInitiator(Contest contest, int quantity, decimal price)
    {
        quantity = Math.Min(quantity, contest.Order.Leaves);
        foreach (var (contra, share) in ProRataShares(contest.Contras, contra => contra.Leaves, quantity))
            Trade(contest.Order, contra, share, price, inAuction: true);
    }

    private void FillCustomers(Contest contest, IGrouping<decimal, Ticket> level, Func<Ticket, int> sizeOf)
    {
        foreach (var order in level.Where(IsCustomerOnBook))
            Trade(contest.Order, order, sizeOf(order), level.Key, inAuction: true);
    }

    /// <summary>Priority Orders, then every user, then hidden reserve.</summary>
    private void FillOthers(Contest contest, IGrouping<decimal, Ticket> level,
        List<(Efid Efid, int Size, decimal Price)> priorityOrders)
    {
        var (agency, users) = (contest.Order, Users(level));
        var filled = users.ToDictionary(user => user.Key, _ => 0);
        int Fill(Ticket order, int most) => Trade(agency, order, most, level.Key, inAuction: true);
        int Capped(IGrouping<Efid, Ticket> user) => Math.Min(user.Sum(order => order.Shown), contest.Size - filled[user.Key]);

        void Share(Func<IGrouping<Efid, Ticket>, int> sizeOf)
        {
            foreach (var (user, share) in ProRataShares(users, sizeOf, agency.Leaves))
            {
                var target = filled[user.Key] + share;
                foreach (var order in user)
                    filled[user.Key] += Fill(order, Math.Min(order.Shown, target - filled[user.Key]));
            }
        }

        Share(user => Math.Min(Capped(user), priorityOrders.Where(prior => prior.Efid == user.Key).Sum(prior => prior.Size)));
        while (agency.Leaves > 0 && users.Sum(Capped) > 0)
            Share(Capped);
        FillCustomers(contest, level, order => order.Hidden);
        while (agency.Leaves > 0 && level.Sum(order => order.Hidden) > 0)
        {
            foreach (var (order, share) in ProRataShares(level, order => order.Hidden, agency.Leaves))
                Fill(order, share);
        }
    }
}
