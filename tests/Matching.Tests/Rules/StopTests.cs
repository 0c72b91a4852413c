namespace Gavel.Matching.Tests;

public class StopTests
{
    [Fact]
    public void A_print_at_the_stop_price_triggers_it_once() => Story.Tell("""
        sell s1 20 @1.20
        buy b1 5 market stop=1.10
        last 1.05
        last 1.10
          b1 triggered
          trade 5 @1.20 b1 s1
        last 1.10
        """);

    [Fact]
    public void A_sell_stop_limit_is_triggered_by_the_offer_and_then_rests() => Story.Tell("""
        sell s1 5 @0.95 stop=1.00
        buy b1 2 @0.96
        away 0.90 x 1.01
        away 0.90 x 1.00
          s1 triggered
          trade 2 @0.96 b1 s1
        buy b2 3 @0.95
          trade 3 @0.95 b2 s1
        """);

    [Fact]
    public void A_stop_that_is_already_reached_triggers_on_entry() => Story.Tell("""
        last 1.10
        buy b1 5 @1.00 stop=1.10
          b1 triggered
        """);

    [Fact]
    public void A_cancelled_stop_is_forgotten() => Story.Tell("""
        buy b1 5 market stop=1.10
        buy b2 5 market stop=1.10 firm=X
        cancel b1
          b1 cancelled 5: user
        mass-cancel X
          b2 cancelled 5: mass-cancel
          1 cancelled in all
        last 1.10
        """);

    [Fact]
    public void Stops_go_in_order_of_entry_and_can_set_off_more() => Story.Tell("""
        sell s1 1 @1.10
        sell s2 2 @1.15
        sell s3 9 @1.30
        buy b1 1 market stop=1.15
        buy b2 1 market stop=1.10
        buy b3 1 market stop=1.05
        buy b4 1 @1.10
          trade 1 @1.10 b4 s1
          b2 triggered
          trade 1 @1.15 b2 s2
          b3 triggered
          trade 1 @1.15 b3 s2
          b1 triggered
          trade 1 @1.30 b1 s3
        """);

    [Fact]
    public void Every_print_of_a_sweep_counts() => Story.Tell("""
        sell s1 1 @1.05 aon
        sell s2 1 @1.20
        sell s3 1 @3.00 stop=1.05
        buy b1 2 @1.20
          trade 1 @1.05 b1 s1
          trade 1 @1.20 b1 s2
          s3 triggered
        """);

    [Fact]
    public void A_new_stop_price_keeps_priority() => Story.Tell("""
        sell s1 1 @1.20
        buy b1 1 market stop=1.15
        buy b2 1 market stop=1.10
        modify b1 1 market stop=1.10
          b1 modified, 1 open
        modify b2 1 @1.20
          rejected: bad-stop
        last 1.10
          b1 triggered
          trade 1 @1.20 b1 s1
          b2 triggered
          b2 cancelled 1: no-liquidity
        """);
}
