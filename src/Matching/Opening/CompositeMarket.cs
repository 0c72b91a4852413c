using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.31(a): on each side, the better of the away market and the appointed Market-Makers' quotes. Orders do not count.
/// </summary>
/// <param name="MaximumWidth">The Maximum Composite Width, which is also that of the Opening Collar.</param>
internal readonly record struct CompositeMarket(Price Bid, Price Offer, Price MaximumWidth)
{
    public bool IsCrossed => Bid > Offer;
    public bool IsWithinMaximumWidth => Offer - Bid <= MaximumWidth;
    public Price Midpoint => PriceMath.Midpoint(Bid, Offer);

    /// <summary>There is none without an offer. A missing bid is zero.</summary>
    public static CompositeMarket? Of(Series series, Members members)
    {
        if (Best(series.Offers, Side.Sell, members) is not { } offer)
            return null;
        var bid = Best(series.Bids, Side.Buy, members) ?? Price.Zero;
        var width = WidthAt(bid).Mantissa * series.Class.Day.WidthTenths / ClassDay.UsualWidthTenths;
        return new CompositeMarket(bid, offer, Price.Of(series.UsesModifiedOpening ? width / 2 : width));
    }

    /// <summary>Half the width either side of the midpoint, but never outside the away market.</summary>
    public (Price Low, Price High) Collar(Series series)
    {
        var half = Price.Of(MaximumWidth.Mantissa / 2);
        return (Side.Sell.Within(Midpoint - half, series.Bids.Away ?? Price.Zero),
            Side.Buy.Within(Midpoint + half, series.Offers.Away));
    }

    public OpeningPrice? OpeningPriceIn(Series series) => OpeningPrice.Within(series, Collar(series), Midpoint);

    private static Price? Best(BookSide book, Side side, Members members) =>
        side.BestOf(book.BestAppointedQuote(members), book.Away);

    private static Price WidthAt(Price bid) => Price.Cents(bid.WholeCents switch
    {
        < 2_00 => 50,
        <= 5_00 => 80,
        <= 10_00 => 1_00,
        <= 20_00 => 2_00,
        <= 50_00 => 3_00,
        <= 100_00 => 5_00,
        <= 200_00 => 8_00,
        _ => 12_00,
    });
}
