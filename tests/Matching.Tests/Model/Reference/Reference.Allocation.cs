namespace Gavel.Matching.Tests.Model;

// Who trades at one price: the overlays, the two algorithms, match trade prevention and reserves.
internal sealed partial class Reference
{
    private readonly List<Ticket> _usedUpDisplays = [];

    /// <param name="holders">In time order.</param>
    private static List<(T Holder, int Share)> ProRataShares<T>(IEnumerable<T> holders, Func<T, int> sizeOf, int quantity)
    {
        var ranked = holders.Where(holder => sizeOf(holder) > 0).OrderByDescending(sizeOf).ToList();
        var total = ranked.Sum(sizeOf);
        var left = Math.Min(quantity, total);
        var exact = ranked.ConvertAll(holder => (decimal)left * sizeOf(holder) / total);
        var shares = new int[ranked.Count];
        for (var i = 0; i < shares.Length; i++)
            left -= shares[i] = Math.Min(left, (int)Math.Round(exact[i], MidpointRounding.AwayFromZero));
        for (var i = 0; i < shares.Length; i++)
        {
            if (left > 0 && shares[i] < exact[i])
                (shares[i], left) = (shares[i] + 1, left - 1);
        }

        return [.. ranked.Zip(shares)];
    }

    private static void Load(Ticket order) =>
        order.Hidden = order.Terms.MaxFloor > 0 ? Math.Max(0, order.Leaves - order.Terms.MaxFloor) : 0;

    /// <param name="level">What it may take at the price, in time order.</param>
    /// <param name="sumSize">If the level is of held responses, the most that each counts for.</param>
    private void Allocate(Ticket order, List<Ticket> level, decimal price, bool isNationalBest, int? sumSize = null)
    {
        var settings = ClassOf(order.Series);
        var (hasOverlay, isProRata) = (settings.CustomerPriority == Flag.Yes, settings.Allocation == BaseAlgorithm.ProRata);
        var customers = level.FindAll(resting => hasOverlay && resting.IsCustomer);
        int Shown(Ticket resting) => Math.Min(resting.Shown, sumSize ?? int.MaxValue);
        int Hidden(Ticket resting) => resting.Hidden;

        void Fill(Ticket resting, int quantity)
        {
            if (quantity > 0 && !Prevents(order, resting))
                Trade(order, resting, quantity, price, inAuction: order.Place == Place.Exposed);
        }

        void ByTime(List<Ticket> tier, Func<Ticket, int> sizeOf) => tier.ForEach(resting => Fill(resting, sizeOf(resting)));

        void ByAlgorithm(List<Ticket> tier, Func<Ticket, int> sizeOf)
        {
            if (!isProRata)
                ByTime(tier, sizeOf);
            while (order.Leaves > 0 && tier.Sum(sizeOf) > 0)
                ProRataShares(tier, sizeOf, order.Leaves).ForEach(claim => Fill(claim.Holder, claim.Share));
        }

        ByTime(customers, Shown);
        if (isProRata)
            level.ForEach(resting => Prevents(order, resting));
        if (hasOverlay && settings.Entitlements == Flag.Yes && Entitlement(order, level, isNationalBest) is var (holder, award))
        {
            Fill(holder, award);
            ByAlgorithm(level.FindAll(resting => resting != holder), Shown);
        }

        ByAlgorithm(level, Shown);
        ByTime(customers, Hidden);
        ByAlgorithm(level, Hidden);
    }

