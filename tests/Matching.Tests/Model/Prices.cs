namespace Gavel.Matching.Tests.Model;

/// <summary>Price arithmetic in decimal dollars, which shares nothing with the matcher's.</summary>
internal static class Prices
{
    public const decimal Highest = 99_999.90m;

    public static Side Other(this Side side) => side == Side.Buy ? Side.Sell : Side.Buy;

    public static int Sign(this Side side) => side == Side.Buy ? 1 : -1;

    /// <summary>The higher bid, or the lower offer. False if either is missing.</summary>
    public static bool Beats(this Side side, decimal? price, decimal? other) => side == Side.Buy ? price > other : price < other;

    /// <summary>Whether a limit on this side allows the price. False if either is missing.</summary>
    public static bool Accepts(this Side side, decimal? limit, decimal? price) =>
        side == Side.Buy ? limit >= price : limit <= price;

    public static decimal? Best(this Side side, params IEnumerable<decimal?> prices) =>
        side == Side.Buy ? prices.Max() : prices.Min();

    public static decimal NoFurtherThan(this Side side, decimal limit, decimal? bound) =>
        side.Beats(limit, bound) ? bound!.Value : limit;

    public static bool InRange(decimal price) => price is > 0 and <= Highest;

    public static decimal? OrNone(this Price price) => InRange(price.ToDollars()) ? price.ToDollars() : null;

    public static decimal Step(this TickTable table, decimal price) => (table, price < 3) switch
    {
        (TickTable.PennyAll, _) or (TickTable.Penny, true) => 0.01m,
        (TickTable.Penny, false) or (TickTable.Standard, true) => 0.05m,
        _ => 0.10m,
    };

    public static bool IsOnTick(this TickTable table, decimal price) => price % table.Step(price) == 0;

    /// <summary>The nearest tick that is no better for this side: down for a bid, up for an offer.</summary>
    public static decimal Round(this TickTable table, Side side, decimal price) =>
        table.Step(price) * (side == Side.Buy ? Math.Floor(price / table.Step(price)) : Math.Ceiling(price / table.Step(price)));

    /// <summary>The nearest tick that is worse for this side.</summary>
    public static decimal Behind(this TickTable table, Side side, decimal price) =>
        table.Round(side, price - (side.Sign() * 0.0001m));
}
