namespace Gavel.Matching.Tests;

public class ScoaTests
{
    [Fact]
    public void A_bundle_trades_the_most_that_it_can_and_the_better_limits_get_the_better_prices() =>
        Story.Tell(Markets.Spread, """
        quote MA 10@2.95 x -
        buy o1 10 @1.25 stop=1.00
        buy o2 10 @1.10 stop=0.98
        buy o3 10 @1.25 stop=1.00
        sell c1 8 @1.15
        quote MA 10@3.00 x -
          o1 triggered
          o2 triggered
          o3 triggered
          scoa o1+o2+o3 starts: 30 @1.25
        respond r1 o1 12 @1.05
        respond r2 o1 5 @1.20
        respond r3 o1 10 @1.28
        wait 100
          scoa o1+o2+o3 ends: caught-up
          trade 7 @1.05 o1 r1 (A 3.02, C 1.97)
          trade 3 @1.15 o1 c1 (A 3.05, C 1.90)
          trade 5 @1.15 o3 c1 (A 3.05, C 1.90)
          trade 5 @1.20 o3 r2 (A 3.07, C 1.87)
          trade 5 @1.05 o2 r1 (A 3.02, C 1.97)
          r3 cancelled 10: auction-ended
        sell s1 9 @1.09 ioc
          trade 5 @1.10 o2 s1 (A 3.03, C 1.93)
          s1 cancelled 4: no-liquidity
        """);

    [Fact]
    public void Further_rounds_follow_a_rising_SBO() => Story.Tell(Markets.Spread, """
        buy o1 20 @1.50 stop=1.00
          o1 triggered
          scoa o1 starts: 20 @1.30
        quote MA - x 10@3.20
        respond r1 o1 5 @1.24
        respond r2 o1 10 @1.35
        wait 100
          scoa o1 ends: caught-up
          trade 5 @1.24 o1 r1 (A 3.12, C 1.88)
          scoa o1 starts: 15 @1.37
          r2 cancelled 10: auction-ended
        respond r3 o1 6 @1.36
        wait 100
          scoa o1 ends: caught-up
          trade 6 @1.36 o1 r3 (A 3.18, C 1.82)
          scoa o1 starts: 9 @1.40
        respond x1 o1 8 @1.38 firm=X
        respond x2 o1 7 @1.38 firm=X
        respond y1 o1 3 @1.38
        wait 100
          scoa o1 ends: caught-up
          trade 7 @1.38 o1 x1 (A 3.19, C 1.81)
          trade 2 @1.38 o1 y1 (A 3.19, C 1.81)
          x1 cancelled 1: auction-ended
          x2 cancelled 7: auction-ended
          y1 cancelled 1: auction-ended
        """);

    [Fact]
    public void What_is_left_enters_the_book_in_sequence_and_legs_with_no_COA() => Story.Tell(Markets.Spread, """
        sell o1 6 @0.90 stop=1.30 coa
          o1 triggered
          scoa o1 starts: 6 @1.00
        wait 100
          scoa o1 ends: caught-up
          trade 6 @1.00 legs o1 (A 3.00, C 2.00)
          trade 6 @3.00 MA.bid o1
          trade 6 @2.00 o1 MC.ask
        """);

    [Fact]
    public void Only_appointed_quotes_and_trades_in_the_instrument_trigger() => Story.Tell(Markets.Spread, """
        buy o1 1 @1.25 stop=1.05
        buy b1 1 @3.09 series=A
        quote MX 1@3.08 x -
        sell s1 2 @3.08 series=A
          trade 1 @3.09 b1 s1
          trade 1 @3.08 MX.bid s1
        sell s2 1 @1.06
        buy b2 1 @1.06
          trade 1 @1.06 b2 s2 (A 3.02, C 1.96)
          o1 triggered
          scoa o1 starts: 1 @1.25
        buy o2 1 @1.25 stop=1.05
        """);

    [Fact]
    public void Across_series_groups_only_a_trade_triggers() => Story.Tell(Markets.Spread, """
        series D call 60 root=XYZW
        quote MC 10@1.80 x 10@2.00 series=D
        complex T A -D
        buy o1 1 @1.25 stop=0.50
        sell s1 1 @1.15
        buy b1 1 @1.15
          trade 1 @1.15 b1 s1 (A 3.05, D 1.90)
          o1 triggered
          scoa o1 starts: 1 @1.25
        """);

    [Fact]
    public void An_equity_triggers_on_its_quote_or_its_trade_in_the_direction_named() => Story.Tell(Markets.Spread, """
        buy o1 1 @1.25 above=50.00
          rejected: bad-trigger
        price bid=50.00 ask=50.10 last=50.05
        buy o1 1 @1.25 above=50.00
          rejected: bad-trigger
        buy o1 1 @1.25 above=50.20
        sell o2 1 @1.05 above=50.20
        buy o3 1 @1.25 below=49.00
        buy o4 1 @1.20 above=50.15
        price bid=48.00 ask=50.30
        price last=50.20
          o1 triggered
          o4 triggered
          scoa o1+o4 starts: 2 @1.25
          o2 triggered
          scoa o2 starts: 1 @1.05
        price ask=49.00
          o3 triggered
          scoa o3 starts: 1 @1.25
        """);

    [Fact]
    public void An_index_triggers_on_its_level_alone_and_not_during_a_halt() => Story.Tell(Markets.Spread, """
        class index
        price last=5000
        buy o1 1 @1.25 below=4990
        price bid=4000 ask=4001
        halt
        price last=4980
        resume
          A opens: auction
          C opens: auction
          S opens: auction
          o1 triggered
          scoa o1 starts: 1 @1.25
        """);

