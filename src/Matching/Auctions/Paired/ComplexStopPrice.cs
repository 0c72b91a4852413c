using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rules 5.38 and 5.40: the tests on the net price at which a complex cross stops its Agency Order.</summary>
internal static class ComplexStopPrice
{
    public static Reason Check(in NewCross cross, ComplexInstrument instrument)
    {
        var (price, facing) = (cross.Price, instrument.Facing(cross.Side));
        var isInside = instrument.Class.Complex.StopMayJoinSbbo
            ? Synthetic.Allows(instrument, price)
            : !(price > Synthetic.InsideFor(instrument, Side.Buy) || price < Synthetic.InsideFor(instrument, Side.Sell));
        return !isInside || cross.Side.Within(price, facing.Best) != price ? Reason.StopPriceOutsideSbbo
            : facing.HasCustomerAtBest(price) ? Reason.CustomerOnBook
            : Reason.None;
    }

    /// <summary>An order in a leg ends the auction by taking either side of the SBBO past the stop.</summary>
    public static bool IsPassedBy(Auction auction, Order order, Price? restingPrice) =>
        Synthetic.IsTakenPast(auction.Instrument, Side.Buy, auction.Price, order, restingPrice)
        || Synthetic.IsTakenPast(auction.Instrument, Side.Sell, auction.Price, order, restingPrice);
}
