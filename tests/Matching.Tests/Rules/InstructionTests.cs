namespace Gavel.Matching.Tests;

public class InstructionTests
{
    [Fact]
    public void Fill_or_kill_takes_its_whole_size_or_nothing() => Story.Tell("""
        sell s1 5 @1.00
        sell s2 9 @1.01 show=1
        buy b1 15 @1.01 fok
          b1 cancelled 15: no-liquidity
        away 0.90 x 1.00
        buy b2 6 @1.01 fok
          b2 cancelled 6: no-liquidity
        away 0.90 x 1.10
        buy b3 14 @1.01 fok
          trade 5 @1.00 b3 s1
          trade 1 @1.01 b3 s2
          trade 8 @1.01 b3 s2
        """);

    [Fact]
    public void A_minimum_quantity_is_met_at_once_or_not_at_all() => Story.Tell("""
        sell s1 5 @1.00
        buy b1 10 @1.00 ioc min=6
          b1 cancelled 10: no-liquidity
        buy b2 10 @1.00 ioc min=5
          trade 5 @1.00 b2 s1
          b2 cancelled 5: no-liquidity
        """);

    [Fact]
    public void An_all_or_none_order_rests_hidden_and_waits_for_one_order_that_fills_it() => Story.Tell("""
        sell s1 10 @1.00 aon
        buy b1 5 @9.00
        buy b2 5 @1.00
        cancel b1
          b1 cancelled 5: user
        buy b3 12 @1.02
          trade 10 @1.00 b3 s1
        """);

    [Fact]
    public void All_or_none_ranks_last_at_its_price_with_customers_first_and_skips_what_is_too_large() => Story.Tell("""
        sell s1 4 @1.00 aon
        sell s2 9 @1.00 aon C
        sell s3 3 @1.00 aon C
        sell s4 2 @1.00
        sell s5 5 @1.01
        buy b1 10 @1.01
          trade 2 @1.00 b1 s4
          trade 3 @1.00 b1 s3
          trade 4 @1.00 b1 s1
          trade 1 @1.01 b1 s5
        """);

    [Fact]
    public void An_all_or_none_order_that_lies_through_the_market_trades_at_the_NBBO() => Story.Tell("""
        sell s1 10 @1.00 aon
        buy b1 5 @1.05
        buy b2 10 @1.04
        buy b3 10 @1.06 aon
          trade 10 @1.05 b3 s1
        """);

    [Fact]
    public void All_displayed_size_trades_before_any_reserve_and_a_reload_goes_to_the_back() => Story.Tell("""
        sell s1 30 @1.00 show=10
        sell s2 5 @1.00
        buy b1 12 @1.00
          trade 10 @1.00 b1 s1
          trade 2 @1.00 b1 s2
          s1 reloads
        buy b2 16 @1.00
          trade 3 @1.00 b2 s2
          trade 10 @1.00 b2 s1
          trade 3 @1.00 b2 s1
          s1 reloads
        buy b3 9 @1.00
          trade 7 @1.00 b3 s1
        """);

    [Fact]
    public void Pro_rata_counts_only_what_is_displayed_and_customers_reserve_goes_first() => Story.Tell("""
        class pro-rata customer-priority
        sell s1 100 @1.00 show=10
        sell s2 30 @1.00
        sell s3 12 @1.00 show=2 C
        buy b1 10 @1.00
          trade 2 @1.00 b1 s3
          trade 6 @1.00 b1 s2
          trade 2 @1.00 b1 s1
          s3 reloads
        buy b2 45 @1.00
          trade 2 @1.00 b2 s3
          trade 24 @1.00 b2 s2
          trade 8 @1.00 b2 s1
          trade 8 @1.00 b2 s3
          trade 3 @1.00 b2 s1
          s1 reloads
        """);

    [Fact]
    public void A_cut_comes_from_the_reserve_and_a_new_Max_Floor_keeps_priority() => Story.Tell("""
        buy b1 30 @1.00 show=10
        buy b2 10 @1.00
        modify b1 15 @1.00 show=10
          b1 modified, 15 open
        modify b1 15 @1.00 show=4
          b1 modified, 15 open
        sell s1 5 @1.00
          trade 4 @1.00 b1 s1
          trade 1 @1.00 b2 s1
          b1 reloads
        """);

    [Fact]
    public void Post_Only_never_takes_and_moves_up_when_the_offer_goes() => Story.Tell("""
        sell s1 5 @1.05
        buy b1 5 @1.10 post-only
          b1 rests @1.04
        buy b2 5 @1.05 post-only cancel-back
          rejected: would-remove
        cancel s1
          s1 cancelled 5: user
          b1 rests @1.05
        away 1.00 x 1.08
        buy b3 5 @1.08 post-only cancel-back
          rejected: would-lock-or-cross
        """);

    [Fact]
    public void Cancel_Back_trades_here_and_cancels_what_would_lock() => Story.Tell("""
        away 0.90 x 1.05
        sell s1 3 @1.04
        buy b1 5 @1.05 cancel-back
          trade 3 @1.04 b1 s1
          b1 cancelled 2: would-lock-or-cross
        """);

    [Fact]
    public void Multiple_Price_Adjust_follows_the_offer_up_to_its_limit_and_never_back() => Story.Tell("""
        away 0.90 x 1.05
        buy b1 5 @1.20 multi-adjust
          b1 rests @1.04
        away 0.90 x 1.15
          b1 rests @1.14
        away 0.90 x 1.10
        away 0.90 x 1.30
          b1 rests @1.20
        """);

    [Fact]
    public void An_ISO_ignores_the_away_market() => Story.Tell("""
        class sum
        away 0.90 x 1.00
        sell s1 3 @1.05
        buy b1 5 @1.05 iso
          trade 3 @1.05 b1 s1
        sell s2 2 @1.05 no-sum
          trade 2 @1.05 b1 s2
        """);

    [Fact]
    public void Instructions_that_do_not_go_together_are_rejected_by_name() => Story.Tell("""
        buy b1 5 @1.00 min=2
          rejected: bad-min-quantity
        buy b1 5 @1.00 ioc min=6
          rejected: bad-min-quantity
        buy b1 5 @1.00 aon show=2
          rejected: bad-reserve
        buy b1 5 @1.00 show=2 range=2
          rejected: bad-reserve
        buy b1 5 @1.00 aon post-only
          rejected: bad-post-only
        buy b1 5 @1.00 ioc post-only
          rejected: bad-post-only
        buy b1 5 market iso
          rejected: bad-instruction
        buy b1 5 @1.00 stop=1.00 ioc
          rejected: bad-stop
        class exclusive index
        buy b1 5 @1.00 show=2
          rejected: bad-reserve
        """);
}
