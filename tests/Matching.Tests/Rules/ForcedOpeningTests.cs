namespace Gavel.Matching.Tests;

public class ForcedOpeningTests
{
    [Fact]
    public void An_equity_series_is_forced_open_after_its_timer_without_an_opening_trade() => Story.Tell("""
        queue regular
        away 1.00 x 3.00
        buy b1 5 @2.10 M
        sell s1 3 @2.00
        trigger
        wait 179999
        wait 1
          A opens: forced
          trade 3 @2.10 b1 s1
        """);

    [Fact]
    public void An_equity_series_needs_an_away_offer() => Story.Tell("""
        firm MM appointed
        queue regular
        quote MM 5@1.00 x 5@3.00
        buy b1 5 @3.00 M
        trigger
        wait 180000
        away 0.50 x -
        away 0.50 x 4.00
          A opens: forced
          trade 5 @3.00 b1 MM.ask
        """);

    [Fact]
    public void It_is_not_forced_while_a_non_maker_crosses_the_midpoint() => Story.Tell("""
        queue regular
        away 1.00 x 3.00
        buy b1 5 @2.00 M
        sell s1 5 @1.99
        buy b2 5 market
        trigger
        wait 180000
        modify s1 5 @2.00
          s1 modified, 5 open
        cancel b2
          b2 cancelled 5: user
          A opens: forced
          trade 5 @2.00 b1 s1
        """);

    [Fact]
    public void It_is_not_forced_while_the_Composite_Market_is_crossed() => Story.Tell("""
        class exclusive
        firm M1 appointed
        firm M2 appointed
        queue regular
        quote M1 5@2.00 x 5@3.00
        quote M2 5@1.00 x 5@1.50
        trigger
        wait 180000
          B opens: forced
        """);

    [Fact]
    public void An_exclusively_listed_series_needs_no_away_market() => Story.Tell("""
        class exclusive
        firm MM appointed
        queue regular
        quote MM 5@1.00 x 5@3.00
        buy b1 5 @3.00 M
        buy b2 5 @2.01
        trigger
        wait 180000
          B opens: forced
        cancel b2
          b2 cancelled 5: user
          A opens: forced
          trade 5 @3.00 b1 MM.ask
        """);

    [Fact]
    public void With_no_Composite_Market_it_opens_unless_non_makers_lock_or_cross_each_other() => Story.Tell("""
        class exclusive
        queue regular
        buy b1 5 @2.00
        sell s1 5 @2.00
        sell s2 2 @1.90 M
        buy b2 5 market series=B
        sell s3 5 @9.00 series=B
        trigger
        wait 180000
        cancel s1
          s1 cancelled 5: user
          A opens: forced
          trade 2 @2.00 b1 s2
        cancel s3
          s3 cancelled 5: user
          B opens: forced
          b2 cancelled 5: no-liquidity
        """);

    [Fact]
    public void A_series_that_qualifies_before_the_timer_opens_normally() => Story.Tell("""
        class exclusive
        firm MM appointed
        queue regular
        quote MM 5@1.00 x 5@3.00
        buy b1 2 @2.50
        trigger
        wait 145000
        quote MM 5@2.20 x 5@2.50
          A opens: auction, 2 @2.50
          trade 2 @2.50 b1 MM.ask
        """);

    [Fact]
    public void Each_members_standing_instruction_is_obeyed() => Story.Tell("""
        firm X on-forced-open=cancel-market
        firm Y on-forced-open=cancel-all
        queue regular
        buy b1 5 market firm=X
        buy b2 5 @1.00 firm=X
        buy b3 5 @1.10 firm=Y
        quote Y 5@0.90 x -
        sell s1 20 market
        compel
          A opens: compelled
          b1 cancelled 5: forced-open
          b3 cancelled 5: forced-open
          trade 5 @1.00 b2 s1
          trade 5 @0.90 Y.bid s1
          s1 cancelled 10: no-liquidity
        compel
          refused: wrong-state
        """);

    [Fact]
    public void Each_kind_of_class_has_its_own_timer_which_runs_from_the_trigger() => Story.Tell("""
        class exclusive
        queue regular
        trigger
        wait 60000
        set other-forced-open-timer 1000
        wait 1000
        set exclusive-forced-open-timer 62000
        wait 999
        wait 1
          A opens: forced
          B opens: forced
        """);

    [Fact]
    public void A_constituent_series_is_never_forced_and_has_no_wide_market_exception() => Story.Tell("""
        class exclusive
        firm MM appointed
        queue regular
        mark-settlement
        quote MM 5@1.00 x 5@1.26
        trigger
        wait 180000
          B opens: forced
        quote MM - x 5@1.25
          A opens: auction
        """);

    [Fact]
    public void After_the_cut_off_only_settlement_liquidity_orders_and_appointed_quotes_change() => Story.Tell("""
        firm MM appointed
        queue regular
        mark-settlement
        buy b1 10 market firm=X
        sell s0 1 @1.00 at-open sloo
          rejected: bad-settlement-order
        quote MM 2@1.00 x 2@1.20
        settlement-cutoff
        buy b2 1 @1.00
          rejected: settlement-cutoff
        cancel b1
          rejected: settlement-cutoff
        mass-cancel X
          0 cancelled in all
        quote Y 1@1.00 x -
          Y.bid rejected: settlement-cutoff
        # The market order cannot be filled, so the series waits for sellers.
        trigger
        sell s1 10 @0.50 at-open sloo
          s1 rests @1.10
          A opens: auction, 10 @1.10
          trade 10 @1.10 b1 s1
        """);

    [Fact]
    public void A_constituent_series_waits_while_its_price_would_be_outside_the_collar() => Story.Tell("""
        firm MM appointed
        queue regular
        mark-settlement
        quote MM 2@1.00 x 2@1.20
        buy b1 10 @1.50
        sell s1 10 @1.40
        trigger
        quote MM 2@1.30 x 2@1.50
          A opens: auction, 10 @1.40
          trade 10 @1.40 b1 s1
        """);

    [Fact]
    public void The_freeze_ends_with_the_day_even_if_regular_hours_never_closed() => Story.Tell("""
        queue regular
        mark-settlement
        buy b1 10 @1.00 gtc firm=X
        settlement-cutoff
        queue curb
        end-day
          b1 done for day
        mass-cancel X
          b1 cancelled 10: mass-cancel
          1 cancelled in all
        """);
}
