using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>An order as it reaches a price level.</summary>
/// <param name="AtNationalBest">Whether the level was at the NBBO when the order arrived.</param>
/// <param name="Auction">The SUM in which the order is exposed, if it is.</param>
internal readonly record struct Taker(Order Order, Access Access, OptionClass Class, bool AtNationalBest, Auction? Auction);

/// <summary>Rule 5.32(a): who trades with an incoming order, among those resting at one price.</summary>
internal sealed class BookAllocation(Executions executions, Entitlements entitlements, MatchPrevention prevention)
{
    private readonly ProRata<Order> _claims = new();

    /// <summary>Trades until the order is done, or the level has nothing more that it may take.</summary>
    public void Allocate(in Taker taker, OrderQueue level)
    {
        var algorithm = taker.Class.Algorithm;
        var hasOverlay = taker.Class.HasCustomerPriority;
        if (hasOverlay && level.HasPriorityCustomer)
            Fill(taker, level, new Tier { CustomersOnly = true }, BaseAlgorithm.PriceTime);
        if (algorithm == BaseAlgorithm.ProRata && taker.Order.HasMtp)
            PreventSelfMatches(taker, level);

        // The holder of an entitlement has had its share, and gets more only once the others are exhausted.
        if (hasOverlay && taker.Order.Leaves > 0 && entitlements.Award(taker, level) is var (holder, award))
        {
            Trade(taker, holder, award, level);
            Fill(taker, level, new Tier { Except = holder }, algorithm);
        }

        Fill(taker, level, new Tier(), algorithm);
        if (hasOverlay && level.HasPriorityCustomer)
            Fill(taker, level, new Tier { Hidden = true, CustomersOnly = true }, BaseAlgorithm.PriceTime);
        Fill(taker, level, new Tier { Hidden = true }, algorithm);
    }

    /// <summary>A share that a risk trip or match trade prevention leaves untraded is shared out again.</summary>
    private void Fill(in Taker taker, OrderQueue level, Tier tier, BaseAlgorithm algorithm)
    {
        while (taker.Order.Leaves > 0 && Gather(taker, level, tier, algorithm))
        {
            // In time order each is offered all that it has, so that it need not wait for what an earlier one leaves.
            foreach (var claim in _claims.Share(taker.Order.Leaves, algorithm))
                Trade(taker, claim.Holder, algorithm == BaseAlgorithm.PriceTime ? claim.Size : claim.Share, level);
        }
    }

    private bool Gather(in Taker taker, OrderQueue level, Tier tier, BaseAlgorithm algorithm)
    {
        _claims.Clear();
        foreach (var resting in level)
        {
            if (algorithm == BaseAlgorithm.PriceTime && _claims.Total >= taker.Order.Leaves)
                break;
            if (!tier.Includes(resting) || !taker.Access.Allows(resting))
                continue;
            var size = tier.Hidden ? resting.Hidden : resting.Shown;
            if (resting.Role == Role.Response)
                size = Math.Min(size, taker.Auction!.Quantity);
            _claims.Add(resting, size, resting.Priority);
        }

        return _claims.Total > 0;
    }

    private void Trade(in Taker taker, Order resting, int share, OrderQueue level)
    {
        var quantity = Math.Min(share, Math.Min(taker.Order.Leaves, resting.Leaves));
        if (quantity > 0 && !prevention.Prevents(taker.Order, resting))
            executions.Trade(taker.Order, resting, quantity, level.Price, taker.Auction);
    }

    /// <summary>In time order, and before any share is worked out.</summary>
    private void PreventSelfMatches(in Taker taker, OrderQueue level)
    {
        foreach (var resting in level)
        {
            if (taker.Order.Leaves > 0 && taker.Access.Allows(resting))
                prevention.Prevents(taker.Order, resting);
        }
    }

    /// <summary>The interest that takes part in one step. By default it is all that is displayed.</summary>
    private readonly record struct Tier(bool Hidden, bool CustomersOnly, Order Except)
    {
        public bool Includes(Order resting) => resting != Except && (!CustomersOnly || resting.IsPriorityCustomer);
    }
}
