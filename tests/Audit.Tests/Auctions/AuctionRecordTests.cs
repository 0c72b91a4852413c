using Gavel.Protocol;

namespace Gavel.Audit.Tests;

public class AuctionRecordTests
{
    [Theory]
    [InlineData(true, 1.05)]
    [InlineData(false, 1.15)]
    public void Six_contracts_five_cents_better_than_the_stop_save_thirty_dollars(bool agencyBuys, decimal better)
    {
        var start = new AuctionStarted { Side = agencyBuys ? Side.Buy : Side.Sell, Price = Price.Dollars(1.10m) };
        var auction = new AuctionRecord(start, startNs: 0, classSymbol: default, series: "A");

        Assert.Equal(30m, auction.ImprovementOf(Price.Dollars(better), quantity: 6));
    }
}
