namespace Gavel.Matching.Tests;

public class AllocationTests
{
    [Fact]
    public void Price_time_fills_the_earliest_first_whatever_its_size_or_capacity() => Story.Tell("""
        sell s1 2 @1.00
        sell s2 50 @1.00
        sell s3 5 @1.00 C
        buy b1 10 @1.00
          trade 2 @1.00 b1 s1
          trade 8 @1.00 b1 s2
        """);

    [Fact]
    public void The_overlay_puts_Priority_Customers_first_but_not_professionals() => Story.Tell("""
        class customer-priority
        sell s1 5 @1.00
        sell s2 5 @1.00 U
        sell s3 3 @1.00 C
        sell s4 3 @1.00 C
        buy b1 8 @1.00
          trade 3 @1.00 b1 s3
          trade 3 @1.00 b1 s4
          trade 2 @1.00 b1 s1
        """);

    [Fact]
    public void The_overlay_does_not_outrank_a_better_price() => Story.Tell("""
        class customer-priority
        sell s1 5 @1.01 C
        sell s2 5 @1.00
        buy b1 5 @1.01
          trade 5 @1.00 b1 s2
        """);

    [Fact]
    public void Pro_rata_rounds_to_the_nearest_contract_in_size_time_order() => Story.Tell("""
        class pro-rata
        sell s1 10 @1.00
        sell s2 30 @1.00
        sell s3 60 @1.00
        # The exact shares are 1.5, 4.5 and 9. s2 rounds up, which leaves only 1 for s1.
        buy b1 15 @1.00
          trade 9 @1.00 b1 s3
          trade 5 @1.00 b1 s2
          trade 1 @1.00 b1 s1
        """);

    [Fact]
    public void What_rounding_leaves_goes_to_those_rounded_down() => Story.Tell("""
        class pro-rata
        buy b1 30 @1.00
        buy b2 10 @1.00
        buy b3 10 @1.00
        buy b4 10 @1.00
        # The exact shares are 4, 1.33, 1.33 and 1.33. b1 lost nothing to rounding, so the spare contract goes to b2.
        sell s1 8 @1.00
          trade 4 @1.00 b1 s1
          trade 2 @1.00 b2 s1
          trade 1 @1.00 b3 s1
          trade 1 @1.00 b4 s1
        """);

    [Fact]
    public void One_contract_among_equals_goes_to_the_earliest() => Story.Tell("""
        class pro-rata
        buy b1 10 @1.00
        buy b2 10 @1.00
        buy b3 10 @1.00
        sell s1 1 @1.00
          trade 1 @1.00 b1 s1
        """);

    [Fact]
    public void Pro_rata_shares_what_Priority_Customers_leave() => Story.Tell("""
        class pro-rata customer-priority
        sell s1 20 @1.00 M
        sell s2 2 @1.00 C
        sell s3 60 @1.00 M
        sell s4 10 @1.00 C
        buy b1 20 @1.00
          trade 2 @1.00 b1 s2
          trade 10 @1.00 b1 s4
          trade 6 @1.00 b1 s3
          trade 2 @1.00 b1 s1
        """);

    [Fact]
    public void Without_the_overlay_a_customer_is_an_ordinary_participant() => Story.Tell("""
        class pro-rata
        sell s1 10 @1.00 C
        sell s2 30 @1.00
        buy b1 8 @1.00
          trade 6 @1.00 b1 s2
          trade 2 @1.00 b1 s1
        """);

    [Fact]
    public void The_largest_sizes_do_not_overflow() => Story.Tell("""
        class pro-rata
        sell s1 999999 @1.00
        sell s2 999999 @1.00
        buy b1 999999 @1.00
          trade 500000 @1.00 b1 s1
          trade 499999 @1.00 b1 s2
        """);

    [Fact]
    public void Without_the_overlay_a_customers_reserve_waits_its_turn_too() => Story.Tell("""
        sell s1 10 @1.00 show=2
        sell c1 10 @1.00 show=2 C
        buy b1 7 @1.00
          trade 2 @1.00 b1 s1
          trade 2 @1.00 b1 c1
          trade 3 @1.00 b1 s1
          s1 reloads
          c1 reloads
        """);

    [Fact]
    public void Reserve_is_shared_pro_rata_by_what_is_hidden() => Story.Tell("""
        class pro-rata
        sell s1 14 @1.00 show=4
        sell s2 32 @1.00 show=2
        buy b1 14 @1.00
          trade 4 @1.00 b1 s1
          trade 2 @1.00 b1 s2
          trade 6 @1.00 b1 s2
          trade 2 @1.00 b1 s1
          s1 reloads
          s2 reloads
        """);

    [Fact]
    public void In_pro_rata_a_self_match_is_settled_even_if_it_would_have_had_no_share() => Story.Tell("""
        class pro-rata
        sell s1 90 @1.00
        sell s2 1 @1.00 firm=A mtp=N
        sell s3 1 @1.00 firm=A mtp=N
        buy b1 2 @1.00 firm=A mtp=B
          s2 cancelled 1: self-match
          b1 cancelled 2: self-match
        """);

    [Fact]
    public void But_not_if_Priority_Customers_have_filled_the_order() => Story.Tell("""
        class pro-rata customer-priority
        sell s1 5 @1.00 firm=A mtp=N
        sell c1 5 @1.00 C
        buy b1 5 @1.00 firm=A mtp=O
          trade 5 @1.00 b1 c1
        """);
}
