namespace Gavel.Matching.Tests;

/// <summary>Who trades at one price on the complex book, and in complex and FLEX auctions.</summary>
public class ComplexAllocationTests
{
    [Fact]
    public void Each_order_on_the_book_keeps_its_own_time_whatever_its_firm() => Story.Tell(Markets.Spread, """
        sell s1 2 @1.15 firm=X
        sell s2 2 @1.15 firm=A
        sell s3 9 @1.15 firm=X
        sell c1 2 @1.15 C
        buy b1 5 @1.15
          trade 2 @1.15 b1 s1 (A 3.05, C 1.90)
          trade 2 @1.15 b1 s2 (A 3.05, C 1.90)
          trade 1 @1.15 b1 s3 (A 3.05, C 1.90)
        """);

    [Fact]
    public void In_price_time_a_self_match_arises_only_when_its_turn_comes() => Story.Tell(Markets.Spread, """
        sell s1 5 @1.15
        sell s2 5 @1.15 firm=A mtp=N
        buy b1 8 @1.15 firm=A mtp=N
          trade 5 @1.15 b1 s1 (A 3.05, C 1.90)
          b1 cancelled 3: self-match
        """);

    [Fact]
    public void In_pro_rata_it_is_settled_before_the_shares_are_worked_out() => Story.Tell(Markets.Spread, """
        class pro-rata
        sell s1 30 @1.15
        sell s2 20 @1.15 firm=A mtp=N
        sell s3 10 @1.15
        sell s4 10 @1.15 firm=A mtp=N
        buy b1 8 @1.15 firm=A mtp=B
          s2 cancelled 20: self-match
          b1 cancelled 8: self-match
        buy b2 8 @1.15 firm=A mtp=O
          s4 cancelled 10: self-match
          trade 6 @1.15 b2 s1 (A 3.05, C 1.90)
          trade 2 @1.15 b2 s3 (A 3.05, C 1.90)
        """);

    [Fact]
    public void In_a_COA_the_overlay_covers_customers_responses_too() => Story.Tell(Markets.Spread, """
        class customer-priority
        buy b1 10 @1.15 coa
          coa b1 starts: 10 @1.15
        respond r1 b1 6 @1.15
        respond r2 b1 3 @1.15 C firm=Y
        respond r3 b1 3 @1.15 C firm=X
        wait 100
          coa b1 ends: caught-up
          trade 3 @1.15 b1 r2 (A 3.05, C 1.90)
          trade 3 @1.15 b1 r3 (A 3.05, C 1.90)
          trade 4 @1.15 b1 r1 (A 3.05, C 1.90)
          r1 cancelled 2: auction-ended
        """);

    [Fact]
    public void For_an_all_or_none_order_interest_at_the_SBB_counts_as_a_tick_above_it() => Story.Tell(Markets.Spread, """
        buy b1 10 @1.20 coa aon
          coa b1 starts: 10 @1.20
        respond r1 b1 5 @0.90
        sell s1 5 @1.00 M complex-only
        wait 100
          coa b1 ends: caught-up
          trade 5 @1.01 b1 r1 (A 3.00, C 1.99)
          trade 5 @1.01 b1 s1 (A 3.00, C 1.99)
        """);

    [Fact]
    public void A_firms_book_order_shares_apart_from_its_responses_but_is_no_second_competitor() => Story.Tell(Markets.Spread, """
        aim buy a1 20 @1.15
          complex-aim a1 starts: 20 @1.15
        respond r1 a1 15 @1.15 firm=X
        sell s1 20 @1.15 firm=X
        respond r2 a1 15 @1.15 firm=X
        # The responses count as 20, like the order.
        wait 100
          complex-aim a1 ends: caught-up
          trade 10 @1.15 a1 a1c (A 3.05, C 1.90)
          trade 5 @1.15 a1 r1 (A 3.05, C 1.90)
          trade 5 @1.15 a1 s1 (A 3.05, C 1.90)
          a1c cancelled 10: auction-ended
          r1 cancelled 10: auction-ended
          r2 cancelled 15: auction-ended
        """);

    [Fact]
    public void Equal_fractions_go_by_time_and_not_by_size() => Story.Tell("""
        flex F call 10.01
        buy b1 5 @1.00 period=3000
          flex b1 starts: 5 @1.00
        respond r1 b1 1 @1.00 firm=Z
        respond r2 b1 4 @1.00 firm=Y
        respond r3 b1 5 @1.00 firm=X
        # The exact shares are 0.5, 2 and 2.5.
        wait 3000
          flex b1 ends: caught-up
          trade 1 @1.00 b1 r1
          trade 2 @1.00 b1 r2
          trade 2 @1.00 b1 r3
          r2 cancelled 2: auction-ended
          r3 cancelled 3: auction-ended
        """);

