using Gavel.Protocol;

namespace Gavel.Matching;

// The events of complex instruments and FLEX series.
internal sealed partial class Reports
{
    // The package that is being legged.
    private long _packageExecId;
    private int _lastLeg;

    public void Listed(Series series)
    {
        if (series is FlexSeries { Terms: var terms })
        {
            _events.Add<FlexSeriesListed>() = new()
            {
                Series = series.Id,
                Expiry = terms.Expiry,
                Strike = terms.Strike,
                ClassSymbol = series.Class.Symbol,
                PutOrCall = terms.PutOrCall,
                Exercise = terms.Exercise,
                Settlement = terms.Settlement,
                Percentage = FlagOf(terms.IsInPercent),
            };
            return;
        }

        var legs = ((ComplexInstrument)series).Legs;
        var listed = new InstrumentListed { Series = series.Id, ClassSymbol = series.Class.Symbol, Open = FlagOf(series.IsOpen) };
        var entries = _events.Add<InstrumentListed, InstrumentListed.LegsEntry>(listed, legs.Length);
        for (var i = 0; i < legs.Length; i++)
            entries[i] = new() { Series = legs[i].Series.Id, Ratio = legs[i].Ratio };
    }

    public void Delisted(Series series) => _events.Add<InstrumentDelisted>().Series = series.Id;

    public void Defined(ushort port, in ClOrdId id, Series series, bool isInverted, int createdToday)
    {
        var legs = (series as ComplexInstrument)?.Legs ?? [];
        var defined = new InstrumentDefined
        {
            Port = port,
            ClOrdId = id,
            Series = series.Id,
            TimeNs = NowNs,
            Created = createdToday,
            Inverted = FlagOf(isInverted),
        };
        var entries = _events.Add<InstrumentDefined, InstrumentDefined.LegsEntry>(defined, legs.Length);
        for (var i = 0; i < legs.Length; i++)
            entries[i] = new() { Series = legs[i].Series.Id, Ratio = legs[i].Ratio };
    }

    /// <summary>The trade, then the buyer's package and legs, then the seller's.</summary>
    public void Traded(long execId, ComplexInstrument instrument, in Fill fill, ReadOnlySpan<ComplexTrade.LegsEntry> prints)
    {
        prints.CopyTo(ComplexTrade(execId, instrument, fill));
        foreach (var (order, contra) in (ReadOnlySpan<(Order, Order)>)[(fill.Buy, fill.Sell), (fill.Sell, fill.Buy)])
        {
            Executed(execId, instrument, fill, order, contra);
            for (var i = 0; i < prints.Length; i++)
            {
                ref var e = ref LegExecuted(prints[i].ExecId, instrument, fill, order, contra);
                (e.Series, e.Side) = (prints[i].Series, instrument.Legs[i].SideFor(order.Side));
                (e.Price, e.Quantity) = (prints[i].Price, prints[i].Quantity);
                (e.PackageExecId, e.Last) = (execId, FlagOf(i == prints.Length - 1));
            }
        }
    }

    /// <summary>
    /// The package of an order that is about to trade the legs' best prices. Its legs are reported as they fill.
    /// </summary>
    public void Legged(long execId, ComplexInstrument instrument, in Fill fill)
    {
        var prints = ComplexTrade(execId, instrument, fill);
        for (var i = 0; i < prints.Length; i++)
        {
            var leg = instrument.Legs[i];
            var price = leg.Series.Facing(leg.SideFor(fill.Taker.Side)).Best!.Value;
            prints[i] = new() { Series = leg.Series.Id, Price = price, Quantity = fill.Quantity * leg.Size };
        }

        Executed(execId, instrument, fill, fill.Taker, contra: fill.Taker).ContraEfid = default;
        (_packageExecId, _lastLeg) = (execId, instrument.Legs[^1].Series.Id);
    }

    public void Priced(in ExecutionPriced fill) => _events.Add<ExecutionPriced>() = fill with { TimeNs = NowNs };

    private Span<ComplexTrade.LegsEntry> ComplexTrade(long execId, ComplexInstrument instrument, in Fill fill)
    {
        var trade = new ComplexTrade
        {
            ExecId = execId,
            BuyOrderId = fill.Buy.Exists ? fill.Buy.Id : 0,
            SellOrderId = fill.Sell.Exists ? fill.Sell.Id : 0,
            AuctionId = fill.Auction?.Id ?? 0,
            Price = fill.Price,
            Series = instrument.Id,
            Quantity = fill.Quantity,
            Kind = fill.Kind,
        };
        return _events.Add<ComplexTrade, ComplexTrade.LegsEntry>(trade, instrument.Legs.Length);
    }

    private void LegFilled(long execId, Series series, in Fill fill)
    {
        ref var e = ref LegExecuted(execId, series, fill, fill.Taker, fill.Maker);
        (e.PackageExecId, e.Last) = (_packageExecId, FlagOf(series.Id == _lastLeg && fill.Taker.Leaves == 0));
    }

    private ref LegExecuted LegExecuted(long execId, Series series, in Fill fill, Order order, Order contra)
    {
        ref var e = ref _events.Add<LegExecuted>();
        e.Port = order.Port;
        e.Side = order.Side;
        e.Liquidity = fill.LiquidityOf(order);
        e.ClOrdId = order.ClOrdId;
        e.Efid = order.Efid;
        e.Series = order.Series;
        e.TimeNs = NowNs;
        e.OrderId = order.Id;
        e.ExecId = execId;
        e.Price = fill.Price;
        e.Quantity = fill.Quantity;
        e.ContraEfid = contra.Efid;
        e.ContraCapacity = contra.Capacity;
        e.AuctionType = fill.Auction?.Type ?? default;
        e.TradingDate = series.Class.Day.TradingDate;
        return ref e;
    }
}
