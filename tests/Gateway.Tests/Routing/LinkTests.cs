namespace Gavel.Gateway.Tests;

public class LinkTests
{
    private const string Unavailable = "R: The matching unit is unavailable";

    private readonly Rig _rig = new();
    private readonly FakeMember _member;

    public LinkTests() => _member = _rig.LogIn();

    private StandInEngine Engine => _rig.Engine(1);

    [Theory]
    [InlineData(true, 100)]
    [InlineData(false, 5000)]
    public void The_gateway_is_ready_when_every_engine_has_answered_or_after_five_seconds(bool answers, int readyAfterMs)
    {
        Engine.IsConnected = false;
        _rig.Settle();
        var monitor = new LinkMonitor(_rig.Core.Router, _rig, _rig.Log, () => 0);
        monitor.DoWork();
        _rig.Run(ms: readyAfterMs - 1);
        monitor.DoWork();
        Assert.False(monitor.Ready.IsCompleted);

        Engine.IsConnected = answers;
        _rig.Run(ms: 1);
        monitor.DoWork();

        Assert.True(monitor.Ready.IsCompleted);
    }

    [Fact]
    public void While_an_engine_is_down_its_requests_are_rejected_and_the_other_classes_trade()
    {
        _member.Send(Buy("a")).Expect("ack a");
        Engine.IsConnected = false;

        _member.Send(Buy("b")).Send(Cancel("a")).Send(Modify("a", "c")).Send(Buy("d", series: 2));
        _member.Expect(
            $"rejected b {Unavailable}", $"cancel rejected a {Unavailable}", $"modify rejected a to c {Unavailable}", "ack d");

        Engine.Restart();
        _rig.Settle();
        _member.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Fact]
    public void An_engine_that_was_only_stalled_answers_each_request_once()
    {
        Engine.IsHeld = true;
        _member.Send(Buy("a")).Send(Cancel("a")).Expect();
        Engine.IsConnected = false;
        _rig.Run(ms: 200);

        (Engine.IsConnected, Engine.IsHeld) = (true, false);

        _member.Expect("ack a", "cancelled a U");
        _member.Send(Buy("b")).Expect("ack b");
    }

    [Fact]
    public void Back_pressure_pauses_reading_and_loses_nothing()
    {
        Engine.Room = 3;
        var ids = Enumerable.Range(0, 1000).Select(i => $"o{i}").ToList();
        ids.ForEach(id => _member.Send(Buy(id)));

        _member.Expect("ack o0", "ack o1", "ack o2");
        Assert.Equal((1000 * 129) - 16_384, _member.Unread.Length);

        Engine.Room = int.MaxValue;
        _member.Expect([.. ids[3..].Select(id => $"ack {id}")]);
    }

    [Fact]
    public void A_paused_member_is_not_timed_out_and_holds_up_no_other_engine()
    {
        Engine.Room = 0;
        _member.Send(Buy("a")).Send(Buy("b"));

        _rig.Run(ms: 20_000);

        _rig.LogIn("BBBB").Send(Buy("c", series: 2)).Expect("ack c");
        Engine.Room = int.MaxValue;
        _member.Expect("ack a", "ack b");
    }

    [Fact]
    public void A_request_that_waits_counts_once_against_the_rate_limit()
    {
        var rig = new Rig(messagesPerSecond: 3);
        rig.Engine(1).Room = 0;
        var member = rig.LogIn().Send(Buy("a")).Send(Buy("b")).Send(Buy("c"));
        rig.Run(ms: 500);

        rig.Engine(1).Room = int.MaxValue;

        member.Expect("ack a", "ack b", "ack c");
    }

    [Fact]
    public void A_paused_member_goes_on_when_the_engine_turns_out_to_be_down()
    {
        Engine.Room = 0;
        _member.Send(Buy("a")).Send(Buy("b")).Send(Buy("c", series: 2)).Expect();

        Engine.IsConnected = false;

        _member.Expect($"rejected b {Unavailable}", "ack c");
    }
}
