namespace Gavel.Matching.Tests;

public class ComplexBookTests
{
    [Fact]
    public void Each_leg_prints_the_same_fraction_of_the_way_through_its_market() => Story.Tell(Markets.Spread, """
        sell s1 5 @1.15
        buy b1 5 @1.20
          trade 5 @1.15 b1 s1 (A 3.05, C 1.90)
        """);

    [Fact]
    public void Zero_and_negative_net_prices_trade_and_a_market_sell_reaches_them() => Story.Tell(Markets.Empty, """
        buy b1 5 @0.00
        buy b2 5 @-0.10
        sell s1 12 market
          trade 5 @0.00 b1 s1 (A 0.01, C 0.01)
          trade 5 @-0.10 b2 s1 (A 0.01, C 0.11)
          s1 cancelled 2: no-liquidity
        """);

    [Fact]
    public void The_better_price_comes_first_whether_it_is_on_the_complex_book_or_in_the_legs() => Story.Tell(Markets.Spread, """
        sell s1 5 @1.25
        sell s2 5 @1.30
        sell s3 5 @1.35
        buy b1 30 @1.35
          trade 5 @1.25 b1 s1 (A 3.08, C 1.83)
          trade 5 @1.30 b1 s2 (A 3.10, C 1.80)
          trade 10 @1.30 b1 legs (A 3.10, C 1.80)
          trade 10 @3.10 b1 MA.ask
          trade 10 @1.80 MC.bid b1
          trade 5 @1.35 b1 s3 (A 3.00, C 1.65)
        # With no offer in A and no bid in C, the targets lie 35/200 of the way from 3.00 to 3.01 and from 2.00 to 0.01.
        """);

    [Fact]
    public void At_one_price_customers_in_the_legs_come_before_the_complex_book() => Story.Tell(Markets.Spread, """
        class customer-priority
        sell c1 3 @3.10 C series=A
        sell s1 5 @1.30
        buy b1 10 @1.30
          trade 3 @1.30 b1 legs (A 3.10, C 1.80)
          trade 3 @3.10 b1 c1
          trade 3 @1.80 MC.bid b1
          trade 5 @1.30 b1 s1 (A 3.10, C 1.80)
          trade 2 @1.30 b1 legs (A 3.10, C 1.80)
          trade 2 @3.10 b1 MA.ask
          trade 2 @1.80 MC.bid b1
        """);

    [Fact]
    public void An_order_that_cannot_leg_rests_a_tick_from_a_customer_in_the_legs_and_follows_the_SBO() =>
        Story.Tell(Markets.Spread, """
        sell c1 3 @3.10 C series=A
        sell s1 5 @1.30
        buy b1 8 @1.35 M complex-only
          b1 rests @1.29
        cancel c1
          c1 cancelled 3: user
          trade 5 @1.30 b1 s1 (A 3.10, C 1.80)
          b1 rests @1.30
        quote MA - x 10@3.20
          b1 rests @1.35
        quote MA - x 10@3.05
          b1 rests @1.25
        """);

    [Fact]
    public void Of_two_resting_orders_the_older_sets_the_price() => Story.Tell(Markets.Spread, """
        buy b1 5 @1.40 M complex-only
          b1 rests @1.30
        sell s1 5 @1.35
        quote MA - x 10@3.30
          trade 5 @1.40 b1 s1 (A 3.24, C 1.84)
        """);

    [Fact]
    public void A_customer_goes_first_at_its_resting_price_whichever_order_sets_the_price() => Story.Tell(Markets.Spread, """
        class customer-priority
        sell s1 5 @1.35
        buy b1 7 @1.40 M complex-only
          b1 rests @1.30
        sell c1 5 @1.35 C
        quote MA - x 10@3.30
          trade 5 @1.40 b1 c1 (A 3.24, C 1.84)
          trade 2 @1.35 b1 s1 (A 3.21, C 1.86)
        """);

