namespace Gavel.Matching.Tests;

public class AimAllocationTests
{
    [Fact]
    public void Better_prices_fill_first_each_at_its_own_price() => Story.Tell("""
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        respond r1 a1 5 @1.08
        respond r2 a1 5 @1.06
        respond r3 a1 5 @1.11
        wait 100
          aim a1 ends: caught-up
          trade 5 @1.06 a1 r2
          trade 5 @1.08 a1 r1
          trade 10 @1.10 a1 a1c
          a1c cancelled 10: auction-ended
          r3 cancelled 5: auction-ended
        """);

    [Fact]
    public void Against_one_competitor_the_initiator_keeps_half() => Story.Tell("""
        aim sell a1 11 @1.10
          aim a1 starts: 11 @1.10
        respond r1 a1 11 @1.10
        wait 100
          aim a1 ends: caught-up
          trade 5 @1.10 a1c a1
          trade 6 @1.10 r1 a1
          a1c cancelled 6: auction-ended
          r1 cancelled 5: auction-ended
        """);

    [Fact]
    public void Against_several_it_keeps_two_fifths_of_what_Priority_Customers_leave() => Story.Tell("""
        aim buy a1 100 @1.10
          aim a1 starts: 100 @1.10
        respond r1 a1 30 @1.10
        sell s1 60 @1.10
        sell s2 25 @1.10 C
        wait 100
          aim a1 ends: caught-up
          trade 25 @1.10 a1 s2
          trade 30 @1.10 a1 a1c
          trade 30 @1.10 a1 s1
          trade 15 @1.10 a1 r1
          a1c cancelled 70: auction-ended
          r1 cancelled 15: auction-ended
        """);

    [Fact]
    public void The_guarantee_is_at_least_one_contract() => Story.Tell("""
        aim buy a1 1 @1.10
          aim a1 starts: 1 @1.10
        respond r1 a1 1 @1.10
        wait 100
          aim a1 ends: caught-up
          trade 1 @1.10 a1 a1c
          r1 cancelled 1: auction-ended
        """);

    [Fact]
    public void Priority_Customers_can_leave_the_initiator_nothing() => Story.Tell("""
        sell s1 10 @1.10 C
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.10 a1 s1
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void A_customers_response_ranks_with_the_other_responses() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 10 @1.05
        respond r2 a1 10 @1.05 C
        wait 100
          aim a1 ends: caught-up
          trade 5 @1.05 a1 r1
          trade 5 @1.05 a1 r2
          a1c cancelled 10: auction-ended
          r1 cancelled 5: auction-ended
          r2 cancelled 5: auction-ended
        """);

    [Fact]
    public void One_firms_interest_is_summed_and_capped_at_the_agency_size() => Story.Tell("""
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        sell s1 4 @1.05 firm=X
        respond r1 a1 500 @1.05 firm=X
        respond r2 a1 20 @1.05 firm=Y
        # X counts as 20, like Y. Its 10 go to its oldest interest first.
        wait 100
          aim a1 ends: caught-up
          trade 4 @1.05 a1 s1
          trade 6 @1.05 a1 r1
          trade 10 @1.05 a1 r2
          a1c cancelled 20: auction-ended
          r1 cancelled 494: auction-ended
          r2 cancelled 10: auction-ended
        """);

