using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33(d)(2), the Stop Complex Order Auction, as SR-CBOE-2026-024 proposes it. A bundle of triggered orders trades with
/// responses and the complex book, and never legs. What is left goes through further rounds, and then enters the book.
/// </summary>
internal sealed class Scoa(
    Auctioneer auctioneer, ScoaAllocation allocation, ComplexTrading trading, Ledger ledger, Watch watch) : IAuctionRules
{
    private readonly List<Order> _orders = [];

    /// <summary>The start price is the less aggressive of the bundle's best limit and the opposite SBBO.</summary>
    public void Start(ReadOnlySpan<Order> bundle, ComplexInstrument instrument) =>
        StartRound(bundle, instrument, FurthestStart(bundle, instrument));

    public bool ShowsPriceIn(Series series) => false;

    /// <summary>Only an order in a leg ends it, by lifting the SBB past the limit of any order in the bundle.</summary>
    public bool IsEndedBy(Auction auction, Order order, Price? restingPrice)
    {
        if (order.Series == auction.Series.Id || !auction.HasOrder)
            return false;
        var worstLimit = auction.Order.Limit;
        foreach (var bundled in auction.Bundle)
            worstLimit = auction.Side.Within(worstLimit, bundled.Limit);
        return Synthetic.IsTakenPast(auction.Instrument, auction.Side, worstLimit, order, restingPrice);
    }

    public void Allocate(Auction auction) => allocation.Execute(auction);

    public void Release(Auction auction, Reason reason)
    {
        if (auction.Cause is AuctionEndCause.CaughtUp or AuctionEndCause.Ceiling && TryStartNextRound(auction))
            return;

        // They enter the book in sequence, as plain limit orders, and each may leg.
        while (!auction.Bundle.IsEmpty)
        {
            var order = auction.Bundle.First;
            ledger.Withdraw(order);
            ComplexProtections.Bound(order, auction.Instrument);
            trading.TakeBack(order, auction);
        }
    }

    private static Price FurthestStart(ReadOnlySpan<Order> bundle, ComplexInstrument instrument)
    {
        var (side, bestLimit) = (bundle[0].Side, bundle[0].Limit);
        foreach (var order in bundle)
            bestLimit = side.IsBetter(order.Limit, bestLimit) ? order.Limit : bestLimit;
        var price = side.Within(bestLimit, Synthetic.Best(instrument, side.Opposite())?.Price);
        return Limits.WithinNetRange(side.RoundWorse(price, instrument.Ticks));
    }

    /// <summary>The start moves on by a drill-through buffer, until it has reached the best limit or the opposite SBBO.</summary>
    private bool TryStartNextRound(Auction last)
    {
        if (last.Bundle.IsEmpty)
            return false;
        _orders.Clear();
        last.Bundle.CopyTo(_orders);
        var bundle = CollectionsMarshal.AsSpan(_orders);
        var stepped = last.Side.Beyond(last.Price, ComplexProtections.DrillBuffer(last.Instrument, last.Side));
        var price = last.Side.Within(stepped, FurthestStart(bundle, last.Instrument));
        if (!last.Side.IsBetter(price, last.Price))
            return false;
        StartRound(bundle, last.Instrument, price);
        return true;
    }

    private void StartRound(ReadOnlySpan<Order> bundle, ComplexInstrument instrument, Price price)
    {
        auctioneer.StartRound(bundle, instrument, price);
        watch.Add(instrument);
    }
}
