using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.32(e). The change in quantity is applied to the leaves. An order keeps its time priority only if the changes are a cut
/// in size, a new Max Floor or a new stop price; otherwise it starts again as if it had just arrived.
/// </summary>
internal sealed class Modification(
    Listings listings, Members members, MarketData marketData, Ledger ledger, Trading trading, Stops stops, Responses responses,
    ComplexEntry complex, ComplexStops complexStops, FlexEntry flex, Auctioneer auctioneer, Reports reports)
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Modify(OrderKey key, in ModifyOrder request)
    {
        var order = ledger.Index.Find(key, request.Port, request.OrigClOrdId);
        var reason = OrderEntry.CheckChangeable(order);
        if (reason != Reason.None)
        {
            reports.Rejected(request, reason);
            return;
        }

        var series = listings.Of(order);
        reason = Check(request, order, series);
        if (reason != Reason.None)
        {
            reports.Rejected(request, reason);
            if (request.CancelOnReject == Flag.Yes)
                ledger.Cancel(order, reason);
        }
        else if (LeavesAfter(request, order) <= 0)
        {
            ledger.Cancel(order, Reason.User);
        }
        else if (KeepsPriority(request, order))
        {
            Amend(order, request, series);
        }
        else
        {
            Replace(order, request, series);
        }
    }

    private static int LeavesAfter(in ModifyOrder request, Order order) => order.Leaves + request.Quantity - order.Quantity;

    private static bool KeepsPrice(in ModifyOrder request, Order order) =>
        request.Price == order.Price && request.Type == order.Type;

    private static bool KeepsPriority(in ModifyOrder request, Order order) =>
        request.Quantity <= order.Quantity && KeepsPrice(request, order)
        && (request.Quantity < order.Quantity || request.MaxFloor != order.MaxFloor
            || (order.Role == Role.Sleeping && request.StopPrice != order.StopPrice));

    /// <summary>The terms of a new order for what would be left. A stop that has been triggered is a stop no longer.</summary>
    private static NewOrder TermsAfter(in ModifyOrder request, Order order)
    {
        var isAwake = order.Role != Role.Sleeping && order.Type.IsStop();
        var terms = order.Terms;
        terms.Type = !isAwake ? request.Type : request.Type.IsMarket() ? OrderType.Market : OrderType.Limit;
        terms.StopPrice = isAwake ? Price.Zero : request.StopPrice;
        terms.Trigger = isAwake ? default : terms.Trigger;
        terms.Price = request.Price;
        terms.MaxFloor = request.MaxFloor;
        terms.Quantity = LeavesAfter(request, order);
        terms.MinQuantity = 0;
        return terms;
    }

    private Reason Check(in ModifyOrder request, Order order, Series series)
    {
        if (request.Quantity != 0 && !Limits.IsQuantity(request.Quantity))
            return Reason.BadQuantity;
        if (request.ClOrdId != request.OrigClOrdId && ledger.Index.Find(request.Port, request.ClOrdId).Exists)
            return Reason.DuplicateId;
        if (order.Role == Role.Sleeping ? !request.Type.IsStop() : request.Type.IsStop() && !order.Type.IsStop())
            return Reason.BadStop;
        if (order.Role == Role.Bundled && !KeepsPriority(request, order))
            return Reason.InAuction;

        var (terms, owner) = (TermsAfter(request, order), members.OwnerOf(order));
        var isResponse = order.Role == Role.Response;
        var reason = isResponse ? responses.CheckTerms(terms)
            : series.IsListed ? OrderChecks.CheckTerms(terms, series.Class)
            : series.IsFlex ? FlexChecks.CheckTerms(terms, series)
            : ComplexChecks.CheckTerms(terms, (ComplexInstrument)series);
        if (reason == Reason.None)
            reason = owner.CheckEntry(marketData);
        if (reason != Reason.None || isResponse || terms.Quantity <= 0)
            return reason;
        if (KeepsPriority(request, order))
            return terms.StopPrice == order.StopPrice ? Reason.None : ComplexStops.CheckThreshold(terms, series.Class);
        return series.IsListed ? OrderChecks.CheckAgainstMarket(terms, series, owner, reports.NowNs)
            : series.IsFlex ? flex.CheckRestart(order, series)
            : ComplexChecks.CheckAgainstMarket(terms, (ComplexInstrument)series, owner, reports.NowNs);
    }

    private void Apply(Order order, in ModifyOrder request)
    {
        ledger.Index.Rename(order, request.ClOrdId);
        ledger.Reduce(order, order.Quantity - request.Quantity);
        order.Quantity = request.Quantity;
        order.MaxFloor = request.MaxFloor;
        order.StopPrice = request.StopPrice;
        reports.Modified(order, request.OrigClOrdId);
    }

    /// <summary>A new Max Floor takes effect at the next reload, unless it is less than what is shown.</summary>
    private void Amend(Order order, in ModifyOrder request, Series series)
    {
        Apply(order, request);
        if (order.Role == Role.Sleeping && series is ComplexInstrument instrument)
            complexStops.Move(order, instrument);
        else if (order.Role == Role.Sleeping)
            stops.Move(order, series);
        else if (order.Role == Role.Ordinary && order.MaxFloor > 0)
            ledger.ShowAtMost(order, order.MaxFloor + order.DisplayRange);
    }

    private void Replace(Order order, in ModifyOrder request, Series series)
    {
        if (order.Role == Role.Exposed && !series.IsFlex)
            auctioneer.Cancel(order.LeaveAuction());
        if (order.Role == Role.Ordinary && series.HasAuctions && series.IsListed)
            trading.EndAuctionsAheadOf(TermsAfter(request, order), members.OwnerOf(order), series);

        // An auction that it ended may have tripped its own risk limit.
        if (order.Leaves == 0)
        {
            reports.Rejected(request, Reason.UnknownOrder);
            return;
        }

        ledger.Withdraw(order);
        order.SetPrice(request.Type, request.Price);
        Apply(order, request);
        if (order.Role == Role.Response)
            responses.Enqueue(order);
        else if (series.IsFlex)
            flex.Restart(order, series);
        else if (series is ComplexInstrument instrument)
            complex.Place(order, instrument);
        else if (order.Role == Role.Sleeping)
            stops.Sleep(order, series);
        else
            trading.Work(order, series);
    }
}
