using System.Text;
using Gavel.Protocol;

namespace Gavel.Audit.Tests;

public class WhatIfTests
{
    /// <summary>The period ends at .100. The backlog lasts until .114, and the response behind it is worth $50.</summary>
    private static readonly string ShortBacklog = Aim("00.000", "a1") + Busy("00.090", 24) + Respond("00.095", "r1", "a1");

    [Fact]
    public void A_response_counts_only_under_a_ceiling_beyond_the_moment_it_is_reached()
    {
        var xyz = Run(Market(graceMs: 5) + ShortBacklog, new(0), new(14), new(15), new(900), new(0, new(1000)));

        Assert.Equal(new Outcome(1, 1, 1, 0, 1, 5, 5, 105, 105, 0), xyz.Recorded);
        Assert.Equal(
            [
                new Outcome(1, 1, 1, 0, 1, 0, 0, 100, 100, 0),
                new Outcome(1, 1, 1, 0, 1, 14, 14, 114, 114, 0),
                new Outcome(1, 1, 0, 0, 0, 14, 14, 114, 114, 50),
                new Outcome(1, 1, 0, 0, 0, 14, 14, 114, 114, 50),
                new Outcome(1, 1, 0, 0, 0, 0, 0, 1000, 1000, 50),
            ],
            xyz.Variants.Select(row => row.Outcome));
        Assert.Equal(new SmallestCeiling(GraceMs: 15, LimitMs: 900, MissedBelow: 1, NeededMs: null), xyz.SmallestCeiling);
    }

    [Fact]
    public void Means_are_over_auctions_and_the_share_is_of_timely_responses()
    {
        var quiet = Aim("01.000", "a2") + Respond("01.010", "r2", "a2") + Respond("01.100", "late", "a2");

        var outcome = Run(Market() + ShortBacklog + quiet, new Variant(10)).Variants[0].Outcome!;

        Assert.Equal(new Outcome(2, 2, 1, 1, 1, 5, 10, 105, 110, 50), outcome);
        Assert.Equal(0.5, outcome.MissedShare);
    }

    [Fact]
    public void A_backlog_that_nothing_follows_still_takes_its_time()
    {
        var backlog = """{"t":"10:00:00.090","op":"busy","count":2,"costUs":30000}""";

        var xyz = Run(Market(graceMs: 0) + Aim("00.000", "a1") + backlog, new Variant(900));

        Assert.Equal((20, 50), (xyz.Recorded.MaxGraceUsedMs, xyz.Variants[0].Outcome!.MaxGraceUsedMs));
        Assert.Equal(0, xyz.SmallestCeiling!.GraceMs);
    }

    [Fact]
    public void It_says_so_when_no_legal_ceiling_is_enough()
    {
        var xyz = Run(Market() + Aim("00.000", "a1") + Busy("00.090", 1_000) + Respond("00.095", "r1", "a1"));

        Assert.Equal(new SmallestCeiling(GraceMs: null, LimitMs: 900, MissedBelow: 1, NeededMs: 991), xyz.SmallestCeiling);
    }

    // The response is reached at .144, which suggests 45 ms. But from 15 ms on, the bid at .114 ends the auction before that.
    [Fact]
    public void The_smallest_ceiling_comes_from_runs_and_not_from_the_recorded_waits()
    {
        var bid = """{"t":"10:00:00.091","op":"order","id":"b","firm":"X","series":"A","side":"buy","qty":1,"px":1.15}""" + "\n";
        var lines = Aim("00.000", "a1") + Busy("00.090", 24) + bid + Busy("00.092", 30) + Respond("00.095", "r1", "a1");

        Assert.Equal(15, Run(Market(graceMs: 0) + lines).SmallestCeiling!.GraceMs);
    }

    // In 200 ms periods a2 overlaps a1 and is refused, so that a3 gets the id that a2 had.
    [Fact]
    public void A_response_finds_its_auction_when_the_ids_have_shifted()
    {
        var lines = Aim("00.000", "a1") + Aim("00.150", "a2") + Aim("00.300", "a3") + Respond("00.310", "r2", "a2", 1.01m)
            + Respond("00.320", "r3", "a3");

        var row = Run(Market() + lines, new Variant(0, new(200))).Variants[0];

        Assert.Equal((new Outcome(2, 1, 0, 0, 0, 0, 0, 200, 200, 50), 1), (row.Outcome, row.OrphanedResponses));
    }

    // Rounds of 99 ms end at .099, .198 and .297, so each response is still inside the round that it answered.
    [Fact]
    public void A_response_to_a_SCOA_goes_to_the_same_round()
    {
        var scenario = File.ReadAllText(Repository.PathOf("examples/rules/scoa.jsonl"));

        var one = Run(scenario, new Variant(Period: new(99, AuctionType.Scoa)));

        Assert.Equal(4, one.Recorded.Auctions);
        Assert.Equal(one.Recorded with { MeanTimeToExecutionMs = 99, MaxTimeToExecutionMs = 99 }, one.Variants[0].Outcome);
    }