    [Fact]
    public void A_leg_that_passes_the_lowest_limit_ends_it_with_no_more_rounds() => Story.Tell(Markets.Spread, """
        buy o1 5 @1.50 stop=1.01
        buy o2 5 @1.05 stop=1.01
        quote MA 10@3.01 x -
          o1 triggered
          o2 triggered
          scoa o1+o2 starts: 10 @1.30
        respond r1 o2 2 @1.16
        buy b1 1 @1.04
        buy b2 1 @3.05 series=A
        buy b3 1 @3.06 series=A
          scoa o1+o2 ends: early, by B3
          trade 2 @1.16 o1 r1 (A 3.07, C 1.91)
          trade 3 @1.30 o1 legs (A 3.10, C 1.80)
          trade 3 @3.10 o1 MA.ask
          trade 3 @1.80 MC.bid o1
          b3 accepted
        """);

    [Fact]
    public void A_quote_that_is_only_sent_again_does_not_end_it() => Story.Tell(Markets.Spread, """
        buy o1 5 @0.95 stop=1.00
          o1 triggered
          scoa o1 starts: 5 @0.95
        quote MA 10@3.00 x 10@3.10
        buy c1 1 @3.00 C series=A
          scoa o1 ends: early, by C1
          c1 accepted
        """);

    [Fact]
    public void A_bundled_order_may_be_cut_or_cancelled_and_an_empty_bundle_cancels_the_auction() =>
        Story.Tell(Markets.Spread, """
        buy o1 5 @1.25 stop=1.01
        buy o2 5 @1.25 stop=1.50
        modify o2 5 @1.25 stop=1.01
          o2 modified, 5 open
        quote MA 10@3.01 x -
          o1 triggered
          o2 triggered
          scoa o1+o2 starts: 10 @1.25
        modify o1 5 @1.26 stop=1.01
          rejected: in-auction
        modify o1 3 @1.25 stop=1.01
          o1 modified, 3 open
        cancel o1
          o1 cancelled 3: user
        cancel o2
          o2 cancelled 5: user
          scoa o1+o2 ends: cancelled
        """);

    [Fact]
    public void The_close_stops_it_without_a_trade() => Story.Tell(Markets.Spread, """
        buy o1 5 @1.40 stop=1.00 gtc
          o1 triggered
          scoa o1 starts: 5 @1.30
        respond r1 o1 5 @1.15
        quote MA 0@1.00 x 0@1.00
          MA.bid cancelled 10: user
          MA.ask cancelled 10: user
        close
          scoa o1 ends: cancelled
          r1 cancelled 5: auction-cancelled
          MC.bid cancelled 10: expired
          MC.ask cancelled 10: expired
        """);

    [Fact]
    public void Its_fills_can_be_left_out_of_a_risk_limit() => Story.Tell(Markets.Spread, """
        firm X limit=class:volume:1:0:no-auctions
        buy o1 5 @1.25 stop=1.00
          o1 triggered
          scoa o1 starts: 5 @1.25
        respond r1 o1 5 @1.15 firm=X
        wait 100
          scoa o1 ends: caught-up
          trade 5 @1.15 o1 r1 (A 3.05, C 1.90)
        """);

    [Fact]
    public void A_stop_at_zero_is_a_stop() => Story.Tell(Markets.Empty, """
        buy o1 5 @0.10 stop=0.00
        buy b1 1 @0.00
        sell s1 1 @0.00
          trade 1 @0.00 b1 s1 (A 0.01, C 0.01)
          o1 triggered
          scoa o1 starts: 5 @0.10
        """);

    [Fact]
    public void An_empty_bundle_cancels_the_auction_after_a_response_too() => Story.Tell(Markets.Spread, """
        buy o1 5 @1.25 stop=1.01
        buy o2 5 @1.25 stop=1.01
        quote MA 10@3.01 x -
          o1 triggered
          o2 triggered
          scoa o1+o2 starts: 10 @1.25
        cancel o1
          o1 cancelled 5: user
        # From a firm that has already sent an order, so that the response takes the memory of o1.
        respond r1 o2 5 @1.15 firm=O1
        cancel o2
          o2 cancelled 5: user
          scoa o1+o2 ends: cancelled
          r1 cancelled 5: auction-cancelled
        """);

    [Fact]
    public void An_order_that_a_restart_sends_to_the_book_gets_its_drill_through_price() => Story.Tell(Markets.Spread, """
        class protections
        sell s1 5 @3.20 series=A
        buy b0 50 @1.80 series=C
        buy o1 20 @1.48 stop=1.00
          o1 triggered
          scoa o1 starts: 20 @1.30
        # The buffer is 5% of 1.30, rounded up to 0.07. The next SBO, 1.40, is beyond it.
        restart
          scoa o1 ends: cancelled
          o1 rests @1.30
          trade 10 @1.30 o1 legs (A 3.10, C 1.80)
          trade 10 @3.10 o1 MA.ask
          trade 10 @1.80 MC.bid o1
          o1 rests @1.37
        """);

    [Fact]
    public void A_class_that_restricts_responders_admits_the_agents_of_those_at_the_top() => Story.Tell(Markets.Spread, """
        class restricted
        sell s1 1 @1.28 U firm=X
        sell s2 1 @1.28 B firm=Y
        sell s3 1 @1.28 F firm=Z
        buy o1 5 @1.15 stop=1.00
          o1 triggered
          scoa o1 starts: 5 @1.15
        respond r1 o1 5 @1.15 F firm=X
        respond r2 o1 5 @1.15 F firm=Y
        respond r3 o1 5 @1.15 F firm=Z
          rejected: capacity-not-allowed
        """);
}
