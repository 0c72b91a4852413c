using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.34(c)(4). Each execution is counted against its owners' limits. The fill that trips one stands in full; the rest of the
/// interest in that scope is cancelled before it can trade, and nothing more is taken until a reset.
/// </summary>
internal sealed class RiskMonitor(Members members, Ledger ledger, Reports reports)
{
    private readonly Queue<(Standing Where, RiskScope Scope, RiskKind Kind)> _trips = new();
    private int _waiting;

    public void Count(Order order, int quantity, Price price, bool inAuction)
    {
        if (order.Role == Role.Leg)
            CountLeg(order, quantity, price, inAuction);
        else if (members.OwnerOf(order).Standing is { IsMonitored: true } standing)
            Count(RiskAmounts.OfFill(quantity, price, order.Quantity, inAuction), standing);
    }

    /// <summary>Each leg of a complex fill counts as an execution, except towards the percentage.</summary>
    public void CountLeg(Order order, int quantity, Price price, bool inAuction)
    {
        if (members.OwnerOf(order).Standing is { IsMonitored: true } standing)
            Count(RiskAmounts.OfFill(quantity, price, quantity, inAuction) with { Percentage = 0 }, standing);
    }

    /// <summary>The percentage counts once, for the units filled.</summary>
    public void CountPackage(Order order, int units, bool inAuction)
    {
        if (members.OwnerOf(order).Standing is { IsMonitored: true } standing)
            Count(RiskAmounts.OfFill(units, Price.Zero, order.Quantity, inAuction) with { Volume = 0, Count = 0 }, standing);
    }

    /// <summary>Cancels the interest of the scopes that have tripped.</summary>
    public void Enforce()
    {
        while (_waiting == 0 && _trips.TryDequeue(out var trip))
        {
            var participant = trip.Where.Participant;
            reports.RiskTripped(participant.Efid, trip.Where.Class.Symbol, trip.Scope, trip.Kind);
            if (trip.Scope == RiskScope.Class)
                Pull(trip.Where, Reason.ClassRisk);
            else if (trip.Scope == RiskScope.Efid)
                Pull(participant, Reason.EfidRisk);
            else
                PullGroupOf(participant);
        }
    }

    /// <summary>
    /// Puts off the cancels until the scope ends. An execution that must be whole was checked against the interest as it stood,
    /// so none of that may be pulled from under it.
    /// </summary>
    public Waiting WaitForWholeExecution()
    {
        _waiting++;
        return new Waiting(this);
    }

    private void Count(in RiskAmounts fill, Standing standing)
    {
        var trippedInClass = Count(standing.Risk, fill, standing);
        CountWider(fill, standing);
        if (trippedInClass)
            CountWider(RiskAmounts.OneTrip, standing);
    }

    private void CountWider(in RiskAmounts amounts, Standing standing)
    {
        Count(standing.Participant.Risk, amounts, standing);
        if (standing.Participant.GroupRisk is { } group)
            Count(group, amounts, standing);
    }

    private bool Count(RiskTally tally, in RiskAmounts amounts, Standing standing)
    {
        if (tally.Count(amounts, reports.NowNs) is not { } kind)
            return false;
        _trips.Enqueue((standing, tally.Scope, kind));
        return true;
    }

    private void PullGroupOf(Participant participant)
    {
        foreach (var sibling in participant.Firm.Participants)
        {
            if (sibling.GroupRisk == participant.GroupRisk)
                Pull(sibling, Reason.EfidGroupRisk);
        }
    }

    private void Pull(Participant participant, Reason reason)
    {
        foreach (var (_, standing) in participant.Standings)
            Pull(standing, reason);
    }

    private void Pull(Standing standing, Reason reason)
    {
        standing.UpdateBlocks();
        foreach (var owner in standing.Owners)
            ledger.CancelAll(owner, reason, quietly: false);
    }

    internal readonly struct Waiting(RiskMonitor monitor) : IDisposable
    {
        public void Dispose()
        {
            monitor._waiting--;
            monitor.Enforce();
        }
    }
}
