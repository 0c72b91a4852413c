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
}
