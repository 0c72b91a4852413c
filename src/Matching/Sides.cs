using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Lets a rule be written once for both sides. A price is <em>better</em> as the book ranks it: the higher bid, the lower offer.
/// </summary>
internal static class Sides
{
    public static ReadOnlySpan<Side> Both => [Side.Buy, Side.Sell];

    public static Side Opposite(this Side side) => side ^ Side.Sell;

    /// <summary>A bid's price, or an offer's negated, so that the better price has the higher rank. It takes no branch.</summary>
    public static long Rank(this Side side, Price price) => (price.Mantissa ^ -(long)side) + (long)side;

    public static bool IsBetter(this Side side, Price price, Price than) => side.Rank(price) > side.Rank(than);

    /// <summary>Whether an order on this side with this limit would accept the price.</summary>
    public static bool Reaches(this Side side, Price limit, Price price) => side.Rank(limit) >= side.Rank(price);

    /// <summary>The limit, cut back to the bound if there is one and the limit goes beyond it.</summary>
    public static Price Within(this Side side, Price limit, Price? bound) =>
        bound is { } price && side.IsBetter(limit, price) ? price : limit;

    public static Price? BestOf(this Side side, Price? one, Price? other) =>
        one is { } a && other is { } b ? (side.IsBetter(a, b) ? a : b) : one ?? other;

    public static Price Beyond(this Side side, Price price, Price amount) => side == Side.Buy ? price + amount : price - amount;

    public static Price TickBetter(this Side side, Price price, TickTable ticks) =>
        side == Side.Buy ? ticks.Above(price) : ticks.Below(price);

    public static Price TickWorse(this Side side, Price price, TickTable ticks) => side.Opposite().TickBetter(price, ticks);

    /// <summary>The price if it is valid, and otherwise the next worse one that is.</summary>
    public static Price RoundWorse(this Side side, Price price, TickTable ticks) =>
        side == Side.Buy ? ticks.Floor(price) : ticks.Ceiling(price);

    /// <summary>The limit of a market order: it reaches every price.</summary>
    public static Price AnyPrice(this Side side) => side == Side.Buy ? Limits.HighestPrice : Price.Zero;

    /// <summary>In a complex instrument a sell reaches negative prices too.</summary>
    public static Price AnyPriceIn(this Side side, int series) =>
        side == Side.Sell && SeriesIds.IsComplex(series) ? -Limits.HighestPrice : side.AnyPrice();
}
