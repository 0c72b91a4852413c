namespace Gavel.Matching.Tests;

public sealed class DeepLadderTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_price_has_one_level_however_many_there_are_and_they_come_best_first(bool isBids)
    {
        var (pool, slab) = (new OrderPool(), new Slab<OrderQueue.Fields>());
        var ladder = new Ladder(isBids ? Side.Buy : Side.Sell, slab);
        var cents = Enumerable.Range(1, 150).ToArray();
        var random = new Random(1);
        for (var pass = 0; pass < 2; pass++)
        {
            random.Shuffle(cents);
            foreach (var price in cents)
            {
                var order = pool.Take();
                order.Leaves = 1;
                ladder.At(Price.Cents(price)).Append(order);
            }
        }

        List<(long, long)> levels = [];
        foreach (var level in ladder)
            levels.Add((level.Price.WholeCents, level.Size));
        Assert.Equal((isBids ? cents.OrderDescending() : cents.Order()).Select(price => ((long)price, 2L)), levels);
        GC.KeepAlive(pool);
    }
}
