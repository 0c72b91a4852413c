namespace Gavel.Simulation.Tests.Scenarios;

/// <summary>The scenarios of <c>examples/rules/</c>, whose comments give the reasoning.</summary>
public class RuleExampleTests
{
    [Fact]
    public void Each_order_type_and_instruction_does_what_it_says() => Gives(
        "orders",
        """
        10:00:00 accepted s1
        10:00:00 accepted stop
        10:00:01 triggered stop
        10:00:01 trade A 5 1.20 stop s1
        10:01:00 accepted s2
        10:01:00 accepted fok
        10:01:00 cancelled fok no-liquidity
        10:01:00 accepted min
        10:01:00 trade B 5 2.00 min s2
        10:01:00 cancelled min no-liquidity
        10:01:00 accepted aon
        10:01:00 accepted s3
        10:01:00 cancelled s3 no-liquidity
        10:01:00 accepted s4
        10:01:00 trade B 8 1.90 aon s4
        10:02:00 accepted reserve
        10:02:00 accepted plain
        10:02:00 accepted b1
        10:02:00 trade C 10 3.00 b1 reserve
        10:02:00 trade C 10 3.00 b1 plain
        10:02:00 trade C 5 3.00 b1 reserve
        10:02:00 restated reserve reloaded 3.00 15
        10:03:00 accepted adjust
        10:03:00 restated adjust repriced 1.19 5
        10:03:00 accepted back
        10:03:00 cancelled back would-lock-or-cross
        10:03:01 restated adjust repriced 1.20 5
        10:03:01 rejected post would-remove
        10:03:01 accepted iso
        10:03:01 trade D 5 1.20 adjust iso
        """);

    [Fact]
    public void Customers_come_first_then_one_entitlement_then_pro_rata() => Gives(
        "allocation",
        """
        10:00:00 accepted s20
        10:00:00 accepted s50
        10:00:00 accepted s30
        10:00:00 accepted customer
        10:00:00 accepted b1
        10:00:00 trade A 5 1.10 b1 customer
        10:00:00 trade A 13 1.10 b1 s50
        10:00:00 trade A 8 1.10 b1 s30
        10:00:00 trade A 4 1.10 b1 s20
        10:01:00 accepted MM1:quote
        10:01:00 accepted MM2:quote
        10:01:00 accepted DPM:quote
        10:01:00 accepted b2
        10:01:00 trade B 16 2.00 b2 DPM:quote
        10:01:00 trade B 18 2.00 b2 MM1:quote
        10:01:00 trade B 6 2.00 b2 MM2:quote
        10:02:00 accepted small
        10:02:00 trade B 5 2.00 small DPM:quote
        10:03:00 accepted b3
        10:03:00 trade B 8 2.00 b3 MM2:quote
        10:03:00 trade B 10 2.00 b3 MM1:quote
        10:03:00 trade B 2 2.00 b3 DPM:quote
        """);

    [Fact]
    public void The_incoming_order_decides_how_a_match_is_prevented() => Gives(
        "match-trade-prevention",
        """
        10:00:00 accepted s1
        10:00:00 accepted newest
        10:00:00 cancelled newest self-match
        10:00:00 accepted oldest
        10:00:00 cancelled s1 self-match
        10:00:00 accepted both
        10:00:00 cancelled oldest self-match
        10:00:00 cancelled both self-match
        10:01:00 accepted s2
        10:01:00 accepted smallest
        10:01:00 cancelled smallest self-match
        10:01:00 accepted decrement
        10:01:00 restated s2 decremented 1.00 6
        10:01:00 cancelled decrement self-match
        10:02:00 accepted plain
        10:02:00 trade A 2 1.00 plain s2
        10:02:00 accepted group2
        10:02:00 trade A 4 1.00 group2 s2
        """);

