namespace Gavel.Gateway.Tests;

public class LimitTests
{
    [Fact]
    public void Over_the_rate_limit_orders_are_rejected_modifies_become_cancels_and_cancels_work()
    {
        var member = new Rig(messagesPerSecond: 2).LogIn();
        member.Send(Buy("a")).Send(Buy("b")).Expect("ack a", "ack b");

        member.Send(Buy("c")).Expect("rejected c K: Over the port's rate limit");
        member.Send(CrossOf(Aim(), Agency(), Contra())).Expect("cross rejected x K: Over the port's rate limit");
        member.Send(Modify("a", "a2")).Expect("cancelled a U");
        member.Send(Cancel("b")).Expect("cancelled b U");
    }

    [Fact]
    public void The_rate_window_opens_with_its_first_message_and_lasts_a_second()
    {
        var rig = new Rig(messagesPerSecond: 1);
        var member = rig.LogIn();
        rig.Run(ms: 700);
        member.Send(new BoeClientHeartbeat()).Send(Buy("a")).Expect("ack a");

        rig.Run(ms: 999);
        member.Send(Buy("b")).Expect("rejected b K: Over the port's rate limit");
        rig.Run(ms: 1);
        member.Send(Buy("c")).Expect("ack c");
    }

    [Fact]
    public void A_port_waits_while_it_has_its_limit_in_flight_at_one_unit_and_loses_nothing()
    {
        var rig = new Rig(change: port => port with { MaxInFlightPerUnit = 2 });
        var member = rig.LogIn();
        rig.Engine(1).IsHeld = true;

        member.Send(Buy("a")).Send(Buy("b")).Send(Buy("c", series: 2)).Send(Buy("d")).Expect("ack c");
        Assert.Equal(2, rig.Engine(1).Requests);

        rig.Engine(1).IsHeld = false;
        member.Expect("ack a", "ack b", "ack d");
    }

    [Theory]
    [InlineData(65, 1025)]
    [InlineData(66, 1026)]
    public void A_port_is_not_read_above_1024_in_flight_and_is_read_again_below_960(int answered, int sent)
    {
        var rig = new Rig(change: port => port with { MaxInFlight = 1024 });
        var member = rig.LogIn();
        rig.Engine(1).IsHeld = rig.Engine(2).IsHeld = true;
        for (var i = 0; i < 1026; i++)
            member.Send(Buy($"a{i}", series: i < answered ? 2 : 1));
        member.Expect();
        Assert.Equal(1025, rig.Port.InFlight);

        rig.Engine(2).IsHeld = false;

        Assert.Equal(answered, member.Take().Count);
        Assert.Equal(sent, rig.Engine(1).Requests + rig.Engine(2).Requests);
    }

    [Fact]
    public void A_flood_gets_one_read_a_cycle_and_is_cut_off_100000_messages_over_the_limit()
    {
        var rig = new Rig(messagesPerSecond: 10);
        var (flooder, other) = (rig.LogIn(), rig.LogIn("BBBB"));
        var heartbeat = BytesOf(new BoeClientHeartbeat());
        for (var i = 0; i < 100_010; i++)
            flooder.Send(heartbeat);
        other.Send(Buy("a"));

        rig.Cycle();
        rig.Cycle();

        Assert.Equal(["ack a"], Replies.Split(other.Received).Select(Replies.Describe));
        Assert.Equal((100_010 * 12) - (2 * 16_384), flooder.Unread.Length);
        flooder.Expect();
        flooder.Send(heartbeat).Expect("logout !: Flood: far more messages than the rate limit");
    }

    // 151,146 rejections of 111 bytes are 16,777,206 bytes, ten short of 16 MiB.
    [Fact]
    public void A_member_that_stops_reading_is_cut_off_at_16_MiB_and_delays_no_one()
    {
        var rig = new Rig();
        var (deaf, other) = (rig.LogIn(), rig.LogIn("BBBB"));
        deaf.WriteLimit = 0;
        var cancel = BytesOf(Cancel(""));
        for (var i = 0; i < 151_146; i++)
            deaf.Send(cancel);

        other.Send(Buy("a")).Expect("ack a");
        Assert.False(deaf.IsClosed);

        deaf.Send(cancel).Expect();
        Assert.True(deaf.IsClosed);
        Assert.Contains("port 1: the session from test ended: the member left over 16 MiB unread", rig.Log.Lines);
        rig.LogIn().Send(Buy("b")).Expect("ack b");
    }
}
