namespace Gavel.Gateway.Tests;

public class RoutingTests
{
    private const string Duplicate = "D: A live order has this id";
    private const string Unknown = "O: No live order has this id";

    private readonly Rig _rig = new();
    private readonly FakeMember _member;

    public RoutingTests() => _member = _rig.LogIn();

    private (int, int) RequestsByEngine => (_rig.Engine(1).Requests, _rig.Engine(2).Requests);

    [Fact]
    public void An_order_and_all_that_follows_it_go_to_the_engine_of_its_class_alone()
    {
        _member.Send(Buy("a", series: 2)).Expect("ack a");
        _member.Send(Modify("a", "b")).Expect("modified a to b");
        _member.Send(Cancel("b")).Expect("cancelled b U");

        Assert.Equal((0, 3), RequestsByEngine);
    }

    [Fact]
    public void A_chain_of_modifies_need_not_wait_for_its_answers()
    {
        _member.Send(Buy("a", series: 2)).Send(Modify("a", "b")).Send(Modify("b", "b", 9));
        _member.Send(Modify("b", "a")).Send(Cancel("a"));

        _member.Expect("ack a", "modified a to b", "modified b to b", "modified b to a", "cancelled a U");
        Assert.Equal(((0, 5), 0), (RequestsByEngine, _rig.Port.ListedNames));
    }

    [Fact]
    public void After_a_rejected_modify_the_order_keeps_its_name()
    {
        _member.Send(Buy("a")).Send(Modify("a", "b", price: 1.005)).Send(Cancel("b"));
        _member.Expect("ack a", "modify rejected a to b Z: Price is not on a valid increment", $"cancel rejected b {Unknown}");

        _member.Send(Buy("b", series: 2)).Send(Cancel("a")).Expect("cancelled a U", "ack b");
    }

    [Fact]
    public void A_modify_that_leaves_nothing_open_is_answered_by_the_cancellation()
    {
        _member.Send(Buy("a")).Send(Modify("a", "b", quantity: 0)).Expect("ack a", "cancelled a U");

        Assert.Equal((0, 0), (_rig.Port.InFlight, _rig.Port.ListedNames));
    }

    [Fact]
    public void An_unknown_name_troubles_no_engine()
    {
        _member.Send(Cancel("a")).Send(Modify("a", "b"))
            .Expect($"cancel rejected a {Unknown}", $"modify rejected a to b {Unknown}");

        Assert.Equal((0, 0), RequestsByEngine);
    }

    [Fact]
    public void A_name_that_is_live_or_on_its_way_is_refused_on_every_engine()
    {
        _member.Send(Buy("a")).Send(Buy("a", series: 2)).Expect($"rejected a {Duplicate}", "ack a");
        _member.Send(Buy("a")).Expect($"rejected a {Duplicate}");
        _member.Send(Buy("b", series: 2)).Send(Modify("b", "a")).Expect($"modify rejected b to a {Duplicate}", "ack b");
        _member.Send(CrossOf(Aim(series: 2), Agency(), Contra("a"))).Expect($"cross rejected x {Duplicate}");

        _member.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Fact]
    public void A_name_is_free_again_when_its_order_is_done()
    {
        _member.Send(Buy("a")).Send(Sell("b")).Send(Buy("c", price: 1.005)).Take();

        _member.Send(Buy("a", series: 2)).Send(Buy("b", series: 2)).Send(Buy("c", series: 2)).Expect("ack a", "ack b", "ack c");
    }

    [Fact]
    public void A_name_may_be_used_again_on_one_engine_before_its_first_order_is_reported_done()
    {
        _member.Send(Buy("a")).Send(Cancel("a")).Send(Buy("a")).Expect("ack a", "cancelled a U", "ack a");

        _member.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Fact]
    public void A_port_cannot_reach_another_ports_order_or_use_its_EFID()
    {
        _member.Send(Buy("a")).Expect("ack a");
        var other = _rig.LogIn("BBBB");

        other.Send(Cancel("a")).Expect($"cancel rejected a {Unknown}");
        other.Send(Cancel("a") with { ClearingFirm = Efid.From("AAAA") })
            .Expect("cancel rejected a A: The EFID (ClearingFirm, GiveUpFirmID) is not this port's");
        other.Send(Buy("a", series: 2)).Expect("ack a");
    }

    [Theory]
    [InlineData(1_000_000, 1.00, "Z: OrderQty must be 1 to 999,999", 'U')]
    [InlineData(25_001, 1.00, "M: Quantity is above the port's maximum", 'U')]
    [InlineData(10, 1.005, "Z: Price is not on a valid increment", 'Z')]
    public void CancelOrigOnReject_holds_whoever_rejects_the_modify(uint quantity, double price, string reason, char cancelCode)
    {
        _member.Send(Buy("a")).Expect("ack a");

        _member.Send(Modify("a", "b", quantity, price) with { CancelOrigOnReject = (byte)'Y' });

        _member.Expect($"modify rejected a to b {reason}", $"cancelled a {cancelCode}");
        Assert.Equal((0, 0), (_rig.Port.InFlight, _rig.Port.ListedNames));
    }

    [Fact]
    public void CancelOrigOnReject_adds_no_second_rejection_when_the_order_has_gone()
    {
        _member.Send(Buy("a")).Send(Cancel("a")).Send(Modify("a", "b", 25_001) with { CancelOrigOnReject = (byte)'Y' });

        _member.Expect("modify rejected a to b M: Quantity is above the port's maximum", "ack a", "cancelled a U");
    }

    [Fact]
    public void What_an_engine_should_never_send_is_dropped_and_counted()
    {
        var messages = new MessageBuffer();
        messages.Add<OrderAccepted>().Port = 77;
        messages.Add<Rejected>().Port = 1;
        messages.Add<CancelOrder>().Port = 1;

        _rig.Core.Router.OnMessage(new() { Bytes = [1, 2, 3], StreamId = LinkStreams.FromEngine(1) });
        foreach (var message in new MessageList(messages.Written))
            _rig.Engine(1).Inject(message, sequence: 1);

        Assert.Equal(4, _rig.Core.Router.DroppedMessages);
        _member.Send(Buy("a")).Expect("ack a");
    }
}
