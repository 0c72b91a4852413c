using Gavel.Engine;
using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.EndToEnd.Tests;

[Collection<Alone>]
public sealed class BotsTests : IDisposable
{
    private readonly Workbench _bench = new();

    public BotsTests() => _bench.Init();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void They_open_at_the_chains_prices_run_every_auction_but_flex_and_leave_an_empty_book()
    {
        _bench.Up();
        var bots = _bench.StartJob("bots", _bench.VenuePath);
        Wait.Until(() => _bench.Events<AuctionEnded>(Template.AuctionEnded).DistinctBy(auction => auction.Type).Count() == 7);
        Wait.Until(() => _bench.Events<MassCancelled>(Template.MassCancelled)
            .Exists(one => one.Kind == MassCancelKind.MassCancel));

        Signals.PressCtrlC(bots);

        bots.ExitsWith(0);
        const string Opening = "1 Buy 1.01, 1 Sell 1.21, 2 Buy 4.00, 2 Sell 4.20";
        Assert.Equal([$"BOTA: {Opening}", $"BOTB: {Opening}"], QuoteUpdates().Take(2).Order());
        var orders = _bench.Events<OrderAccepted>(Template.OrderAccepted);
        Assert.All(orders, order => Assert.StartsWith("BOT", order.Efid.ToString(), StringComparison.Ordinal));
        Wait.Until(IsBookEmpty);
    }

    [Fact]
    public void A_killed_run_leaves_an_empty_book_and_the_next_can_trade()
    {
        Workbench.NeedsLinux();
        _bench.Up();
        var killed = _bench.Start("bots", _bench.VenuePath);
        Wait.Until(() => _bench.Events<AuctionStarted>(Template.AuctionStarted).Count > 0);
        Assert.False(IsBookEmpty());

        Signals.Kill(killed.Id);

        Wait.Until(IsBookEmpty);
        var auctionsBefore = _bench.Events<AuctionStarted>(Template.AuctionStarted).Count;
        _bench.Start("bots", _bench.VenuePath, "--seconds", "1").ExitsWith(0);
        Assert.InRange(_bench.Events<AuctionStarted>(Template.AuctionStarted).Count, auctionsBefore + 1, int.MaxValue);
    }

    [Fact]
    public void They_leave_when_an_engine_has_died()
    {
        Workbench.NeedsLinux();
        var engine = _bench.Start("engine", _bench.VenuePath, "--id", "1");
        engine.AwaitLine("ready");
        _bench.Start("gateway", _bench.VenuePath, "--id", "1").AwaitLine("ready");
        var bots = _bench.Start("bots", _bench.VenuePath);
        Wait.Until(() => _bench.Events<AuctionStarted>(Template.AuctionStarted).Count > 0);

        Signals.Kill(engine.Id);

        Assert.Contains("engine", Assert.Single(bots.ExitsWith(1).Errors), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_running_venue_they_say_so()
    {
        var bots = _bench.Start("bots", _bench.VenuePath).ExitsWith(1);

        Assert.EndsWith("Is the venue up?", Assert.Single(bots.Errors), StringComparison.Ordinal);
    }

    private bool IsBookEmpty()
    {
        var matcher = new Matcher();
        using var journal = JournalReader.Open(_bench.Venue.JournalFolder(1));
        while (journal.TryRead(out var record))
            matcher.Handle(record.Command, record.ReceivedNs, record.HandledNs);
        return !matcher.SeriesWithOpenOrders().Any();
    }

    private List<string> QuoteUpdates()
    {
        var updates = new List<string>();
        using var journal = JournalReader.Open(_bench.Venue.JournalFolder(1));
        while (journal.TryRead(out var record))
        {
            if (Schema.TemplateOf(record.Command) == Template.QuoteUpdate)
                updates.Add(Describe(new SbeReader(record.Command)));
        }

        return updates;
    }

    private static string Describe(SbeReader update)
    {
        var (efid, quotes) = (update.Read<QuoteUpdate>().Efid, new List<string>());
        for (var left = update.ReadGroup<QuoteUpdate.EntriesEntry>(); left > 0; left--)
        {
            var quote = update.ReadEntry<QuoteUpdate.EntriesEntry>();
            quotes.Add($"{quote.Series} {quote.Side} {quote.Price}");
        }

        return $"{efid}: {string.Join(", ", quotes.Order())}";
    }
}
