using Gavel.Protocol;

namespace Gavel.Venue.Tests;

/// <summary>Downloads that other people saved. An independent script counted their series.</summary>
public class RealChainTests
{
    [Theory]
    [InlineData("chain2024_spx.csv", "SPX", "SPX 6556, SPXW 14482", "2024-01-07")]
    [InlineData("chain2025_spx_small.csv", "SPX", "SPXW 40", "2025-01-06")]
    [InlineData("chain2025_nvda.csv", "NVDA", "NVDA 1086", "2025-01-06")]
    [InlineData("chain2020_spy.dat", "SPY", "SPY 9518", "2020-06-22")]
    [InlineData("chain2013_aapl.dat", "AAPL", "AAPL 2588, AAPL7 1248", "2013-12-19")]
    [InlineData("delayed2023_rut.json", "RUT", "RUT 1472, RUTW 5208", "2023-09-21")]
    [InlineData("yf_tsla_calls.csv", "TSLA", "TSLA 142", null)]
    [InlineData("yf_tsla_puts.csv", "TSLA", "TSLA 121", null)]
    public void A_download_gives_all_its_series_in_one_class(string file, string classSymbol, string roots, string? date)
    {
        var chain = Read(file);

        var counts = chain.Series.CountBy(series => series.Osi.Root).Select(root => $"{root.Key} {root.Value}").Order();
        Assert.Equal(roots, string.Join(", ", counts));
        Assert.Equal([Symbol.From(classSymbol)], chain.Classes);
        Assert.Equal(date, chain.Date?.ToIso());
    }

    [Fact]
    public void A_chain_saved_after_its_first_expiry_trades_on_that_expiry() =>
        Assert.Equal(new DateOnly(2024, 1, 5), Read("chain2024_spx.csv").TradingDate);

    [Fact]
    public void Calls_and_puts_from_two_files_make_one_class()
    {
        var listing = Listing.Of([Read("yf_tsla_calls.csv"), Read("yf_tsla_puts.csv")]);

        Assert.Equal(142 + 121, listing.Series.Count);
        Assert.Equal(TickTable.Penny, Assert.Single(listing.Classes).Ticks);
    }

    private static Chain Read(string file) => ChainFile.Read(Repository.OutsideData($"chains/{file}"));
}
