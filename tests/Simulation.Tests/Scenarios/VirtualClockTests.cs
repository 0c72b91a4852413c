namespace Gavel.Simulation.Tests.Scenarios;

public class VirtualClockTests
{
    private const string Cross = """
        {"op":"cross","type":"AIM","id":"a1","firm":"BRK","series":"A","side":"buy","qty":10,"px":1.10,"contra":{"id":"c1"}}
        """;

    [Fact]
    public void A_message_is_taken_at_its_time_or_when_the_one_before_is_done() => Assert.Equal(
        [
            "09:30:00 rejected first unknown-order",
            "09:30:00.0000025 rejected second unknown-order",
            "09:30:01.000000001 rejected third unknown-order",
            "09:30:02 rejected fourth unknown-order",
        ],
        Sim.Events("""
            {"op":"cancel","id":"first","costUs":2.5}
            {"t":"09:30:00.000001","op":"cancel","id":"second"}
            {"t":"09:30:01.000000001","op":"cancel","id":"third"}
            {"t":"09:30:02","op":"wait"}
            {"op":"cancel","id":"fourth"}
            """));

    [Fact]
    public void The_first_timed_line_may_come_before_half_past_nine() => Assert.Equal(
        ["07:30:00 rejected x unknown-order"],
        Sim.Events(Sim.Listing + """{"t":"07:30:00","op":"cancel","id":"x"}"""));

    [Theory]
    [InlineData("")]
    [InlineData("""{"t":"12:00:00","op":"wait"}""")]
    [InlineData("""{"t":"09:30:00.1","op":"busy","count":1000,"costUs":1000}""")]
    public void An_idle_engine_ends_an_auction_on_time_whatever_comes_next(string next) =>
        Assert.Contains("09:30:00.1 auctionEnd AIM a1 caught-up 0", AfterCross(next));

    [Theory]
    [InlineData("09:30:00.099999999", "09:30:00.099999999 accepted r1")]
    [InlineData("09:30:00.1", "09:30:00.1 rejected r1 late")]
    public void A_response_counts_until_the_last_nanosecond_of_the_period(string time, string expected) => Assert.Contains(
        expected,
        AfterCross($$"""{"t":"{{time}}","op":"respond","id":"r1","firm":"M","auction":"a1","qty":1,"px":1.05}"""));

    [Fact]
    public void A_timer_waits_for_the_message_in_hand() => Assert.Contains(
        "09:30:02 auctionEnd AIM a1 ceiling 1900000000",
        AfterCross("""{"op":"busy","count":2,"costUs":2000000}"""));

    [Fact]
    public void A_wait_does_not_make_a_backlog_look_caught_up_or_longer() => Assert.Contains(
        "09:30:00.15 auctionEnd AIM a1 caught-up 50000000",
        AfterCross("""
            {"op":"busy","count":150,"costUs":1000}
            {"t":"09:30:00.05","op":"wait"}
            {"t":"09:30:00.12","op":"busy","costUs":500000}
            """));

    [Fact]
    public void An_auction_starts_when_its_cross_is_reached_and_a_response_queued_behind_it_finds_it() => Assert.Contains(
        "09:30:01.1 trade A 10 1.05 a1 r1",
        Sim.Events($$"""
            {{Sim.Listing}}
            {"op":"busy","costUs":1000000}
            {{Cross}}
            {"op":"respond","id":"r1","firm":"M","auction":"a1","qty":10,"px":1.05}
            """));

    [Fact]
    public void Millions_of_busy_messages_take_no_memory()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var events = AfterCross("""{"op":"busy","count":2000000,"costUs":0.25}""");

        Assert.Contains("09:30:00.5 auctionEnd AIM a1 caught-up 400000000", events);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8_000_000);
    }

    [Fact]
    public void The_clock_runs_on_past_midnight() => Assert.Contains(
        "24:00:00.05 auctionEnd AIM a1 caught-up 0",
        Sim.Events($$"""
            {"op":"date","date":"2026-12-31"}
            {{Sim.Listing}}
            {"t":"23:59:59.95","op":"wait"}
            {{Cross}}
            """));

    private static string[] AfterCross(string lines) => Sim.Events($"{Sim.Listing}{Cross}\n{lines}");
}
