using System.Globalization;
using System.Text.Json;
using Gavel.Protocol;
using Gavel.Venue;
using static Gavel.EndToEnd.Tests.Firm;
using Side = Gavel.Client.Side;

namespace Gavel.EndToEnd.Tests;

public sealed class CtlTests : IDisposable
{
    private const string NewSeries = "XYZ270115C00105000";

    private readonly Workbench _bench = new();

    public CtlTests() => _bench.Init();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Every_command_reaches_the_engine_and_the_journal_replays_identically()
    {
        _bench.Up();
        TradeAndBustInANewSeries();

        Assert.Contains("halted", Ctl(0, "halt --all --for 1h").Output[^1]);
        Ctl(0, "resume xyz");
        Ctl(0, "grace XYZ 250ms");
        Ctl(0, "period XYZ aim 750ms");
        Assert.EndsWith("may not exceed 1000 ms", Assert.Single(Ctl(1, "period XYZ aim 751ms").Errors));
        Ctl(0, "forced-open-timer equity 10m");
        Ctl(0, "forced-open-timer exclusive 5s");

        Ctl(0, "widen XYZ 2.5");
        Ctl(0, $"compel {NewSeries.ToLowerInvariant()}");
        Ctl(0, "settlement 000002");

        var status = Assert.Single(Ctl(0, "status --json").Json().EnumerateArray());
        Assert.Equal((1, 2), (Number(status, "openSeries"), Number(status, "queuingSeries")));
        Assert.Equal((250, 600_000), (Number(status, "graceMs"), Number(status, "forcedOpenMs")));
        Assert.Equal(2.5m, status.GetProperty("widthMultiplier").GetDecimal());

        Assert.StartsWith("XYZ    queuing", Ctl(0, "end-day").Output[^1]);
        Ctl(0, "trigger XYZ");
        _bench.Start("replay", _bench.VenuePath).ExitsWith(0);
    }

    [Fact]
    public void Bad_usage_exits_with_2_and_an_engine_that_is_down_with_1_and_lists_nothing()
    {
        var list = _bench.Start("ctl", _bench.VenuePath, "list", "XYZ", NewSeries);

        Assert.EndsWith("either a class or --all", Assert.Single(Ctl(2, "halt").Errors));
        Assert.Contains("not a duration", Assert.Single(Ctl(2, "grace XYZ 5").Errors));
        Assert.Contains("it is down", Assert.Single(list.ExitsWith(1).Errors));
        Assert.Equal(2, _bench.Venue.Series.Count);
    }

    private static int Number(JsonElement status, string name) => status.GetProperty(name).GetInt32();

    private GavelProcess Ctl(int exitCode, string words) =>
        _bench.Start(["ctl", _bench.VenuePath, .. words.Split(' ')]).ExitsWith(exitCode);

    private void TradeAndBustInANewSeries()
    {
        Assert.Equal([$"engine 1: listed {NewSeries} as 000003"], Ctl(0, $"list XYZ {NewSeries}").Output);
        Assert.EndsWith("has expired", Assert.Single(Ctl(1, "list xyz xyz200117c00105000").Errors));
        Assert.Equal(OsiSymbol.Parse(NewSeries), _bench.Venue.Series[^1].Osi);

        using var buyer = new Firm(_bench.LoginOf("AAAA"));
        using var seller = new Firm(_bench.LoginOf("BBBB"));
        buyer.Send(Limit("b", Side.Buy, 5, 1.00m) with { Symbol = "000003" });
        buyer.Hears("b accepted");
        seller.Send(Limit("s", Side.Sell, 5, 1.00m) with { Symbol = "000003" });
        seller.Hears("s accepted", "s traded 5 @ 1.00, leaves 0");

        var bust = $"bust {_bench.Events<Trade>(Template.Trade)[0].ExecId.ToString(CultureInfo.InvariantCulture)}";
        Assert.Equal(["engine 1: busted 5 @ 1.00 in 000003, between AAAA and BBBB"], Ctl(0, bust).Output);
    }
}
