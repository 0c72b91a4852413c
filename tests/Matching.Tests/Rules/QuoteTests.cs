namespace Gavel.Matching.Tests;

public class QuoteTests
{
    [Fact]
    public void A_new_quote_replaces_the_old_one_on_each_side() => Story.Tell("""
        quote MM 10@1.00 x 10@1.10
        quote MM 5@1.01 x -
        sell s1 9 market
          trade 5 @1.01 MM.bid s1
          s1 cancelled 4: no-liquidity
        quote MM - x 0@1.10
          MM.ask cancelled 10: user
        quote MM - x 0@1.10
          MM.ask rejected: unknown-order
        quote MM - x -
          rejected: bad-quote-count
        """);

    [Fact]
    public void Only_a_pure_cut_keeps_priority() => Story.Tell("""
        quote M1 10@1.00 x 10@1.10
        quote M2 10@1.00 x 10@1.10
        quote M1 9@1.00 x 10@1.10
          M1.bid reduced
        sell s1 1 @1.00
          trade 1 @1.00 M1.bid s1
        buy b1 1 @1.10
          trade 1 @1.10 b1 M2.ask
        """);

    [Fact]
    public void Reduce_mode_subtracts() => Story.Tell("""
        quote MM 10@1.00 x 10@1.10
        quote MM 4@1.00 x 10@1.10 reduce
          MM.bid reduced
          MM.ask cancelled 10: user
        sell s1 9 @1.00 ioc
          trade 6 @1.00 MM.bid s1
          s1 cancelled 3: no-liquidity
        """);

    [Fact]
    public void A_rejected_entry_cancels_the_quote_that_it_was_meant_to_replace() => Story.Tell("""
        class ticks=standard
        quote MM 10@1.00 x 10@1.10
        quote MM 10@1.01 x 10@1.15
          MM.bid rejected: off-tick
          MM.bid cancelled 10: off-tick
        """);

    [Fact]
    public void A_market_can_move_past_its_own_old_quote_in_one_step() => Story.Tell("""
        firm MM appointed
        quote MM 10@1.00 x 10@1.10
        quote MM 10@1.20 x 10@1.30
        sell s1 1 market
          trade 1 @1.20 MM.bid s1
        """);

    [Fact]
    public void An_appointed_maker_takes_from_others_but_not_from_makers() => Story.Tell("""
        firm M1 appointed
        sell s1 2 @1.04
        quote M2 - x 10@1.05
        sell s2 3 @1.05
        sell s3 3 @1.06
        quote M1 10@1.06 x -
          trade 2 @1.04 M1.bid s1
          trade 3 @1.05 M1.bid s2
          M1.bid rests @1.04
        quote M2 - x 10@1.20
          M1.bid rests @1.05
        """);

    [Fact]
    public void With_no_slide_the_rest_is_cancelled() => Story.Tell("""
        firm M1 appointed
        sell s1 2 @1.05 M
        quote M1 10@1.05 x - cancel-back
          M1.bid cancelled 10: would-remove
        quote M1 10@1.05 x - post-only cancel-back
          M1.bid rejected: would-remove
        """);

    [Fact]
    public void An_unappointed_firm_cannot_take_by_quoting_but_can_by_an_order() => Story.Tell("""
        sell s1 2 @1.05
        quote MM 10@1.05 x -
          MM.bid rests @1.04
        buy b1 1 @1.05 M firm=MM
          trade 1 @1.05 b1 s1
        """);

    [Fact]
    public void An_IOC_entry_does_not_rest() => Story.Tell("""
        firm MM appointed
        sell s1 2 @1.05
        quote MM 10@1.05 x - ioc
          trade 2 @1.05 MM.bid s1
          MM.bid cancelled 8: no-liquidity
        """);

    [Fact]
    public void A_quote_too_far_through_the_NBBO_is_rejected_and_none_is_exposed() => Story.Tell("""
        class protections sum
        away 0.40 x 0.50
        quote MM 1@0.56 x -
          MM.bid rejected: fat-finger
        quote MM 1@0.55 x -
          MM.bid rests @0.49
        away 30.00 x 31.00 series=B
        quote MM - x 1@28.99 series=B
          MM.ask rejected: fat-finger
        quote MM - x 1@29.00 series=B
          MM.ask rests @30.01
        """);

    [Fact]
    public void A_quote_that_passes_the_stop_ends_an_AIM() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        quote MM 10@1.10 x 10@1.30
        quote MM 10@1.11 x -
          aim a1 ends: early
          trade 10 @1.10 a1 a1c
        """);
}
