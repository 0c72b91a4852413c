namespace Gavel.Matching.Tests;

public class AwayMarketTests
{
    [Fact]
    public void No_order_trades_through_the_away_market() => Story.Tell("""
        away 0.90 x 1.05
        sell s1 5 @1.05
        sell s2 5 @1.06
        buy b1 10 market
          trade 5 @1.05 b1 s1
          b1 cancelled 5: no-liquidity
        buy b2 5 @0.89
        sell s3 5 @0.80 ioc
          s3 cancelled 5: no-liquidity
        """);

    [Fact]
    public void An_order_that_would_lock_or_cross_rests_one_tick_short() => Story.Tell("""
        class ticks=standard
        away 2.95 x 3.00
        buy b1 5 @3.50
          b1 rests @2.95
        sell s1 9 @2.00
          trade 5 @2.95 b1 s1
          s1 rests @3.00
        """);

    [Fact]
    public void It_moves_up_to_the_old_locking_price_and_no_further() => Story.Tell("""
        away 0.90 x 1.05
        buy b1 5 @1.20
          b1 rests @1.04
        buy b2 5 @1.05
          b2 rests @1.04
        away 0.95 x 1.05
        away 0.95 x 1.10
          b1 rests @1.05
          b2 rests @1.05
        away 0.95 x 1.30
        sell s1 6 @1.00
          trade 5 @1.05 b1 s1
          trade 1 @1.05 b2 s1
        """);

    [Fact]
    public void Moving_up_it_trades_with_what_it_reaches() => Story.Tell("""
        away 0.90 x 1.05
        buy b1 5 @1.20
          b1 rests @1.04
        sell s1 3 @1.05
        away 0.90 x -
          trade 3 @1.05 b1 s1
          b1 rests @1.05
        """);

    [Fact]
    public void A_cancelled_or_modified_order_is_no_longer_moved() => Story.Tell("""
        away 0.90 x 1.05
        buy b1 5 @1.20
          b1 rests @1.04
        buy b2 5 @1.20
          b2 rests @1.04
        cancel b1
          b1 cancelled 5: user
        buy b3 5 @1.00
        modify b2 5 @1.01
          b2 modified, 5 open
        away 0.90 x 1.10
        """);

    [Fact]
    public void An_order_with_no_price_to_rest_at_is_cancelled() => Story.Tell("""
        away - x 0.01
        buy b1 5 @0.01
          b1 cancelled 5: would-lock-or-cross
        """);

    [Fact]
    public void A_resting_order_stays_when_the_away_market_crosses_it() => Story.Tell("""
        sell s1 5 @1.00
        away 1.05 x 1.10
        buy b1 5 @1.00
          trade 5 @1.00 b1 s1
        """);
}
