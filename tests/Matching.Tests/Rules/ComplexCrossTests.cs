namespace Gavel.Matching.Tests;

public class ComplexCrossTests
{
    [Fact]
    public void The_stop_is_strictly_inside_the_SBBO_unless_the_class_lets_it_join() => Story.Tell(Markets.Spread, """
        aim buy a1 10 @1.30
          rejected: stop-price-outside-sbbo
        aim buy a1 10 @1.00
          rejected: stop-price-outside-sbbo
        class stop-joins
        sell c1 1 @2.00 C series=C
        aim buy a1 10 @1.00
          rejected: stop-price-outside-sbbo
        aim buy a1 10 @1.30
          complex-aim a1 starts: 10 @1.30
        """);

    [Fact]
    public void The_stop_respects_the_complex_book() => Story.Tell(Markets.Spread, """
        buy b1 1 @1.10
        sell c1 1 @1.20 C
        aim buy a1 10 @1.10 F
          rejected: stop-price-behind-book
        aim buy a1 10 @1.21
          rejected: stop-price-outside-sbbo
        aim buy a1 10 @1.20
          rejected: customer-on-book
        aim buy a1 10 @1.10
          complex-aim a1 starts: 10 @1.10
        """);

    [Fact]
    public void Customers_then_the_guarantee_then_the_others_by_largest_fraction() => Story.Tell(Markets.Spread, """
        aim buy a1 22 @1.15
          complex-aim a1 starts: 22 @1.15
        respond r0 a1 2 @1.12
        respond r1 a1 10 @1.15
        sell s1 5 @1.15
        sell c1 3 @1.15 C
        # 40% of 17 is 6. The other 11 are 7.33 and 3.67.
        wait 100
          complex-aim a1 ends: caught-up
          trade 2 @1.12 a1 r0 (A 3.04, C 1.92)
          trade 3 @1.15 a1 c1 (A 3.05, C 1.90)
          trade 6 @1.15 a1 a1c (A 3.05, C 1.90)
          trade 7 @1.15 a1 r1 (A 3.05, C 1.90)
          trade 4 @1.15 a1 s1 (A 3.05, C 1.90)
          a1c cancelled 16: auction-ended
          r1 cancelled 3: auction-ended
        """);

    [Fact]
    public void Auto_match_reaches_negative_prices() => Story.Tell(Markets.Empty, """
        aim buy a1 10 @0.00 auto-match
          complex-aim a1 starts: 10 @0.00
        respond r1 a1 2 @-0.10
        wait 100
          complex-aim a1 ends: caught-up
          trade 2 @-0.10 a1 r1 (A 0.01, C 0.11)
          trade 2 @-0.10 a1 a1c (A 0.01, C 0.11)
          trade 6 @0.00 a1 a1c (A 0.01, C 0.01)
          a1c cancelled 2: auction-ended
        """);

    [Fact]
    public void Either_side_of_the_SBBO_or_a_resting_order_passes_the_stop_and_ends_it() => Story.Tell(Markets.Spread, """
        aim buy a1 10 @1.24
          complex-aim a1 starts: 10 @1.24
        sell s1 1 @3.03 series=A
          complex-aim a1 ends: early, by S1
          trade 10 @1.24 a1 a1c (A 3.08, C 1.84)
          s1 accepted
        cancel s1
          s1 cancelled 1: user
        aim buy a2 10 @1.15
          complex-aim a2 starts: 10 @1.15
        buy b1 1 @1.20 ioc
          b1 cancelled 1: no-liquidity
        buy b2 1 @1.15
        buy c1 1 @1.15 C
          complex-aim a2 ends: early, by C1
          trade 10 @1.15 a2 a2c (A 3.05, C 1.90)
        """);

    [Fact]
    public void Sizes_are_those_of_the_smallest_leg() => Story.Tell(Markets.Spread, """
        complex T 2A -3C
        aim buy a1 24 @0.40
          complex-aim a1 starts: 24 @0.40
        aim buy a2 24 @0.40
          rejected: auction-in-progress
        aim buy a2 25 @0.40
          complex-aim a2 starts: 25 @0.40
        sam buy a3 249 @0.40
          rejected: too-small-for-sam
        sam buy a3 250 @0.40
          complex-sam a3 starts: 250 @0.40
        """);

    [Fact]
    public void Two_customers_cross_at_once() => Story.Tell(Markets.Spread, """
        aim buy a1 10 @1.31 contra=C
          rejected: stop-price-outside-sbbo
        aim buy a1 10 @1.30 contra=C
          trade 10 @1.30 a1 a1c (A 3.10, C 1.80)
        """);

    [Fact]
    public void A_solicitation_trades_whole_with_better_interest_or_with_the_solicited_order() => Story.Tell(Markets.Spread, """
        sam buy a1 500 @1.15
          complex-sam a1 starts: 500 @1.15
        respond r1 a1 499 @1.12
        wait 100
          complex-sam a1 ends: caught-up
          trade 500 @1.15 a1 a1c (A 3.05, C 1.90)
          r1 cancelled 499: auction-ended
        sam buy a2 500 @1.15
          complex-sam a2 starts: 500 @1.15
        respond r2 a2 500 @1.12
        wait 100
          complex-sam a2 ends: caught-up
          trade 500 @1.12 a2 r2 (A 3.04, C 1.92)
          a2c cancelled 500: auction-ended
        """);

    [Fact]
    public void A_customer_at_the_stop_with_too_little_beside_it_cancels_both() => Story.Tell(Markets.Spread, """
        sam buy a1 500 @1.15 firm=MA contra=M
          rejected: bad-solicitation
        sam buy a1 500 @1.15
          complex-sam a1 starts: 500 @1.15
        sell c1 1 @1.15 C
        wait 100
          complex-sam a1 ends: caught-up
          a1 cancelled 500: sam-not-filled
          a1c cancelled 500: sam-not-filled
        """);

    [Fact]
    public void A_stop_that_loses_its_leg_prices_cannot_trade() => Story.Tell(Markets.Empty, """
        quote MA 1@1.00 x 1@1.10
        quote MC 1@0.50 x 1@0.51 series=C
        complex T 2A -3C
        aim buy a1 10 @0.48
          rejected: no-leg-prices
        aim buy a1 10 @0.51
          complex-aim a1 starts: 10 @0.51
        sell s1 1 @1.01 series=A
        wait 100
          complex-aim a1 ends: caught-up
          a1 cancelled 10: no-leg-prices
          a1c cancelled 10: no-leg-prices
        """);

    [Fact]
    public void A_customer_that_ends_it_by_a_drill_through_step_is_not_traded_through() => Story.Tell(Markets.Spread, """
        class protections
        away 3.00 x 3.01
        away 1.91 x 2.00 series=C
        # The SNBO is 1.10 and the buffer 0.06.
        buy c1 5 @1.25 C
          c1 rests @1.16
        wait 950
        aim buy a1 10 @1.20
          complex-aim a1 starts: 10 @1.20
        respond r1 a1 10 @1.10
        wait 50
          complex-aim a1 ends: early, by C1
          trade 10 @1.17 a1 r1 (A 3.06, C 1.89)
          a1c cancelled 10: auction-ended
          c1 rests @1.22
        """);
}
