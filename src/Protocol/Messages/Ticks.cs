using System.Runtime.CompilerServices;

namespace Gavel.Protocol;

/// <summary>The minimum increments of Rule 5.4.</summary>
internal static class Ticks
{
    private const long Penny = Price.PerDollar / 100;
    private const long Nickel = 5 * Penny;
    private const long Dime = 10 * Penny;
    private const long Break = 3 * Price.PerDollar;

    /// <summary>The increment in force from this price upward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Price IncrementAt(this TickTable table, Price price) => Price.Of(table switch
    {
        TickTable.PennyAll => Penny,
        TickTable.Nickel => Nickel,
        TickTable.Penny => price.Mantissa < Break ? Penny : Nickel,
        _ => price.Mantissa < Break ? Nickel : Dime,
    });

    // Each divisor is a constant, which turns the division into a multiplication.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Allows(this TickTable table, Price price) =>
        table == TickTable.PennyAll ? price.Mantissa % Penny == 0 : table.IncrementAt(price).Mantissa switch
        {
            Penny => price.Mantissa % Penny == 0,
            Nickel => price.Mantissa % Nickel == 0,
            _ => price.Mantissa % Dime == 0,
        };

    public static Price Floor(this TickTable table, Price price)
    {
        var increment = table.IncrementAt(price).Mantissa;
        var excess = price.Mantissa % increment;
        return Price.Of(price.Mantissa - excess - (excess < 0 ? increment : 0));
    }

    /// <summary>The lowest valid price that is not below this one.</summary>
    public static Price Ceiling(this TickTable table, Price price) => table.Allows(price) ? price : table.Above(price);

    /// <summary>The next valid price up: 3.00 steps to 3.10 in the standard table.</summary>
    public static Price Above(this TickTable table, Price price) => table.Floor(price) + table.IncrementAt(price);

    /// <summary>The next valid price down: 3.00 steps to 2.95 in the standard table.</summary>
    public static Price Below(this TickTable table, Price price) => table.Floor(price - Price.Of(1));
}
