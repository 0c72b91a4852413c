using Gavel.Protocol;
using Contra = Gavel.Protocol.NewCross.ContrasEntry;

namespace Gavel.Matching;

/// <summary>Whether a cross may be accepted: its orders, its parties, and then its stop price.</summary>
internal sealed class CrossChecks(Members members, MarketData marketData, Ledger ledger, Executions executions, Reports reports)
{
    /// <summary>Rule 5.37(f): an AIM between Priority Customers trades at once, without an auction.</summary>
    public static bool IsCustomerCross(in NewCross cross, ReadOnlySpan<Contra> contras, Series series)
    {
        foreach (var contra in contras)
        {
            if (contra.Capacity != Capacity.Customer)
                return false;
        }

        return cross.Type == AuctionType.Aim && cross.Capacity == Capacity.Customer && !series.IsFlex;
    }

    /// <param name="legPrices">They are completed if the cross passes.</param>
    public Reason Check(in NewCross cross, ReadOnlySpan<Contra> contras, Series series, GivenLegPrices legPrices)
    {
        var reason = CheckOrders(cross, contras);
        if (reason == Reason.None && !series.IsListed)
            reason = legPrices.AreValid ? CheckComplexOrFlex(cross, series) : Reason.BadPrice;
        if (reason == Reason.None)
            reason = series.IsOpen ? CheckParties(cross, contras, series.Class) : Reason.NotOpen;
        if (reason == Reason.None)
            reason = CheckStopPrice(cross, contras, series);
        if (reason != Reason.None)
            return reason;

        legPrices.Complete(cross.Price);
        return executions.CanTradeAt(series, cross.Price, legPrices.All) ? Reason.None : Reason.NoLegPrices;
    }

    private static bool RepeatsAnId(in NewCross cross, ReadOnlySpan<Contra> earlier, in ClOrdId id)
    {
        foreach (var contra in earlier)
        {
            if (contra.ClOrdId == id)
                return true;
        }

        return cross.ClOrdId == id;
    }

    private static Reason CheckCustomerCross(in NewCross cross, Series series)
    {
        var priceReason = series.CheckPrice(cross.Price, series.Ticks);
        var isOutside = cross.Price < series.Bids.NationalBest || cross.Price > series.Offers.NationalBest
            || (series is ComplexInstrument instrument && !Synthetic.Allows(instrument, cross.Price));
        return priceReason != Reason.None ? priceReason
            : isOutside ? (series.IsListed ? Reason.StopPriceOutsideNbbo : Reason.StopPriceOutsideSbbo)
            : series.Bids.HasCustomerAtBest(cross.Price) || series.Offers.HasCustomerAtBest(cross.Price) ? Reason.CustomerOnBook
            : Reason.None;
    }

    private Reason CheckOrders(in NewCross cross, ReadOnlySpan<Contra> contras)
    {
        if (cross.Type is not (AuctionType.Aim or AuctionType.Sam))
            return Reason.Unsupported;
        if (cross.Mtp.Mode > MtpMode.CancelOldest)
            return Reason.BadMtp;
        if (!Limits.IsQuantity(cross.Quantity))
            return Reason.BadQuantity;
        if (contras.Length is 0 or > Limits.ContrasPerCross)
            return Reason.BadContra;

        var reason = ledger.Index.CheckNewId(cross.Port, cross.ClOrdId);
        var total = 0;
        for (var i = 0; i < contras.Length && reason == Reason.None; i++)
        {
            total += contras[i].Quantity;
            reason = !Limits.IsQuantity(contras[i].Quantity) ? Reason.BadContra
                : RepeatsAnId(cross, contras[..i], contras[i].ClOrdId) ? Reason.DuplicateId
                : ledger.Index.CheckNewId(cross.Port, contras[i].ClOrdId);
        }

        return reason == Reason.None && total != cross.Quantity ? Reason.BadContra : reason;
    }

    private Reason CheckComplexOrFlex(in NewCross cross, Series series)
    {
        var reason = cross.Sweep == Flag.Yes || cross.IntermarketSweep == Flag.Yes
            ? Reason.BadInstruction
            : series.CheckSize(cross.Quantity, cross.MaxContracts);
        if (reason == Reason.None && cross.HasLegCount && series is ComplexInstrument instrument)
            reason = ComplexChecks.CheckLegCount(cross.LegCount, instrument);
        return reason == Reason.None && series.IsFlex ? FlexChecks.CheckStart(series, cross.PeriodMs, reports.NowNs) : reason;
    }

    private Reason CheckParties(in NewCross cross, ReadOnlySpan<Contra> contras, OptionClass optionClass)
    {
        var reason = members.OwnerFor(cross.Port, cross.Efid, optionClass, customGroup: 0).CheckEntry(marketData);
        for (var i = 0; i < contras.Length && reason == Reason.None; i++)
            reason = members.OwnerFor(cross.Port, contras[i].Efid, optionClass, customGroup: 0).Block;
        return reason;
    }

    private Reason CheckStopPrice(in NewCross cross, ReadOnlySpan<Contra> contras, Series series) =>
        IsCustomerCross(cross, contras, series) ? CheckCustomerCross(cross, series)
        : cross.Type == AuctionType.Aim ? Aim.Check(cross, series)
        : Sam.Check(cross, contras, series, members);
}
