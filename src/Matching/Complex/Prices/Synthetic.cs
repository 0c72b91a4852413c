using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>One side of the SBBO.</summary>
/// <param name="Size">The whole units that rest here at the legs' prices. It may be zero.</param>
/// <param name="HasCustomer">Whether a Priority Customer rests at any of those prices.</param>
internal readonly record struct SyntheticPrice(Price Price, long Size, bool HasCustomer);

/// <summary>
/// Rule 5.33(a): an instrument's markets as its legs make them. The synthetic bid (SBB) is what buying the instrument at its
/// legs' best bids and offers, without crossing any, would cost; the synthetic offer (SBO) is what taking them would.
/// A leg with no bid anywhere counts as bid at a cent. One with no offer leaves that side unbounded, which is null.
/// </summary>
internal static class Synthetic
{
    public static Price Penny => Price.Cents(1);

    /// <summary>The SBB or the SBO: from this exchange's best prices, or the away market's in a leg that has none.</summary>
    public static SyntheticPrice? Best(ComplexInstrument instrument, Side side) => BestWith(instrument, side, default, default);

    /// <summary>
    /// The furthest that an order may trade or rest: the opposite side, or a tick short of a Priority Customer.
    /// </summary>
    public static Price? BoundFor(ComplexInstrument instrument, Side side) =>
        Best(instrument, side.Opposite()) is not { } facing ? null
        : facing.HasCustomer ? side.TickWorse(facing.Price, instrument.Ticks)
        : side.RoundWorse(facing.Price, instrument.Ticks);

    /// <summary>The furthest price for this side that is strictly inside the SBBO.</summary>
    public static Price? InsideFor(ComplexInstrument instrument, Side side) =>
        Best(instrument, side.Opposite()) is { } facing ? side.TickWorse(facing.Price, instrument.Ticks) : null;

    public static bool Allows(ComplexInstrument instrument, Price net) =>
        !(net > BoundFor(instrument, Side.Buy) || net < BoundFor(instrument, Side.Sell));

    /// <summary>The SNBBO, from each leg's NBBO. Here a missing offer counts as a cent above the bid.</summary>
    /// <param name="isGuess">Whether an offer was missing.</param>
    public static Price National(ComplexInstrument instrument, Side side, out bool isGuess)
    {
        (var net, isGuess) = (Price.Zero, false);
        foreach (var leg in instrument.Legs)
        {
            var (bid, offer) = (NationalIn(leg.Series, Side.Buy) ?? Penny, NationalIn(leg.Series, Side.Sell));
            var buys = leg.SideFor(side) == Side.Buy;
            net += leg.Ratio * (buys ? bid : offer ?? bid + Penny);
            isGuess |= !buys && offer is null;
        }

        return net;
    }

    /// <summary>The Market-Maker SBBO, from appointed Market-Makers' quotes alone. There is none if a leg lacks one.</summary>
    public static Price? MarketMakers(ComplexInstrument instrument, Side side, Members members)
    {
        Price? net = Price.Zero;
        foreach (var leg in instrument.Legs)
            net += leg.Ratio * leg.Series[leg.SideFor(side)].BestAppointedQuote(members);
        return net;
    }

    /// <summary>
    /// Whether an order that is about to rest in a leg would take one side of the SBBO beyond a price, or to it with a Priority
    /// Customer there. That ends a complex auction early.
    /// </summary>
    public static bool IsTakenPast(ComplexInstrument instrument, Side side, Price price, Order order, Price? restingPrice)
    {
        if (restingPrice is not { } at || BestWith(instrument, side, order, at) is not { } after)
            return false;

        // A quote that is only sent again has left the book for the moment, and lifts nothing.
        var lifts = instrument[side].LastSynthetic is not { } before || side.IsBetter(after.Price, before);
        return (lifts && side.IsBetter(after.Price, price))
            || ((lifts || order.IsPriorityCustomer) && after.HasCustomer && side.Reaches(after.Price, price));
    }

    /// <summary>A Queuing Book is no market.</summary>
    private static Price? NationalIn(Series leg, Side side) => leg.IsOpen ? leg[side].NationalBest : leg[side].Away;

    /// <summary>As it would be with an order at a price in one leg, if that order would be part of it.</summary>
    private static SyntheticPrice? BestWith(ComplexInstrument instrument, Side side, Order order, Price at)
    {
        var (net, size, hasCustomer, isPart) = (Price.Zero, long.MaxValue, false, !order.Exists);
        foreach (var leg in instrument.Legs)
        {
            var legSide = leg.SideFor(side);
            var book = leg.Series[legSide];
            var joins = order.Exists && order.Series == leg.Series.Id && order.Side == legSide
                && legSide.BestOf(at, book.Best) == at;
            if ((joins ? at : book.Best ?? book.Away ?? (legSide == Side.Buy ? Penny : null)) is not { } price)
                return null;

            net += leg.Ratio * price;
            size = Math.Min(size, book.Best == price ? book.Levels.Best.Size / leg.Size : 0);
            hasCustomer |= book.HasCustomerAtBest(price) || (joins && order.IsPriorityCustomer);
            isPart |= joins;
        }

        return isPart ? new SyntheticPrice(net, size, hasCustomer) : null;
    }
}