    [Fact]
    public void Offers_older_than_a_bid_that_comes_to_them_trade_first_and_at_their_own_price() => Story.Tell(Markets.Spread, """
        sell s1 5 @1.35
        buy b1 7 @1.40 M complex-only
          b1 rests @1.30
        sell s2 5 @1.35
        quote MA - x 10@3.30
          trade 5 @1.35 b1 s1 (A 3.21, C 1.86)
          trade 2 @1.40 b1 s2 (A 3.24, C 1.84)
        """);

    [Fact]
    public void A_self_match_with_a_customer_is_settled_only_once() => Story.Tell(Markets.Spread, """
        class pro-rata customer-priority
        sell c1 2 @1.15 C firm=A mtp=N
        sell s1 20 @1.15
        buy b1 10 @1.15 firm=A mtp=D
          c1 cancelled 2: self-match
          b1 decremented: 8 open of 8
          trade 8 @1.15 b1 s1 (A 3.05, C 1.90)
        """);

    [Fact]
    public void An_all_or_none_order_does_not_count_on_its_own_firm() => Story.Tell(Markets.Spread, """
        buy b1 10 @1.20 coa aon firm=A mtp=O
          coa b1 starts: 10 @1.20
        respond r1 b1 6 @1.15
        sell s1 6 @1.15 firm=A mtp=N
        wait 100
          coa b1 ends: caught-up
          s1 cancelled 6: self-match
          b1 cancelled 10: no-liquidity
          r1 cancelled 6: auction-ended
        """);

    [Fact]
    public void At_a_SCOAs_last_price_customers_go_first_and_reserve_counts_in_the_shares() => Story.Tell(Markets.Spread, """
        buy o1 10 @1.25 stop=1.00
          o1 triggered
          scoa o1 starts: 10 @1.25
        respond r1 o1 4 @1.05
        sell s1 6 @1.15 show=2
        respond r2 o1 2 @1.15
        sell c1 2 @1.15 C
        respond r3 o1 5 @1.20
        wait 100
          scoa o1 ends: caught-up
          trade 4 @1.05 o1 r1 (A 3.02, C 1.97)
          trade 3 @1.15 o1 s1 (A 3.05, C 1.90)
          trade 1 @1.15 o1 r2 (A 3.05, C 1.90)
          trade 2 @1.15 o1 c1 (A 3.05, C 1.90)
          s1 reloads
          r2 cancelled 1: auction-ended
          r3 cancelled 5: auction-ended
        """);

    [Fact]
    public void A_response_is_guarded_against_every_order_of_a_bundle() => Story.Tell(Markets.Spread, """
        buy o1 5 @1.25 stop=1.01
        buy o2 5 @1.25 stop=1.01 firm=A mtp=N
        quote MA 10@3.01 x -
          o1 triggered
          o2 triggered
          scoa o1+o2 starts: 10 @1.25
        respond r1 o1 5 @1.15 firm=A mtp=N
          r1 cancelled 5: self-match
        respond r2 o1 5 @1.15 firm=B mtp=N
        """);

    [Fact]
    public void A_solicitation_does_not_count_interest_that_has_no_leg_prices() => Story.Tell(Markets.Empty, """
        quote MA 1@1.00 x 1@1.01
        quote MC 1@0.50 x 1@0.51 series=C
        # 2A - 3C can be 0.47, 0.49, 0.50 or 0.52.
        complex T 2A -3C
        sam buy a1 250 @0.50
          complex-sam a1 starts: 250 @0.50
        respond r1 a1 250 @0.48
        wait 100
          complex-sam a1 ends: caught-up
          trade 250 @0.50 a1 a1c (A 1.00, C 0.50)
          r1 cancelled 250: auction-ended
        """);

    [Fact]
    public void A_C_AIM_is_priced_in_net_ticks_and_not_in_the_AIMs() => Story.Tell(Markets.Spread, """
        class aim-ticks=standard
        aim buy a1 10 @1.16
          complex-aim a1 starts: 10 @1.16
        """);

    [Fact]
    public void Each_FLEX_auction_starts_from_its_own_leg_prices() => Story.Tell("""
        quote MM 10@2.20 x 10@2.30
        flex F call 10.01 days=20
        complex S A -F
        buy b1 5 @1.25 period=3000 legs=F:1.00
          flex b1 starts: 5 @1.25
        wait 3000
          flex b1 ends: caught-up
          b1 cancelled 5: auction-ended
        buy b2 5 @1.20 period=3000 legs=F:1.05
          flex b2 starts: 5 @1.20
        respond r1 b2 5 @1.20
        wait 3000
          flex b2 ends: caught-up
          trade 5 @1.20 b2 r1 (A 2.25, F 1.05)
        """);
}
