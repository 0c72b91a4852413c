using Gavel.Engine;
using Gavel.Protocol;

namespace Gavel.EndToEnd.Tests;

public sealed class BotsTests : IDisposable
{
    private readonly Workbench _bench = new();

    public BotsTests() => _bench.Init();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void They_open_at_the_chains_prices_under_their_own_firms_and_leave_an_empty_book()
    {
        _bench.Up();

        _bench.Start("bots", _bench.VenuePath, "--seconds", "1").ExitsWith(0);

        var orders = Events<OrderAccepted>(Template.OrderAccepted);
        string[] eachMaker = ["1 Buy 1.01", "1 Sell 1.21", "2 Buy 4.00", "2 Sell 4.20"];
        var opening = orders.Take(8).Select(order => $"{order.Series} {order.Side} {order.Price}");
        Assert.Equal(eachMaker.Concat(eachMaker).Order(), opening.Order());
        Assert.All(orders, order => Assert.StartsWith("BOT", order.Efid.ToString(), StringComparison.Ordinal));
        Assert.NotEmpty(Events<AuctionEnded>(Template.AuctionEnded));
        Assert.Empty(RestingOrders());
    }

    [Fact]
    public void They_replace_the_quotes_that_a_killed_run_left_before_a_restart()
    {
        Workbench.NeedsLinux();
        var up = _bench.Up();
        var killed = _bench.Start("bots", _bench.VenuePath);
        Wait.Until(() => Events<AuctionStarted>(Template.AuctionStarted).Count > 0);
        Signals.Kill(killed.Id);
        Signals.Terminate(up.Id);
        up.ExitsWith(0);
        Assert.Contains(RestingOrders(), IsQuote);
        var auctionsBefore = Events<AuctionStarted>(Template.AuctionStarted).Count;

        _bench.Up();
        _bench.Start("bots", _bench.VenuePath, "--seconds", "1").ExitsWith(0);

        Assert.InRange(Events<AuctionStarted>(Template.AuctionStarted).Count, auctionsBefore + 1, int.MaxValue);
        Assert.DoesNotContain(RestingOrders(), IsQuote);
    }

    [Fact]
    public void Without_a_running_venue_they_say_so()
    {
        var bots = _bench.Start("bots", _bench.VenuePath).ExitsWith(1);

        Assert.EndsWith("Is the venue up?", Assert.Single(bots.Errors), StringComparison.Ordinal);
    }

    private static bool IsQuote(OrderAccepted order) => order.Efid.ToString() is "BOTA" or "BOTB";

    private List<OrderAccepted> RestingOrders()
    {
        var gone = Events<OrderCancelled>(Template.OrderCancelled).Select(cancel => cancel.OrderId)
            .Concat(Events<OrderExecuted>(Template.OrderExecuted).Where(fill => fill.Leaves == 0).Select(fill => fill.OrderId));
        return [.. Events<OrderAccepted>(Template.OrderAccepted).ExceptBy(gone, order => order.OrderId)];
    }

    private List<T> Events<T>(Template template) where T : unmanaged, ISbeMessage
    {
        var events = new List<T>();
        using var journal = JournalReader.Open(_bench.Venue.JournalFolder(1));
        while (journal.TryRead(out var record))
        {
            foreach (var message in new MessageList(record.Events))
            {
                if (Schema.TemplateOf(message) == template)
                    events.Add(SbeReader.Read<T>(message));
            }
        }

        return events;
    }
}
