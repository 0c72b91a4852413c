namespace Gavel.Matching.Tests;

/// <summary>Rule 5.25(c) in stories. Unless a class says otherwise, a period is 100 ms (50 in SUM) and the grace 900.</summary>
public class GraceTests
{
    [Fact]
    public void A_timely_response_counts_until_the_ceiling_and_is_then_missed() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        wait 99
        busy 900
        respond r1 a1 10 @1.05
        busy 1
          aim a1 ends: ceiling
          trade 10 @1.05 a1 r1
          a1c cancelled 10: auction-ended
        respond r2 a1 10 @1.04
          rejected: missed
        wait 0
        respond r3 a1 10 @1.04
          rejected: late
        """);

    [Fact]
    public void A_response_received_at_the_end_is_late_even_if_the_auction_has_yet_to_execute() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        down 100
        respond r1 a1 10 @1.05
          rejected: late
        """);

    [Fact]
    public void The_period_runs_from_when_the_order_is_handled() => Story.Tell("""
        busy 500
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        wait 99
        wait 1
          aim a1 ends: caught-up
          trade 10 @1.10 a1 a1c
        """);

    [Fact]
    public void A_later_auction_with_less_grace_reaches_its_ceiling_first() => Story.Tell("""
        aim buy a1 50 @1.10
          aim a1 starts: 50 @1.10
        wait 10
        class grace=20
        aim buy a2 50 @1.10
          aim a2 starts: 50 @1.10
        busy 119
        busy 1
          aim a2 ends: ceiling
          trade 50 @1.10 a2 a2c
        wait 0
          aim a1 ends: caught-up
          trade 50 @1.10 a1 a1c
        """);

    [Fact]
    public void A_SUM_has_grace() => Story.Tell("""
        class sum grace=20
        away 1.00 x 1.10
        buy b1 10 @1.10 ioc
          sum b1 starts: 10 @1.10
        busy 69
        respond r1 b1 4 @1.10
          trade 4 @1.10 b1 r1
        busy 1
          sum b1 ends: ceiling
          b1 cancelled 6: no-liquidity
        """);

    [Fact]
    public void A_SCOA_has_grace() => Story.Tell(Markets.Spread, """
        class grace=20
        buy b1 10 @1.15 stop=1.00
          b1 triggered
          scoa b1 starts: 10 @1.15
        busy 119
        respond r1 b1 10 @1.15
        busy 1
          scoa b1 ends: ceiling
          trade 10 @1.15 b1 r1 (A 3.05, C 1.90)
        """);

    [Fact]
    public void A_FLEX_auction_has_none() => Story.Tell("""
        flex F call 10.01
        buy b1 10 @1.00 period=3000
          flex b1 starts: 10 @1.00
        busy 2999
        busy 1
          flex b1 ends: ceiling
          b1 cancelled 10: auction-ended
        respond r1 b1 10 @1.00
          rejected: missed
        """);

    [Fact]
    public void An_auction_executes_after_the_timers_that_fall_due_before_its_end_and_ahead_of_the_rest() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        sell s1 5 @1.04 gtd until=99
        sell s2 15 @1.05 gtd until=100
        busy 500
        wait 0
          s1 cancelled 5: expired
          aim a1 ends: caught-up
          trade 10 @1.05 a1 s2
          a1c cancelled 10: auction-ended
          s2 cancelled 5: expired
        """);

    [Fact]
    public void An_expiry_comes_before_a_drill_through_step_that_is_due_with_it() => Story.Tell("""
        class protections
        sell s1 1 @1.00
        sell s2 1 @1.15 gtd until=1000
        buy b1 5 @1.25
          trade 1 @1.00 b1 s1
          b1 rests @1.10
        wait 1000
          s2 cancelled 1: expired
          b1 rests @1.20
        """);

    [Fact]
    public void A_restart_cancels_even_a_SUM_that_the_order_of_an_earlier_one_ends() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        buy b1 10 @1.20
          sum b1 starts: 10 @1.10
        away 1.00 x 1.05
        buy b2 10 @1.05
          sum b2 starts: 10 @1.05
        restart
          sum b1 ends: cancelled
          sum b2 ends: cancelled
          b2 rests @1.04
          b1 rests @1.04
        """);
}