    [Fact]
    public void A_resting_order_legs_when_a_leg_comes_to_it() => Story.Tell(Markets.Spread, """
        buy b1 4 @1.20
        sell s1 10 @3.09 series=A
        buy b2 10 @1.89 series=C
          trade 4 @1.20 b1 legs (A 3.09, C 1.89)
          trade 4 @3.09 b1 s1
          trade 4 @1.89 b2 b1
        """);

    [Fact]
    public void Legging_is_in_whole_units_and_stops_when_a_best_price_has_less_than_one() => Story.Tell(Markets.Spread, """
        complex T A -3C
        buy b1 5 @-2.30
          trade 3 @-2.30 b1 legs (A 3.10, C 1.80)
          trade 3 @3.10 b1 MA.ask
          trade 9 @1.80 MC.bid b1
        """);

    [Fact]
    public void A_risk_trip_waits_until_every_leg_has_filled() => Story.Tell(Markets.Spread, """
        firm MA appointed limit=class:volume:5
        quote MA 10@1.85 x - series=C
        buy b1 8 @1.25
          trade 8 @1.25 b1 legs (A 3.10, C 1.85)
          trade 8 @3.10 b1 MA.ask
          trade 8 @1.85 MA.bid b1
          MA trips: class volume
          MA.bid cancelled 10: class-risk
          MA.ask cancelled 2: class-risk
          MA.bid cancelled 2: class-risk
        """);

    [Fact]
    public void Each_leg_counts_towards_volume_and_the_package_once_towards_the_percentage() => Story.Tell(Markets.Spread, """
        firm V limit=class:volume:11
        firm P limit=class:percentage:101
        sell s1 5 @1.15 firm=V
        buy b1 5 @1.15 firm=P
          trade 5 @1.15 b1 s1 (A 3.05, C 1.90)
        sell s2 1 @1.15 firm=V
        buy b2 100 @1.15 firm=P
          trade 1 @1.15 b2 s2 (A 3.05, C 1.90)
          P trips: class percentage
          b2 cancelled 99: class-risk
          V trips: class volume
        """);

    [Fact]
    public void Two_calls_bought_together_leg_only_for_a_customer_who_asks_for_a_COA() => Story.Tell(Markets.Spread, """
        complex T A C
        buy b1 1 @5.10 ioc
          b1 cancelled 1: no-liquidity
        buy b2 1 @5.10 C coa
          coa b2 starts: 1 @5.10
        wait 100
          coa b2 ends: caught-up
          trade 1 @5.10 b2 legs (A 3.10, C 2.00)
          trade 1 @3.10 b2 MA.ask
          trade 1 @2.00 b2 MC.ask
        """);

    [Fact]
    public void No_legging_across_roots_in_a_wide_ratio_above_the_maximum_or_without_a_national_market() =>
        Story.Tell(Markets.Spread, """
        series D call 60 root=XYZW
        quote MD 10@1.00 x 10@1.10 series=D
        complex T A -D
        buy b1 1 @9.00 ioc
          b1 cancelled 1: no-liquidity
        complex U A -4C
        buy b1 1 @9.00 ioc
          b1 cancelled 1: no-liquidity
        class legging=1
        buy b1 1 @9.00 ioc series=S
          b1 cancelled 1: no-liquidity
        class
        quote MA 0@3.00 x -
          MA.bid cancelled 10: user
        buy b1 1 @9.00 ioc series=S
          b1 cancelled 1: no-liquidity
        """);

    [Fact]
    public void A_net_price_without_leg_prices_is_passed_over() => Story.Tell(Markets.Empty, """
        quote MA 1@1.00 x 1@1.01
        quote MC 1@0.50 x 1@0.51 series=C
        # 2A - 3C can be 0.47, 0.49, 0.50 or 0.52.
        complex T 2A -3C
        sell s1 5 @0.48
        sell s2 5 @0.49
        buy b1 10 @0.49 ioc
          trade 5 @0.49 b1 s2 (A 1.01, C 0.51)
          b1 cancelled 5: no-liquidity
        """);

