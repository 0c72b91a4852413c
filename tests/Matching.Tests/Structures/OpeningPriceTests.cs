using CsCheck;

namespace Gavel.Matching.Tests;

public class OpeningPriceTests
{
    /// <summary>The prices straddle 3.00, where the ticks change. A price of zero is a market order.</summary>
    [Fact]
    public void The_opening_price_is_the_one_that_a_search_of_every_tick_finds()
    {
        var anyOrder = Gen.Select(Gen.Bool, Gen.Int[1, 4], Gen.Frequency((9, Gen.Int[240, 360]), (1, Gen.Const(0))));
        var traded = 0;
        Gen.Select(Gen.OneOfConst(TickTable.PennyAll, TickTable.Penny, TickTable.Standard), Gen.Int[260, 320], Gen.Int[0, 80],
            anyOrder.Array[1, 12]).Sample((ticks, bid, width, drawn) =>
        {
            var orders = drawn.Select(order =>
                (IsBuy: order.Item1, Size: order.Item2, Cents: order.Item3 - (order.Item3 % Tick(ticks, order.Item3)))).ToList();
            var opened = Open(ticks, bid, bid + width, orders);

            // The market is within the maximum width of 0.80, so the collar is the away market.
            var all = Enumerable.Range(bid, width + 1).Where(cents => cents % Tick(ticks, cents) == 0).Select(cents => (
                Cents: cents,
                Buying: orders.Where(order => order.IsBuy && (order.Cents == 0 || order.Cents >= cents)).Sum(order => order.Size),
                Selling: orders.Where(order => !order.IsBuy && order.Cents <= cents).Sum(order => order.Size))).ToList();
            var volume = all.Select(tick => Math.Min(tick.Buying, tick.Selling)).DefaultIfEmpty().Max();
            Assert.Equal(volume, opened.Quantity);
            if (volume == 0)
                return;

            var most = all.Where(tick => Math.Min(tick.Buying, tick.Selling) == volume).ToList();
            var tied = most.Where(tick =>
                Math.Abs(tick.Buying - tick.Selling) == most.Min(one => Math.Abs(one.Buying - one.Selling))).ToList();
            var expected = tied.All(tick => tick.Buying > tick.Selling) ? tied[^1]
                : tied.All(tick => tick.Buying < tick.Selling) ? tied[0]
                : tied.MinBy(tick => Math.Abs((2 * tick.Cents) - bid - bid - width));
            Assert.Equal(Price.Cents(expected.Cents), opened.Price);
            traded++;
        }, iter: 3_000, threads: 1);
        Assert.True(traded > 1_000);
    }

    private static int Tick(TickTable ticks, int cents) =>
        ticks == TickTable.PennyAll ? 1 : ticks == TickTable.Penny ? (cents < 300 ? 1 : 5) : (cents < 300 ? 5 : 10);

    private static SeriesOpened Open(TickTable ticks, int bid, int offer, List<(bool IsBuy, int Size, int Cents)> orders)
    {
        var (matcher, cast) = (new Matcher(), new Cast());
        string[] lines =
        [
            $"class ticks={ticks}", "queue regular", $"away {Price.Cents(bid)} x {Price.Cents(offer)}",
            .. orders.Select((order, i) =>
                $"{(order.IsBuy ? "buy" : "sell")} o{i} {order.Size} {(order.Cents == 0 ? "market" : Price.Cents(order.Cents))}"),
        ];
        foreach (var command in Cast.SetUp().Concat(lines.Select(line => cast.Command(new Words(line)))))
            matcher.Handle(command, 0, 0);
        foreach (var e in new MessageList(matcher.Handle(cast.Command(new Words("trigger")), 0, 0)))
        {
            if (Schema.TemplateOf(e) == Template.SeriesOpened)
                return SbeReader.Read<SeriesOpened>(e);
        }

        throw new InvalidOperationException("The series did not open.");
    }
}
