using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Prints a trade between two complex orders: the package, and then each leg at its own price.</summary>
internal sealed class Packages(LegPrices legPrices, RiskMonitor risk, Watch watch, Reports reports, Ids ids)
{
    private readonly ComplexTrade.LegsEntry[] _legs = new ComplexTrade.LegsEntry[Limits.FlexLegs];

    public bool CanPrint(ComplexInstrument instrument, Price net, ReadOnlySpan<Price> flexStart) =>
        legPrices.TryFind(instrument, net, flexStart);

    /// <summary>At the leg prices that <see cref="CanPrint"/> last found.</summary>
    public void Print(ComplexInstrument instrument, in Fill fill)
    {
        var execId = ids.NextExecution();
        var cents = legPrices.CentsOf(instrument, fill.Price);
        var prints = _legs.AsSpan(0, cents.Length);
        for (var i = 0; i < prints.Length; i++)
        {
            var (series, price) = (instrument.Legs[i].Series, Price.Cents(cents[i]));
            var quantity = fill.Quantity * instrument.Legs[i].Size;
            prints[i] = new() { ExecId = ids.NextExecution(), Price = price, Series = series.Id, Quantity = quantity };
            NoteSale(series, price);
        }

        reports.Traded(execId, instrument, fill, prints);
        Count(fill.Taker, instrument, fill, prints);
        Count(fill.Maker, instrument, fill, prints);
    }

    /// <summary>Rule 5.6(c): a leg's print is a last sale only if it is within the NBBO.</summary>
    private void NoteSale(Series leg, Price price)
    {
        if (leg.IsFlex || price < leg.Bids.NationalBest || price > leg.Offers.NationalBest)
            return;
        leg.NoteSale(price);
        if (leg.Bids.HasStops || leg.Offers.HasStops)
            watch.Touch(leg.Id);
    }

    private void Count(Order order, ComplexInstrument instrument, in Fill fill, ReadOnlySpan<ComplexTrade.LegsEntry> prints)
    {
        for (var i = 0; i < prints.Length; i++)
        {
            var (leg, print) = (instrument.Legs[i], prints[i]);
            risk.CountLeg(order, print.Quantity, print.Price, fill.Auction is not null);
            if (leg.Series.IsInPercent)
                PercentFills.Note(order, leg.Series, leg.SideFor(order.Side), print.ExecId, print.Quantity, print.Price);
        }

        risk.CountPackage(order, fill.Quantity, fill.Auction is not null);
        ComplexProtections.NoteFill(order, instrument, fill.Price);
    }
}
