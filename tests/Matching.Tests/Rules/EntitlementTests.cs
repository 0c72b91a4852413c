namespace Gavel.Matching.Tests;

public class EntitlementTests
{
    [Fact]
    public void The_DPM_gets_half_against_one_other_of_what_customers_leave() => Story.Tell("""
        class pro-rata customer-priority entitlements
        firm DPM dpm
        quote MM - x 80@1.00
        quote DPM - x 20@1.00
        sell s1 4 @1.00 C
        buy b1 25 @1.00
          trade 4 @1.00 b1 s1
          trade 10 @1.00 b1 DPM.ask
          trade 11 @1.00 b1 MM.ask
        """);

    [Fact]
    public void Each_other_maker_counts_as_one_and_everyone_else_together_as_one() => Story.Tell("""
        class customer-priority entitlements
        firm DPM dpm
        buy b1 50 @1.00
        buy b2 50 @1.00 U
        quote M1 50@1.00 x -
        quote DPM 50@1.00 x -
        sell s1 10 @1.00
          trade 4 @1.00 DPM.bid s1
          trade 6 @1.00 b1 s1
        quote M2 50@1.00 x -
        sell s2 10 @1.00
          trade 3 @1.00 DPM.bid s2
          trade 7 @1.00 b1 s2
        """);

    [Fact]
    public void The_holder_gets_its_ordinary_share_if_that_is_more() => Story.Tell("""
        class pro-rata customer-priority entitlements
        firm DPM dpm
        quote MM - x 20@1.00
        quote DPM - x 80@1.00
        buy b1 10 @1.00
          trade 8 @1.00 b1 DPM.ask
          trade 2 @1.00 b1 MM.ask
        """);

    [Fact]
    public void The_award_is_no_more_than_the_quote() => Story.Tell("""
        class customer-priority entitlements
        firm DPM dpm
        quote MM - x 20@1.00
        quote DPM - x 2@1.00
        buy b1 10 @1.00
          trade 2 @1.00 b1 DPM.ask
          trade 8 @1.00 b1 MM.ask
        """);

    [Fact]
    public void The_preferred_maker_displaces_the_DPM() => Story.Tell("""
        class pro-rata customer-priority entitlements
        firm DPM dpm
        firm PMM appointed
        quote DPM - x 90@1.00
        quote PMM - x 20@1.00
        buy b1 10 @1.00 prefer=PMM
          trade 6 @1.00 b1 PMM.ask
          trade 4 @1.00 b1 DPM.ask
        buy b2 1 @1.00 prefer=PMM
          trade 1 @1.00 b2 PMM.ask
        sell s1 43 @1.00
        buy b3 10 @1.00 prefer=PMM
          trade 4 @1.00 b3 PMM.ask
          trade 4 @1.00 b3 DPM.ask
          trade 2 @1.00 b3 s1
        """);

    [Fact]
    public void A_preferred_maker_that_was_not_at_the_NBBO_or_is_not_appointed_has_no_entitlement() => Story.Tell("""
        class customer-priority entitlements
        firm PMM appointed
        sell s1 1 @0.99
        sell s2 50 @1.00
        quote PMM - x 50@1.00
        quote MM - x 50@1.00
        buy b1 11 @1.00 prefer=PMM
          trade 1 @0.99 b1 s1
          trade 10 @1.00 b1 s2
        buy b2 10 @1.00 prefer=MM
          trade 10 @1.00 b2 s2
        """);

    [Fact]
    public void A_small_order_goes_whole_to_the_DPM_after_customers() => Story.Tell("""
        class pro-rata customer-priority entitlements
        firm DPM dpm
        quote MM - x 90@1.00
        quote DPM - x 10@1.00
        sell s1 1 @1.00 C
        buy b1 5 @1.00
          trade 1 @1.00 b1 s1
          trade 4 @1.00 b1 DPM.ask
        buy b2 6 @1.00
          trade 3 @1.00 b2 DPM.ask
          trade 3 @1.00 b2 MM.ask
        """);

