namespace Gavel.Matching.Tests;

public class ComplexOpeningTests
{
    [Fact]
    public void After_a_halt_an_instrument_opens_behind_its_legs_at_the_price_that_trades_most() => Story.Tell(Markets.Spread, """
        halt
        buy b1 10 @1.25
        buy b2 10 @1.10
        sell s1 4 @1.05
        sell s2 6 @1.20
        buy b3 1 @1.25 ioc
          rejected: not-open
        buy b4 1 @1.00 at-open
        # Ten trade from 1.20 to 1.25 with no imbalance, and 1.20 is the nearest of those to the midpoint.
        resume
          A opens: auction
          C opens: auction
          S opens: auction, 10 @1.20
          trade 4 @1.20 b1 s1 (A 3.07, C 1.87)
          trade 6 @1.20 b1 s2 (A 3.07, C 1.87)
          b4 cancelled 1: expired
        """);

    [Fact]
    public void The_SNBBO_collars_the_opening_and_what_is_left_may_leg() => Story.Tell(Markets.Spread, """
        halt
        buy b1 4 @1.50
        sell s1 4 @1.40
        resume
          A opens: auction
          C opens: auction
          S opens: auction
          trade 4 @1.30 b1 legs (A 3.10, C 1.80)
          trade 4 @3.10 b1 MA.ask
          trade 4 @1.80 MC.bid b1
        """);

    [Fact]
    public void A_class_may_delay_its_instruments() => Story.Tell(Markets.Spread, """
        class complex-delay=500
        halt
        buy b1 4 market
        sell s1 4 market
        resume
          A opens: auction
          C opens: auction
        wait 499
        wait 1
          S opens: auction, 4 @1.15
          trade 4 @1.15 b1 s1 (A 3.05, C 1.90)
        """);

    [Fact]
    public void An_instrument_waits_for_its_last_leg() => Story.Tell(Markets.Spread, """
        complex T A -B
        halt
        buy b1 4 @0.00
        resume
          A opens: auction
          C opens: auction
          S opens: auction
        away 3.00 x 3.10 series=B
          B opens: auction
          T opens: auction
        sell s1 4 @0.00
          trade 4 @0.00 b1 s1 (A 3.05, B 3.05)
        """);

    [Fact]
    public void A_halt_cancels_a_COA_and_queues_its_order_unless_the_firm_asked_otherwise() => Story.Tell(Markets.Spread, """
        firm F on-halt=cancel-all
        buy b1 5 @1.20 coa
          coa b1 starts: 5 @1.20
        respond r1 b1 5 @1.15
        buy b2 5 @1.05 firm=F
        halt
          coa b1 ends: cancelled
          r1 cancelled 5: auction-cancelled
          b2 cancelled 5: halt
        sell s1 5 @1.15
        resume
          A opens: auction
          C opens: auction
          S opens: auction, 5 @1.15
          trade 5 @1.15 b1 s1 (A 3.05, C 1.90)
        """);
}
