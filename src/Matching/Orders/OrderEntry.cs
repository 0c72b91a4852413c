using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Checks and answers new orders and cancels. Every request gets exactly one answer.</summary>
/// <remarks>Enter and Cancel are compiled apart from their caller, so that each has a whole inlining budget.</remarks>
internal sealed class OrderEntry(
    Listings listings, Members members, MarketData marketData, Ledger ledger, Trading trading, Stops stops, Responses responses,
    ComplexEntry complex, Auctioneer auctioneer, Timers timers, Reports reports)
{
    public static Reason CheckChangeable(Order order) =>
        !order.Exists ? Reason.UnknownOrder
        : order.Role == Role.Paired ? Reason.InAuction
        : order.Role == Role.Frozen ? Reason.SettlementCutoff
        : Reason.None;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Enter(OrderKey key, in NewOrder request)
    {
        if (listings.Find(request.Series) is not { } series)
        {
            complex.Enter(key, request);
            return;
        }

        var owner = members.OwnerFor(request, series);
        var reason = Check(key, request, series, owner);
        if (reason != Reason.None)
            reports.Rejected(request, reason);
        else if ((request.AuctionId | request.ExpireNs) == 0 && request.Type == OrderType.Limit && !series.HasAuctions)
            trading.Work(Accept(key, request, Role.Ordinary, owner), series);
        else
            EnterWithCare(key, request, series, owner);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Cancel(OrderKey key, in CancelOrder request)
    {
        var order = ledger.Index.Find(key, request.Port, request.ClOrdId);
        var reason = CheckChangeable(order);
        if (reason == Reason.None || (reason == Reason.InAuction && auctioneer.MayCancelCross(order)))
            ledger.Cancel(order, Reason.User);
        else
            reports.Rejected(RequestKind.Cancel, request.Port, request.ClOrdId, request.Efid, reason);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Reason Check(OrderKey key, in NewOrder request, Series series, Owner owner)
    {
        if (!Limits.IsQuantity(request.Quantity))
            return Reason.BadQuantity;
        var isResponse = request.AuctionId != 0;
        var reason = isResponse ? responses.Check(request) : OrderChecks.CheckTerms(request, series.Class);
        if (reason == Reason.None)
            reason = ledger.Index.CheckNewId(key, request.Port, request.ClOrdId);
        if (reason == Reason.None)
            reason = owner.CheckEntry(marketData);
        return reason != Reason.None || isResponse
            ? reason
            : OrderChecks.CheckAgainstMarket(request, series, owner, reports.NowNs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Order Accept(OrderKey key, in NewOrder request, Role role, Owner owner)
    {
        var order = ledger.Open(key, request, role, owner);
        reports.Accepted(order);
        return order;
    }

    /// <summary>Responses, stops, market and GTD orders, and any order in a series with an auction.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EnterWithCare(OrderKey key, in NewOrder request, Series series, Owner owner)
    {
        var role = request.FirstRole();
        if (role == Role.Ordinary)
            trading.EndAuctionsAheadOf(request, owner, series);

        // An auction that it ended may have tripped its own risk limit.
        if (owner.Block != Reason.None)
        {
            reports.Rejected(request, owner.Block);
            return;
        }

        var order = Accept(key, request, role, owner);
        if (request.TimeInForce == TimeInForce.GoodTillDate)
            timers.StartExpiry(order);
        if (role == Role.Response)
            responses.Count(order);
        else if (role == Role.Sleeping)
            stops.Sleep(order, series);
        else
            trading.Work(order, series);
    }
}
