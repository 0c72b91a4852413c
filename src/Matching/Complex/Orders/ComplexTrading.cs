using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(e) and (h): a complex order starts a COA if it may, and otherwise trades what it can. What is left rests on the
/// complex book, no further than the opposite side of the SBBO, or is cancelled.
/// </summary>
internal sealed class ComplexTrading(
    ComplexSweep sweep, QueuingBook queuingBook, Auctioneer auctioneer, Reserves reserves, Ledger ledger, MarketData marketData,
    Timers timers, Watch watch, Reports reports)
{
    /// <summary>Where an order belongs on the book now.</summary>
    public static Price BookPriceOf(Order order, ComplexInstrument instrument) =>
        BookPriceOf(order, instrument, Synthetic.BoundFor(instrument, order.Side));

    public static Price BookPriceOf(Order order, ComplexInstrument instrument, Price? bound) =>
        Limits.WithinNetRange(order.Side.RoundWorse(order.Side.Within(order.Limit, bound), instrument.Ticks));

    /// <summary>Whether a price locks or crosses the opposite side of the complex book or of the SBBO.</summary>
    public static bool Locks(Side side, Price price, ComplexInstrument instrument) =>
        side.Opposite().BestOf(instrument.Facing(side).Best, Synthetic.Best(instrument, side.Opposite())?.Price) is { } facing
        && side.Reaches(price, facing);

    /// <summary>Takes an order that is new or changed, or that has been waiting for its trigger or for the opening.</summary>
    public void Arrive(Order order, ComplexInstrument instrument, bool mayStartCoa = true)
    {
        if (!QueuingBook.Holds(order, instrument))
            ComplexProtections.Bound(order, instrument);
        Work(order, instrument, mayStartCoa);
    }

    /// <summary>Takes what a COA or a SCOA has left of an order. If the auction was cancelled, it makes no trade now.</summary>
    public void TakeBack(Order order, Auction auction)
    {
        var instrument = auction.Instrument;
        order.LeaveAuction();
        watch.Add(instrument);
        if (auction.Cause != AuctionEndCause.Cancelled)
            Work(order, instrument, mayStartCoa: false);
        else if (!MayRest(order, instrument))
            ledger.Cancel(order, Reason.AuctionCancelled);
        else if (QueuingBook.Holds(order, instrument))
            Hold(order, instrument);
        else
            Rest(order, instrument, tell: false);
    }

    /// <summary>
    /// Each period, an order at its drill-through price moves one buffer on. One with its own buffer is cancelled.
    /// </summary>
    public void Step(Order order, ComplexInstrument instrument)
    {
        if (!instrument.IsOpen)
            return;
        if (order.Has(Instructions.OwnDrillBuffer))
        {
            ledger.Cancel(order, Reason.DrillThrough);
        }
        else if (marketData.IsStale)
        {
            timers.StartDrillStep(order, reports.NowNs + instrument.Class.DrillThroughNs);
        }
        else
        {
            // It keeps its old price, and so its protection, while the auctions that it ends allocate.
            ComplexProtections.DrillFrom(order.Limit, order);
            if (!order.Has(Instructions.Expose) && Refusal(order, instrument) == Reason.None)
                EndAuctionsAheadOf(order, instrument);
            ledger.Withdraw(order);
            if (order.Leaves > 0)
                Work(order, instrument, mayStartCoa: true, tell: true);
        }
    }

    /// <summary>A market order rests only at a drill-through price, and not at a debit that it refuses to pay.</summary>
    private static bool MayRest(Order order, ComplexInstrument instrument) =>
        order.TimeInForce.IsLasting() && !order.Has(Instructions.AllOrNone) && instrument.Class.Complex.MayRest(order.Capacity)
        && (!order.IsMarket || (ComplexProtections.HasDrillThrough(order, instrument) && order.Reach == order.Limit));

    private static Reason Refusal(Order order, ComplexInstrument instrument) =>
        order.IsMarket && instrument.Class.Underlying.IsLimited ? Reason.LimitState
        : order.Has(Instructions.PostOnly) && Locks(order.Side, order.Limit, instrument) ? Reason.WouldRemove
        : Reason.None;

    private void Work(Order order, ComplexInstrument instrument, bool mayStartCoa, bool tell = false)
    {
        watch.Add(instrument);
        order.Turn++;
        if (QueuingBook.Holds(order, instrument))
            Hold(order, instrument);
        else if (Refusal(order, instrument) is var reason and not Reason.None)
            ledger.Cancel(order, reason);
        else if (mayStartCoa && Coa.MayStart(order, instrument))
            auctioneer.Expose(AuctionType.Coa, order, instrument, Coa.PriceOf(order, instrument));
        else
            TradeAndRest(order, instrument, tell);
    }

    private void Hold(Order order, ComplexInstrument instrument)
    {
        order.Limit = order.FullLimit;
        if (order.Has(Instructions.AllOrNone))
            ledger.Cancel(order, Reason.NotOpen);
        else
            queuingBook.Hold(order, instrument);
    }

    private void EndAuctionsAheadOf(Order order, ComplexInstrument instrument)
    {
        if (instrument.FirstAuction is null)
            return;
        var wouldRest = MayRest(order, instrument) && !sweep.WouldFill(order, instrument);
        auctioneer.EndThoseEndedBy(order, wouldRest ? BookPriceOf(order, instrument) : null, instrument);
    }

    private void TradeAndRest(Order order, ComplexInstrument instrument, bool tell)
    {
        EndAuctionsAheadOf(order, instrument);
        if (order.Leaves > 0 && !order.Has(Instructions.PostOnly | Instructions.AllOrNone))
            sweep.Take(order, instrument);
        if (order.Leaves == 0)
            return;

        if (MayRest(order, instrument))
            Rest(order, instrument, tell);
        else if (order.TimeInForce.IsLasting() && !instrument.Class.Complex.MayRest(order.Capacity))
            ledger.Cancel(order, Reason.CapacityNotAllowed);
        else
            ledger.Cancel(order, Reason.NoLiquidity);
    }

    private void Rest(Order order, ComplexInstrument instrument, bool tell)
    {
        var (own, price) = (instrument[order.Side], BookPriceOf(order, instrument));
        reserves.Load(order);
        ledger.Display(order, own.Levels.At(price));
        if (tell || order.IsMarket || price != order.Price)
            reports.Restated(order, Restatement.Repriced);
        if (price != BookPriceOf(order, instrument, bound: null))
            own.HeldBackAt = order.Side.Within(price, own.HeldBackAt);
        if (order.Limit != order.FullLimit)
            timers.StartDrillStep(order, reports.NowNs + instrument.Class.DrillThroughNs);
    }
}
