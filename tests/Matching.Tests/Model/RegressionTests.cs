namespace Gavel.Matching.Tests.Model;

/// <summary>Cases in which two rules meet, and the matcher once parted from the reference model.</summary>
public class RegressionTests
{
    [Fact]
    public void An_adjusted_reserve_order_still_moves_up_after_a_reload() => Story.Tell("""
        away 0.90 x 1.00
        buy b1 10 @1.00 show=2
          b1 rests @0.99
        sell s1 2 @0.99
          trade 2 @0.99 b1 s1
          b1 reloads
        away 0.90 x 1.05
          b1 rests @1.00
        """);

    [Fact]
    public void A_reserve_order_still_steps_through_its_drill_through_after_a_reload() => Story.Tell("""
        class protections
        sell s1 1 @1.00
        buy b1 10 @1.30 show=2
          trade 1 @1.00 b1 s1
          b1 rests @1.10
        sell s2 2 @1.10
          trade 2 @1.10 b1 s2
          b1 reloads
        wait 1000
          b1 rests @1.20
        """);

    [Fact]
    public void An_order_that_a_restart_takes_out_of_sum_ends_a_later_sum_once_and_with_no_trade() => Story.Tell("""
        class sum
        away 1.00 x 1.20
        buy b1 5 @1.20
          sum b1 starts: 5 @1.20
        away 1.00 x 1.10
        buy b2 5 @1.10
          sum b2 starts: 5 @1.10
        restart
          sum b1 ends: cancelled
          sum b2 ends: cancelled
          b2 rests @1.09
          b1 rests @1.09
        """);

    [Fact]
    public void A_market_sell_that_becomes_a_limit_order_ends_the_aim_that_it_would_rest_below() => Story.Tell("""
        class protections
        away - x 0.30
        aim sell a1 10 @0.20
          aim a1 starts: 10 @0.20
        sell s1 5 market
          aim a1 ends: early
          trade 10 @0.20 a1c a1
          s1 accepted
          s1 rests @0.01
        """);

    [Fact]
    public void A_market_sell_whose_bid_went_to_an_auction_is_not_offered_at_the_lowest_tick() => Story.Tell("""
        class protections
        away - x 4.10
        aim sell a1 10 @4.00
          aim a1 starts: 10 @4.00
        buy b1 2 @4.00 C
        sell s1 5 market
          aim a1 ends: early
          trade 2 @4.00 b1 a1
          trade 8 @4.00 a1c a1
          a1c cancelled 2: auction-ended
          s1 accepted
          s1 cancelled 5: no-liquidity
        """);

    [Fact]
    public void An_exposed_order_takes_an_all_or_none_order_as_soon_as_that_is_cut_to_fit() => Story.Tell("""
        class sum
        away 1.00 x 1.20
        sell s1 10 @1.20 aon
        buy b1 5 @1.20
          sum b1 starts: 5 @1.20
        modify s1 5 @1.20
          s1 modified, 5 open
          trade 5 @1.20 b1 s1
          sum b1 ends: early
        """);

    [Fact]
    public void Interest_that_a_trip_pulls_during_an_aim_is_no_longer_counted() => Story.Tell("""
        firm X limit=efid:count:1
        aim buy a1 11 @1.10
          aim a1 starts: 11 @1.10
        sell s1 1 @1.10 C firm=X
        respond r1 a1 10 @1.10 firm=X
        respond r2 a1 10 @1.10
        wait 100
          aim a1 ends: caught-up
          trade 1 @1.10 a1 s1
          X trips: efid count
          r1 cancelled 10: efid-risk
          trade 5 @1.10 a1 a1c
          trade 5 @1.10 a1 r2
          a1c cancelled 6: auction-ended
          r2 cancelled 5: auction-ended
        """);
}
