namespace Gavel.Matching.Tests;

public class SamTests
{
    [Fact]
    public void It_needs_size_a_proper_contra_and_a_stop_inside_the_book() => Story.Tell("""
        sell s1 1 @1.10 C
        sam buy a1 499 @1.05
          rejected: too-small-for-sam
        sam buy a1 500 @1.05 contra=C
          rejected: bad-solicitation
        sam buy a1 500 @1.05 contra=F
          rejected: bad-solicitation
        sam buy a1 500 @1.05 auto-match
          rejected: bad-instruction
        sam buy a1 500 @1.10
          rejected: customer-on-book
        sam buy a1 500 @1.11 iso
          rejected: stop-price-outside-nbbo
        class exclusive
        sam buy a1 500 @1.05
          rejected: no-sam-in-class
        """);

    [Fact]
    public void Responses_that_cannot_fill_it_get_nothing() => Story.Tell("""
        sam buy a1 500 @1.10
          sam a1 starts: 500 @1.10
        respond r1 a1 499 @1.05
        respond r2 a1 500 @1.10
        wait 100
          sam a1 ends: caught-up
          trade 500 @1.10 a1 a1c
          r1 cancelled 499: auction-ended
          r2 cancelled 500: auction-ended
        """);

    [Fact]
    public void Enough_at_better_prices_displaces_the_solicited_order() => Story.Tell("""
        sam sell a1 500 @1.00
          sam a1 starts: 500 @1.00
        respond r1 a1 100 @1.05
        respond r2 a1 200 @1.02
        respond r3 a1 300 @1.02
        wait 100
          sam a1 ends: caught-up
          trade 100 @1.05 r1 a1
          trade 240 @1.02 r3 a1
          trade 160 @1.02 r2 a1
          a1c cancelled 500: auction-ended
          r2 cancelled 40: auction-ended
          r3 cancelled 60: auction-ended
        """);

    [Fact]
    public void A_Priority_Customer_at_the_stop_trades_if_there_is_enough_with_it() => Story.Tell("""
        sam buy a1 500 @1.10
          sam a1 starts: 500 @1.10
        sell s1 300 @1.10 show=100
        sell s2 10 @1.10 C
        respond r1 a1 200 @1.10
        wait 100
          sam a1 ends: caught-up
          trade 10 @1.10 a1 s2
          trade 200 @1.10 a1 r1
          trade 100 @1.10 a1 s1
          trade 190 @1.10 a1 s1
          s1 reloads
          a1c cancelled 500: auction-ended
        """);

    [Fact]
    public void And_otherwise_cancels_both() => Story.Tell("""
        sam buy a1 500 @1.10
          sam a1 starts: 500 @1.10
        sell s1 10 @1.10 C
        wait 100
          sam a1 ends: caught-up
          a1 cancelled 500: sam-not-filled
          a1c cancelled 500: sam-not-filled
        """);

    [Fact]
    public void A_stop_that_the_book_has_passed_cancels_both() => Story.Tell("""
        sam buy a1 500 @1.10
          sam a1 starts: 500 @1.10
        sell s1 10 @1.09
        wait 100
          sam a1 ends: caught-up
          a1 cancelled 500: sam-not-filled
          a1c cancelled 500: sam-not-filled
        """);

    [Fact]
    public void A_bid_beyond_the_stop_ends_it_early() => Story.Tell("""
        sam buy a1 500 @1.10
          sam a1 starts: 500 @1.10
        buy b1 1 @1.11
          sam a1 ends: early
          trade 500 @1.10 a1 a1c
          b1 accepted
        """);

    [Fact]
    public void Exactly_enough_with_a_Priority_Customer_fills_it_and_no_risk_trip_cuts_that_short() => Story.Tell("""
        firm X limit=class:count:1
        sam buy a1 500 @1.10
          sam a1 starts: 500 @1.10
        respond r1 a1 200 @1.05 firm=X
        sell c1 10 @1.08 C
        respond r2 a1 290 @1.10 firm=X
        wait 100
          sam a1 ends: caught-up
          trade 200 @1.05 a1 r1
          trade 10 @1.08 a1 c1
          trade 290 @1.10 a1 r2
          X trips: class count
          a1c cancelled 500: auction-ended
        """);

    [Fact]
    public void A_stop_at_the_best_bid_or_offer_is_still_within_the_book() => Story.Tell("""
        buy b1 1 @1.00
        sell s1 1 @1.10
        sam buy a1 500 @1.10
          sam a1 starts: 500 @1.10
        sam buy a2 500 @1.00
          sam a2 starts: 500 @1.00
        wait 100
          sam a1 ends: caught-up
          trade 500 @1.10 a1 a1c
          sam a2 ends: caught-up
          trade 500 @1.00 a2 a2c
        """);

    [Fact]
    public void Priority_Customers_may_be_at_several_prices() => Story.Tell("""
        sam buy a1 500 @1.10
          sam a1 starts: 500 @1.10
        respond r1 a1 498 @1.10
        sell c1 1 @1.09 C
        sell c2 1 @1.10 C
        wait 100
          sam a1 ends: caught-up
          trade 1 @1.09 a1 c1
          trade 1 @1.10 a1 c2
          trade 498 @1.10 a1 r1
          a1c cancelled 500: auction-ended
        """);

    [Fact]
    public void It_is_priced_in_cents_whatever_the_class_but_a_complex_one_in_net_ticks() => Story.Tell("""
        class ticks=standard net-ticks=nickel
        complex S A -B
        sam buy a1 500 @1.01
          rejected: off-tick
        sam buy a1 500 @1.015 series=A
          rejected: off-tick
        sam buy a1 500 @1.01 series=A
          sam a1 starts: 500 @1.01
        """);

    [Fact]
    public void In_FLEX_any_contra_may_be_solicited() => Story.Tell("""
        flex F call 10.01
        sam buy a1 500 @1.00 period=3000 contra=F
          flex-sam a1 starts: 500 @1.00
        """);
}
