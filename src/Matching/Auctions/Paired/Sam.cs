using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.39, the Solicitation Auction Mechanism. The Agency Order trades whole, with other interest or with the solicited order,
/// or not at all.
/// </summary>
internal sealed class Sam(ContraInterest interest, Initiator solicited, RiskMonitor risk) : IAuctionRules
{
    private const int SmallestSize = 500;

    public TickTable TicksIn(OptionClass optionClass) => TickTable.PennyAll;

    /// <summary>Rule 5.39(a) and (b): whether the auction may start.</summary>
    public static Reason Check(in NewCross cross, ReadOnlySpan<NewCross.ContrasEntry> contras, Series series)
    {
        if (series.Class.IsExclusive)
            return Reason.NoSamInClass;
        if (cross.Quantity < SmallestSize)
            return Reason.TooSmallForSam;
        if (cross.ContraMode != ContraMode.SinglePrice || cross.Sweep == Flag.Yes)
            return Reason.BadInstruction;
        foreach (var contra in contras)
        {
            var bothAreCustomers = contra.Capacity == Capacity.Customer && cross.Capacity == Capacity.Customer;
            if (bothAreCustomers || (contra.Capacity == Capacity.Firm && contra.Efid == cross.Efid))
                return Reason.BadSolicitation;
        }

        var reason = StopPrice.Check(cross, series, TickTable.PennyAll);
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
        interest.Gather(auction, TickTable.PennyAll);
        while (interest.NextPrice())
        {
            better += interest.Price == auction.Price ? 0 : interest.Size;
            atOrBetter += interest.Size;
            customerIsThere |= interest.HasPriorityCustomer;
        }

        if (better >= auction.Quantity || (customerIsThere && atOrBetter >= auction.Quantity))
            FillFromOthers(auction);
        else if (!customerIsThere && IsWithinBook(auction))
            solicited.Fill(auction, auction.Quantity, auction.Price);
    }

    public void Release(Auction auction, Reason reason) =>
        solicited.CancelPair(auction, reason == Reason.AuctionEnded && !auction.IsFilled ? Reason.SamNotFilled : reason);

    private static bool IsWithinBook(Auction auction) =>
        !(auction.Price < auction.Series.Bids.Best || auction.Price > auction.Series.Offers.Best);

    private void FillFromOthers(Auction auction)
    {
        using var whole = risk.WaitForWholeExecution();
        interest.Gather(auction, TickTable.PennyAll);
        while (auction.Order.Leaves > 0 && interest.NextPrice())
            interest.FillEveryone();
    }
}
