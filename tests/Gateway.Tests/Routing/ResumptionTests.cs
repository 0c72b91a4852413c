using Gavel.OrderHandler;

namespace Gavel.Gateway.Tests;

/// <summary>The link to engine 1 breaks, in each way that it can, while the gateway runs on.</summary>
public class ResumptionTests
{
    private const string Unavailable = "R: The matching unit is unavailable";

    private readonly Rig _rig = new(replicas: 3, keptReplyBytes: 512 * 1024);
    private readonly FakeMember _member;

    public ResumptionTests()
    {
        _member = _rig.LogIn();
        _ = new LinkMonitor(_rig.Core.Router, _rig, _rig.Log, () => 0);
    }

    private StandInEngine Engine => _rig.Engine(1);

    private EngineLink Link => _rig.Core.Router.Links[0];

    [Theory]
    [InlineData("restart")]
    [InlineData("failover")]
    public void What_was_applied_is_answered_and_the_rest_is_sent_again_in_order(string how)
    {
        _member.Send(Buy("told")).Expect("ack told");
        Engine.LosesReplies = true;
        _member.Send(Buy("applied")).Send(Buy("bad", price: 1.005)).Expect();
        Engine.IsHeld = true;
        _member.Send(Buy("queued")).Send(Modify("queued", "renamed")).Send(Cancel("applied")).Expect();

        if (how == "restart")
            Engine.Restart();
        else
            Engine.FailOverTo(replica: 3);

        _member.Expect(
            "ack applied", "rejected bad Z: Price is not on a valid increment", "ack queued", "modified queued to renamed",
            "cancelled applied U");
        Assert.Equal((0, 2), (_rig.Port.InFlight, _rig.Port.ListedNames));
    }

    [Fact]
    public void A_request_that_was_held_for_over_five_seconds_is_rejected()
    {
        Engine.IsHeld = true;
        _member.Send(Buy("stale")).Send(CrossOf(Aim(), Agency(), Contra())).Expect();
        _rig.Stall(ms: 1);
        _member.Send(Buy("fresh")).Expect();
        Engine.IsConnected = false;
        _rig.Stall(ms: 5000);

        Engine.Restart();

        _member.Expect($"rejected stale {Unavailable}", $"cross rejected x {Unavailable}", "ack fresh");
        Assert.Equal((0, 1), (_rig.Port.InFlight, _rig.Port.ListedNames));
    }

    [Fact]
    public void A_request_is_applied_once_however_often_it_is_sent()
    {
        Engine.IsHeld = true;
        _member.Send(Buy("a")).Expect();
        Engine.Restart();
        Engine.Room = 1; // The hello.
        _member.Expect();
        (Engine.Room, Engine.LosesReplies) = (int.MaxValue, true);
        _member.Expect();

        Engine.Restart();

        _member.Expect("ack a");
        Assert.Equal(2, Engine.Requests);
    }

    [Fact]
    public void A_gap_in_the_replies_is_noticed_and_filled()
    {
        Engine.LosesReplies = true;
        _member.Send(Buy("a")).Expect();
        Engine.LosesReplies = false;

        _member.Send(Buy("b")).Expect("ack a", "ack b");
    }

    [Fact]
    public void A_fill_that_was_lost_comes_once_and_frees_its_name()
    {
        _member.Send(Buy("a")).Expect("ack a");
        Engine.LosesReplies = true;
        _rig.LogIn("BBBB").Send(Sell("s")).Expect();

        Engine.Restart();
        _member.Expect("fill a 10@1.00");
        Engine.Restart();
        _rig.Settle();

        _member.Send(Buy("a", series: 2)).Expect("ack a");
    }

    [Fact]
    public void A_deposed_leader_is_not_followed_or_listened_to()
    {
        var deposed = Engine.Run;
        Engine.FailOverTo(replica: 2);
        _rig.Settle();
        var thawed = new MessageBuffer();
        thawed.Add<LinkOpen>().Run = deposed;
        thawed.Add<LinkMarker, LinkMarker.PortsEntry>(default, count: 0);
        thawed.Add<Rejected>().Port = 1;

        foreach (var message in new MessageList(thawed.Written))
            _rig.Core.Router.OnMessage(new() { Bytes = message, StreamId = LinkStreams.FromEngine(1, replica: 1) });

        Assert.Equal((true, 2), (Link.IsUp, Link.Replica));
        _member.Send(Buy("a")).Expect("ack a");
        Assert.Contains("engine 1 is led by replica 2", _rig.Log.Lines);
    }

    [Fact]
    public void Acknowledgements_let_a_long_run_of_replies_pass_through_a_small_log()
    {
        Trade(orders: 12_000);
        Engine.LosesReplies = true;
        _member.Send(Buy("a")).Expect();

        Engine.Restart();

        _member.Expect("ack a");
        Assert.DoesNotContain(_rig.Log.Lines, line => line.Contains("no longer has", StringComparison.Ordinal));
    }

    [Fact]
    public void A_gateway_that_falls_too_far_behind_still_gets_the_sequenced_replies()
    {
        Engine.ReplyRoom = 0;
        _member.Send(Buy("unanswered", price: 1.005)).Send(Buy("a"));
        for (var i = 0; i < 10_000; i++)
            _member.Send(Buy("a"));
        _member.Expect();

        Engine.ReplyRoom = int.MaxValue;

        _member.Expect("ack a");
        Assert.Equal(0, _rig.Port.InFlight);
        Assert.Contains(_rig.Log.Lines, line => line.Contains("no longer has all", StringComparison.Ordinal));
        _member.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_engine_that_goes_back_is_noticed_even_if_it_has_used_the_numbers_again(bool reusesNumbers)
    {
        _member.Send(Buy("kept")).Expect("ack kept");
        var records = Engine.Journalled;
        _member.Send(Buy("lost")).Expect("ack lost");
        var bystander = _rig.LogIn("BBBB");

        Engine.RestartWith(records);
        if (reusesNumbers)
            Engine.Handle(new CancelOrder { Port = 1, ClOrdId = Id("kept"), Efid = Efid.From("AAAA") });

        _member.Expect("logout A: Unit 1 lost reports; it goes on from 2");
        Assert.Contains(_rig.Log.Lines, line => line.Contains("lost the end of its journal", StringComparison.Ordinal));
        var next = _rig.Connect().Send(LoginOf("AAAA", Rig.Password, 'R'));
        next.Expect(reusesNumbers
            ? ["login A 1#2 2#0", "ack kept", "cancelled kept U", "ReplayComplete"]
            : ["login A 1#1 2#0", "ack kept", "ReplayComplete"]);
        next.Send(Buy("lost", series: 2)).Expect("ack lost");
        bystander.Send(Buy("b")).Expect("ack b");
    }

    [Fact]
    public void A_port_that_an_engine_does_not_know_is_refused_there_until_it_does()
    {
        Engine.Restart([.. _rig.Ports.Skip(1)]);
        _rig.Settle();
        _member.Send(Buy("a")).Send(Buy("b", series: 2)).Expect($"rejected a {Unavailable}", "ack b");

        Engine.Restart();
        _rig.Settle();

        _member.Send(Buy("a")).Expect("ack a");
    }

    private void Trade(int orders)
    {
        for (var i = 0; i < orders / 2; i++)
            _member.Send(Buy("a")).Send(Cancel("a"));
        Assert.Equal(orders, _member.Take().Count);
    }
}