    private (Ticket Holder, int Award)? Entitlement(Ticket order, List<Ticket> level, bool isNationalBest)
    {
        var live = level.FindAll(resting => resting.Leaves > 0);
        var quotes = live.FindAll(resting => resting.IsQuote && AppointmentOf(resting) != Appointment.None);
        var preferred = quotes.Find(quote => isNationalBest && quote.Efid == order.Terms.Preferred);
        if ((preferred ?? quotes.Find(quote => AppointmentOf(quote) == Appointment.Dpm)) is not { } holder)
            return null;
        var isSmallSize = order.Terms.Quantity <= 5 && isNationalBest && AppointmentOf(holder) == Appointment.Dpm;
        Reached.Add(isSmallSize ? "entitled small-size" : preferred is null ? "entitled dpm" : "entitled preferred");
        if (isSmallSize)
            return (holder, holder.Leaves);

        var others = live.Where(resting => resting.IsMaker).Select(resting => resting.Efid).Except([holder.Efid]).Count()
            + (live.Exists(resting => !resting.IsMaker && !resting.IsCustomer) ? 1 : 0);
        if (others == 0)
            return null;
        var percent = (preferred is not null, others) switch { (true, 1) => 60, (false, 1) => 50, (false, > 2) => 30, _ => 40 };
        var usualShare = ClassOf(order.Series).Allocation == BaseAlgorithm.ProRata
            ? ProRataShares(live, resting => resting.Shown, order.Leaves).Single(claim => claim.Holder == holder).Share
            : order.Leaves - live.TakeWhile(resting => resting != holder).Sum(resting => resting.Shown);
        return (holder, new[] { usualShare, order.Leaves * percent / 100, preferred is null ? 0 : 1 }.Max());
    }

    private bool IsSameParty(Ticket one, Ticket other)
    {
        var (a, b) = (one.Terms.Mtp, other.Terms.Mtp);
        return a.Mode != MtpMode.None && b.Mode != MtpMode.None && a.Level == b.Level
            && (a.Group == b.Group || a.Group * b.Group == 0)
            && (one.Efid == other.Efid || (a.Level == MtpLevel.Firm && EfidsOfFirm(one.Efid).Contains(other.Efid)));
    }

    private bool IsSelfMatch(Ticket order, Ticket resting) => order.Place != Place.Cross && IsSameParty(order, resting);

    private bool Prevents(Ticket incoming, Ticket resting)
    {
        if (incoming.Leaves == 0 || resting.Leaves == 0 || !IsSelfMatch(incoming, resting))
            return false;
        var (mode, smaller) = (incoming.Terms.Mtp.Mode, Math.Min(incoming.Leaves, resting.Leaves));
        var decrements = mode >= MtpMode.Decrement;
        Reached.Add($"prevented {mode}");
        foreach (var order in new[] { resting, incoming })
        {
            var isCancelled = mode switch
            {
                MtpMode.CancelNewest => order == incoming,
                MtpMode.CancelOldest => order == resting,
                MtpMode.CancelBoth => true,
                _ => order.Leaves == smaller || (decrements && order.Terms.Mtp.Mode < MtpMode.Decrement),
            };
            if (isCancelled)
            {
                Cancel(order, Reason.SelfMatch);
            }
            else if (decrements)
            {
                Cut(order, smaller);
                order.Terms = order.Terms with { Quantity = order.Terms.Quantity - (mode == MtpMode.Decrement ? smaller : 0) };
                _lines.Add(Outcome.Restated(order.Id, Restatement.Decremented, order.Leaves, default));
            }
        }

        return true;
    }

    /// <summary>Trades up to the quantity, as far as both still have it. Returns how many.</summary>
    private int Trade(Ticket taker, Ticket maker, int most, decimal price, bool inAuction)
    {
        var quantity = Math.Min(most, Math.Min(taker.Leaves, maker.Leaves));
        if (quantity == 0)
            return 0;
        var (buy, sell) = taker.Side == Side.Buy ? (taker, maker) : (maker, taker);
        _lines.Add(Outcome.Traded(buy.Id, sell.Id, quantity, price, inAuction));
        _markets[taker.Series].Sales.Add(price);
        foreach (var order in new[] { taker, maker })
        {
            order.Leaves -= quantity;
            order.Hidden = Math.Min(order.Hidden, order.Leaves);
            CountAgainstLimits(order, quantity, price, inAuction);
        }

        OrdersIn(taker.Series).RemoveAll(order => order.Leaves == 0);
        if (maker.Shown == 0)
            _usedUpDisplays.Add(maker);
        EnforceTrips();
        return quantity;
    }

    private void Reload()
    {
        foreach (var order in _usedUpDisplays.Where(order => order.Leaves > 0 && order.Shown == 0))
        {
            order.Time = ++_lastTime;
            _lastId++; // The feed shows it under an id of its own.
            Load(order);
            _lines.Add(Outcome.Restated(order.Id, Restatement.Reloaded, order.Leaves, order.RestsAt));
        }

        _usedUpDisplays.Clear();
    }
}
