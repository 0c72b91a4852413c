using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.32(a)(2): the share of an incoming order that goes first to the preferred Market-Maker, or else to the DPM or LMM, for
/// quoting at the price. It is a share of what Priority Customers leave, and at most one entitlement applies.
/// </summary>
internal sealed class Entitlements(Members members)
{
    private const int SmallSize = 5;

    private readonly ProRata<Order> _claims = new();
    private readonly HashSet<Efid> _otherMakers = [];

    /// <summary>The quote that holds it, if any does, and how much it may trade. That can be more than its size.</summary>
    public (Order Holder, int Quantity)? Award(in Taker taker, OrderQueue level)
    {
        if (!taker.Class.HasEntitlements || taker.Access != Access.All)
            return null;
        var (preferred, dpm) = FindHolders(taker, level);
        var holder = preferred.Exists ? preferred : dpm;
        if (!holder.Exists)
            return null;

        var balance = taker.Order.Leaves;
        if (taker.Order.Quantity <= SmallSize && taker.AtNationalBest && IsDpm(holder))
            return (holder, balance);

        var others = CountOthers(holder, level);
        if (others == 0)
            return null;
        var entitled = preferred.Exists
            ? Math.Max(1, balance * PreferredPercent(others) / 100)
            : balance * DpmPercent(others) / 100;
        return (holder, Math.Max(entitled, BaseShare(holder, taker, level)));
    }

    private static int PreferredPercent(int others) => others == 1 ? 60 : 40;

    private static int DpmPercent(int others) => others switch { 1 => 50, 2 => 40, _ => 30 };

    private bool IsDpm(Order quote) => members.OwnerOf(quote).Standing.Appointment == Appointment.Dpm;

    /// <summary>The earliest quote of each. The preferred Market-Maker must be appointed, and at the NBBO.</summary>
    private (Order Preferred, Order Dpm) FindHolders(in Taker taker, OrderQueue level)
    {
        Order preferred = default, dpm = default;
        foreach (var resting in level)
        {
            if (resting.Role != Role.Quote)
                continue;
            if (!preferred.Exists && taker.AtNationalBest && resting.Efid == taker.Order.Preferred
                && members.OwnerOf(resting).IsAppointed)
            {
                preferred = resting;
            }

            if (!dpm.Exists && IsDpm(resting))
                dpm = resting;
        }

        return (preferred, dpm);
    }

    /// <summary>One for each other Market-Maker, and one for everyone else together.</summary>
    private int CountOthers(Order holder, OrderQueue level)
    {
        _otherMakers.Clear();
        var anyoneElse = false;
        foreach (var resting in level)
        {
            if (!resting.IsMarketMaker)
                anyoneElse |= !resting.IsPriorityCustomer;
            else if (resting.Efid != holder.Efid)
                _otherMakers.Add(resting.Efid);
        }

        return _otherMakers.Count + (anyoneElse ? 1 : 0);
    }

    /// <summary>What the holder would get with no entitlement.</summary>
    private int BaseShare(Order holder, in Taker taker, OrderQueue level)
    {
        _claims.Clear();
        foreach (var resting in level)
            _claims.Add(resting, resting.Shown, resting.Priority);
        foreach (var claim in _claims.Share(taker.Order.Leaves, taker.Class.Algorithm))
        {
            if (claim.Holder == holder)
                return claim.Share;
        }

        return 0;
    }
}
