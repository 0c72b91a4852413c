using CsCheck;

namespace Gavel.Matching.Tests;

public class LadderTests
{
    [Fact]
    public void It_agrees_with_a_sorted_list() =>
        Gen.Select(Gen.Enum<Side>(), Gen.Select(Gen.Bool, Gen.Int[1, 60]).Array[1, 400]).Sample((side, steps) =>
        {
            var (ladder, pool, resting) = (new Ladder(side, new()), new OrderPool(), new List<Order>());
            foreach (var (add, number) in steps)
            {
                if (add || resting.Count == 0)
                {
                    var order = pool.Take();
                    (order.Price, order.Leaves) = (Price.Cents(number), number);
                    ladder.At(order.Price).Append(order);
                    resting.Add(order);
                }
                else
                {
                    var order = resting[number % resting.Count];
                    order.Queue.Remove(order);
                    resting.Remove(order);
                }

                var expected = resting.OrderBy(order => side == Side.Buy ? -order.Price.Mantissa : order.Price.Mantissa).ToList();
                Assert.Equal(expected, Walk(ladder));
                if (number % 3 == 0)
                    Assert.Equal(expected.FirstOrDefault(), ladder.Best.Exists ? ladder.Best.First : default);
            }
        });

    private static List<Order> Walk(Ladder ladder)
    {
        var orders = new List<Order>();
        foreach (var level in ladder)
        {
            var before = orders.Count;
            foreach (var order in level)
                orders.Add(order);
            Assert.All(orders.Skip(before), order => Assert.Equal(level.Price, order.Price));
            Assert.Equal(orders.Skip(before).Sum(order => order.Leaves), level.Size);
        }

        return orders;
    }
}
