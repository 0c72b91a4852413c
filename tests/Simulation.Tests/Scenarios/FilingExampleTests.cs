namespace Gavel.Simulation.Tests.Scenarios;

/// <summary>The examples of SR-CBOE-2025-074 and SR-CBOE-2025-038, as they stand in <c>examples/</c>.</summary>
public class FilingExampleTests
{
    [Fact]
    public void A_backlog_of_14_ms_executes_at_114() => Assert.Equal(
        """
        {"t":"10:00:00.000000000","ev":"accepted","id":"a1"}
        {"t":"10:00:00.000000000","ev":"accepted","id":"c1"}
        {"t":"10:00:00.000000000","ev":"auctionStart","type":"AIM","orders":["a1"],"qty":10,"px":1.10}
        {"t":"10:00:00.114000000","ev":"accepted","id":"r1"}
        {"t":"10:00:00.114000000","ev":"auctionEnd","type":"AIM","orders":["a1"],"cause":"caught-up","graceUsedNs":14000000}
        {"t":"10:00:00.114000000","ev":"trade","series":"A","qty":10,"px":1.05,"buy":"a1","sell":"r1"}
        {"t":"10:00:00.114000000","ev":"cancelled","id":"c1","reason":"auction-ended"}

        """,
        Sim.Run(Example("short-backlog")));

    [Fact]
    public void A_backlog_of_824_ms_executes_at_924() => Assert.Equal(
        [
            "14:30:00 accepted a1",
            "14:30:00 accepted c1",
            "14:30:00 auctionStart AIM a1 10 1.10",
            "14:30:00.924 accepted r1",
            "14:30:00.924 auctionEnd AIM a1 caught-up 824000000",
            "14:30:00.924 trade A 10 1.05 a1 r1",
            "14:30:00.924 cancelled c1 auction-ended",
        ],
        Sim.Events(Example("news-backlog")));

    [Fact]
    public void The_same_backlog_under_the_old_ceiling_misses_the_response() => Assert.Equal(
        [
            "14:30:00 accepted a1",
            "14:30:00 accepted c1",
            "14:30:00 auctionStart AIM a1 10 1.10",
            "14:30:00.2 auctionEnd AIM a1 ceiling 100000000",
            "14:30:00.2 trade A 10 1.10 a1 c1",
            "14:30:00.924 rejected r1 missed",
        ],
        Sim.Events(Example("news-backlog-old-ceiling")));

    [Fact]
    public void Catching_up_in_50_ms_takes_150_ms_in_all() => Assert.Equal(
        [
            "10:00:00 accepted a1",
            "10:00:00 accepted c1",
            "10:00:00 auctionStart AIM a1 10 1.10",
            "10:00:00.15 accepted r1",
            "10:00:00.15 auctionEnd AIM a1 caught-up 50000000",
            "10:00:00.15 trade A 10 1.05 a1 r1",
            "10:00:00.15 cancelled c1 auction-ended",
        ],
        Sim.Events(Example("only-the-time-needed")));

    [Fact]
    public void A_series_that_never_passes_the_width_check_is_forced_open_three_minutes_after_the_trigger() => Assert.Equal(
        """
        {"t":"09:00:00.000000000","ev":"accepted","id":"b1"}
        {"t":"09:33:05.000000000","ev":"open","series":"A","how":"forced"}
        {"t":"09:34:00.000000000","ev":"accepted","id":"s1"}
        {"t":"09:34:00.000000000","ev":"trade","series":"A","qty":4,"px":1.10,"buy":"b1","sell":"s1"}

        """,
        Sim.Run(Example("forced-open")));

    [Fact]
    public void A_series_that_passes_the_width_check_before_the_timer_opens_by_auction() => Assert.Equal(
        """
        {"t":"09:00:00.000000000","ev":"accepted","id":"b1"}
        {"t":"09:32:30.000000000","ev":"accepted","id":"MM1:quote"}
        {"t":"09:32:30.000000000","ev":"open","series":"A","how":"auction","px":1.10,"qty":4}
        {"t":"09:32:30.000000000","ev":"trade","series":"A","qty":4,"px":1.10,"buy":"b1","sell":"MM1:quote"}

        """,
        Sim.Run(Example("open-before-the-timer")));

    private static string Example(string name) => File.ReadAllText(Repository.PathOf($"examples/{name}.jsonl"));
}
