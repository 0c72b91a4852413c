namespace Gavel.Matching.Tests;

public class OrderTests
{
    [Fact]
    public void A_buy_takes_the_best_offers_first_each_at_its_resting_price() => Story.Tell("""
        sell s1 5 @1.02
        sell s2 5 @1.00
        sell s3 5 @1.04
        buy b1 12 @1.03
          trade 5 @1.00 b1 s2
          trade 5 @1.02 b1 s1
        sell s4 3 @1.01
          trade 2 @1.03 b1 s4
        """);

    [Fact]
    public void A_sell_takes_the_best_bids_first() => Story.Tell("""
        buy b1 5 @1.00
        buy b2 5 @1.02
        sell s1 7 @1.00
          trade 5 @1.02 b2 s1
          trade 2 @1.00 b1 s1
        """);

    [Fact]
    public void Series_do_not_trade_with_each_other() => Story.Tell("""
        sell s1 5 @1.00 series=B
        buy b1 5 @1.00 ioc
          b1 cancelled 5: no-liquidity
        """);

    [Fact]
    public void What_is_left_of_an_IOC_or_a_market_order_is_cancelled() => Story.Tell("""
        sell s1 5 @1.00
        sell s2 5 @9.00
        buy b1 8 @1.00 ioc
          trade 5 @1.00 b1 s1
          b1 cancelled 3: no-liquidity
        buy b2 8 market
          trade 5 @9.00 b2 s2
          b2 cancelled 3: no-liquidity
        """);

    [Fact]
    public void Bad_orders_are_rejected_with_the_cause() => Story.Tell("""
        buy b1 0 @1.00
          rejected: bad-quantity
        buy b1 1000000 @1.00
          rejected: bad-quantity
        buy b1 1 @0
          rejected: bad-price
        buy b1 1 @-1.00
          rejected: bad-price
        buy b1 1 @100000.00
          rejected: bad-price
        buy b1 1 @1.00 market
          rejected: bad-price
        buy b1 1 @1.005
          rejected: off-tick
        buy b1 1 @1.00 series=C
          rejected: unknown-series
        buy b1 999999 @1.00
        """);

    [Fact]
    public void The_tick_depends_on_the_class_and_the_price() => Story.Tell("""
        class ticks=standard
        buy b1 1 @2.95
        buy b2 1 @2.99
          rejected: off-tick
        buy b3 1 @3.05
          rejected: off-tick
        buy b4 1 @3.10
        class ticks=penny
        buy b2 1 @2.99
        buy b3 1 @3.05
        buy b5 1 @3.01
          rejected: off-tick
        """);

    [Fact]
    public void An_id_is_unique_among_one_ports_live_orders() => Story.Tell("""
        buy b1 5 @1.00 firm=X
        buy b1 5 @1.01 firm=X
          rejected: duplicate-id
        cancel b1
          b1 cancelled 5: user
        buy b1 6 @1.01 firm=X
        buy b1 7 @1.01 firm=Y
        """);

    [Fact]
    public void Only_its_own_port_can_cancel_an_order_and_only_once() => Story.Tell("""
        buy b1 5 @1.00
        cancel b1 firm=X
          rejected: unknown-order
        sell s1 2 @1.00
          trade 2 @1.00 b1 s1
        cancel b1
          b1 cancelled 3: user
        cancel b1
          rejected: unknown-order
        cancel s1
          rejected: unknown-order
        """);
}
