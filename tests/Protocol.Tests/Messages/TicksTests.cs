namespace Gavel.Protocol.Tests.Messages;

public class TicksTests
{
    // Rule 5.4: the increment in cents below 3.00, and from 3.00 up.
    [Theory]
    [InlineData(nameof(TickTable.PennyAll), 1, 1)]
    [InlineData(nameof(TickTable.Penny), 1, 5)]
    [InlineData(nameof(TickTable.Standard), 5, 10)]
    public void Every_step_agrees_with_the_list_of_valid_prices(string name, int low, int high)
    {
        var table = Enum.Parse<TickTable>(name);
        var valid = Enumerable.Range(0, 500).Where(cents => cents % (cents < 300 ? low : high) == 0)
            .Select(cents => Price.Cents(cents)).ToList();

        for (var price = Price.Of(25); price < Price.Cents(400); price += Price.Of(25))
        {
            Assert.Equal(valid.Contains(price), table.Allows(price));
            Assert.Equal(valid.Last(other => other <= price), table.Floor(price));
            Assert.Equal(valid.First(other => other >= price), table.Ceiling(price));
            Assert.Equal(valid.Last(other => other < price), table.Below(price));
            Assert.Equal(valid.First(other => other > price), table.Above(price));
        }
    }

    [Fact]
    public void At_three_dollars_the_step_up_is_larger_than_the_step_down()
    {
        var three = Price.Cents(300);
        Assert.Equal((Price.Cents(295), Price.Cents(310)), (TickTable.Standard.Below(three), TickTable.Standard.Above(three)));
    }
}