    [Fact]
    public void A_net_price_that_was_passed_over_is_tried_again_after_legging() => Story.Tell(Markets.Empty, """
        quote MA 1@1.00 x 2@1.01
        quote MC 30@0.50 x 1@0.51 series=C
        sell s0 10 @1.02 series=A
        # 2A - 3C can be 0.51 only once A can print at 1.02.
        complex T 2A -3C
        sell s1 5 @0.51
        buy b1 3 @0.54
          trade 1 @0.52 b1 legs (A 1.01, C 0.50)
          trade 2 @1.01 b1 MA.ask
          trade 3 @0.50 MC.bid b1
          trade 2 @0.51 b1 s1 (A 1.02, C 0.51)
        """);

    [Fact]
    public void A_leg_prints_at_a_customers_price_only_if_another_leg_improves() => Story.Tell(Markets.Empty, """
        buy c1 1 @3.00 C series=A
        sell s0 1 @3.01 series=A
        quote MC 1@1.80 x 1@1.81 series=C
        sell s1 5 @1.20
        buy b1 1 @1.20
          trade 1 @1.20 b1 s1 (A 3.01, C 1.81)
        sell c2 1 @1.81 C series=C
        buy b2 1 @1.20 ioc
          b2 cancelled 1: no-liquidity
        """);

    [Fact]
    public void Post_only_never_locks_and_is_cancelled_when_the_SBBO_reaches_it() => Story.Tell(Markets.Spread, """
        buy b1 5 @1.30 post-only
          rejected: would-remove
        buy b1 5 @1.25 post-only
        quote MA - x 10@3.05
          b1 cancelled 5: would-remove
        """);

    [Fact]
    public void The_book_allocates_as_its_class_does_and_reloads_reserve() => Story.Tell(Markets.Spread, """
        class pro-rata customer-priority
        sell s1 30 @1.15 show=10
        sell s2 30 @1.15
        sell c1 2 @1.15 C
        buy b1 22 @1.15
          trade 2 @1.15 b1 c1 (A 3.05, C 1.90)
          trade 15 @1.15 b1 s2 (A 3.05, C 1.90)
          trade 5 @1.15 b1 s1 (A 3.05, C 1.90)
        buy b2 21 @1.15
          trade 15 @1.15 b2 s2 (A 3.05, C 1.90)
          trade 5 @1.15 b2 s1 (A 3.05, C 1.90)
          trade 1 @1.15 b2 s1 (A 3.05, C 1.90)
          s1 reloads
        """);

    [Fact]
    public void A_change_of_price_loses_priority_and_a_cut_does_not() => Story.Tell(Markets.Spread, """
        buy b1 5 @1.15
        buy b2 5 @1.10
        buy b3 5 @1.15
        modify b2 5 @1.15
          b2 modified, 5 open
        modify b1 2 @1.15
          b1 modified, 2 open
        sell s1 8 @1.15
          trade 2 @1.15 b1 s1 (A 3.05, C 1.90)
          trade 5 @1.15 b3 s1 (A 3.05, C 1.90)
          trade 1 @1.15 b2 s1 (A 3.05, C 1.90)
        """);

    [Fact]
    public void Match_trade_prevention_acts_on_the_book_and_in_the_legs() => Story.Tell(Markets.Spread, """
        sell s1 5 @1.15 firm=F mtp=N
        buy b1 5 @1.15 firm=F mtp=O
          s1 cancelled 5: self-match
        sell s2 5 @3.10 firm=F mtp=N series=A
        buy b2 5 @1.30 firm=F mtp=N
          b2 cancelled 5: self-match
        """);

    [Fact]
    public void A_class_may_keep_a_capacity_from_resting() => Story.Tell(Markets.Spread, """
        class no-rest=market-maker
        buy b1 5 @1.15 M
          b1 cancelled 5: capacity-not-allowed
        """);

    [Fact]
    public void A_leg_print_within_the_NBBO_is_a_last_sale() => Story.Tell(Markets.Spread, """
        buy t2 1 @3.01 stop=3.05 series=A
        sell s1 5 @1.15
        buy b1 5 @1.15
          trade 5 @1.15 b1 s1 (A 3.05, C 1.90)
          t2 triggered
        """);
}
