using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>AAAA's order port cancels on disconnect, and bids on both engines.</summary>
public class DisconnectTests
{
    private readonly Rig _rig = new(change: port => port with { CancelOnDisconnect = CancelOnDisconnect.All });
    private readonly FakeMember _member;

    public DisconnectTests()
    {
        _member = _rig.LogIn();
        _member.Send(Buy("one")).Send(Buy("two", series: 2)).Expect("ack one", "ack two");
    }

    private StandInEngine Engine => _rig.Engine(1);

    [Theory]
    [InlineData("hang-up")]
    [InlineData("logout")]
    [InlineData("silence")]
    [InlineData("violation")]
    public void However_a_session_ends_its_orders_are_cancelled_and_the_next_login_replays_that(string end)
    {
        if (end == "hang-up")
            _member.HangUp();
        else if (end != "silence")
            _member.Send(end == "logout" ? BytesOf(new BoeLogoutRequest()) : new byte[12]);
        _rig.Run(ms: end == "silence" ? 5100 : 0);

        _rig.Connect().Send(LoginOf("AAAA", Rig.Password, 'F', (1, 1), (2, 1)))
            .Expect("login A 1#2 2#2", "cancelled one A/J", "cancelled two A/J", "ReplayComplete");
        Assert.Equal((0, 0), (_rig.Port.InFlight, _rig.Port.ListedNames));
    }

    [Fact]
    public void A_refused_login_cancels_nothing()
    {
        _rig.Connect().Send(LoginOf("AAAA", Rig.Password)).HangUp();

        _member.Send(Cancel("one")).Expect("cancelled one U");
    }

    [Fact]
    public void A_session_that_sent_nothing_costs_the_engines_nothing()
    {
        _member.HangUp();
        var before = Engine.Disconnects;

        _rig.LogIn().HangUp();

        Assert.Equal(before, Engine.Disconnects);
    }

    [Fact]
    public void The_cancel_waits_for_a_full_link_between_the_old_sessions_orders_and_the_new_ones()
    {
        Engine.Room = 0;
        _member.Send(Buy("held")).HangUp();
        var next = _rig.LogIn().Send(Buy("new"));
        next.Expect();

        Engine.Room = int.MaxValue;

        Assert.Equal(
            ["ack held", "ack new", "cancelled held A/J", "cancelled one A/J"], next.Take().Select(Replies.Describe).Order());
        next.Send(Cancel("new")).Expect("cancelled new U");
    }

    [Fact]
    public void The_cancel_waits_for_an_engine_that_is_down()
    {
        Engine.IsConnected = false;
        _member.HangUp();
        var next = _rig.LogIn();

        Engine.Restart();

        next.Expect("cancelled one A/J");
    }

    [Fact]
    public void A_cancel_that_dies_with_the_engine_is_sent_again_and_spares_the_next_session()
    {
        Engine.IsHeld = true;
        _member.HangUp();
        var next = _rig.LogIn().Send(Buy("new"));
        next.Expect();
        Assert.Equal(1, Engine.Requests);

        Engine.Restart();
        _rig.Settle();

        next.Expect("rejected new R: The matching unit is unavailable", "cancelled one A/J");
        next.Send(Buy("new")).Expect("ack new");
    }

    [Fact]
    public void A_cancel_whose_answer_is_lost_is_not_sent_again()
    {
        Engine.LosesReplies = true;
        _member.HangUp();
        var (next, before) = (_rig.LogIn(), Engine.Disconnects);
        next.Expect();

        Engine.LosesReplies = false;
        Engine.ReconnectReplies();

        next.Expect("cancelled one A/J");
        next.Send(Buy("new")).Expect("ack new");
        Assert.Equal(before, Engine.Disconnects);
    }

    [Fact]
    public void A_ports_first_order_that_is_sent_again_after_its_session_ended_is_cancelled()
    {
        var rig = new Rig(change: port => port with { CancelOnDisconnect = CancelOnDisconnect.All });
        rig.Engine(1).IsHeld = true;
        rig.LogIn().Send(Buy("a")).HangUp();
        var next = rig.LogIn();

        rig.Engine(1).Restart();

        next.Expect("ack a", "cancelled a A/J");
    }

    [Fact]
    public void A_cancel_that_is_lost_with_the_end_of_the_journal_is_made_again()
    {
        var records = Engine.Journalled;
        _member.HangUp();
        _rig.Settle();

        Engine.RestartWith(records);

        _rig.Settle();
        _rig.LogIn("BBBB").Send(Sell("s")).Expect("ack s");
    }

    [Fact]
    public void A_gateway_that_was_killed_cancels_at_its_next_start_and_only_for_ports_that_ask()
    {
        _rig.LogIn("BBBB").Send(Buy("kept", price: 0.90)).Expect("ack kept");
        _rig.LogIn("QUOT").Send(QuotesOf("q", Bid(10, 0.95))).Expect("quotes q A");

        _rig.KillGateway();

        _rig.LogIn().Send(Sell("s", 30, 0.90) with { TimeInForce = BoeTimeInForce.ImmediateOrCancel })
            .Expect("ack s", "fill s 10@0.90", "cancelled s N");
    }

    [Fact]
    public void Quotes_end_with_their_session()
    {
        _rig.LogIn("QUOT").Send(QuotesOf("q", Offer(10, 1.10))).HangUp();

        _member.Send(Buy("b", price: 1.10)).Expect("ack b");
    }

    [Fact]
    public void A_lost_link_cancels_the_quotes_on_its_engine_but_no_order_ports_orders()
    {
        var maker = _rig.LogIn("QUOT");
        maker.Send(QuotesOf("q", Bid(10, 0.90))).Send(QuotesOf("far", Bid(10, 0.90, series: 2))).Take();
        Engine.LosesReplies = true;
        maker.Send(QuotesOf("lost", Bid(10, 0.95))).Expect();
        Engine.IsHeld = true;
        maker.Send(QuotesOf("unread", Bid(10, 0.96))).Expect();

        Engine.Restart();

        maker.Expect("quotes lost L", "quotes rejected unread U", "quote cancelled lost Buy A/K");
        _member.Expect();
    }
}
