namespace Gavel.Matching.Tests;

public class ComplexProtectionTests
{
    [Fact]
    public void A_debit_strategy_may_not_be_priced_at_a_credit_beyond_the_buffer() => Story.Tell(Markets.Empty, """
        class protections debit-buffer=0.05
        buy b1 1 @-0.06
          rejected: debit-credit
        sell s1 1 @-0.06
          rejected: debit-credit
        buy b1 1 @-0.05
        series D put 50
        series E put 55
        complex T D -E
        buy b2 1 @0.06
          rejected: debit-credit
        buy b2 1 @-1.00
        """);

    [Fact]
    public void Calendars_butterflies_and_mixed_strategies() => Story.Tell(Markets.Empty, """
        class protections
        series D call 50 days=20
        series E call 60
        complex T A -D
        buy b1 1 @0.01
          rejected: debit-credit
        complex U A -2C E
        buy b1 1 @-0.01
          rejected: debit-credit
        complex V A -2C
        buy b1 1 @-3.00
        buy b2 1 @3.00
        class protections no-calendars
        buy b3 1 @0.01 series=T
        """);

    [Fact]
    public void In_an_index_class_the_morning_expiry_comes_before_the_afternoon_of_the_same_day() => Story.Tell(Markets.Empty, """
        class protections index
        series D call 50 root=XYZW
        complex T A -D
        buy b1 1 @0.01
          rejected: debit-credit
        """);

    [Fact]
    public void Buying_every_leg_costs_at_least_a_cent_a_contract() => Story.Tell(Markets.Empty, """
        class protections
        complex T A 2B
        buy b1 1 @0.02
          rejected: debit-credit
        buy b1 1 @0.03
        """);

    [Fact]
    public void A_vertical_is_worth_at_most_its_strike_gap_and_five_percent() => Story.Tell(Markets.Empty, """
        class protections
        buy b1 1 @5.26
          rejected: above-maximum-value
        buy b1 1 @5.25
        """);

    [Fact]
    public void Fat_finger_is_measured_from_the_SNBBO() => Story.Tell(Markets.Spread, """
        class protections
        buy b1 1 @1.81 M complex-only ioc
          rejected: fat-finger
        buy b1 1 @1.80 M complex-only ioc
          b1 cancelled 1: no-liquidity
        sell s1 1 @0.49
          rejected: fat-finger
        """);

    [Fact]
    public void An_order_drills_through_a_buffer_a_second_until_it_reaches_its_limit() => Story.Tell(Markets.Spread, """
        class protections
        sell s1 5 @3.20 series=A
        buy b0 50 @1.80 series=C
        # The buffer is 5% of 1.30, rounded up to 0.07.
        buy b1 20 @1.48
          trade 10 @1.30 b1 legs (A 3.10, C 1.80)
          trade 10 @3.10 b1 MA.ask
          trade 10 @1.80 MC.bid b1
          b1 rests @1.37
        wait 1000
          trade 5 @1.40 b1 legs (A 3.20, C 1.80)
          trade 5 @3.20 b1 s1
          trade 5 @1.80 b0 b1
          b1 rests @1.44
        wait 1000
          b1 rests @1.48
        wait 5000
        """);

    [Fact]
    public void With_its_own_buffer_an_order_rests_one_period_and_is_cancelled() => Story.Tell(Markets.Spread, """
        buy b1 12 @1.50 drill=0.02
          trade 10 @1.30 b1 legs (A 3.10, C 1.80)
          trade 10 @3.10 b1 MA.ask
          trade 10 @1.80 MC.bid b1
          b1 rests @1.32
        wait 1000
          b1 cancelled 2: drill-through
        """);

    [Fact]
    public void A_market_order_that_has_received_a_credit_pays_no_debit() => Story.Tell(Markets.Empty, """
        class protections
        quote MA 10@3.00 x 10@3.10
        quote MC 10@1.50 x 10@1.60 series=C
        complex T A -2C
        sell s1 1 @-0.05
        sell s2 1 @0.05
        buy b1 3 market
          trade 1 @-0.05 b1 s1 (A 3.05, C 1.55)
          b1 cancelled 2: no-liquidity
        """);

    [Fact]
    public void A_market_order_is_refused_in_a_limit_state() => Story.Tell(Markets.Spread, """
        underlying limit
        buy b1 1 market
          rejected: limit-state
        """);

    [Fact]
    public void A_market_order_that_received_a_credit_while_resting_steps_no_further_than_zero() => Story.Tell(Markets.Empty, """
        class protections
        quote MA 10@3.00 x 10@3.10
        quote MC 10@1.56 x 10@1.70 series=C
        # The SBO is -0.02 and the buffer 0.02.
        complex T A -2C
        buy b1 3 market M complex-only
          b1 rests @-0.02
        sell s1 1 @-0.02
          trade 1 @-0.02 b1 s1 (A 3.10, C 1.56)
        quote MC 10@1.50 x - series=C
          b1 rests @0.00
        wait 1000
          b1 cancelled 2: no-liquidity
        """);

    [Fact]
    public void A_credit_cancels_a_resting_market_order_whose_drill_through_price_is_a_debit() => Story.Tell(Markets.Empty, """
        class protections
        quote MA 10@3.00 x 1@3.12
        quote MC 10@1.56 x 10@1.70 series=C
        complex T A -2C
        buy b1 3 market
          trade 1 @0.00 b1 legs (A 3.12, C 1.56)
          trade 1 @3.12 b1 MA.ask
          trade 2 @1.56 MC.bid b1
          b1 rests @0.02
        quote MA - x 1@3.11
          trade 1 @-0.01 b1 legs (A 3.11, C 1.56)
          trade 1 @3.11 b1 MA.ask
          trade 2 @1.56 MC.bid b1
          b1 cancelled 1: no-liquidity
        # The SBO holds b2 back from its drill-through price of 0.01.
        quote MA - x 1@3.11
        buy b2 3 market M complex-only
          b2 rests @-0.01
        sell s1 1 @-0.01
          trade 1 @-0.01 b2 s1 (A 3.11, C 1.56)
          b2 cancelled 2: no-liquidity
        """);

    [Fact]
    public void A_credit_at_the_opening_counts_too() => Story.Tell(Markets.Spread, """
        class protections
        quote MC 10@1.50 x 10@1.60 series=C
        complex T A -2C
        halt
        buy b1 3 market
        sell s1 1 @-0.05
        # The SNBBO is -0.20 x 0.10, and -0.05 is its midpoint.
        resume
          A opens: auction
          C opens: auction
          S opens: auction
          T opens: auction, 1 @-0.05
          trade 1 @-0.05 b1 s1 (A 3.05, C 1.55)
          b1 cancelled 2: no-liquidity
        """);
}
