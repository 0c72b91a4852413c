using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Why an order is being worked.</summary>
internal enum Handling
{
    Arriving,

    /// <summary>Its drill-through has moved on. The member is told where it then rests.</summary>
    Stepped,

    /// <summary>What it would have locked has given way. The member is told, and it is not exposed.</summary>
    Readjusted,

    /// <summary>Its SUM is over, and it is not exposed again.</summary>
    Resumed,
}

/// <summary>
/// Rule 5.32: an order trades here as far as its limit, the away market and its drill-through price allow. What is left is
/// exposed in SUM if it is eligible, and otherwise rests or is cancelled.
/// </summary>
/// <param name="draft">Never live: it stands for an order that has yet to be opened or changed.</param>
internal sealed class Trading(
    Ledger ledger, Sweep sweep, Resting resting, QueuingBook queuingBook, Exposure exposure, Auctioneer auctioneer, Order draft)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Work(Order order, Series series)
    {
        // Most orders and quotes come nowhere near the other side.
        if (series.HasAuctions || series[order.Side].Drill is not null || !order.IsPassive || !series.TradesRegularly
            || series.Facing(order.Side).MayBeReachedBy(order.Limit))
        {
            WorkInFull(order, series);
        }
        else if (order.TimeInForce is not (TimeInForce.ImmediateOrCancel or TimeInForce.FillOrKill))
        {
            ledger.Display(order, series[order.Side].Levels.At(order.Limit));
        }
        else
        {
            ledger.Cancel(order, Reason.NoLiquidity);
        }
    }

    /// <summary>Takes a live order from wherever it waits, and works it as if it had just arrived.</summary>
    public void Rework(Order order, Series series, DrillPrice? drill, Handling handling)
    {
        // An order that the exchange is moving keeps its old price, and so its protection, while the auctions it ends allocate.
        var isMove = IsMove(handling);
        if (isMove)
            EndAuctionsAheadOf(order, series, drill, handling);
        ledger.Withdraw(order);
        if (QueuingBook.Holds(order, series))
        {
            queuingBook.Hold(order, series);
            return;
        }

        if (!isMove)
            EndAuctionsAheadOf(order, series, drill, handling);
        if (order.Leaves > 0)
            Work(order, series, drill, handling);
    }

    /// <summary>
    /// Works an order that has been waiting: for its stop, the opening or the close. A market order meets its checks now.
    /// </summary>
    /// <param name="sharedDrill">The drill-through price of all that are released together, if they have one.</param>
    public void Release(Order order, Series series, DrillPrice? sharedDrill)
    {
        var reason = !order.IsMarket || !series.IsOpen ? Reason.None
            : series.Class.Underlying.IsLimited ? Reason.LimitState
            : series.Class.HasProtections ? PriceChecks.CheckMarket(order.Side, series, hasWaited: true)
            : Reason.None;
        if (reason != Reason.None)
        {
            ledger.Cancel(order, reason);
            return;
        }

        if (series.IsOpen)
            BoundIfMarket(order, series);
        var drill = DrillThroughs.Protects(order, series) ? sharedDrill ?? DrillThroughs.PriceOn(order.Side, series) : null;
        Rework(order, series, drill, Handling.Arriving);
    }

    /// <summary>An auction that an order ends is allocated first, and the order is handled after it.</summary>
    public void EndAuctionsAheadOf(in NewOrder terms, Owner owner, Series series)
    {
        if (!series.HasAuctions)
            return;
        draft.Begin(terms, Role.Ordinary, owner.Index);
        BoundIfMarket(draft, series);
        EndAuctionsAheadOf(draft, series, DrillThroughs.PriceFor(draft, series), Handling.Arriving);
    }

    private static void BoundIfMarket(Order order, Series series)
    {
        if (order.IsMarket && series.Class.HasProtections)
            PriceChecks.Bound(order, series);
    }

    private static bool IsMove(Handling handling) => handling is Handling.Stepped or Handling.Readjusted;

    private static bool MayExpose(Handling handling) => handling is Handling.Arriving or Handling.Stepped;

    /// <summary>A market order rests only at a drill-through price.</summary>
    private static bool MayRest(Order order, DrillPrice? drill) =>
        (order.TimeInForce.IsLasting() || order.TimeInForce == TimeInForce.AtTheClose) && (!order.IsMarket || drill is not null);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WorkInFull(Order order, Series series)
    {
        if (QueuingBook.Holds(order, series))
        {
            queuingBook.Hold(order, series);
            return;
        }

        BoundIfMarket(order, series);
        Work(order, series, DrillThroughs.PriceFor(order, series), Handling.Arriving);
    }

    private void Work(Order order, Series series, DrillPrice? drill, Handling handling)
    {
        var limit = order.LimitUnder(drill);
        exposure.OfferToExposed(order, series, limit);
        var metMinimum = order.Leaves == 0 || sweep.TryTake(order, series, limit);
        if (order.Leaves == 0)
            return;

        if (!metMinimum && !order.Has(Instructions.AllOrNone))
            ledger.Cancel(order, Reason.NoLiquidity);
        else if (MayExpose(handling) && Exposure.IsEligible(order, series, limit) && Exposure.IsBehindAway(order, series))
            exposure.Start(order, series, drill);
        else if (MayRest(order, drill))
            resting.Rest(order, series, drill, tell: IsMove(handling));
        else
            ledger.Cancel(order, Reason.NoLiquidity);
    }

    private void EndAuctionsAheadOf(Order order, Series series, DrillPrice? drill, Handling handling)
    {
        if (!series.HasAuctions || QueuingBook.Holds(order, series))
            return;
        var limit = order.LimitUnder(drill);
        var wouldRest = MayRest(order, drill)
            && !(MayExpose(handling) && Exposure.IsEligible(order, series, limit))
            && sweep.Available(order, series, limit) < order.Leaves;
        auctioneer.EndThoseEndedBy(order, wouldRest ? resting.WouldShowAt(order, series, limit) : null, series);
    }
}
