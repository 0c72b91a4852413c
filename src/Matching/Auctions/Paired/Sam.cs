using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// The Solicitation Auction Mechanism: Rule 5.39, and for complex and FLEX orders Rules 5.40 and 5.74. The Agency Order trades
/// whole, with other interest or with the solicited order, or not at all.
/// </summary>
internal sealed class Sam(ContraInterest interest, ContraFills fills, Initiator solicited, RiskMonitor risk) : IAuctionRules
{
    private const int SmallestSize = 500;

    public TickTable TicksIn(Series series) => TicksOf(series);

    /// <summary>Rule 5.39(a) and (b): whether the auction may start.</summary>
    public static Reason Check(in NewCross cross, ReadOnlySpan<NewCross.ContrasEntry> contras, Series series, Members members)
    {
        if (series.Class.IsExclusive && series.IsListed)
            return Reason.NoSamInClass;
        if (cross.Quantity * series.SmallestLeg < SmallestSize)
            return Reason.TooSmallForSam;
        if (cross.ContraMode != ContraMode.SinglePrice || cross.Sweep == Flag.Yes)
            return Reason.BadInstruction;
        foreach (var contra in series.IsFlex ? [] : contras)
        {
            var bothAreCustomers = contra.Capacity == Capacity.Customer && cross.Capacity == Capacity.Customer;
            var isAppointed = !series.IsListed && contra.Capacity == Capacity.MarketMaker
                && members.Participant(contra.Efid).In(series.Class).Appointment != Appointment.None;
            if (bothAreCustomers || isAppointed || (contra.Capacity == Capacity.Firm && contra.Efid == cross.Efid))
                return Reason.BadSolicitation;
        }

        var reason = StopPrice.Check(cross, series, TicksOf(series));
        var facing = series.Facing(cross.Side);
        return reason != Reason.None ? reason
            : cross.Side.Within(cross.Price, facing.Best) != cross.Price ? Reason.StopPriceOutsideNbbo
            : facing.HasCustomerAtBest(cross.Price) ? Reason.CustomerOnBook
            : Reason.None;
    }

    public bool IsEndedBy(Auction auction, Order order, Price? restingPrice) =>
        StopPrice.IsPassedBy(auction, order, restingPrice);

    /// <summary>Rule 5.39(e).</summary>
    public void Allocate(Auction auction)
    {
        var (better, atOrBetter, customerIsThere) = (0L, 0L, false);
        interest.Gather(auction);
        while (interest.NextPrice())
        {
            var size = fills.CanTrade ? interest.Size : 0;
            better += interest.Price == auction.Price ? 0 : size;
            atOrBetter += size;
            customerIsThere |= !interest.Customers.IsEmpty;
        }

        if (better >= auction.Quantity || (customerIsThere && atOrBetter >= auction.Quantity))
            FillFromOthers(auction);
        else if (!customerIsThere && IsWithinBook(auction) && fills.CanTradeAt(auction.Price))
            solicited.Fill(auction, auction.Quantity, auction.Price);
    }

    public void Release(Auction auction, Reason reason) =>
        solicited.CancelPair(auction, reason == Reason.AuctionEnded && !auction.IsFilled ? Reason.SamNotFilled : reason);

    private static TickTable TicksOf(Series series) => series.IsListed ? TickTable.PennyAll : series.Ticks;

    private static bool IsWithinBook(Auction auction) =>
        !(auction.Price < auction.Series.Bids.Best || auction.Price > auction.Series.Offers.Best);

    private void FillFromOthers(Auction auction)
    {
        using var whole = risk.WaitForWholeExecution();
        interest.Gather(auction);
        fills.FromBestPrice();
    }
}
