namespace Gavel.Matching.Tests;

public class ModifyTests
{
    [Fact]
    public void A_cut_in_size_keeps_priority() => Story.Tell("""
        buy b1 10 @1.00
        buy b2 10 @1.00
        modify b1 9 @1.00
          b1 modified, 9 open
        sell s1 10 @1.00
          trade 9 @1.00 b1 s1
          trade 1 @1.00 b2 s1
        """);

    [Fact]
    public void An_increase_loses_priority_and_so_does_changing_nothing() => Story.Tell("""
        buy b1 10 @1.00
        buy b2 10 @1.00
        buy b3 10 @1.00
        modify b1 11 @1.00
          b1 modified, 11 open
        modify b2 10 @1.00
          b2 modified, 10 open
        sell s1 25 @1.00
          trade 10 @1.00 b3 s1
          trade 11 @1.00 b1 s1
          trade 4 @1.00 b2 s1
        """);

    [Fact]
    public void The_change_in_quantity_applies_to_what_is_open() => Story.Tell("""
        buy b1 10 @1.00
        sell s1 6 @1.00
          trade 6 @1.00 b1 s1
        modify b1 12 @1.00
          b1 modified, 6 open
        modify b1 7 @1.00
          b1 modified, 1 open
        modify b1 6 @1.00
          b1 cancelled 1: user
        """);

    [Fact]
    public void A_new_price_can_trade() => Story.Tell("""
        sell s1 4 @1.05
        sell s2 4 @1.50
        buy b1 10 @1.00
        modify b1 10 @1.06
          b1 modified, 10 open
          trade 4 @1.05 b1 s1
        modify b1 10 market
          b1 modified, 6 open
          trade 4 @1.50 b1 s2
          b1 cancelled 2: no-liquidity
        """);

    [Fact]
    public void The_order_goes_by_its_new_id() => Story.Tell("""
        buy b1 10 @1.00 firm=X
        buy b3 10 @1.00 firm=X
        modify b1 8 @1.00 as=b2
          b2 modified, 8 open
        cancel b1
          rejected: unknown-order
        modify b2 7 @1.00 as=b3
          rejected: duplicate-id
        cancel b2
          b2 cancelled 8: user
        """);

    [Fact]
    public void A_rejected_modify_leaves_the_order_unless_asked_otherwise() => Story.Tell("""
        buy b1 10 @1.00
        modify b1 10 @1.001
          rejected: off-tick
        modify b1 -1 @1.00
          rejected: bad-quantity
        modify b1 10 @1.001 cancel-on-reject
          rejected: off-tick
          b1 cancelled 10: off-tick
        modify b1 10 @1.00
          rejected: unknown-order
        """);
}
