using System.Globalization;

namespace Gavel.Protocol.Tests.Messages;

public class PriceTests
{
    [Theory]
    [InlineData("0", 0, "0.00")]
    [InlineData("1.1", 11_000, "1.10")]
    [InlineData("1.050000", 10_500, "1.05")]
    [InlineData("0.0125", 125, "0.0125")]
    [InlineData("-0.005", -50, "-0.005")]
    [InlineData("6000", 60_000_000, "6000.00")]
    public void Dollars_are_held_exactly_and_shown_with_at_least_two_decimals(string dollars, long mantissa, string shown)
    {
        var amount = decimal.Parse(dollars, CultureInfo.InvariantCulture);
        var price = Price.Dollars(amount);
        Assert.Equal((mantissa, shown, amount), (price.Mantissa, price.ToString(), price.ToDollars()));
    }

    [Theory]
    [InlineData("0.00001")]
    [InlineData("1000000000000000")]
    [InlineData("-79228162514264337593543950335")]
    public void An_amount_too_fine_or_too_large_is_refused(string dollars)
    {
        var amount = decimal.Parse(dollars, CultureInfo.InvariantCulture);
        Assert.False(Price.TryFromDollars(amount, out _));
        Assert.Throws<ArgumentOutOfRangeException>(() => Price.Dollars(amount));
    }

    [Theory]
    [InlineData(99, 100)]
    [InlineData(100, 100)]
    [InlineData(100, -101)]
    public void Prices_compare_add_and_subtract_as_their_cents_do(int x, int y)
    {
        var (a, b) = (Price.Cents(x), Price.Cents(y));
        Assert.Equal((x < y, x <= y, x == y, x != y, x >= y, x > y), (a < b, a <= b, a == b, a != b, a >= b, a > b));
        Assert.Equal((x.CompareTo(y), x == y), (a.CompareTo(b), a.Equals((object)b)));
        Assert.Equal((100L * (x + y), 100L * (x - y)), ((a + b).Mantissa, (a - b).Mantissa));
    }
}
