namespace Gavel.Matching.Tests;

public class HaltTests
{
    [Fact]
    public void A_halt_cancels_auctions_and_queues_the_exposed_order() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        aim buy a1 10 @1.05
          aim a1 starts: 10 @1.05
        respond r1 a1 5 @1.02
        buy b1 10 @1.10
          sum b1 starts: 10 @1.10
        halt
          aim a1 ends: cancelled
          a1 cancelled 10: auction-cancelled
          a1c cancelled 10: auction-cancelled
          r1 cancelled 5: auction-cancelled
          sum b1 ends: cancelled
        sell s1 10 @1.10
        trigger
          refused: wrong-state
        resume
          A opens: auction, 10 @1.10
          trade 10 @1.10 b1 s1
        resume
          refused: wrong-state
        """);

    [Fact]
    public void Every_instruction_survives_queuing_the_opening_a_halt_and_the_reopening() => Story.Tell("""
        queue regular
        away 0.90 x 1.20
        buy b1 30 @1.00 show=10 gtd until=9000
        buy b2 5 @1.00 firm=A mtp=N
        buy b3 9 @1.01 aon
        buy b4 1 @1.50 stop=1.15
        sell s1 5 @0.80 post-only at-open
          rejected: bad-post-only
        trigger
          A opens: auction
        halt
        resume
          A opens: auction
        sell s2 8 @1.00
          trade 8 @1.00 b1 s2
        sell s3 3 @1.00 firm=A mtp=O
          trade 2 @1.00 b1 s3
          b2 cancelled 5: self-match
          trade 1 @1.00 b1 s3
          b1 reloads
        sell s4 9 @1.01
          trade 9 @1.01 b3 s4
        last 1.15
          b4 triggered
          b4 rests @1.19
        wait 9000
          b1 cancelled 19: expired
        """);

    [Fact]
    public void An_adjusted_order_queues_at_its_own_limit() => Story.Tell("""
        away 0.90 x 1.05
        buy b1 5 @1.20
          b1 rests @1.04
        halt
          b1 rests @1.20
        away 1.00 x 1.30
        resume
          A opens: auction
        sell s1 5 @1.20
          trade 5 @1.20 b1 s1
        """);

    [Fact]
    public void A_member_may_have_its_orders_cancelled_on_a_halt() => Story.Tell("""
        firm X on-halt=cancel-day
        firm Y on-halt=cancel-all
        buy b1 5 @1.00 firm=X
        buy b2 5 @1.00 firm=X gtc
        buy b3 5 @1.00 firm=Y gtc
        halt
          b1 cancelled 5: halt
          b3 cancelled 5: halt
        """);

    [Fact]
    public void A_timed_halt_ends_by_itself() => Story.Tell("""
        away 1.00 x 1.20
        halt for=900000
        wait 899999
        wait 1
          A opens: auction
        """);

    [Fact]
    public void The_class_follows_its_underlying_but_an_operators_halt_stands() => Story.Tell("""
        away 1.00 x 1.20
        underlying halted
        buy b1 1 @1.00 ioc
          rejected: not-open
        underlying normal
          A opens: auction
        halt
        underlying halted
        underlying normal
        """);

    [Theory]
    [InlineData("halt for=1000\nunderlying halted\nwait 1000")]
    [InlineData("underlying halted\nhalt for=1000\nwait 1000")]
    [InlineData("underlying halted\nhalt\nresume all")]
    public void The_end_of_a_market_wide_halt_does_not_reopen_a_class_whose_underlying_is_halted(string halts) => Story.Tell($"""
        away 1.00 x 1.20
        {halts}
        underlying normal
          A opens: auction
        """);

    [Theory]
    [InlineData("underlying halted\nend-day")]
    [InlineData("end-day\nunderlying halted")]
    public void An_underlying_that_is_halted_overnight_keeps_its_class_from_opening(string evening) => Story.Tell($"""
        {evening}
        queue global next-day
        away 1.00 x 1.20
        start
        underlying normal
          A opens: auction
        """);

    [Fact]
    public void An_operator_may_resume_a_class_by_name_whatever_is_said_of_its_underlying() => Story.Tell("""
        away 1.00 x 1.20
        underlying halted
        resume
          A opens: auction
        """);

    [Fact]
    public void A_new_grace_or_period_is_checked_and_applies_to_later_auctions() => Story.Tell("""
        aim buy a1 50 @1.10
          aim a1 starts: 50 @1.10
        set period 101
          refused: over-auction-limit
        set grace 901
          refused: over-auction-limit
        set grace 800
        set period 99
          refused: bad-value
        set period 200
        aim buy a2 50 @1.10
          aim a2 starts: 50 @1.10
        wait 199
          aim a1 ends: caught-up
          trade 50 @1.10 a1 a1c
        wait 1
          aim a2 ends: caught-up
          trade 50 @1.10 a2 a2c
        """);

    [Fact]
    public void A_series_listed_during_a_halt_queues_with_the_rest() => Story.Tell("""
        halt
        list series=C
        list series=C
          refused: already-done
        away 1.00 x 1.20 series=C
        resume
          C opens: auction
        """);

    [Fact]
    public void The_status_that_announces_a_halt_counts_every_series_as_queuing()
    {
        var matcher = new Matcher();
        foreach (var command in Cast.SetUp())
            matcher.Handle(command, 0, 0);

        var events = new MessageList(matcher.Handle(new Cast().Command(new Words("halt")), 0, 0));

        Assert.True(events.MoveNext());
        var status = SbeReader.Read<ClassStatus>(events.Current);
        Assert.Equal((ClassState.Halted, 0, 2), (status.State, status.OpenSeries, status.QueuingSeries));
    }
}
