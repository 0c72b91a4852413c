namespace Gavel.Simulation.Tests.Scenarios;

public class DayOpTests
{
    private const string Queuing = """
        {"op":"class","class":"XYZ","state":"queuing","exclusive":true}
        {"op":"series","series":"A","class":"XYZ","osi":"XYZ270115C00100000"}

        """;

    [Fact]
    public void The_timers_of_the_day_do_not_keep_a_scenario_alive() =>
        Assert.Empty(Sim.Events(Queuing + """{"op":"trigger","class":"XYZ"}"""));

    [Fact]
    public void A_shortened_timer_runs_from_the_trigger() => Assert.Equal(
        [
            "09:30:20 open A forced",
        ],
        Sim.Events(Queuing + """
            {"op":"trigger","class":"XYZ"}
            {"t":"09:30:10","op":"forcedOpenTimer","ms":15000}
            {"op":"forcedOpenTimer","exclusive":true,"ms":20000}
            {"t":"09:40:00","op":"wait"}
            """));

    [Fact]
    public void A_wider_maximum_lets_a_series_open() => Assert.Equal(
        [
            "09:30:00 accepted b1",
            "09:32:00 open A auction",
        ],
        Sim.Events(Queuing + """
            {"op":"away","series":"A","bid":1.00,"ask":1.75}
            {"op":"order","firm":"F","series":"A","id":"b1","side":"buy","qty":1,"px":1.50}
            {"op":"trigger"}
            {"t":"09:31:00","op":"widen","multiplier":1.4}
            {"t":"09:32:00","op":"widen","class":"XYZ","multiplier":1.5}
            """));

    [Fact]
    public void A_refused_command_is_a_rejection() => Assert.Equal(
        [
            "09:30:00 rejected operator:resume wrong-state",
            "09:30:00 rejected operator:period over-auction-limit",
            "09:30:00 rejected operator:grace over-auction-limit",
        ],
        Sim.Events(Queuing + """
            {"op":"resume","class":"XYZ"}
            {"op":"period","type":"AIM","ms":200}
            {"op":"grace","ms":800}
            {"op":"period","type":"AIM","ms":200}
            {"op":"grace","ms":801}
            """));

    [Fact]
    public void A_timed_halt_and_a_halted_underlying_each_end_in_an_opening() => Assert.Equal(
        [
            "09:31:00 open A auction",
            "09:45:00 open A auction",
        ],
        Sim.Events(Queuing + """
            {"op":"away","series":"A","bid":1.00,"ask":1.20}
            {"op":"halt","ms":60000}
            {"t":"09:40:00","op":"limitState","class":"XYZ","state":"halted"}
            {"t":"09:45:00","op":"limitState","class":"XYZ","state":"normal"}
            """));

    [Fact]
    public void After_the_cutoff_a_constituent_takes_only_settlement_liquidity() => Assert.Equal(
        [
            "09:30:00 rejected b1 settlement-cutoff",
            "09:30:00 accepted b2",
        ],
        Sim.Events(Queuing + """
            {"op":"series","series":"V","class":"XYZ","osi":"XYZ270115P00100000","settlement":true}
            {"op":"step","step":"settlement-cutoff"}
            {"op":"order","firm":"F","series":"V","id":"b1","side":"buy","qty":1,"px":1.00,"tif":"open"}
            {"op":"order","firm":"F","series":"V","id":"b2","side":"buy","qty":1,"px":1.00,"tif":"open","sloo":true}
            """));

    [Fact]
    public void Only_orders_for_all_sessions_trade_in_global_hours() => Assert.Equal(
        [
            "20:00:00 accepted b1",
            "20:00:00 accepted b2",
            "20:00:00 accepted s1",
            "20:15:00 open A auction 1.10 1",
            "20:15:00 trade A 1 1.10 b2 s1",
        ],
        Sim.Events(Queuing + """
            {"t":"20:00:00","op":"step","step":"queue","session":"global","date":"2027-01-05"}
            {"op":"away","series":"A","bid":1.00,"ask":1.20}
            {"op":"order","firm":"F","series":"A","id":"b1","side":"buy","qty":1,"px":1.15}
            {"op":"order","firm":"F","series":"A","id":"b2","side":"buy","qty":1,"px":1.10,"sessions":"all"}
            {"op":"order","firm":"F","series":"A","id":"s1","side":"sell","qty":2,"px":1.10,"sessions":"all"}
            {"t":"20:15:00","op":"step","step":"start"}
            """));

    [Fact]
    public void An_order_expires_on_a_later_day() => Assert.Equal(
        [
            "09:30:00 accepted b1",
            "25:00:00 cancelled b1 expired",
        ],
        Sim.Events(Queuing + """{"op":"order","firm":"F","series":"A","id":"b1","side":"buy","qty":1,"px":1,""" + """
            "tif":"gtd","expire":"01:00:00","expireDate":"2027-01-05"}
            {"op":"nextDay","t":"02:00:00"}
            """));

    [Fact]
    public void Opening_updates_are_shown_for_a_class_that_asks() => Assert.Equal(
        [
            "09:00:01 accepted b1",
            "09:00:01 accepted s1",
            "09:00:05 openingUpdate A would-open 1.00 1.20 1.10 1.10 5 3",
        ],
        Sim.Events(Queuing + """
            {"t":"09:00:01","op":"class","class":"XYZ","openingUpdates":true}
            {"op":"away","series":"A","bid":1.00,"ask":1.20}
            {"op":"order","firm":"F","series":"A","id":"b1","side":"buy","qty":5,"px":1.10}
            {"op":"order","firm":"F","series":"A","id":"s1","side":"sell","qty":3,"px":1.10}
            {"t":"09:00:06","op":"wait"}
            """));
}