    [Fact]
    public void Quotes_keep_or_lose_their_place_and_never_take_from_a_Market_Maker() => Gives(
        "quotes",
        """
        10:00:00 accepted MM1:quote
        10:00:00 accepted MM2:quote
        10:01:00 accepted MM1:quote
        10:01:00 accepted b1
        10:01:00 trade A 6 1.20 b1 MM1:quote
        10:01:00 trade A 2 1.20 b1 MM2:quote
        10:01:00 accepted s1
        10:01:00 trade A 4 1.00 MM2:quote s1
        10:02:00 accepted MM2:quote
        10:02:00 cancelled MM2:quote user A buy
        10:03:00 accepted s2
        10:03:00 accepted MM1:quote
        10:03:00 trade A 3 1.18 MM1:quote s2
        10:03:00 restated MM1:quote repriced 1.19 2 A buy
        10:04:00 rejected MM1:quote fat-finger A buy
        10:04:00 cancelled MM1:quote fat-finger A buy
        """);

    [Fact]
    public void A_mass_cancel_covers_a_port_and_a_purge_the_firm() => Gives(
        "mass-cancel",
        """
        10:00:00 accepted MM:quote
        10:00:00 accepted abc
        10:00:00 accepted grouped
        10:00:00 accepted other
        10:01:00 cancelled MM:quote mass-cancel A buy
        10:01:00 massCancelled MM 1
        10:02:00 cancelled grouped purge
        10:02:00 massCancelled MM 1
        10:03:00 cancelled other disconnect
        10:03:00 massCancelled MM 1
        10:04:00 cancelled abc purge
        10:04:00 massCancelled MM 1
        10:04:00 rejected locked efid-risk
        10:05:00 riskReset MM
        10:05:00 accepted again
        """);

    [Fact]
    public void Protections_reject_wild_orders_and_slow_a_sweep() => Gives(
        "protections",
        """
        10:00:00 rejected fat fat-finger
        10:01:00 rejected limited limit-state
        10:01:00 rejected wide market-too-wide
        10:02:00 rejected nobid no-bid
        10:02:00 accepted penny
        10:02:00 restated penny repriced 0.01 1
        10:03:00 rejected put put-at-strike
        10:04:00 accepted s1
        10:04:00 accepted s2
        10:04:00 accepted drill
        10:04:00 trade B 5 1.20 drill s1
        10:04:00 restated drill repriced 1.30 10
        10:04:01 trade B 5 1.35 drill s2
        10:04:01 restated drill repriced 1.40 5
        10:04:02 restated drill repriced 1.45 5
        """);

    [Fact]
    public void A_trip_pulls_the_quotes_until_a_reset() => Gives(
        "risk",
        """
        10:00:00 accepted MM:quote
        10:00:01 accepted b1
        10:00:01 trade A 10 1.20 b1 MM:quote
        10:00:03 accepted b2
        10:00:03 trade A 10 1.20 b2 MM:quote
        10:00:03.5 accepted b3
        10:00:03.5 trade B 6 0.80 b3 MM:quote
        10:00:03.5 riskTrip MM XYZ class volume
        10:00:03.5 cancelled MM:quote class-risk B sell
        10:00:10 rejected MM:quote class-risk A sell
        10:00:11 riskReset MM
        10:00:11 accepted MM:quote
        """);

    [Fact]
    public void AIM_fills_better_prices_then_customers_then_the_initiator_then_the_rest() => Gives(
        "aim",
        """
        10:00:00 accepted a1
        10:00:00 accepted c1
        10:00:00 auctionStart AIM a1 100 1.10
        10:00:00.01 accepted r1
        10:00:00.01 accepted r2
        10:00:00.01 accepted r3
        10:00:00.01 accepted customer
        10:00:00.1 auctionEnd AIM a1 caught-up 0
        10:00:00.1 trade A 20 1.08 a1 r1
        10:00:00.1 trade A 10 1.10 a1 customer
        10:00:00.1 trade A 28 1.10 a1 c1
        10:00:00.1 trade A 32 1.10 a1 r2
        10:00:00.1 trade A 10 1.10 a1 r3
        10:00:00.1 cancelled c1 auction-ended
        10:00:00.1 cancelled r2 auction-ended
        10:00:00.1 cancelled r3 auction-ended
        10:01:00 accepted a2
        10:01:00 accepted c2
        10:01:00 auctionStart AIM a2 10 1.10
        10:01:00.01 accepted r4
        10:01:00.02 auctionEnd AIM a2 early 0 B
        10:01:00.02 trade A 3 1.05 a2 r4
        10:01:00.02 trade A 3 1.05 a2 c2
        10:01:00.02 trade A 4 1.10 a2 c2
        10:01:00.02 cancelled c2 auction-ended
        10:01:00.02 accepted b1
        """);

