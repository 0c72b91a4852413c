namespace Gavel.Gateway.Tests;

/// <summary>The gateway has restarted, and no longer knows that "one" rests on engine 1 and "two" on engine 2.</summary>
public class GatewayRestartTests
{
    private const string Unknown = "O: No live order has this id";
    private const string Unavailable = "R: The matching unit is unavailable";

    private readonly Rig _rig = new();
    private readonly FakeMember _member;

    public GatewayRestartTests()
    {
        _rig.LogIn().Send(Buy("one")).Send(Buy("two", series: 2)).Expect("ack one", "ack two");
        _rig.RestartGateway();
        _member = _rig.LogIn();
    }

    [Theory]
    [InlineData("one", "cancelled one U")]
    [InlineData("two", "cancelled two U")]
    [InlineData("none", $"cancel rejected none {Unknown}")]
    public void A_cancel_gets_exactly_one_answer(string id, string answer)
    {
        _member.Send(Cancel(id)).Expect(answer);

        Assert.Equal((0, 0), (_rig.Port.InFlight, _rig.Port.ListedNames));
    }

    [Theory]
    [InlineData("one", 1.01, "modified one to b")]
    [InlineData("two", 1.01, "modified two to b")]
    [InlineData("one", 1.005, "modify rejected one to b Z: Price is not on a valid increment")]
    [InlineData("two", 1.005, "modify rejected two to b Z: Price is not on a valid increment")]
    [InlineData("none", 1.005, $"modify rejected none to b {Unknown}")]
    public void A_modify_gets_exactly_one_answer(string id, double price, string answer)
    {
        _member.Send(Modify(id, "b", price: price)).Expect(answer);

        Assert.Equal(0, _rig.Port.InFlight);
    }

    [Fact]
    public void A_chain_finds_its_order_without_waiting_for_answers()
    {
        _member.Send(Modify("two", "b")).Send(Modify("b", "c")).Send(Cancel("c"));

        _member.Expect("modified two to b", "modified b to c", "cancelled c U");
        Assert.Equal((0, 0), (_rig.Port.InFlight, _rig.Port.ListedNames));
    }

    [Fact]
    public void An_order_that_was_found_once_is_not_sought_again()
    {
        _member.Send(Modify("two", "b")).Expect("modified two to b");
        var before = _rig.Engine(1).Requests;

        _member.Send(Cancel("b")).Expect("cancelled b U");

        Assert.Equal(before, _rig.Engine(1).Requests);
    }

    [Fact]
    public void A_slow_engine_delays_only_the_answers_that_depend_on_it()
    {
        _rig.Engine(1).IsHeld = true;
        _member.Send(Cancel("one")).Send(Cancel("two")).Expect("cancelled two U");

        _rig.Engine(1).IsHeld = false;

        _member.Expect("cancelled one U");
    }

    [Fact]
    public void An_order_is_not_called_unknown_while_an_engine_that_might_have_it_is_down()
    {
        _rig.Engine(1).IsConnected = false;

        _member.Send(Cancel("one")).Send(Cancel("two")).Expect($"cancel rejected one {Unavailable}", "cancelled two U");
    }

    [Fact]
    public void A_search_that_an_engine_loses_still_gets_one_answer()
    {
        _rig.Engine(1).IsHeld = true;
        _member.Send(Cancel("one")).Send(Cancel("two")).Expect("cancelled two U");

        _rig.Engine(1).Restart();

        _member.Expect("cancelled one U");
        Assert.Equal(0, _rig.Port.InFlight);
    }

    [Fact]
    public void A_port_that_had_no_orders_searches_nowhere()
    {
        _rig.LogIn("BBBB").Send(Cancel("one")).Expect($"cancel rejected one {Unknown}");

        Assert.Equal((1, 1), (_rig.Engine(1).Requests, _rig.Engine(2).Requests));
    }
}
