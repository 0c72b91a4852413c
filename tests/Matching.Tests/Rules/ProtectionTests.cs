namespace Gavel.Matching.Tests;

public class ProtectionTests
{
    [Fact]
    public void A_market_order_needs_a_market_that_is_not_too_wide() => Story.Tell("""
        class protections
        away 1.00 x 4.00
        buy b1 1 market ioc
          b1 cancelled 1: no-liquidity
        away 1.00 x 6.01
        buy b2 1 market ioc
          rejected: market-too-wide
        away 4.00 x 12.00
        sell s1 1 market ioc
          s1 cancelled 1: no-liquidity
        away 50.00 x 60.01
        sell s2 1 market ioc
          rejected: market-too-wide
        """);

    [Fact]
    public void With_no_bid_a_market_sell_becomes_a_limit_at_the_lowest_tick_or_is_rejected() => Story.Tell("""
        class protections ticks=standard
        buy b1 1 market
          rejected: no-offer
        away - x 0.55
        sell s1 1 market
          rejected: no-bid
        away - x 0.50
        sell s1 1 market
          s1 rests @0.05
        buy b1 1 @0.05
          trade 1 @0.05 b1 s1
        """);

    [Fact]
    public void A_put_is_not_bought_at_its_strike() => Story.Tell("""
        class protections
        buy b1 1 @50.00 series=B
          rejected: put-at-strike
        quote MM 1@50.00 x - series=B
          MM.bid rejected: put-at-strike
        buy b1 1 @45.00 series=B
        sell s1 1 @49.90 series=B
        sell s2 1 @50.00 series=B
        buy b2 2 market series=B
          trade 1 @49.90 b2 s1
          b2 cancelled 1: put-at-strike
        """);

    [Fact]
    public void The_fat_finger_buffer_goes_by_the_limit_price() => Story.Tell("""
        class protections
        away 1.00 x 1.20
        buy b1 1 @1.71 ioc
          rejected: fat-finger
        buy b1 1 @1.70 ioc
          b1 cancelled 1: no-liquidity
        away 10.00 x 200.00
        sell s1 1 @8.99 ioc
          rejected: fat-finger
        buy b1 1 @208.33 ioc
          b1 cancelled 1: no-liquidity
        buy b1 1 @208.34 ioc
          rejected: fat-finger
        class protections wide
        sell s1 1 @8.00 ioc
          s1 cancelled 1: no-liquidity
        """);

    [Fact]
    public void A_firm_may_set_its_own_buffer_and_a_modify_is_checked_too() => Story.Tell("""
        class protections
        firm X buffer=0.05
        away 1.00 x 1.20
        buy b1 1 @1.00 firm=X
        modify b1 1 @1.26
          rejected: fat-finger
        """);

    [Fact]
    public void An_order_stops_at_the_drill_through_price_and_steps_to_its_limit() => Story.Tell("""
        class protections
        sell s1 1 @1.00
        sell s2 1 @1.10
        sell s3 1 @1.15
        buy b1 5 @1.25
          trade 1 @1.00 b1 s1
          trade 1 @1.10 b1 s2
          b1 rests @1.10
        wait 999
        wait 1
          trade 1 @1.15 b1 s3
          b1 rests @1.20
        wait 1000
          b1 rests @1.25
        wait 5000
        """);

    [Fact]
    public void An_IOC_goes_only_to_the_first_drill_through_price_and_an_ISO_has_none() => Story.Tell("""
        class protections
        sell s1 1 @1.00
        sell s2 9 @1.11
        buy b1 2 market ioc
          trade 1 @1.00 b1 s1
          b1 cancelled 1: no-liquidity
        sell s3 1 @1.00
        buy b2 2 @1.11 iso
          trade 1 @1.00 b2 s3
          trade 1 @1.11 b2 s2
        """);

    [Fact]
    public void A_day_market_sell_steps_down_to_the_lowest_tick_and_stays() => Story.Tell("""
        class protections ticks=standard
        buy b1 1 @0.20
        sell s1 5 market
          trade 1 @0.20 b1 s1
          s1 rests @0.10
        wait 1000
          s1 rests @0.05
        wait 5000
        """);

    [Fact]
    public void The_drill_through_price_is_widened_to_a_valid_tick() => Story.Tell("""
        class protections ticks=standard
        sell s1 1 @2.95
        buy b1 5 @3.50
          trade 1 @2.95 b1 s1
          b1 rests @3.10
        """);

    [Fact]
    public void A_new_order_joins_a_drill_through_and_a_higher_bid_makes_it_jump() => Story.Tell("""
        class protections
        sell s1 1 @1.00
        sell s2 9 @1.60
        buy b1 5 @1.45
          trade 1 @1.00 b1 s1
          b1 rests @1.10
        wait 500
        buy b2 5 @1.60
          b2 rests @1.10
        quote MM 1@1.25 x -
          b1 rests @1.25
          b2 rests @1.25
        wait 999
        wait 1
          b1 rests @1.35
          b2 rests @1.35
        """);

    [Fact]
    public void Stops_triggered_together_share_one_drill_through_price() => Story.Tell("""
        class protections
        sell s1 1 @1.00
        sell s2 9 @1.15
        buy b1 1 market stop=0.95
        buy b2 1 market stop=0.95
        last 0.95
          b1 triggered
          trade 1 @1.00 b1 s1
          b2 triggered
          b2 rests @1.10
        """);

    [Fact]
    public void A_step_that_would_lock_the_away_market_starts_a_SUM() => Story.Tell("""
        class protections sum
        away 0.90 x 1.18
        sell s1 1 @1.00
        buy b1 5 @1.40
          trade 1 @1.00 b1 s1
          b1 rests @1.10
        wait 1000
          sum b1 starts: 4 @1.18
        wait 50
          sum b1 ends: caught-up
          b1 rests @1.17
        """);

    [Fact]
    public void In_a_limit_state_market_orders_and_stops_wait_but_limits_trade() => Story.Tell("""
        sell s1 9 @1.00
        buy b1 1 market stop=0.95
        buy b2 1 @1.00 stop=0.95
        underlying limit
        buy b3 1 market
          rejected: limit-state
        last 0.95
          b2 triggered
          trade 1 @1.00 b2 s1
        underlying normal
          b1 triggered
          trade 1 @1.00 b1 s1
        """);

    [Fact]
    public void While_the_feed_is_stale_only_cancels_are_taken() => Story.Tell("""
        away 0.90 x 1.05
        buy b1 5 @1.20
          b1 rests @1.04
        buy b2 5 @1.00
        feed stale
        buy b3 5 @1.00
          rejected: stale-feed
        modify b2 4 @1.00
          rejected: stale-feed
        quote MM 1@1.00 x -
          MM.bid rejected: stale-feed
        away 0.90 x 1.10
        cancel b2
          b2 cancelled 5: user
        feed fresh
          b1 rests @1.05
        """);
}