    [Fact]
    public void An_entitlement_needs_a_quote_and_the_customer_overlay() => Story.Tell("""
        class customer-priority entitlements
        firm DPM dpm
        sell s1 50 @1.00
        sell s2 50 @1.00 M firm=DPM
        buy b1 10 @1.00
          trade 10 @1.00 b1 s1
        class entitlements
        quote DPM - x 50@1.00
        buy b2 10 @1.00
          trade 10 @1.00 b2 s1
        """);

    [Fact]
    public void A_class_without_entitlements_gives_none() => Story.Tell("""
        class customer-priority
        firm DPM dpm
        quote MM - x 50@1.00
        quote DPM - x 50@1.00
        buy b1 10 @1.00
          trade 10 @1.00 b1 MM.ask
        """);

    [Fact]
    public void Behind_the_NBBO_a_small_order_earns_the_DPM_only_its_percentage() => Story.Tell("""
        class customer-priority entitlements
        firm DPM dpm
        sell s1 1 @0.99
        quote MM - x 50@1.00
        quote DPM - x 50@1.00
        buy b1 5 @1.00
          trade 1 @0.99 b1 s1
          trade 2 @1.00 b1 DPM.ask
          trade 2 @1.00 b1 MM.ask
        """);

    [Fact]
    public void A_small_order_that_prefers_another_maker_is_shared_like_any_other() => Story.Tell("""
        class customer-priority entitlements
        firm DPM dpm
        firm PMM appointed
        quote DPM - x 50@1.00
        quote PMM - x 50@1.00
        buy b1 5 @1.00 prefer=PMM
          trade 3 @1.00 b1 PMM.ask
          trade 2 @1.00 b1 DPM.ask
        """);

    [Fact]
    public void Of_two_DPMs_the_earlier_quote_holds_it() => Story.Tell("""
        class customer-priority entitlements
        firm D1 dpm
        firm D2 dpm
        quote MM - x 50@1.00
        quote D2 - x 50@1.00
        quote D1 - x 50@1.00
        buy b1 10 @1.00
          trade 4 @1.00 b1 D2.ask
          trade 6 @1.00 b1 MM.ask
        """);

    [Fact]
    public void A_customers_reserve_is_not_counted_among_the_others() => Story.Tell("""
        class customer-priority entitlements
        firm DPM dpm
        quote MM - x 50@1.00
        quote DPM - x 50@1.00
        sell c1 20 @1.00 C show=2
        buy b1 12 @1.00
          trade 2 @1.00 b1 c1
          trade 5 @1.00 b1 DPM.ask
          trade 5 @1.00 b1 MM.ask
          c1 reloads
        """);

    [Fact]
    public void Nor_is_the_holders_own_order_and_with_no_others_there_is_no_entitlement() => Story.Tell("""
        class customer-priority entitlements
        firm DPM dpm
        sell s1 50 @1.00 M firm=DPM
        quote DPM - x 50@1.00
        buy b1 10 @1.00
          trade 10 @1.00 b1 s1
        quote MM - x 50@1.00
        buy b2 10 @1.00
          trade 5 @1.00 b2 DPM.ask
          trade 5 @1.00 b2 s1
        """);

    [Fact]
    public void A_quote_that_may_not_take_from_makers_earns_the_DPM_nothing() => Story.Tell("""
        class customer-priority entitlements
        firm DPM dpm
        firm MM appointed
        quote DPM - x 50@1.00
        sell s1 50 @1.00
        quote MM 10@1.00 x -
          trade 10 @1.00 MM.bid s1
        """);

    [Fact]
    public void Each_orders_award_is_worked_out_afresh() => Story.Tell("""
        class customer-priority entitlements
        firm DPM dpm
        quote DPM - x 50@1.00
        quote M1 - x 50@1.00
        buy b1 10 @1.00
          trade 10 @1.00 b1 DPM.ask
        quote M1 - x 50@1.01
        quote M2 - x 50@1.00
        quote DPM - x 50@1.00
        buy b2 10 @1.00
          trade 5 @1.00 b2 DPM.ask
          trade 5 @1.00 b2 M2.ask
        """);
}
