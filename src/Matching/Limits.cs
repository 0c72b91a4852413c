using Gavel.Protocol;

namespace Gavel.Matching;

internal static class Limits
{
    public const long NsPerMs = 1_000_000;

    public const int LargestQuantity = 999_999;
    public const int OpenOrdersPerPort = 200_000;
    public const int OwnersPerPort = 100_000;
    public const int ContrasPerCross = 10;
    public const int EntriesPerQuoteUpdate = 20;
    public const int Legs = 16;
    public const int FlexLegs = 100;
    public const int InstrumentsPerPortAndDay = 50_000;
    public const int InstrumentsPerEngine = 1_000_000;

    /// <summary>What one event triggers beyond either of these forms a second bundle.</summary>
    public const int OrdersPerBundle = 10_000, UnitsPerBundle = 1_000_000_000;

    /// <summary>Valid in every tick table, and small enough for a book to rank prices in 32 bits.</summary>
    public static Price HighestPrice => Price.Cents(99_999_90);

    public static bool IsQuantity(int quantity) => quantity is >= 1 and <= LargestQuantity;

    public static bool IsPrice(Price price) => price > Price.Zero && price <= HighestPrice;

    public static Price WithinNetRange(Price net) => Side.Sell.Within(Side.Buy.Within(net, HighestPrice), -HighestPrice);

    /// <summary>An off-tick price is refused, never rounded.</summary>
    public static Reason CheckPrice(Price price, TickTable ticks) =>
        !IsPrice(price) ? Reason.BadPrice : !ticks.Allows(price) ? Reason.OffTick : Reason.None;
}
