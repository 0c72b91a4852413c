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
