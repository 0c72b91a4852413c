namespace Gavel.Matching.Tests;

public class TradingDayTests
{
    [Fact]
    public void Day_orders_expire_and_GTC_orders_are_carried_with_their_priority() => Story.Tell("""
        away 0.90 x 1.20
        buy b1 5 @1.00 gtc
        buy b2 5 @1.00
        buy b3 5 @1.00 gtd until=999999
        quote MM 5@0.95 x -
        buy b4 5 @1.00 gtc series=B
        end-day
          b2 cancelled 5: expired
          MM.bid cancelled 5: expired
          b4 cancelled 5: series-expired
          b1 done for day
          b3 done for day
        buy b5 5 @1.00 gtc
          rejected: market-closed
        queue regular next-day
          b1 carried
          b3 carried
        buy b6 5 @1.00 series=B
          rejected: series-expired
        # Yesterday's open does not survive: these queue.
        buy b7 5 @1.00
        sell s1 7 @1.00
        away 0.90 x 1.20
        trigger
          A opens: auction, 7 @1.00
          trade 5 @1.00 b1 s1
          trade 2 @1.00 b3 s1
        """);

    [Fact]
    public void A_GTD_order_needs_a_time_to_come_and_expires_at_it_even_asleep() => Story.Tell("""
        buy b1 5 @1.00 gtd
          rejected: bad-expire-time
        buy b1 5 @1.00 until=50
          rejected: bad-expire-time
        buy b1 5 market stop=2.00 gtd until=50
        wait 49
        wait 1
          b1 cancelled 5: expired
        """);

    [Fact]
    public void A_mass_cancel_can_spare_GTC_orders() => Story.Tell("""
        buy b1 5 @1.00 gtc firm=X
        buy b2 5 @1.00 firm=X
        mass-cancel X keep-gtc
          b2 cancelled 5: mass-cancel
          1 cancelled in all
        """);

    [Fact]
    public void Only_all_hours_orders_trade_in_global_hours_and_they_then_rank_first() => Story.Tell("""
        queue global
        away 0.90 x 1.20
        buy b1 5 @1.00
        buy b2 5 @1.00 all-hours
        buy b3 5 market all-hours
          rejected: regular-hours-only
        buy b4 1 @1.50 stop=1.00
        start
          A opens: auction
        sell s1 9 @1.00 ioc
          rejected: not-open
        sell s2 1 @1.00 all-hours
          trade 1 @1.00 b2 s2
        cancel b4
          b4 cancelled 1: user
        close
        queue regular
        sell s3 6 @1.00
        trigger
          A opens: auction, 6 @1.00
          trade 4 @1.00 b2 s3
          trade 2 @1.00 b1 s3
        """);

    [Fact]
    public void The_curb_session_takes_only_the_orders_that_asked_for_it() => Story.Tell("""
        away 0.90 x 1.20
        buy b1 5 @1.02
        buy b2 5 @1.01 gtc
        buy b3 5 @1.00 and-curb
        close
          b1 cancelled 5: expired
        buy b4 5 @1.00
          rejected: market-closed
        queue curb
        start
          A opens: auction
        sell s1 2 @1.00 and-curb
          trade 2 @1.00 b3 s1
        end-day
          b3 cancelled 3: expired
          b2 done for day
        """);

    [Fact]
    public void At_the_Close_orders_wait_for_their_release_and_expire_at_the_close() => Story.Tell("""
        sell s1 3 @1.00
        buy b1 5 @1.00 at-close
        sell s2 1 market at-close
        release-at-the-close
          trade 3 @1.00 b1 s1
          trade 1 @1.00 b1 s2
        close
          b1 cancelled 1: expired
        """);

    [Fact]
    public void The_close_allocates_a_running_auction() => Story.Tell("""
        aim buy a1 10 @1.10
          aim a1 starts: 10 @1.10
        close
          aim a1 ends: early
          trade 10 @1.10 a1 a1c
        """);

    [Fact]
    public void A_lockout_lasts_until_the_day_ends() => Story.Tell("""
        mass-cancel X efid=X lockout
          0 cancelled in all
        queue regular next-day
        buy b1 5 @1.00 firm=X
        """);

    [Fact]
    public void A_disconnect_after_the_end_of_the_day_spares_what_is_carried() => Story.Tell("""
        buy b1 5 @1.00 gtc firm=X
        end-day
          b1 done for day
        disconnect X
          0 cancelled in all
        queue regular next-day
          b1 carried
        disconnect X
          b1 cancelled 5: disconnect
          1 cancelled in all
        """);
}