    [Fact]
    public void SUM_trades_at_once_with_whoever_steps_up() => Gives(
        "sum",
        """
        10:00:00 accepted b1
        10:00:00 auctionStart SUM b1 10 1.20
        10:00:00.01 accepted r1
        10:00:00.01 trade A 4 1.19 b1 r1
        10:00:00.02 accepted r2
        10:00:00.05 auctionEnd SUM b1 caught-up 0
        10:00:00.05 restated b1 repriced 1.19 6
        10:00:00.05 cancelled r2 auction-ended
        10:01:00 accepted b2
        10:01:00 auctionStart SUM b2 10 2.20
        10:01:00.01 accepted s1
        10:01:00.01 trade B 10 2.20 b2 s1
        10:01:00.01 auctionEnd SUM b2 early 0
        10:02:00 accepted b3
        10:02:00 restated b3 repriced 2.19 10
        """);

    [Fact]
    public void SAM_gives_all_to_one_side_or_cancels() => Gives(
        "sam",
        """
        10:00:00 accepted a1
        10:00:00 accepted c1
        10:00:00 auctionStart SAM a1 500 1.10
        10:00:00.01 accepted r1
        10:00:00.1 auctionEnd SAM a1 caught-up 0
        10:00:00.1 trade A 500 1.10 a1 c1
        10:00:00.1 cancelled r1 auction-ended
        10:01:00 accepted a2
        10:01:00 accepted c2
        10:01:00 auctionStart SAM a2 500 1.10
        10:01:00.01 accepted r2
        10:01:00.01 accepted r3
        10:01:00.1 auctionEnd SAM a2 caught-up 0
        10:01:00.1 trade A 200 1.08 a2 r2
        10:01:00.1 trade A 300 1.09 a2 r3
        10:01:00.1 cancelled c2 auction-ended
        10:02:00 accepted a3
        10:02:00 accepted c3
        10:02:00 auctionStart SAM a3 500 1.10
        10:02:00.01 accepted customer
        10:02:00.1 auctionEnd SAM a3 caught-up 0
        10:02:00.1 cancelled a3 sam-not-filled
        10:02:00.1 cancelled c3 sam-not-filled
        10:03:00 cancelled customer user
        10:03:01 rejected a4 too-small-for-sam
        """);

    [Fact]
    public void A_series_opens_by_auction_or_is_forced_or_compelled() => Gives(
        "opening",
        """
        09:00:00 accepted MM1:quote
        09:00:00 accepted b1
        09:00:00 accepted s1
        09:00:00 accepted b2
        09:00:00 rejected ioc not-open
        09:10:00 accepted b3
        09:10:00 accepted s3
        09:20:00 accepted b4
        09:30:03 open A auction 1.15 6
        09:30:03 trade A 6 1.15 b1 s1
        09:30:03 cancelled b2 expired
        09:30:33 open B forced
        09:30:33 cancelled b3 forced-open
        09:35:00 open C compelled
        """);

    [Fact]
    public void A_day_runs_from_its_queue_through_a_halt_to_the_next_morning() => Gives(
        "trading-day",
        """
        08:00:00 accepted gtc
        08:00:00 accepted day
        08:00:00 accepted gtd
        08:00:00 accepted close
        08:00:00 accepted wary
        09:30:00 open A auction
        10:00:00 cancelled wary halt
        10:01:00 accepted s1
        10:05:00 open A auction 1.00 1
        10:05:00 trade A 1 1.00 gtc s1
        12:00:00 cancelled gtd expired
        15:57:00 trade A 2 1.00 gtc close
        16:00:00 cancelled day expired
        16:01:00 rejected late market-closed
        17:00:00 doneForDay gtc 2
        31:30:00 carried gtc 2
        """);

    private static void Gives(string example, string events) =>
        Assert.Equal(events.Split('\n'), Sim.Events(Sim.Example(example)));
}
