namespace Gavel.Protocol.Tests.Messages;

public class TicksTests
{
    // Rule 5.4: the increment in cents below 3.00, and from 3.00 up. Net prices go below zero.
    [Theory]
    [InlineData(nameof(TickTable.PennyAll), 1, 1)]
    [InlineData(nameof(TickTable.Penny), 1, 5)]
    [InlineData(nameof(TickTable.Standard), 5, 10)]
    [InlineData(nameof(TickTable.Nickel), 5, 5)]
    public void Every_step_agrees_with_the_list_of_valid_prices(string name, int low, int high)
    {
        var table = Enum.Parse<TickTable>(name);
        var valid = Enumerable.Range(-500, 1000).Where(cents => cents % (cents < 300 ? low : high) == 0)
            .Select(cents => Price.Cents(cents)).ToList();

        for (var price = Price.Cents(-400); price < Price.Cents(400); price += Price.Of(25))
        {
            Assert.Equal(valid.Contains(price), table.Allows(price));
            Assert.Equal(valid.Last(other => other <= price), table.Floor(price));
            Assert.Equal(valid.First(other => other >= price), table.Ceiling(price));
            Assert.Equal(valid.Last(other => other < price), table.Below(price));
            Assert.Equal(valid.First(other => other > price), table.Above(price));
        }
    }

    [Fact]
    public void A_negative_price_is_floored_away_from_zero_and_zero_is_a_step_like_any_other()
    {
        var nickel = TickTable.Nickel;
        Assert.Equal((Price.Cents(-10), Price.Cents(-5)), (nickel.Floor(Price.Cents(-7)), nickel.Ceiling(Price.Cents(-7))));
        Assert.Equal((Price.Cents(-5), Price.Zero), (nickel.Below(Price.Zero), nickel.Above(Price.Cents(-5))));
    }

    [Fact]
    public void At_three_dollars_the_step_up_is_larger_than_the_step_down()
    {
        var three = Price.Cents(300);
        Assert.Equal((Price.Cents(295), Price.Cents(310)), (TickTable.Standard.Below(three), TickTable.Standard.Above(three)));
    }
}
