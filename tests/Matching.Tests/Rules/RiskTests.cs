namespace Gavel.Matching.Tests;

public class RiskTests
{
    [Fact]
    public void The_tripping_fill_stands_and_the_rest_is_pulled_within_the_sweep() => Story.Tell("""
        firm MM limit=class:volume:10
        quote MM 5@0.90 x 12@1.00
        sell s1 5 @1.01 firm=MM
        sell s2 5 @1.02
        buy b1 20 @1.02 ioc
          trade 12 @1.00 b1 MM.ask
          MM trips: class volume
          MM.bid cancelled 5: class-risk
          s1 cancelled 5: class-risk
          trade 5 @1.02 b1 s2
          b1 cancelled 3: no-liquidity
        sell s3 5 @1.01 firm=MM
          rejected: class-risk
        reset MM class-lockout
        sell s3 5 @1.01 firm=MM
          rejected: class-risk
        reset MM class
        sell s3 5 @1.01 firm=MM
        buy b2 5 @1.01
          trade 5 @1.01 b2 s3
        """);

    [Fact]
    public void A_share_that_is_pulled_goes_to_the_others() => Story.Tell("""
        class pro-rata
        firm X limit=efid:count:1
        sell s1 50 @1.00 firm=X
        sell s2 30 @1.00 firm=X
        sell s3 20 @1.00
        buy b1 10 @1.00
          trade 5 @1.00 b1 s1
          X trips: efid count
          s1 cancelled 45: efid-risk
          s2 cancelled 30: efid-risk
          trade 2 @1.00 b1 s3
          trade 3 @1.00 b1 s3
        """);

    [Fact]
    public void An_incoming_order_that_trips_its_own_limit_goes_no_further() => Story.Tell("""
        firm X limit=efid:notional:500
        sell s1 4 @1.00
        sell s2 1 @1.00
        sell s3 4 @1.00
        buy b1 9 @1.00 firm=X
          trade 4 @1.00 b1 s1
          trade 1 @1.00 b1 s2
          X trips: efid notional
          b1 cancelled 4: efid-risk
        """);

    [Fact]
    public void Percentages_of_bids_and_offers_add_up() => Story.Tell("""
        firm MM limit=class:percentage:100
        quote MM 3@1.00 x 30@1.10
        sell s1 1 @1.00
          trade 1 @1.00 MM.bid s1
        buy b1 10 @1.10
          trade 10 @1.10 b1 MM.ask
        sell s2 1 @1.00
          trade 1 @1.00 MM.bid s2
          MM trips: class percentage
          MM.bid cancelled 1: class-risk
          MM.ask cancelled 20: class-risk
        """);

    [Fact]
    public void The_window_slides() => Story.Tell("""
        firm X limit=class:count:2:100
        sell s1 9 @1.00 firm=X
        buy b1 1 @1.00
          trade 1 @1.00 b1 s1
        wait 100
        buy b2 1 @1.00
          trade 1 @1.00 b2 s1
        wait 99
        buy b3 1 @1.00
          trade 1 @1.00 b3 s1
          X trips: class count
          s1 cancelled 6: class-risk
        """);

    [Fact]
    public void A_group_counts_its_EFIDs_together() => Story.Tell("""
        firm X efids=X1:1,X2:1 limit=efid-group:volume:10
        sell s1 6 @1.00 firm=X1
        sell s2 6 @1.00 firm=X2
        sell s3 6 @1.50 firm=X1
        sell s4 6 @1.50 firm=X
        buy b1 10 @1.00
          trade 6 @1.00 b1 s1
          trade 4 @1.00 b1 s2
          X2 trips: efid-group volume
          s3 cancelled 6: efid-group-risk
          s2 cancelled 2: efid-group-risk
        reset X2 efid-group
        sell s5 6 @1.50 firm=X1
        """);

    [Fact]
    public void Trips_in_a_class_count_towards_a_limit_on_trips() => Story.Tell("""
        firm X limit=class:count:1,efid:trips:2
        buy b1 9 @1.00
        sell s1 1 @1.00 firm=X
          trade 1 @1.00 b1 s1
          X trips: class count
        reset X class
        sell s2 1 @1.00 firm=X
          trade 1 @1.00 b1 s2
          X trips: class count
          X trips: efid trips
        reset X class
        sell s3 1 @1.00 firm=X
          rejected: efid-risk
        """);

    [Fact]
    public void Auction_volume_counts_unless_it_is_left_out() => Story.Tell("""
        firm X limit=class:volume:5
        firm Y limit=class:volume:5:0:no-auctions
        aim buy a1 20 @1.10
          aim a1 starts: 20 @1.10
        respond r1 a1 5 @1.04 firm=Y
        respond r2 a1 5 @1.05 firm=X
        respond r3 a1 5 @1.06 firm=X
        wait 100
          aim a1 ends: caught-up
          trade 5 @1.04 a1 r1
          trade 5 @1.05 a1 r2
          X trips: class volume
          r3 cancelled 5: class-risk
          trade 10 @1.10 a1 a1c
          a1c cancelled 10: auction-ended
        """);

    [Fact]
    public void A_fill_or_kill_is_completed_before_the_pull() => Story.Tell("""
        firm X limit=class:count:1
        sell s1 5 @1.00 firm=X
        sell s2 9 @1.01 firm=X
        buy b1 10 @1.01 fok
          trade 5 @1.00 b1 s1
          trade 5 @1.01 b1 s2
          X trips: class count
          s2 cancelled 4: class-risk
        """);

    [Fact]
    public void A_limit_that_is_unchanged_keeps_its_count_across_a_restart() => Story.Tell("""
        firm X limit=class:count:2
        buy b1 9 @1.00
        sell s1 1 @1.00 firm=X
          trade 1 @1.00 b1 s1
        restart
        firm X limit=class:count:2,efid:count:2
        sell s2 1 @1.00 firm=X
          trade 1 @1.00 b1 s2
          X trips: class count
        """);

    [Fact]
    public void An_order_whose_firm_trips_in_the_auction_that_it_ends_is_rejected() => Story.Tell("""
        firm X limit=class:count:1
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        respond r1 a1 10 @1.05 firm=X
        buy b1 5 @1.11 firm=X
          aim a1 ends: early
          trade 10 @1.05 a1 r1
          X trips: class count
          a1c cancelled 10: auction-ended
          rejected: class-risk
        """);
}
