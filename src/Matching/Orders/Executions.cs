using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>One trade between two orders. In legging there is no maker: the legs' orders trade one by one.</summary>
internal readonly record struct Fill(
    Order Taker, Order Maker, int Quantity, Price Price, Auction? Auction = null, bool IsOpening = false)
{
    public Order Buy => Taker.Side == Side.Buy ? Taker : Maker;
    public Order Sell => Taker.Side == Side.Buy ? Maker : Taker;

    public TradeKind Kind =>
        IsOpening ? TradeKind.Opening
        : !Maker.Exists || Taker.Role == Role.Leg ? TradeKind.Legging
        : Auction is { Contras.Count: > 0 } ? TradeKind.Paired
        : Maker.Role == Role.Paired ? TradeKind.Cross
        : Taker.Has(Instructions.IntermarketSweep) ? TradeKind.Sweep
        : TradeKind.Regular;

    public Liquidity LiquidityOf(Order order) =>
        IsOpening ? Liquidity.Opening
        : Auction is not null ? Liquidity.Auction
        : order == Taker ? Liquidity.Removed
        : Liquidity.Added;
}

/// <summary>Makes a trade, with all that follows from it.</summary>
internal sealed class Executions(
    Ledger ledger, Reserves reserves, RiskMonitor risk, Packages packages, Listings listings, Watch watch, Reports reports,
    Ids ids)
{
    /// <summary>In a complex instrument it finds the leg prices, and so must be asked before the trades at each price.</summary>
    public bool CanTradeAt(Series series, Price price, ReadOnlySpan<Price> flexLegPrices = default) =>
        series is not ComplexInstrument instrument || packages.CanPrint(instrument, price, flexLegPrices);

    /// <summary>
    /// A risk trip may cancel any order before this returns, so a caller must look at each one's leaves afresh.
    /// </summary>
    public void Trade(Order taker, Order maker, int quantity, Price price, Auction? auction = null) =>
        Trade(new Fill(taker, maker, quantity, price, auction));

    public void TradeAtOpen(Order buy, Order sell, int quantity, Price price) =>
        Trade(new Fill(buy, sell, quantity, price, IsOpening: true));

    private void Trade(in Fill fill)
    {
        var (taker, maker, quantity, price) = (fill.Taker, fill.Maker, fill.Quantity, fill.Price);
        Invariant.Holds(quantity > 0 && quantity <= taker.Leaves && quantity <= maker.Leaves, "a fill is within both sizes");
        Invariant.Holds(
            taker.Side.Reaches(taker.Limit, price) && maker.Side.Reaches(maker.Limit, price), "a fill is within both limits");

        ledger.Fill(taker, quantity);
        ledger.Fill(maker, quantity);
        var series = listings.Of(taker);
        if (series is ComplexInstrument instrument)
            packages.Print(instrument, fill);
        else
            Print(series, fill);
        fill.Auction?.IsFilled = fill.Auction.Order.Leaves == 0;
        reserves.NoteTrade(maker);
        series.NoteSale(price);
        watch.Touch(taker.Series);
        risk.Enforce();
    }

    private void Print(Series series, in Fill fill)
    {
        var execId = ids.NextExecution();
        reports.Traded(execId, series, fill);
        risk.Count(fill.Taker, fill.Quantity, fill.Price, inAuction: fill.Auction is not null);
        risk.Count(fill.Maker, fill.Quantity, fill.Price, inAuction: fill.Auction is not null);
        if (series is not FlexSeries { IsInPercent: true })
            return;
        PercentFills.Note(fill.Buy, series, Side.Buy, execId, fill.Quantity, fill.Price);
        PercentFills.Note(fill.Sell, series, Side.Sell, execId, fill.Quantity, fill.Price);
    }
}
