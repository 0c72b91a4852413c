namespace Gavel.Matching.Tests;

public class SumTests
{
    [Fact]
    public void What_is_left_after_trading_here_is_exposed_at_the_away_price() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        sell s1 2 @1.10
        sell s2 9 @1.15
        buy b1 10 @1.20
          trade 2 @1.10 b1 s1
          sum b1 starts: 8 @1.10
        respond r1 b1 3 @1.09
          trade 3 @1.09 b1 r1
        respond r2 b1 9 @1.11
        wait 49
        wait 1
          sum b1 ends: caught-up
          b1 rests @1.09
          r2 cancelled 9: auction-ended
        """);

    [Fact]
    public void A_full_fill_ends_it() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        sell s1 10 market
          sum s1 starts: 10 @1.00
        respond r1 s1 15 @1.50
          trade 10 @1.10 r1 s1
          sum s1 ends: early
          r1 cancelled 5: auction-ended
        respond r2 s1 5 @1.00
          rejected: late
        """);

    [Fact]
    public void Ordinary_orders_and_quotes_trade_with_it_at_once() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        buy b1 10 @1.10 ioc
          sum b1 starts: 10 @1.10
        sell s1 3 @1.08
          trade 3 @1.08 b1 s1
        quote MM - x 4@1.10 post-only
          trade 4 @1.10 b1 MM.ask
        wait 50
          sum b1 ends: caught-up
          b1 cancelled 3: no-liquidity
        """);

    [Fact]
    public void Held_responses_trade_at_the_end_if_the_NBBO_has_come_to_them() => Story.Tell("""
        class sum pro-rata customer-priority
        away 1.00 x 1.10
        buy b1 10 @1.20
          sum b1 starts: 10 @1.10
        respond r1 b1 500 @1.12
        respond r2 b1 10 @1.12
        respond r3 b1 2 @1.12 C
        respond r4 b1 2 @1.11
        away 1.00 x 1.12
        wait 50
          sum b1 ends: caught-up
          trade 2 @1.11 b1 r4
          trade 2 @1.12 b1 r3
          trade 3 @1.12 b1 r1
          trade 3 @1.12 b1 r2
          r1 cancelled 497: auction-ended
          r2 cancelled 7: auction-ended
        """);

    [Fact]
    public void A_cancel_or_a_faded_NBBO_cancels_it() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        buy b1 10 @1.10
          sum b1 starts: 10 @1.10
        respond r1 b1 5 @1.15
        cancel b1
          b1 cancelled 10: user
          sum b1 ends: cancelled
          r1 cancelled 5: auction-cancelled
        buy b2 10 @1.10
          sum b2 starts: 10 @1.10
        away 1.00 x 1.11
          sum b2 ends: cancelled
        sell s1 1 @1.10
          trade 1 @1.10 b2 s1
        """);

    [Fact]
    public void A_size_cut_lets_it_run_but_a_new_price_starts_another() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        buy b1 10 @1.10
          sum b1 starts: 10 @1.10
        modify b1 8 @1.10
          b1 modified, 8 open
        modify b1 8 @1.15
          sum b1 ends: cancelled
          b1 modified, 8 open
          sum b1 starts: 8 @1.10
        """);

    [Fact]
    public void A_same_side_order_at_its_price_ends_it_and_goes_second() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        buy b1 10 @1.10
          sum b1 starts: 10 @1.10
        buy b2 5 @1.05
        buy b3 5 @1.10
          sum b1 ends: early
          b1 rests @1.09
          b3 accepted
          sum b3 starts: 5 @1.10
        """);

    [Fact]
    public void Some_orders_are_never_exposed() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        buy b1 1 @1.10 fok
          b1 cancelled 1: no-liquidity
        buy b2 1 @1.10 post-only
          b2 rests @1.09
        buy b3 1 @1.10 no-sum ioc
          b3 cancelled 1: no-liquidity
        away 1.20 x 1.10
        buy b4 1 @1.10 ioc
          b4 cancelled 1: no-liquidity
        """);

    [Fact]
    public void An_all_or_none_order_is_filled_whole_or_not_at_all() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        buy b1 10 @1.10 aon
          sum b1 starts: 10 @1.10
        respond r1 b1 6 @1.10
        respond r2 b1 6 @1.09
        wait 50
          sum b1 ends: caught-up
          trade 6 @1.09 b1 r2
          trade 4 @1.10 b1 r1
          r1 cancelled 2: auction-ended
        buy b2 10 @1.10 aon ioc
          sum b2 starts: 10 @1.10
        respond r3 b2 6 @1.10
        wait 50
          sum b2 ends: caught-up
          b2 cancelled 10: no-liquidity
          r3 cancelled 6: auction-ended
        """);

    [Fact]
    public void A_limit_state_cancels_an_exposed_market_order() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        buy b1 10 market
          sum b1 starts: 10 @1.10
        underlying straddle
          b1 cancelled 10: limit-state
          sum b1 ends: cancelled
        """);

    [Fact]
    public void After_a_restart_the_exposed_order_rests_without_making_an_AIM_trade() => Story.Tell("""
        class sum
        away 1.00 x 1.10
        aim buy a1 10 @1.05
          aim a1 starts: 10 @1.05
        buy b1 10 @1.10
          sum b1 starts: 10 @1.10
        restart
          aim a1 ends: cancelled
          a1 cancelled 10: auction-cancelled
          a1c cancelled 10: auction-cancelled
          sum b1 ends: cancelled
          b1 rests @1.09
        """);
}
