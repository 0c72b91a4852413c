using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Checks and answers new orders in complex instruments, and responses there and in FLEX series.</summary>
internal sealed class ComplexEntry(
    Listings listings, Members members, MarketData marketData, Ledger ledger, ComplexTrading trading, ComplexStops stops,
    Responses responses, Timers timers, Reports reports)
{
    public void Enter(OrderKey key, NewOrder request)
    {
        if (listings.FindAny(request.Series) is not { } series)
        {
            reports.Rejected(request, Reason.UnknownSeries);
            return;
        }

        // A stop-limit complex order is never COA-eligible, nor is one in a capacity that the class leaves out.
        if (request.Type.IsStop() || !series.Class.Complex.MayAuction(request.Capacity))
            request.Instructions &= ~Instructions.Expose;
        var owner = members.OwnerFor(request, series);
        var reason = Check(key, request, series, owner);
        if (reason != Reason.None)
        {
            reports.Rejected(request, reason);
            return;
        }

        var role = request.FirstRole();
        var order = ledger.Open(key, request, role, owner);
        reports.Accepted(order);
        if (request.TimeInForce == TimeInForce.GoodTillDate)
            timers.StartExpiry(order);
        if (role == Role.Response)
            responses.Count(order);
        else
            Place(order, (ComplexInstrument)series);
    }

    /// <summary>Takes a live order that waits nowhere.</summary>
    public void Place(Order order, ComplexInstrument instrument)
    {
        if (order.Role == Role.Sleeping)
            stops.Sleep(order, instrument);
        else
            trading.Arrive(order, instrument);
    }

    private Reason Check(OrderKey key, in NewOrder request, Series series, Owner owner)
    {
        var isResponse = request.AuctionId != 0;
        var reason = !Limits.IsQuantity(request.Quantity) ? Reason.BadQuantity
            : isResponse ? responses.Check(request)
            : series.IsFlex ? Reason.FlexHasNoBook
            : ComplexChecks.CheckTerms(request, (ComplexInstrument)series);
        if (reason == Reason.None)
            reason = ledger.Index.CheckNewId(key, request.Port, request.ClOrdId);
        if (reason == Reason.None)
            reason = owner.CheckEntry(marketData);
        return reason != Reason.None || isResponse
            ? reason
            : ComplexChecks.CheckAgainstMarket(request, (ComplexInstrument)series, owner, reports.NowNs);
    }
}