    [Fact]
    public void Two_responses_of_one_firm_are_one_competitor() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 5 @1.10 firm=X
        respond r2 a1 5 @1.10 firm=X
        wait 100
          aim a1 ends: caught-up
          trade 5 @1.10 a1 a1c
          trade 5 @1.10 a1 r1
          a1c cancelled 5: auction-ended
          r2 cancelled 5: auction-ended
        """);

    [Fact]
    public void Auto_match_takes_as_much_again_at_each_better_price() => Story.Tell("""
        aim buy a1 50 @1.10 auto-match
          aim a1 starts: 50 @1.10
        respond r1 a1 10 @1.04
        respond r2 a1 20 @1.06
        respond r3 a1 20 @1.08
        # Twice r2's 20 covers the balance of 30, so 1.06 is the final price.
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.04 a1 r1
          trade 10 @1.04 a1 a1c
          trade 15 @1.06 a1 a1c
          trade 15 @1.06 a1 r2
          a1c cancelled 25: auction-ended
          r2 cancelled 5: auction-ended
          r3 cancelled 20: auction-ended
        """);

    [Fact]
    public void Auto_match_stops_at_its_limit() => Story.Tell("""
        aim sell a1 50 @1.00 auto-match=1.04
          aim a1 starts: 50 @1.00
        respond r1 a1 10 @1.05
        respond r2 a1 10 @1.04
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.05 r1 a1
          trade 10 @1.04 r2 a1
          trade 10 @1.04 a1c a1
          trade 20 @1.00 a1c a1
          a1c cancelled 20: auction-ended
        """);

    [Fact]
    public void With_last_priority_the_initiator_gets_only_the_rest() => Story.Tell("""
        aim buy a1 10 @1.10 last-priority
          aim a1 starts: 10 @1.10
        respond r1 a1 8 @1.10
        wait 100
          aim a1 ends: caught-up
          trade 8 @1.10 a1 r1
          trade 2 @1.10 a1 a1c
          a1c cancelled 8: auction-ended
        """);

    [Fact]
    public void Several_contras_split_the_initiators_fills_pro_rata() => Story.Tell("""
        aim buy a1 40 @1.10 contras=c1:10,c2:30
          aim a1 starts: 40 @1.10
        respond r1 a1 20 @1.09
        wait 100
          aim a1 ends: caught-up
          trade 20 @1.09 a1 r1
          trade 15 @1.10 a1 c2
          trade 5 @1.10 a1 c1
          c1 cancelled 5: auction-ended
          c2 cancelled 15: auction-ended
        """);

    [Fact]
    public void A_user_at_the_Initial_NBBO_has_priority_up_to_that_size() => Story.Tell("""
        class priority-orders
        sell s1 8 @1.20 firm=X
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        respond r1 a1 16 @1.05 firm=Y
        respond r2 a1 16 @1.05 firm=X
        # X takes 8 first. The other 12 are shared between Y's 16 and X's remaining 8.
        wait 100
          aim a1 ends: caught-up
          trade 8 @1.05 a1 r2
          trade 8 @1.05 a1 r1
          trade 4 @1.05 a1 r2
          a1c cancelled 20: auction-ended
          r1 cancelled 8: auction-ended
          r2 cancelled 4: auction-ended
        """);

    [Fact]
    public void A_user_behind_the_away_market_has_no_such_priority() => Story.Tell("""
        class priority-orders
        away 1.00 x 1.19
        sell s1 8 @1.20 firm=X
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        respond r1 a1 16 @1.05 firm=Y
        respond r2 a1 16 @1.05 firm=X
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.05 a1 r1
          trade 10 @1.05 a1 r2
          a1c cancelled 20: auction-ended
          r1 cancelled 6: auction-ended
          r2 cancelled 6: auction-ended
        """);

    [Fact]
    public void Reserve_comes_after_the_guarantee_and_all_or_none_takes_no_part() => Story.Tell("""
        sell s1 50 @1.10 show=2
        sell s2 5 @1.00 aon
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.10 a1 a1c
          trade 2 @1.10 a1 s1
          trade 8 @1.10 a1 s1
          s1 reloads
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void A_price_that_exactly_covers_the_balance_is_the_final_price() => Story.Tell("""
        aim buy a1 20 @1.10 auto-match
          aim a1 starts: 20 @1.10
        respond r1 a1 6 @1.05
        respond r2 a1 4 @1.05
        # The guarantee is 8, but the others can fill only 10.
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.05 a1 a1c
          trade 6 @1.05 a1 r1
          trade 4 @1.05 a1 r2
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void A_customers_reserve_goes_before_other_reserve() => Story.Tell("""
        aim buy a1 40 @1.10
          aim a1 starts: 40 @1.10
        sell s1 30 @1.05 show=2
        sell s2 14 @1.05 show=4
        sell c1 12 @1.05 show=2 C
        # The last 22 are shared between 28 and 10 hidden: 16.2 and 5.8.
        wait 100
          aim a1 ends: caught-up
          trade 2 @1.05 a1 c1
          trade 4 @1.05 a1 s2
          trade 2 @1.05 a1 s1
          trade 10 @1.05 a1 c1
          trade 16 @1.05 a1 s1
          trade 6 @1.05 a1 s2
          s2 reloads
          s1 reloads
          a1c cancelled 40: auction-ended
        """);

    [Fact]
    public void No_customer_counts_as_a_competitor() => Story.Tell("""
        aim buy a1 22 @1.10
          aim a1 starts: 22 @1.10
        sell c1 30 @1.10 show=2 C
        respond r1 a1 4 @1.10
        respond r2 a1 1 @1.10 C
        wait 100
          aim a1 ends: caught-up
          trade 2 @1.10 a1 c1
          trade 10 @1.10 a1 a1c
          trade 4 @1.10 a1 r1
          trade 1 @1.10 a1 r2
          trade 5 @1.10 a1 c1
          c1 reloads
          a1c cancelled 12: auction-ended
        """);

    [Fact]
    public void Nor_does_a_firm_that_a_customers_fill_has_tripped() => Story.Tell("""
        firm X limit=class:count:1
        aim buy a1 22 @1.10
          aim a1 starts: 22 @1.10
        sell c1 2 @1.10 C firm=X
        respond r1 a1 20 @1.10 firm=X
        respond r2 a1 20 @1.10
        wait 100
          aim a1 ends: caught-up
          trade 2 @1.10 a1 c1
          X trips: class count
          r1 cancelled 20: class-risk
          trade 10 @1.10 a1 a1c
          trade 10 @1.10 a1 r2
          a1c cancelled 12: auction-ended
          r2 cancelled 10: auction-ended
        """);

    [Fact]
    public void A_share_that_a_risk_trip_leaves_goes_to_the_others() => Story.Tell("""
        firm X limit=class:count:1
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        respond r1 a1 4 @1.05 firm=X
        respond r2 a1 16 @1.05 firm=X
        respond r3 a1 20 @1.05
        wait 100
          aim a1 ends: caught-up
          trade 4 @1.05 a1 r1
          X trips: class count
          r2 cancelled 16: class-risk
          trade 10 @1.05 a1 r3
          trade 6 @1.05 a1 r3
          a1c cancelled 20: auction-ended
          r3 cancelled 4: auction-ended
        """);

    [Fact]
    public void Priority_is_not_earned_by_a_customers_order_nor_kept_for_the_next_auction() => Story.Tell("""
        class priority-orders
        sell s1 8 @1.20 firm=X
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        cancel s1
          s1 cancelled 8: user
        wait 100
          aim a1 ends: caught-up
          trade 20 @1.10 a1 a1c
        sell c1 8 @1.20 C firm=X
        aim buy a2 20 @1.10
          aim a2 starts: 20 @1.10
        respond r1 a2 10 @1.05 firm=Y
        respond r2 a2 10 @1.05 firm=X
        wait 100
          aim a2 ends: caught-up
          trade 10 @1.05 a2 r1
          trade 10 @1.05 a2 r2
          a2c cancelled 20: auction-ended
        """);

    [Fact]
    public void Nor_does_it_hold_at_a_price_worse_than_the_Initial_NBBO() => Story.Tell("""
        class priority-orders
        sell s1 2 @1.05 firm=X
        aim buy a1 22 @1.10 iso
          aim a1 starts: 22 @1.10
        respond r1 a1 10 @1.08 firm=Y
        respond r2 a1 10 @1.08 firm=X
        wait 100
          aim a1 ends: caught-up
          trade 2 @1.05 a1 s1
          trade 10 @1.08 a1 r1
          trade 10 @1.08 a1 r2
          a1c cancelled 22: auction-ended
        """);

    [Fact]
    public void A_contra_whose_share_rounds_to_nothing_does_not_trade() => Story.Tell("""
        aim buy a1 10 @1.10 contras=c1:1,c2:9
          aim a1 starts: 10 @1.10
        respond r1 a1 8 @1.09
        wait 100
          aim a1 ends: caught-up
          trade 8 @1.09 a1 r1
          trade 2 @1.10 a1 c2
          c1 cancelled 1: auction-ended
          c2 cancelled 7: auction-ended
        """);

    [Fact]
    public void A_firm_is_summed_even_if_others_came_between_its_responses() => Story.Tell("""
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        respond r1 a1 15 @1.05 firm=X
        respond r2 a1 20 @1.05 firm=Y
        respond r3 a1 15 @1.05 firm=X
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.05 a1 r1
          trade 10 @1.05 a1 r2
          a1c cancelled 20: auction-ended
          r1 cancelled 5: auction-ended
          r2 cancelled 10: auction-ended
          r3 cancelled 15: auction-ended
        """);

    [Fact]
    public void Before_the_final_price_Priority_Orders_make_no_difference() => Story.Tell("""
        class priority-orders
        sell s1 2 @1.20 firm=X
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        respond r1 a1 10 @1.05 firm=X
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.05 a1 r1
          trade 10 @1.10 a1 a1c
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void Reserve_that_a_risk_trip_pulls_is_shared_out_again() => Story.Tell("""
        firm X limit=class:count:3
        aim buy a1 23 @1.10
          aim a1 starts: 23 @1.10
        sell s1 41 @1.05 show=1 firm=X
        sell s2 21 @1.05 show=1 firm=X
        sell s3 21 @1.05 show=1
        wait 100
          aim a1 ends: caught-up
          trade 1 @1.05 a1 s1
          trade 1 @1.05 a1 s2
          trade 1 @1.05 a1 s3
          trade 10 @1.05 a1 s1
          X trips: class count
          s1 cancelled 30: class-risk
          s2 cancelled 20: class-risk
          trade 5 @1.05 a1 s3
          trade 5 @1.05 a1 s3
          s3 reloads
          a1c cancelled 23: auction-ended
        """);

    [Fact]
    public void The_cap_on_responses_does_not_move_an_order_on_the_book() => Story.Tell("""
        class aim-ticks=standard
        buy c1 1 @1.00 C
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 5 @1.00
        sell s1 5 @1.03
        wait 100
          aim a1 ends: caught-up
          trade 5 @1.03 a1 s1
          trade 5 @1.05 a1 r1
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void There_are_no_Priority_Orders_unless_the_class_has_them() => Story.Tell("""
        sell s1 8 @1.20 firm=X
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        respond r1 a1 10 @1.05 firm=Y
        respond r2 a1 10 @1.05 firm=X
        wait 100
          aim a1 ends: caught-up
          trade 10 @1.05 a1 r1
          trade 10 @1.05 a1 r2
          a1c cancelled 20: auction-ended
        """);
}
