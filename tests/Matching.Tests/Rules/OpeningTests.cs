namespace Gavel.Matching.Tests;

public class OpeningTests
{
    [Fact]
    public void Orders_queue_and_then_trade_at_the_one_price_that_trades_most() => Story.Tell("""
        queue regular
        away 1.00 x 1.20
        buy b1 10 @1.15
        buy b2 10 @1.05
        buy b3 5 market
        sell s1 10 @1.02
        sell s2 10 @1.10
        buy b4 1 @1.15 ioc
          rejected: not-open
        aim buy a1 10 @1.10
          rejected: not-open
        # 15 trade from 1.10 to 1.15, with 5 more to sell: a surplus of sellers takes the lowest.
        trigger
          A opens: auction, 15 @1.10
          trade 5 @1.10 b3 s1
          trade 5 @1.10 b1 s1
          trade 5 @1.10 b1 s2
        sell s3 1 @1.05
          trade 1 @1.05 b2 s3
        """);

    [Fact]
    public void A_surplus_of_buyers_takes_the_highest_price_and_no_surplus_the_midpoint() => Story.Tell("""
        queue regular
        away 1.00 x 1.20
        away 1.00 x 1.21 series=B
        buy b1 10 @1.15
        sell s1 5 @1.02
        buy b2 5 @1.18 series=B
        sell s2 5 @1.02 series=B
        trigger
          A opens: auction, 5 @1.15
          trade 5 @1.15 b1 s1
          B opens: auction, 5 @1.10
          trade 5 @1.10 b2 s2
        """);

    [Fact]
    public void Nothing_trades_outside_the_collar() => Story.Tell("""
        queue regular
        away 20.00 x 20.50
        sell s1 100 @1.00 no-sum
        buy b1 100 @1.00
        trigger
          A opens: auction
          s1 rests @20.01
        """);

    [Fact]
    public void The_price_that_runs_short_is_shared_with_customers_first_and_reserve_in_full() => Story.Tell("""
        class pro-rata customer-priority
        queue regular
        away 1.00 x 1.20
        buy b1 10 @1.10
        buy b2 30 @1.10 show=1
        buy b3 2 @1.10 C
        sell s1 10 @1.10
        trigger
          A opens: auction, 10 @1.10
          trade 2 @1.10 b3 s1
          trade 6 @1.10 b2 s1
          trade 2 @1.10 b1 s1
        """);

    [Fact]
    public void Only_appointed_quotes_and_the_away_market_make_the_Composite_Market() => Story.Tell("""
        firm MM appointed
        queue regular
        buy b1 5 @1.00 M
        sell s1 5 @1.10 M
        quote X 5@1.00 x 5@1.10
        trigger
        quote MM - x 5@0.50
          A opens: auction, 5 @0.50
          trade 5 @0.50 b1 MM.ask
        """);

    [Fact]
    public void A_crossed_Composite_Market_waits() => Story.Tell("""
        firm MM appointed
        queue regular
        away 1.00 x 1.20
        quote MM 5@1.25 x 5@1.30
        trigger
        away 1.00 x 1.30
          A opens: auction
        """);

    [Fact]
    public void A_wide_market_opens_only_if_no_one_leans_into_it_and_nothing_would_trade() => Story.Tell("""
        queue regular
        away 1.00 x 2.00
        buy b1 5 @1.51
        buy b2 5 @1.60 M
        sell s1 5 @1.60 M
        trigger
        modify b1 5 @1.50
          b1 modified, 5 open
        cancel s1
          s1 cancelled 5: user
          A opens: auction
        """);

    [Fact]
    public void An_operator_may_widen_the_maximum_width() => Story.Tell("""
        queue regular
        away 1.00 x 2.00
        buy b1 5 @1.60
        sell s1 5 @1.60
        trigger
        set widen 19
        set widen 20
          A opens: auction, 5 @1.60
          trade 5 @1.60 b1 s1
        """);

    [Fact]
    public void An_index_class_is_triggered_a_while_after_its_first_value() => Story.Tell("""
        class index delay=1000
        queue regular
        away 1.00 x 1.20
        price last=5000
        start
        wait 5000
        price bid=5000
        wait 5000
        price last=5000
        wait 999
        wait 1
          A opens: auction
        """);

    [Fact]
    public void An_equity_class_is_triggered_by_its_first_trade_and_its_first_quote() => Story.Tell("""
        queue regular
        start
        away 1.00 x 1.20
        price last=100
        wait 60000
        price bid=100
        wait 0
          A opens: auction
        """);

    [Fact]
    public void Or_two_minutes_after_either() => Story.Tell("""
        queue regular
        start
        away 1.00 x 1.20
        price bid=100
        wait 60000
        price bid=101
        wait 59999
        wait 1
          A opens: auction
        """);

    [Fact]
    public void At_the_Open_orders_last_only_for_the_opening() => Story.Tell("""
        queue regular
        away 1.00 x 1.20
        buy b1 10 @1.10 at-open
        sell s1 4 @1.10
        trigger
          A opens: auction, 4 @1.10
          trade 4 @1.10 b1 s1
          b1 cancelled 6: expired
        buy b2 10 @1.10 at-open
          rejected: already-open
        """);

    [Fact]
    public void All_or_none_and_stops_sit_out_the_rotation_and_match_prevention_is_ignored_in_it() => Story.Tell("""
        queue regular
        away 1.00 x 1.20
        sell s1 3 @1.05 aon
        buy b1 3 market stop=1.10
        buy b2 2 @1.10 firm=A mtp=N
        sell s2 2 @1.10 firm=A mtp=N
        trigger
          A opens: auction, 2 @1.10
          trade 2 @1.10 b2 s2
          b1 triggered
          trade 3 @1.05 b1 s1
        """);

    [Fact]
    public void In_a_limit_state_a_series_opens_without_its_market_orders() => Story.Tell("""
        queue regular
        underlying limit
        away 1.00 x 1.20
        buy b1 5 market
        sell s1 5 @1.10
        trigger
          b1 cancelled 5: limit-state
          A opens: auction
        """);

    [Fact]
    public void Updates_go_out_every_five_seconds_if_something_changed_and_every_minute_anyway() => Story.Tell("""
        updates
        queue regular
        away 1.00 x 1.20
        buy b1 10 @1.30
        sell s1 4 @1.10
        wait 5000
          would-open: 1.00 x 1.20, 10 to buy and 4 to sell @1.20, uncollared @1.30
        wait 54999
        wait 1
          would-open: 1.00 x 1.20, 10 to buy and 4 to sell @1.20, uncollared @1.30
        away 1.00 x -
        wait 5000
          needs-quote: 0.00 x 0.00, 0 to buy and 0 to sell @0.00, uncollared @1.30
        """);

    [Fact]
    public void Before_the_open_the_fat_finger_buffer_is_twice_as_wide() => Story.Tell("""
        class protections
        queue regular
        away 1.00 x 1.20
        buy b1 1 @2.71
          rejected: fat-finger
        buy b1 1 @2.70
        """);
}
