using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Checks and answers new orders, cancels and modifies. Every request gets exactly one answer.</summary>
/// <remarks>The three are compiled apart from their caller, so that each has the compiler's whole inlining budget.</remarks>
internal sealed class OrderEntry(Listings listings, Ledger ledger, Trading trading, Auctioneer auctioneer, Reports reports)
{
    /// <summary>
    /// Which of the three comes next cannot be predicted. All name their order in the same place, so the key is worked out and its
    /// bucket fetched while the processor recovers from its wrong guess.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Handle(Template template, ReadOnlySpan<byte> command)
    {
        ref readonly var named = ref MemoryMarshal.AsRef<CancelOrder>(command[SbeWriter.HeaderLength..]);
        var key = ledger.KeyOf(named.Port, named.ClOrdId);
        if (template == Template.NewOrder)
            Enter(key, SbeReader.View<NewOrder>(command));
        else if (template == Template.CancelOrder)
            Cancel(key, SbeReader.View<CancelOrder>(command));
        else
            Modify(key, SbeReader.View<ModifyOrder>(command));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Enter(OrderKey key, in NewOrder request)
    {
        var series = listings.Find(request.Series);
        var reason = series is null ? Reason.UnknownSeries : Check(key, request, series);
        if (reason != Reason.None)
        {
            reports.Rejected(request, reason);
        }
        else if (request.AuctionId != 0)
        {
            var response = ledger.Open(key, request, Role.Response);
            reports.Accepted(response);
            auctioneer.Count(response);
        }
        else
        {
            var order = ledger.Open(key, request, Role.Ordinary);
            trading.EndAuctionsAheadOf(order, series!);
            reports.Accepted(order);
            trading.Work(order, series!);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Cancel(OrderKey key, in CancelOrder request)
    {
        var order = ledger.Find(key, request.Port, request.ClOrdId);
        var reason = CheckChangeable(order);
        if (reason == Reason.None)
            ledger.Cancel(order, Reason.User);
        else
            reports.Rejected(request, reason);
    }

    /// <summary>Rule 5.32(e). The change in quantity is applied to the leaves, and only a cut in size keeps time priority.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Modify(OrderKey key, in ModifyOrder request)
    {
        var order = ledger.Find(key, request.Port, request.OrigClOrdId);
        var reason = CheckChangeable(order);
        if (reason != Reason.None)
        {
            reports.Rejected(request, reason);
            return;
        }

        reason = Check(request, order);
        var cut = order.Quantity - request.Quantity;
        if (reason != Reason.None)
        {
            reports.Rejected(request, reason);
            if (request.CancelOnReject == Flag.Yes)
                ledger.Cancel(order, reason);
        }
        else if (cut >= order.Leaves)
        {
            ledger.Cancel(order, Reason.User);
        }
        else if (cut > 0 && request.Type == order.Type && request.Price == order.Price)
        {
            Resize(order, request);
            reports.Modified(order, request.OrigClOrdId);
        }
        else
        {
            Replace(order, request);
        }
    }

    private static Reason CheckChangeable(Order order) =>
        !order.Exists ? Reason.UnknownOrder : order.Role == Role.Paired ? Reason.InAuction : Reason.None;

    private static Reason CheckPrice(OrderType type, Price price, Series series) =>
        type == OrderType.Limit ? Limits.CheckPrice(price, series.Class.Ticks)
        : price.IsZero ? Reason.None
        : Reason.BadPrice;

    private Reason Check(OrderKey key, in NewOrder request, Series series)
    {
        if (!Limits.IsQuantity(request.Quantity))
            return Reason.BadQuantity;
        var reason = request.AuctionId != 0 ? auctioneer.CheckResponse(request) : CheckPrice(request.Type, request.Price, series);
        return reason != Reason.None ? reason : ledger.CheckNewId(key, request.Port, request.ClOrdId);
    }

    private Reason Check(in ModifyOrder request, Order order)
    {
        if (request.Quantity != 0 && !Limits.IsQuantity(request.Quantity))
            return Reason.BadQuantity;
        if (request.ClOrdId != request.OrigClOrdId && ledger.Find(request.Port, request.ClOrdId).Exists)
            return Reason.DuplicateId;
        return order.Role == Role.Response
            ? auctioneer.CheckResponsePrice(order.AuctionId, request.Type, request.Price)
            : CheckPrice(request.Type, request.Price, listings.Of(order));
    }

    private void Resize(Order order, in ModifyOrder request)
    {
        ledger.Rename(order, request.ClOrdId);
        Ledger.Reduce(order, order.Quantity - request.Quantity);
        order.Quantity = request.Quantity;
    }

    /// <summary>The order starts again as if it had just arrived.</summary>
    private void Replace(Order order, in ModifyOrder request)
    {
        var queue = order.Queue;
        Ledger.Withdraw(order);
        Resize(order, request);
        Ledger.SetPrice(order, request.Type, request.Price);
        if (order.Role == Role.Response)
        {
            reports.Modified(order, request.OrigClOrdId);
            ledger.Enqueue(order, queue);
            return;
        }

        var series = listings.Of(order);
        trading.EndAuctionsAheadOf(order, series);
        reports.Modified(order, request.OrigClOrdId);
        trading.Work(order, series);
    }
}
