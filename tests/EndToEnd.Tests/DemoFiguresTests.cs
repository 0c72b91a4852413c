using Gavel.Cli;
using Gavel.Protocol;

namespace Gavel.EndToEnd.Tests;

public sealed class DemoFiguresTests
{
    private const long Ms = 1_000_000;

    [Fact]
    public void Queue_depth_counts_what_was_received_and_not_yet_handled()
    {
        var load = new EngineLoad();

        // Three arrive while the matcher is busy until 50 ms. In the next quarter second, two find it free.
        load.Add(receivedNs: 10 * Ms, handledNs: 50 * Ms);
        load.Add(receivedNs: 20 * Ms, handledNs: 51 * Ms);
        load.Add(receivedNs: 30 * Ms, handledNs: 52 * Ms);
        load.Add(receivedNs: 300 * Ms, handledNs: 301 * Ms);
        load.Add(receivedNs: 400 * Ms, handledNs: 401 * Ms);

        LoadSlice[] expected = [new(Requests: 3, PeakDepth: 3), new(Requests: 2, PeakDepth: 1), new(Requests: 0, PeakDepth: 0)];
        Assert.Equal(expected, load.SlicesBefore(760 * Ms, count: 3));
        Assert.Equal(3, load.PeakDepth);
    }

    [Theory]
    [InlineData(true, 1.05)]
    [InlineData(false, 1.15)]
    public void Six_contracts_five_cents_better_than_the_stop_save_thirty_dollars(bool agencyBuys, decimal better)
    {
        var side = agencyBuys ? Side.Buy : Side.Sell;
        var auction = new AuctionOutcome(new AuctionStarted { Side = side, Price = Price.Dollars(1.10m) });

        auction.Add(Price.Dollars(better), quantity: 6);
        auction.Add(Price.Dollars(1.10m), quantity: 4);

        Assert.Equal(30m, auction.ImprovementDollars);
    }
}
