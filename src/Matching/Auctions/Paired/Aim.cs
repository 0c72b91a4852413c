using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// The Automated Improvement Mechanism: Rule 5.37, and for complex and FLEX orders Rules 5.38 and 5.73. The Agency Order fills,
/// at its stop price or better.
/// </summary>
internal sealed class Aim(ContraInterest interest, ContraFills fills, Initiator initiator) : IAuctionRules
{
    private const int SmallBelow = 50;
    private const int GuaranteeAgainstOnePercent = 50;
    private const int GuaranteeAgainstSeveralPercent = 40;

    public TickTable TicksIn(Series series) => TicksOf(series);

    public bool ShowsPriceIn(Series series) => series.Class.AimShowsPrice && !series.IsFlex;

    public static TickTable TicksOf(Series series) => series.IsListed ? series.Class.AimTicks : series.Ticks;

    /// <summary>Rule 5.37(a) and (b): whether the auction may start.</summary>
    public static Reason Check(in NewCross cross, Series series)
    {
        var (side, ticks) = (cross.Side, TicksOf(series));
        var size = cross.Quantity * series.SmallestLeg;
        if (!series.IsPrice(cross.Price))
            return Reason.BadPrice;
        if (size > series.Class.LargestAim && !series.IsFlex)
            return Reason.TooLargeForAim;
        if (cross.ContraMode == ContraMode.AutoMatchToLimit && !IsAutoMatchLimit(cross, series))
            return Reason.BadInstruction;

        var isSmall = size < SmallBelow;
        if (isSmall && !series.Class.SmallAimsOverlap && IsRunningIn(series))
            return Reason.AuctionInProgress;

        // A small order in a market one cent wide must be improved, whether or not it sweeps.
        var facing = series.Facing(side);
        if (isSmall && series.IsListed && series.NbboWidth == Price.Cents(1)
            && side.Reaches(cross.Price, facing.NationalBest!.Value))
        {
            return Reason.StopPriceOutsideNbbo;
        }

        return StopPrice.Check(cross, series, ticks);
    }

    /// <summary>Notes who is displayed at the Initial NBBO, opposite the Agency Order.</summary>
    public static void NotePriorityOrders(Auction auction)
    {
        var facing = auction.Series.Facing(auction.Side);
        if (!auction.Series.Class.AimHasPriorityOrders || facing.Best is not { } best || best != facing.NationalBest)
            return;
        auction.InitialNationalBest = best;
        foreach (var order in facing.Levels.Best)
        {
            if (!order.IsPriorityCustomer)
                CollectionsMarshal.GetValueRefOrAddDefault(auction.PriorityOrders, order.Efid, out _) += order.Shown;
        }
    }

    public bool IsEndedBy(Auction auction, Order order, Price? restingPrice) =>
        StopPrice.IsPassedBy(auction, order, restingPrice);

    /// <summary>Rule 5.37(e): the Agency Order trades at each price from the best, until one covers its balance.</summary>
    public void Allocate(Auction auction)
    {
        var agency = auction.Order;
        interest.Gather(auction);
        while (agency.Leaves > 0 && fills.NextPrice())
        {
            var matches = Initiator.AutoMatches(auction, interest.Price);
            var atStop = interest.Price == auction.Price;
            if (atStop || interest.Size * (matches ? 2 : 1) >= agency.Leaves)
                AllocateFinalPrice(auction, initiatorIsHere: atStop || matches);
            else
                AllocateBetterPrice(auction, matches);
        }

        if (agency.Leaves > 0 && fills.CanTradeAt(auction.Price))
            initiator.Fill(auction, agency.Leaves, auction.Price);
    }

    /// <summary>The legs of a complex instrument can move so that no leg prices make up the stop.</summary>
    public void Release(Auction auction, Reason reason) =>
        initiator.CancelPair(auction, reason == Reason.AuctionEnded && !auction.IsFilled ? Reason.NoLegPrices : reason);

    private static bool IsAutoMatchLimit(in NewCross cross, Series series) =>
        series.CheckPrice(cross.AutoMatchLimit, TicksOf(series)) == Reason.None
            && cross.Side.Reaches(cross.Price, cross.AutoMatchLimit);

    private static bool IsRunningIn(Series series)
    {
        var auction = series.FirstAuction;
        while (auction is not null && auction.Type is not (AuctionType.Aim or AuctionType.ComplexAim))
            auction = auction.NextInSeries;
        return auction is not null;
    }

    /// <summary>Everyone fills, and an auto-matching initiator takes as much again.</summary>
    private void AllocateBetterPrice(Auction auction, bool initiatorMatches)
    {
        var before = auction.Order.Leaves;
        fills.Everyone();
        if (initiatorMatches)
            initiator.Fill(auction, before - auction.Order.Leaves, interest.Price);
    }

    /// <summary>
    /// Priority Customers, then the initiator's guarantee, then Priority Orders, then everyone else, then reserve.
    /// </summary>
    private void AllocateFinalPrice(Auction auction, bool initiatorIsHere)
    {
        fills.PriorityCustomers();
        if (initiatorIsHere && auction.ContraMode != ContraMode.LastPriority)
            initiator.Fill(auction, InitiatorsShare(auction.Order.Leaves), interest.Price);
        if (auction.PriorityOrders.Count > 0 && auction.Side.Reaches(auction.InitialNationalBest, interest.Price))
            fills.Users(upTo: auction.PriorityOrders);
        fills.Users();
        fills.Reserve();
    }

    /// <summary>Its guarantee, of at least one contract; or what the others cannot fill, if that is more.</summary>
    private int InitiatorsShare(int balance)
    {
        var percent = interest.Competitors > 1 ? GuaranteeAgainstSeveralPercent : GuaranteeAgainstOnePercent;
        var guarantee = Math.Max(1, balance * percent / 100);
        return (int)Math.Min(balance, Math.Max(guarantee, balance - interest.Size));
    }
}
