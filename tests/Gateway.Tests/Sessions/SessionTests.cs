namespace Gavel.Gateway.Tests;

public class SessionTests
{
    private const string TimedOut = "logout !: No message or heartbeat for 5 seconds";

    private readonly Rig _rig = new();
    private readonly FakeMember _member;

    public SessionTests() => _member = _rig.LogIn();

    [Fact]
    public void The_exchange_sends_a_heartbeat_after_a_second_of_its_own_silence()
    {
        _rig.Run(ms: 900);
        Assert.Equal(["ack a"], _member.Send(Buy("a")).Take().Select(Replies.Describe));

        _rig.Run(ms: 900);
        Assert.Empty(_member.Take());
        _rig.Run(ms: 100);
        Assert.Equal(["ServerHeartbeat"], _member.Take().Select(Replies.Describe));
    }

    [Fact]
    public void A_member_is_logged_out_after_five_seconds_of_silence()
    {
        _rig.Run(ms: 4000);
        _member.Send(new BoeClientHeartbeat());

        _rig.Run(ms: 4900);
        _member.Expect();
        _rig.Run(ms: 100);
        _member.Expect(TimedOut);
        Assert.True(_member.IsEnded);
    }

    [Fact]
    public void Half_a_message_does_not_count_as_a_sign_of_life()
    {
        foreach (var next in BytesOf(Buy("a"))[..50])
        {
            _member.Send([next]);
            _rig.Run(ms: 100);
        }

        _member.Expect(TimedOut);
    }

    [Fact]
    public void A_gateway_that_was_itself_stalled_times_no_one_out()
    {
        var loggingIn = _rig.Connect("BBBB");

        _rig.Stall(ms: 60_000);

        _member.Send(Buy("a")).Expect("ack a");
        loggingIn.Send(LoginOf("BBBB", Rig.Password)).Expect("login A 1#0 2#0", "ReplayComplete");
    }

    [Fact]
    public void A_logout_is_answered_after_the_requests_before_it_and_those_behind_it_are_ignored()
    {
        _rig.Engine(1).IsHeld = true;
        _member.Send(Buy("a")).Send(new BoeLogoutRequest()).Send(Buy("b")).Expect();

        _rig.Engine(1).IsHeld = false;

        _member.Expect("ack a", "logout U: Logout requested");
        Assert.True(_member.IsEnded);
        Assert.Equal(1, _rig.Engine(1).Requests);
    }

    [Fact]
    public void A_logout_waits_only_five_seconds_for_an_engine()
    {
        _rig.Engine(1).IsHeld = true;
        _member.Send(Buy("a")).Send(new BoeLogoutRequest());

        _rig.Run(ms: 5000);

        _member.Expect("logout U: Logout requested; some requests are still unanswered");
    }

    [Fact]
    public void The_session_is_free_as_soon_as_it_has_logged_out_and_its_orders_stay()
    {
        _member.Send(Buy("a")).Send(new BoeLogoutRequest()).Expect("ack a", "logout U: Logout requested");

        var again = _rig.LogIn();
        _member.HangUp();

        again.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Fact]
    public void A_gateway_that_stops_says_so()
    {
        _rig.Core.Dispose();

        _member.Expect("logout A: The gateway is stopping");
        Assert.True(_member.IsClosed);
    }

    [Fact]
    public void Inbound_numbers_may_skip_ahead_or_be_zero_and_outlast_the_connection()
    {
        _member.Send(Buy("a"), sequence: 1).Send(Buy("b"), sequence: 7).Send(Buy("c"), sequence: 0)
            .Expect("ack a", "ack b", "ack c");
        _member.HangUp();

        var again = _rig.Connect().Send(LoginOf("AAAA", Rig.Password));

        Assert.Equal(8u, again.Take()[0].As<BoeLoginResponse>().ClientSequence);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(4)]
    public void An_inbound_number_that_repeats_or_goes_back_ends_the_session(uint second)
    {
        _member.Send(Buy("a"), sequence: 5).Expect("ack a");

        _member.Send(Buy("b"), second).Send(Buy("c"), sequence: 6).Expect("logout !: SequenceNumber must be above 5");

        Assert.Equal(1, _rig.Engine(1).Requests);
    }

    [Fact]
    public void InFlight_counts_the_requests_still_unanswered()
    {
        var replies = _member.Send(Buy("a")).Send(Buy("b")).Send(Buy("bad", quantity: 0)).Send(Buy("c")).Take();

        Assert.Equal(2, replies[0].As<BoeOrderRejected>().InFlight);
        Assert.Equal([2, 1, 0], replies[1..].Select(reply => (int)reply.As<BoeOrderAcknowledgement>().InFlight));
    }

    [Theory]
    [InlineData("BABA0A000300000000000000", "StartOfMessage must be B0 E3")]
    [InlineData("B0E30000", "MessageLength is less than a header's")]
    [InlineData("B0E30A003412000000000000", "Unknown MessageType 0x1234")]
    [InlineData("B0E30A00F801000000000000", "Unknown MessageType 0x01F8")]
    [InlineData("B0E30A00D107000000000000", "Wrong MessageLength for NewOrder")]
    [InlineData("B0E3FFFFDA07000000000000", "Wrong MessageLength for CancelOrder")]
    public void A_malformed_message_ends_its_own_session_alone(string hex, string text)
    {
        var other = _rig.LogIn("BBBB");

        _member.Send(Convert.FromHexString(hex)).Expect($"logout !: {text}");

        other.Send(Buy("a")).Expect("ack a");
    }

    [Fact]
    public void A_cross_whose_length_does_not_fit_its_count_is_malformed() =>
        _member.Send(Aim() with { AllocCnt = 2 }).Expect("logout !: Wrong MessageLength for NewOrderCross");

    [Fact]
    public void Messages_may_come_a_byte_at_a_time()
    {
        foreach (var next in BytesOf(Buy("a")).Concat(CrossOf(Aim(), Agency(), Contra())))
        {
            _member.Send([next]);
            _rig.Settle();
        }

        _member.Expect("ack a", "cross ack x");
    }

    [Fact]
    public void Replies_may_leave_seven_bytes_at_a_time()
    {
        _member.WriteLimit = 7;

        _member.Send(Buy("a")).Send(Sell("b")).Expect("ack a", "ack b", "fill a 10@1.00", "fill b 10@1.00");
    }

    [Fact]
    public void The_replies_of_one_cycle_share_one_write()
    {
        var before = _member.Writes;
        for (var i = 0; i < 50; i++)
            _member.Send(Buy($"o{i}"));

        Assert.Equal(50, _member.Take().Count);
        Assert.Equal(1, _member.Writes - before);
    }
}
