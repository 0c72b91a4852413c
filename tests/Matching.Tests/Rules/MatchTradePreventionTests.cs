namespace Gavel.Matching.Tests;

public class MatchTradePreventionTests
{
    [Fact]
    public void Cancel_newest_leaves_the_resting_order_and_nothing_is_filled() => Story.Tell("""
        buy b1 5 @1.00 firm=A mtp=N
        sell s1 20 @1.00 firm=A mtp=N show=5
          s1 cancelled 20: self-match
        """);

    [Fact]
    public void Cancel_oldest_goes_on_matching() => Story.Tell("""
        sell s1 5 @1.00 firm=A mtp=N
        sell s2 5 @1.00
        buy b1 8 @1.00 firm=A mtp=O
          s1 cancelled 5: self-match
          trade 5 @1.00 b1 s2
        """);

    [Fact]
    public void Cancel_both_acts_when_the_resting_orders_turn_comes() => Story.Tell("""
        sell s1 5 @1.00
        sell s2 5 @1.00 firm=A mtp=N
        buy b1 3 @1.00 firm=A mtp=B
          trade 3 @1.00 b1 s1
        buy b2 8 @1.00 firm=A mtp=B
          trade 2 @1.00 b2 s1
          s2 cancelled 5: self-match
          b2 cancelled 6: self-match
        """);

    [Fact]
    public void Cancel_smallest_cancels_both_if_they_are_equal() => Story.Tell("""
        sell s1 5 @1.00 firm=A mtp=N
        buy b1 4 @1.00 firm=A mtp=S
          b1 cancelled 4: self-match
        buy b2 6 @1.00 firm=A mtp=S
          s1 cancelled 5: self-match
        sell s2 6 @1.00 firm=A mtp=S
          b2 cancelled 6: self-match
          s2 cancelled 6: self-match
        """);

    [Fact]
    public void Decrement_takes_the_smaller_from_the_larger() => Story.Tell("""
        sell s1 3 @1.00 firm=A mtp=N
        buy b1 10 @1.00 firm=A mtp=D
          s1 cancelled 3: self-match
          b1 decremented: 7 open of 7
        sell s2 2 @1.00 firm=A mtp=d
          b1 decremented: 5 open of 7
          s2 cancelled 2: self-match
        """);

    [Fact]
    public void A_larger_resting_order_that_did_not_ask_for_a_decrement_is_cancelled_too() => Story.Tell("""
        sell s1 10 @1.00 firm=A mtp=N
        buy b1 3 @1.00 firm=A mtp=D
          s1 cancelled 10: self-match
          b1 cancelled 3: self-match
        """);

    [Fact]
    public void Both_must_ask_at_the_same_level_and_not_name_different_groups() => Story.Tell("""
        firm A efids=A2
        sell s1 9 @1.00 firm=A mtp=NF1
        buy b1 1 @1.00 firm=A
          trade 1 @1.00 b1 s1
        buy b2 1 @1.00 firm=A mtp=NM1
          trade 1 @1.00 b2 s1
        buy b3 1 @1.00 firm=A mtp=NF2
          trade 1 @1.00 b3 s1
        buy b4 1 @1.00 firm=B mtp=NF1
          trade 1 @1.00 b4 s1
        buy b5 1 @1.00 firm=A2 mtp=NF
          b5 cancelled 1: self-match
        sell s2 9 @0.99 firm=A mtp=NM
        buy b6 1 @0.99 firm=A2 mtp=NM
          trade 1 @0.99 b6 s2
        """);

    [Fact]
    public void In_pro_rata_conflicts_are_settled_before_shares_are_worked_out() => Story.Tell("""
        class pro-rata
        sell s1 30 @1.00
        sell s2 60 @1.00 firm=A mtp=N
        sell s3 10 @1.00
        buy b1 8 @1.00 firm=A mtp=O
          s2 cancelled 60: self-match
          trade 6 @1.00 b1 s1
          trade 2 @1.00 b1 s3
        """);

    [Fact]
    public void Fill_or_kill_does_not_count_on_its_own_firms_orders() => Story.Tell("""
        sell s1 5 @1.00 firm=A mtp=N
        sell s2 5 @1.00 firm=B
        buy b1 10 @1.00 firm=A mtp=N fok
          b1 cancelled 10: no-liquidity
        buy b2 10 @1.00 firm=A mtp=O fok
          b2 cancelled 10: no-liquidity
        buy b3 5 @1.00 firm=A mtp=O fok
          s1 cancelled 5: self-match
          trade 5 @1.00 b3 s2
        """);

    [Fact]
    public void A_cross_is_guarded_against_responses_but_not_against_the_book() => Story.Tell("""
        firm A efids=A2
        aim buy a1 10 @1.10 firm=A mtp=B
          rejected: bad-mtp
        aim buy a1 10 @1.10 firm=A mtp=O
          aim a1 starts: 10 @1.10
        respond r1 a1 10 @1.05 firm=A2 mtp=O
          rejected: bad-mtp
        respond r1 a1 10 @1.05 firm=A2 mtp=N
          r1 cancelled 10: self-match
        sell s1 10 @1.06 firm=A2 mtp=N
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.06 a1 s1
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void Decrement_cancels_both_if_they_are_equal() => Story.Tell("""
        sell s1 5 @1.00 firm=A mtp=D
        buy b1 5 @1.00 firm=A mtp=D
          s1 cancelled 5: self-match
          b1 cancelled 5: self-match
        """);
}
