namespace Gavel.Matching.Tests;

public class AimResponseTests
{
    [Fact]
    public void Bad_responses_are_rejected_with_the_cause() => Story.Tell("""
        aim buy a1 10 @1.10 firm=BRK
          aim a1 starts: 10 @1.10
        respond r1 a1 5 @1.05 same-side
          rejected: wrong-side
        respond r2 a1 5 @1.05 firm=BRK
          rejected: own-auction
        respond r3 a1 5 @1.05 ioc
          rejected: bad-instruction
        respond r3 a1 5 @1.05 aon
          rejected: bad-instruction
        respond r4 a1 5 @1.055
          rejected: off-tick
        respond r5 a1 5 market
          rejected: bad-price
        respond r6 a1 5 @1.05 series=B
          rejected: unknown-auction
        respond r7 none 5 @1.05
          rejected: unknown-auction
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.10 a1 a1c
        respond r8 a1 5 @1.05
          rejected: late
        """);

    [Fact]
    public void A_response_is_hidden_from_the_book() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 5 @1.05
        buy b1 5 @1.09 ioc
          b1 cancelled 5: no-liquidity
        """);

    [Fact]
    public void A_response_can_be_changed_or_cancelled_until_the_end() => Story.Tell("""
        class ticks=standard
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 10 @1.01
        respond r2 a1 10 @1.20
        cancel r1
          r1 cancelled 10: user
        modify r2 4 @1.07
          r2 modified, 4 open
        wait 100
          aim a1 ends: caught-up
          trade 4 @1.07 a1 r2
          trade 6 @1.10 a1 a1c
          a1c cancelled 4: auction-ended
        """);

    [Fact]
    public void A_response_through_the_book_is_treated_as_at_the_best_bid() => Story.Tell("""
        buy b1 5 @1.02
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 10 @0.50
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.02 a1 r1
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void Or_one_increment_better_if_a_Priority_Customer_is_there_at_the_end() => Story.Tell("""
        aim sell a1 10 @1.00
          aim a1 starts: 10 @1.00
        respond r1 a1 10 @1.50
        sell s1 5 @1.08 C
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.07 r1 a1
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void A_same_side_order_that_would_rest_beyond_the_stop_ends_it_first() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 15 @1.05
        buy b1 5 @1.10
        cancel b1
          b1 cancelled 5: user
        # The spare 5 of the response are gone before b2 is handled.
        buy b2 5 @1.11
          aim a1 ends: early
          trade 10 @1.05 a1 r1
          a1c cancelled 10: auction-ended
          r1 cancelled 5: auction-ended
          b2 accepted
        respond r2 a1 5 @1.05
          rejected: late
        """);

    [Fact]
    public void A_Priority_Customer_ends_it_at_the_stop_itself() => Story.Tell("""
        aim sell a1 10 @1.10
          aim a1 starts: 10 @1.10
        sell s1 5 @1.11 C
        modify s1 5 @1.10
          aim a1 ends: early
          trade 10 @1.10 a1c a1
          s1 modified, 5 open
        """);

    [Fact]
    public void An_order_that_would_not_rest_beyond_the_stop_does_not_end_it() => Story.Tell("""
        sell s1 5 @1.12
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        buy b1 5 @1.20
          trade 5 @1.12 b1 s1
        buy b2 5 @1.20 ioc
          b2 cancelled 5: no-liquidity
        away 1.00 x 1.11
        buy b3 5 @1.20
          b3 rests @1.10
        away 1.00 x 1.12
          aim a1 ends: early
          trade 10 @1.10 a1 a1c
          b3 rests @1.11
        """);

    [Fact]
    public void An_opposite_order_does_not_end_it_and_joins_the_allocation() => Story.Tell("""
        buy b1 2 @1.03
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        sell s1 6 @1.03
          trade 2 @1.03 b1 s1
        wait 100
          aim a1 ends: caught-up
          trade 4 @1.03 a1 s1
          trade 6 @1.10 a1 a1c
          a1c cancelled 4: auction-ended
        """);

    [Fact]
    public void Overlapping_auctions_conclude_in_start_order() => Story.Tell("""
        aim buy a1 50 @1.10
          aim a1 starts: 50 @1.10
        aim buy a2 50 @1.08
          aim a2 starts: 50 @1.08
        aim buy a3 50 @1.20
          aim a3 starts: 50 @1.20
        sell s1 60 @1.05
        buy b1 100 @1.15
          aim a1 ends: early
          trade 50 @1.05 a1 s1
          a1c cancelled 50: auction-ended
          aim a2 ends: early
          trade 10 @1.05 a2 s1
          trade 40 @1.08 a2 a2c
          a2c cancelled 10: auction-ended
          b1 accepted
        wait 100
          aim a3 ends: caught-up
          trade 50 @1.20 a3 a3c
        """);

    [Fact]
    public void A_restart_cancels_a_running_auction() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 5 @1.05
        restart
          aim a1 ends: cancelled
          a1 cancelled 10: auction-cancelled
          a1c cancelled 10: auction-cancelled
          r1 cancelled 5: auction-cancelled
        aim buy a2 10 @1.10
          aim a2 starts: 10 @1.10
        respond r2 a1 5 @1.05
          rejected: late
        """);

    [Fact]
    public void The_size_of_a_simple_response_is_left_for_its_port_to_check() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 10 @1.05 port-max=5
        """);
}