    [Fact]
    public void An_operators_change_of_grace_is_followed_only_where_the_grace_is_as_recorded()
    {
        var change = """{"t":"09:59:59","op":"grace","class":"XYZ","ms":3}""" + "\n";

        var xyz = Run(Market() + change + ShortBacklog, new(GraceMs: 900), new(Period: new(100)));

        Assert.Equal([3, 900], xyz.RecordedGracesMs);
        Assert.Equal([14, 3], xyz.Variants.Select(row => row.Outcome!.MaxGraceUsedMs));
    }

    [Fact]
    public void Settings_that_break_the_rule_beside_the_recorded_ones_are_refused()
    {
        var xyz = Run(Market() + ShortBacklog, new(GraceMs: 901), new(Period: new(101)));

        Assert.Equal(
            [
                "period 100 + grace 901 = 1001 ms, and Rule 5.25(c) allows at most 1000",
                "period 101 + grace 900 = 1001 ms, and Rule 5.25(c) allows at most 1000",
            ],
            xyz.Variants.Select(row => row.Refused));
        Assert.All(xyz.Variants, row => Assert.Null(row.Outcome));
    }

    [Fact]
    public void One_class_can_be_chosen()
    {
        var recording = Scenario("""{"op":"class","class":"ABC"}""" + "\n" + Market() + ShortBacklog);

        Assert.Equal(["ABC", "XYZ"], WhatIf.Run(recording, [new(0)]).Classes.Select(one => one.Class));
        Assert.Equal("XYZ", Assert.Single(WhatIf.Run(recording, [new(0)], Symbol.From("XYZ")).Classes).Class);
    }

    [Fact]
    public void Every_example_is_reproduced()
    {
        var files = Directory.GetFiles(Repository.PathOf("examples/rules"), "*.jsonl");

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Null(WhatIf.Run(Recording.Open(file)[0], [new(0, new(150))]).Difference));
    }

    /// <summary>The simulator keeps a real queue, where the analysis keeps only the recorded times.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void It_agrees_with_simulating_the_scenario_under_the_other_settings(int seed)
    {
        var lines = RandomTraffic(new Random(seed));
        (int GraceMs, int PeriodMs)[] settings = [(0, 100), (20, 100), (900, 100), (30, 170)];
        Variant[] variants = [.. settings.Select(one => new Variant(one.GraceMs, new(one.PeriodMs)))];

        var simulated = settings.Select(one => Run(Market(one.GraceMs, one.PeriodMs) + lines).Recorded).ToList();

        Assert.True(simulated[1].MissedResponses > 0);
        foreach (var (graceMs, periodMs) in settings)
            Assert.Equal(simulated, Run(Market(graceMs, periodMs) + lines, variants).Variants.Select(row => row.Outcome));
    }

    private static string RandomTraffic(Random random)
    {
        var lines = new StringBuilder();
        for (var (step, ms, auctions) = (0, 0, 0); step < 150; step++, ms += random.Next(25))
        {
            var time = $"{ms / 1000:00}.{ms % 1000:000}";
            lines.Append((step == 0 ? 0 : random.Next(5)) switch
            {
                0 => Aim(time, $"a{auctions++}", quantity: 50),
                1 => Busy(time, random.Next(1, 9), costUs: random.Next(20_000)),
                _ => Respond(time, $"r{step}", $"a{Math.Max(0, auctions - random.Next(1, 3))}", 1.01m + (random.Next(9) / 100m)),
            });
        }

        return lines.ToString();
    }

    private static ScenarioRecording Scenario(string lines) => new(Encoding.UTF8.GetBytes(lines), "test");

    private static ClassWhatIf Run(string lines, params Variant[] variants)
    {
        var result = WhatIf.Run(Scenario(lines), variants);
        Assert.Null(result.Difference);
        return Assert.Single(result.Classes);
    }

    private static string Market(int graceMs = 900, int periodMs = 100) => $$"""
        {"op":"class","class":"XYZ","periodMs":{"AIM":{{periodMs}} },"graceMs":{{graceMs}} }
        {"op":"series","series":"A","class":"XYZ","osi":"XYZ270115C00100000"}
        {"t":"09:59:59","op":"away","series":"A","bid":1.00,"ask":1.20}

        """;

    private static string Aim(string time, string id, int quantity = 10) => Line(time, $$"""
        "op":"cross","type":"AIM","id":"{{id}}","firm":"B","series":"A","side":"buy","qty":{{quantity}},"px":1.10,
        """ + $$""" "contra":{"id":"c{{id}}"}""");

    private static string Busy(string time, int count, int costUs = 1_000) =>
        Line(time, $""" "op":"busy","count":{count},"costUs":{costUs}""");

    private static string Respond(string time, string id, string auction, decimal price = 1.05m) =>
        Line(time, $""" "op":"respond","id":"{id}","firm":"MM1","auction":"{auction}","qty":10,"px":{price}""");

    private static string Line(string time, string fields) => $$"""{"t":"10:00:{{time}}",{{fields}} }""" + "\n";
}
