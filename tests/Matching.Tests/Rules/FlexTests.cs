namespace Gavel.Matching.Tests;

public class FlexTests
{
    [Fact]
    public void Terms_are_checked_and_equal_terms_are_one_series() => Story.Tell("""
        flex F call 50
        flex G call 50
          it is F
        flex G call 50 american
          rejected: flex-is-listed
        flex G call 50.001
          rejected: bad-flex-terms
        flex G call 50 days=150001
          rejected: bad-flex-terms
        flex G call 50 settlement=asian
          rejected: asian-or-cliquet
        """);

    [Fact]
    public void There_is_no_book_and_the_period_has_its_bounds() => Story.Tell("""
        flex F call 10.01
        buy b1 10 @1.00
          rejected: flex-has-no-book
        buy b1 10 @1.00 period=2999
          rejected: bad-flex-period
        buy b1 10 @1.00 period=300001
          rejected: bad-flex-period
        start closes=4000
        buy b1 10 @1.00 period=4001
          rejected: bad-flex-period
        buy b1 10 @1.00 period=4000
          flex b1 starts: 10 @1.00
        """);

    [Fact]
    public void Best_price_first_then_customers_then_pro_rata_and_the_rest_is_cancelled() => Story.Tell("""
        flex F call 10.01
        buy b1 20 @1.00 period=3000
          flex b1 starts: 20 @1.00
        respond r0 b1 5 @0.90 firm=B1
          rejected: own-auction
        respond r1 b1 10 @1.00
        respond r2 b1 20 @1.00
        respond c1 b1 4 @1.00 C
        respond r3 b1 6 @0.95
        wait 3000
          flex b1 ends: caught-up
          trade 6 @0.95 b1 r3
          trade 4 @1.00 b1 c1
          trade 3 @1.00 b1 r1
          trade 7 @1.00 b1 r2
          r1 cancelled 7: auction-ended
          r2 cancelled 13: auction-ended
        sell s1 5 @1.00 period=3000
          flex s1 starts: 5 @1.00
        wait 3000
          flex s1 ends: caught-up
          s1 cancelled 5: auction-ended
        """);

    [Fact]
    public void The_listed_leg_moves_first_as_in_the_published_example() => Story.Tell("""
        quote MM 10@2.20 x 10@2.30
        flex F call 10.01 days=20
        complex S A -F
        buy b1 10 @1.25 period=3000 legs=F:1.00
          flex b1 starts: 10 @1.25
        respond r1 b1 5 @1.19
        respond r2 b1 5 @1.25
        wait 3000
          flex b1 ends: caught-up
          trade 5 @1.19 b1 r1 (A 2.20, F 1.01)
          trade 5 @1.25 b1 r2 (A 2.25, F 1.00)
        """);

    [Fact]
    public void Auctions_overlap_end_by_their_own_times_and_restart_on_a_change() => Story.Tell("""
        flex F call 10.01
        buy b1 10 @1.00 period=5000
          flex b1 starts: 10 @1.00
        buy b2 10 @1.10 period=3000
          flex b2 starts: 10 @1.10
        wait 1000
        modify b2 10 @1.20
          b2 modified, 10 open
          flex b2 ends: cancelled
          flex b2 starts: 10 @1.20
        wait 3000
          flex b2 ends: caught-up
          b2 cancelled 10: auction-ended
        restart
        halt
          flex b1 ends: cancelled
          b1 cancelled 10: auction-cancelled
        buy b3 10 @1.00 period=3000
          rejected: not-open
        """);

    [Fact]
    public void In_FLEX_AIM_customer_responses_go_first() => Story.Tell("""
        flex F call 10.01
        aim buy a1 12 @1.00 period=3000
          flex-aim a1 starts: 12 @1.00
        respond r1 a1 10 @1.00
        respond c1 a1 2 @1.00 C
        wait 3000
          flex-aim a1 ends: caught-up
          trade 2 @1.00 a1 c1
          trade 5 @1.00 a1 a1c
          trade 5 @1.00 a1 r1
          a1c cancelled 7: auction-ended
          r1 cancelled 5: auction-ended
        """);

    [Fact]
    public void A_FLEX_cross_can_be_cancelled_unless_the_class_makes_it_firm() => Story.Tell("""
        flex F call 10.01
        sam buy a1 500 @1.00 period=3000
          flex-sam a1 starts: 500 @1.00
        cancel a1c
          rejected: in-auction
        cancel a1
          a1 cancelled 500: user
          flex-sam a1 ends: cancelled
          a1c cancelled 500: auction-cancelled
        class firm-flex
        sam buy a2 500 @1.00 period=3000
          flex-sam a2 starts: 500 @1.00
        cancel a2
          rejected: in-auction
        wait 3000
          flex-sam a2 ends: caught-up
          trade 500 @1.00 a2 a2c
        """);

    [Fact]
    public void Percentages_become_dollars_at_the_close() => Story.Tell("""
        flex F call 105 percent
        aim buy a1 10 @2.51 period=3000
          flex-aim a1 starts: 10 @2.51
        wait 3000
          flex-aim a1 ends: caught-up
          trade 10 @2.51 a1 a1c
        complex S A -F
          rejected: bad-flex-terms
        price last=50.00
        close
          a1 priced: 10 @1.26, strike 52.50
          a1c priced: 10 @1.26, strike 52.50
        """);

    [Fact]
    public void A_series_listed_later_takes_the_place_of_its_FLEX_twin() => Story.Tell("""
        flex F call 55 american
        series C call 55
        buy b1 10 @1.00 period=3000
          rejected: flex-is-listed
        """);
}
