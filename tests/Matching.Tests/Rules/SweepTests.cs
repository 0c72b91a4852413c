namespace Gavel.Matching.Tests;

/// <summary>What an order counts on, and what it passes over, on its way through the book.</summary>
public class SweepTests
{
    [Fact]
    public void Fill_or_kill_counts_the_all_or_none_orders_that_it_reaches_and_can_fill() => Story.Tell("""
        sell s1 4 @1.00 aon
        sell s2 3 @1.01
        sell s3 5 @1.02 aon
        buy b1 13 @1.02 fok
          b1 cancelled 13: no-liquidity
        # After s1 and s2 it has 4 left, which s3 does not accept.
        buy b2 11 @1.02 fok
          b2 cancelled 11: no-liquidity
        buy b3 12 @1.01 fok
          b3 cancelled 12: no-liquidity
        buy b4 12 @1.02 fok
          trade 4 @1.00 b4 s1
          trade 3 @1.01 b4 s2
          trade 5 @1.02 b4 s3
        """);

    [Fact]
    public void It_counts_nothing_at_or_beyond_a_price_where_its_own_firm_would_stop_it() => Story.Tell("""
        sell s1 5 @0.99
        sell s2 5 @1.00
        sell s3 5 @1.00 firm=A mtp=N
        sell s4 5 @1.01
        sell s5 1 @1.02 aon
        buy b1 6 @1.02 firm=A mtp=N fok
          b1 cancelled 6: no-liquidity
        buy b2 5 @1.02 firm=A mtp=N fok
          trade 5 @0.99 b2 s1
        """);

    [Fact]
    public void Unless_it_cancels_the_oldest() => Story.Tell("""
        sell s1 5 @1.00 firm=A mtp=N
        sell s2 5 @1.00
        sell s3 5 @1.01
        buy b1 10 @1.01 firm=A mtp=O fok
          s1 cancelled 5: self-match
          trade 5 @1.00 b1 s2
          trade 5 @1.01 b1 s3
        """);

    [Fact]
    public void All_or_none_orders_rank_by_price_before_capacity() => Story.Tell("""
        buy b1 5 @1.00 aon C
        buy b2 5 @1.01 aon
        sell s1 10 @1.00
          trade 5 @1.01 b2 s1
          trade 5 @1.00 b1 s1
        """);

    [Fact]
    public void An_order_passes_over_its_own_all_or_none_orders() => Story.Tell("""
        sell s1 5 @1.00 aon firm=A mtp=N
        sell s2 5 @1.00 aon
        buy b1 10 @1.00 ioc firm=A mtp=B
          trade 5 @1.00 b1 s2
          b1 cancelled 5: no-liquidity
        """);

    [Fact]
    public void A_quote_passes_over_a_makers_all_or_none_order_and_an_order_does_not() => Story.Tell("""
        firm MM appointed
        sell s1 5 @1.00 aon M
        sell s2 5 @1.00 aon
        quote MM 10@1.00 x - ioc
          trade 5 @1.00 MM.bid s2
          MM.bid cancelled 5: no-liquidity
        buy b1 5 @1.00
          trade 5 @1.00 b1 s1
        """);

    [Fact]
    public void An_all_or_none_order_that_a_risk_trip_has_pulled_is_passed_over() => Story.Tell("""
        firm X limit=class:count:1
        sell s1 2 @1.00 aon firm=X
        sell s2 2 @1.00 aon firm=X
        sell s3 2 @1.00 aon
        buy b1 4 @1.00
          trade 2 @1.00 b1 s1
          X trips: class count
          s2 cancelled 2: class-risk
          trade 2 @1.00 b1 s3
        """);

    [Fact]
    public void A_quote_ends_an_AIM_only_if_what_it_may_take_would_leave_it_resting() => Story.Tell("""
        firm M1 appointed
        sell s1 10 @1.15
        quote M2 - x 5@1.15
        sell s2 5 @1.16
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        quote M1 5@1.16 x -
          trade 5 @1.15 M1.bid s1
        quote M1 6@1.16 x -
          aim a1 ends: early
          trade 10 @1.10 a1 a1c
          trade 5 @1.15 M1.bid s1
          M1.bid rests @1.14
        """);

    [Fact]
    public void A_Post_Only_order_takes_nothing_and_so_ends_it() => Story.Tell("""
        sell s1 10 @1.15
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        buy b1 5 @1.15 post-only
          aim a1 ends: early
          trade 10 @1.10 a1 a1c
          b1 accepted
          b1 rests @1.14
        """);

    [Fact]
    public void An_order_is_exposed_only_once_it_has_met_its_minimum() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        sell s1 5 @1.05
        buy b1 10 @1.10 ioc min=5
          trade 5 @1.05 b1 s1
          sum b1 starts: 5 @1.10
        cancel b1
          b1 cancelled 5: user
          sum b1 ends: cancelled
        buy b2 10 @1.10 ioc min=5
          b2 cancelled 10: no-liquidity
        """);
}
