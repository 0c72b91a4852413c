using Gavel.Client;
using static Gavel.EndToEnd.Tests.Firm;

namespace Gavel.EndToEnd.Tests;

public sealed class MarketDataTests : IDisposable
{
    private const string AwayLine = """{"op":"away","series":"XYZ270115C00100000","bid":1.00,"ask":1.20}""";

    private readonly Workbench _bench = new();

    public MarketDataTests() => _bench.Init();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void After_an_away_quote_is_played_a_bid_that_would_lock_it_works_a_tick_below()
    {
        _bench.Up();

        Assert.Equal(["Played 1 line."], Play(AwayLine).ExitsWith(0).Output);

        Assert.Equal(1.19m, WorkingPriceOfBid(1.20m));
    }

    [Fact]
    public void A_chain_becomes_the_away_market()
    {
        _bench.Up();

        var load = Play("contractSymbol,bid,ask\nXYZ270115C00100000,1.05,1.15\nXYZ270115C00105000,0.50,0.60", "--chain");

        Assert.Equal(["Loaded the away market of 1 series."], load.ExitsWith(0).Output);
        Assert.Equal(["note: left out 1 series that the venue does not list"], load.Errors);
        Assert.Equal(1.14m, WorkingPriceOfBid(1.15m));
    }

    [Fact]
    public void A_file_with_a_bad_line_is_refused_before_any_engine_is_needed()
    {
        var play = Play(AwayLine + "\n" + """{"op":"last","series":"000001"}""").ExitsWith(2);

        Assert.EndsWith("line 2: px: missing", Assert.Single(play.Errors));
    }

    private GavelProcess Play(string text, params string[] options)
    {
        var path = Path.Combine(_bench.Temp, "market-data");
        File.WriteAllText(path, text);
        return _bench.Start(["market-data", _bench.VenuePath, path, .. options]);
    }

    /// <summary>The order may first be exposed in SUM, to which no one responds.</summary>
    private decimal WorkingPriceOfBid(decimal dollars)
    {
        using var buyer = new Firm(_bench.LoginOf("AAAA"));
        buyer.Send(Limit("b", Side.Buy, 5, dollars));
        buyer.Hears("b accepted");
        return Assert.IsType<Restated>(buyer.Next()).Price;
    }
}
