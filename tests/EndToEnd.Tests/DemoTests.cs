using System.Text.Json;
using Gavel.Engine;

namespace Gavel.EndToEnd.Tests;

[Collection<Alone>]
public sealed class DemoTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void The_summary_agrees_with_the_engines_and_the_journals_replay_identically()
    {
        var summary = _bench.Start("demo", "--seconds", "2", "--json", "--keep", _bench.VenuePath).Json();

        var venue = _bench.Venue;
        EngineStatus[] engines = [EngineStatus.TryRead(venue, 1)!, EngineStatus.TryRead(venue, 2)!];
        Assert.All(engines, engine => Assert.True(engine is { Trades: > 0, Auctions: > 0, Running: false }, $"{engine}"));
        Assert.Equal(venue.Series.Count(series => series.ClassSymbol == venue.Engine(1).Classes[0]), Number(summary, "series"));
        Assert.Equal(engines.Sum(engine => engine.Trades), Number(summary, "trades"));
        Assert.Equal(engines.Sum(engine => engine.ComplexTrades), Number(summary, "complexTrades"));
        Assert.Equal(engines.Sum(engine => engine.Auctions), Number(summary, "auctions"));
        Assert.Equal(engines.Sum(engine => engine.CountedResponses + engine.MissedResponses), Number(summary, "timelyResponses"));
        Assert.Equal(engines.Sum(engine => engine.MissedResponses), Number(summary, "missedResponses"));
        Assert.Equal(engines.Sum(engine => engine.Firms.Sum(firm => firm.MassCancels.Count)), Number(summary, "massCancels"));
        Assert.All(["orders", "quotes", "complexTrades"], key => Assert.InRange(Number(summary, key), 1, long.MaxValue));
        Assert.Equal(engines[0].TimestampSource, summary.GetProperty("timestampSource").GetString());

        var replay = _bench.Start("replay", _bench.VenuePath, "--json").Json();
        Assert.True(replay.GetProperty("identical").GetBoolean());
        Assert.Equal(engines.Sum(engine => engine.JournalRecords), Number(replay, "commands"));
    }

    [Fact]
    public void On_the_portable_path_members_trade_and_the_clock_stamps_their_messages()
    {
        Workbench.NeedsLinux();

        var summary = _bench.StartPortable("demo", "--seconds", "1", "--json").Json();

        Assert.Equal("clock", summary.GetProperty("timestampSource").GetString());
        Assert.All(["orders", "trades", "auctions"], key => Assert.InRange(Number(summary, key), 1, long.MaxValue));
    }

    [Fact]
    public void It_makes_markets_in_the_whole_of_a_real_spx_chain()
    {
        var chain = Repository.OutsideData("chains/chain2024_spx.csv");

        var summary = _bench.Start("demo", "--chain", chain, "--seconds", "1", "--json").Json();

        Assert.Equal(21_038, Number(summary, "series"));
        Assert.InRange(Number(summary, "quotes"), 21_038, long.MaxValue);
        Assert.InRange(Number(summary, "orders"), 1, long.MaxValue);
        Assert.InRange(Number(summary, "trades"), 1, long.MaxValue);
        Assert.InRange(Number(summary, "auctions"), 2, long.MaxValue);
        Assert.Empty(Directory.EnumerateFileSystemEntries(_bench.Temp));
    }

    [Fact]
    public void Ctrl_C_while_trading_gives_the_summary_and_leaves_nothing()
    {
        var demo = _bench.StartJob("demo", "--seconds", "3600");
        demo.AwaitLine("  AIM ");
        Assert.Equal(3, _bench.Daemons().Count);

        Signals.PressCtrlC(demo);

        demo.ExitsWith(0).AwaitLine("Summary");
        AssertNothingIsLeft();
    }

    [Fact]
    public void Ctrl_C_during_start_up_leaves_nothing()
    {
        var demo = _bench.StartJob("demo", "--seconds", "3600");
        Wait.Until(() => _bench.Daemons().Count > 0);

        Signals.PressCtrlC(demo);

        // On a slow machine the members may have logged in by now, and the demo then ends as in the test above.
        demo.AwaitExit();
        AssertNothingIsLeft();
    }

    [Fact]
    public void A_dead_engine_ends_the_demo_with_its_name_and_leaves_nothing()
    {
        var demo = _bench.Start("demo", "--seconds", "3600");
        demo.AwaitLine("  AIM ");

        Signals.Kill(_bench.Daemons("engine")[0]);

        Assert.Matches("^gavel: engine [12] was killed by signal 9", Assert.Single(demo.ExitsWith(1).Errors));
        AssertNothingIsLeft();
    }

    private static long Number(JsonElement json, string key) => json.GetProperty(key).GetInt64();

    private void AssertNothingIsLeft()
    {
        Assert.Empty(_bench.Daemons());
        Assert.Empty(Directory.EnumerateFileSystemEntries(_bench.Temp));
    }
}
