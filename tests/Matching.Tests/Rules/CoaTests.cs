namespace Gavel.Matching.Tests;

public class CoaTests
{
    [Fact]
    public void Responses_the_book_and_the_legs_fill_by_price_and_the_rest_is_booked() => Story.Tell(Markets.Spread, """
        buy b1 30 @1.30 coa
          coa b1 starts: 30 @1.30
        respond r1 b1 5 @1.15
        sell s1 5 @1.12
        respond r2 b1 5 @1.30
        respond r3 b1 5 @1.31
        wait 100
          coa b1 ends: caught-up
          trade 5 @1.12 b1 s1 (A 3.04, C 1.92)
          trade 5 @1.15 b1 r1 (A 3.05, C 1.90)
          trade 5 @1.30 b1 r2 (A 3.10, C 1.80)
          trade 10 @1.30 b1 legs (A 3.10, C 1.80)
          trade 10 @3.10 b1 MA.ask
          trade 10 @1.80 MC.bid b1
          r3 cancelled 5: auction-ended
        cancel b1
          b1 cancelled 5: user
        """);

    [Fact]
    public void It_needs_a_price_at_the_SBB_and_ahead_of_the_book() => Story.Tell(Markets.Spread, """
        buy b1 1 @0.99 coa
        buy b2 1 @1.10
        buy b3 1 @1.10 coa
        cancel b2
          b2 cancelled 1: user
        cancel b3
          b3 cancelled 1: user
        buy c1 1 @3.00 C series=A
        buy b4 1 @1.00 coa ioc
          b4 cancelled 1: no-liquidity
        buy b5 1 @1.01 coa
          coa b5 starts: 1 @1.01
        """);

    [Fact]
    public void One_firm_is_summed_and_capped_and_a_response_below_the_floor_trades_at_it() => Story.Tell(Markets.Spread, """
        class pro-rata
        buy c1 1 @3.00 C series=A
        buy b1 10 @1.20 coa
          coa b1 starts: 10 @1.20
        respond r1 b1 4 @0.50 firm=X
        respond r2 b1 90 @1.01 firm=X
        respond r3 b1 10 @1.00
        wait 100
          coa b1 ends: caught-up
          trade 4 @1.01 b1 r1 (A 3.00, C 1.99)
          trade 1 @1.01 b1 r2 (A 3.00, C 1.99)
          trade 5 @1.01 b1 r3 (A 3.00, C 1.99)
          r2 cancelled 89: auction-ended
          r3 cancelled 5: auction-ended
        """);

    [Fact]
    public void A_better_order_that_is_not_for_COA_ends_it_and_comes_second() => Story.Tell(Markets.Spread, """
        buy b1 5 @1.15 coa
          coa b1 starts: 5 @1.15
        respond r1 b1 9 @1.15
        buy b2 5 @1.15
        buy b3 5 @1.16
          coa b1 ends: early, by B3
          trade 5 @1.15 b1 r1 (A 3.05, C 1.90)
          r1 cancelled 4: auction-ended
        """);

    [Fact]
    public void A_leg_ends_the_auctions_that_it_passes_in_start_order() => Story.Tell(Markets.Spread, """
        buy b1 5 @1.05 coa
          coa b1 starts: 5 @1.05
        buy b2 5 @1.03 coa
          coa b2 starts: 5 @1.03
        buy b3 5 @1.06 coa
          coa b3 starts: 5 @1.06
        quote MC - x 10@1.97 series=C
        quote MC - x 10@1.94 series=C
          coa b1 ends: early, by MC
          coa b2 ends: early, by MC
        sell c1 1 @1.94 C series=C
          coa b3 ends: early, by C1
          c1 accepted
        """);

    [Fact]
    public void A_cut_keeps_the_auction_and_any_other_change_starts_another() => Story.Tell(Markets.Spread, """
        buy b1 5 @1.15 coa
          coa b1 starts: 5 @1.15
        respond r1 b1 5 @1.15
        modify b1 4 @1.15
          b1 modified, 4 open
        modify b1 4 @1.16
          coa b1 ends: cancelled
          r1 cancelled 5: auction-cancelled
          b1 modified, 4 open
          coa b1 starts: 4 @1.16
        cancel b1
          b1 cancelled 4: user
          coa b1 ends: cancelled
        """);

    [Fact]
    public void All_or_none_fills_whole_inside_the_SBBO_or_is_cancelled() => Story.Tell(Markets.Spread, """
        buy b1 10 @1.30 coa aon
          coa b1 starts: 10 @1.30
        respond r1 b1 6 @1.15
        respond r2 b1 6 @1.30
        wait 100
          coa b1 ends: caught-up
          b1 cancelled 10: no-liquidity
          r1 cancelled 6: auction-ended
          r2 cancelled 6: auction-ended
        buy b2 10 @1.30 coa aon
          coa b2 starts: 10 @1.30
        respond r1 b2 6 @1.15
        sell s1 6 @1.18
        wait 100
          coa b2 ends: caught-up
          trade 6 @1.15 b2 r1 (A 3.05, C 1.90)
          trade 4 @1.18 b2 s1 (A 3.06, C 1.88)
        """);

    [Fact]
    public void A_class_may_restrict_who_responds() => Story.Tell(Markets.Spread, """
        class restricted
        sell s1 1 @1.28 C firm=AG
        buy b1 5 @1.15 coa
          coa b1 starts: 5 @1.15
        respond r1 b1 5 @1.15
          rejected: capacity-not-allowed
        respond r2 b1 5 @1.15 firm=MA
        respond r3 b1 5 @1.15 F firm=AG
        """);

    [Fact]
    public void A_sell_is_the_mirror_image() => Story.Tell(Markets.Spread, """
        sell s1 5 @1.15 coa
          coa s1 starts: 5 @1.15
        respond r1 s1 5 @1.90
        buy b1 1 @1.96 series=C
          coa s1 ends: early, by B1
          trade 5 @1.30 r1 s1 (A 3.10, C 1.80)
          b1 accepted
        """);

    [Fact]
    public void The_maximum_size_applies_to_the_largest_leg_of_a_response() => Story.Tell(Markets.Spread, """
        complex T A -2C
        buy b1 60 @-0.70 coa
          coa b1 starts: 60 @-0.70
        respond r1 b1 51 @-0.70 port-max=100
          rejected: leg-too-large
        respond r1 b1 50 @-0.70 port-max=100
        modify r1 51 @-0.70
          rejected: leg-too-large
        """);

    [Fact]
    public void An_adjusted_customer_that_ends_it_by_moving_up_is_not_traded_through() => Story.Tell(Markets.Spread, """
        away 3.00 x 3.05
        buy c1 1 @3.08 C multi-adjust series=A
          c1 rests @3.04
        buy b1 5 @1.06 coa
          coa b1 starts: 5 @1.06
        respond r1 b1 5 @1.00
        # The SBB is still 1.04 with a customer in it, so the floor is 1.05.
        away 3.00 x 3.20
          coa b1 ends: early, by C1
          trade 5 @1.05 b1 r1 (A 3.04, C 1.99)
          c1 rests @3.08
        """);
}
