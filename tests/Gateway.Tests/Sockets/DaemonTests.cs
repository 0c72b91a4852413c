using System.Net.Sockets;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Gateway.Tests;

public sealed class DaemonTests : IDisposable
{
    private readonly LiveVenue _venue = new();

    public void Dispose() => _venue.Dispose();

    [Fact]
    public void Members_trade_and_a_gateway_that_stops_takes_their_orders_with_it()
    {
        _venue.StartEngine(1);
        _venue.StartEngine(2);
        var gateway = _venue.StartGateway();
        var series = _venue.SeriesOn(2);
        var (buyer, seller) = (_venue.LogIn(0), _venue.LogIn(1));

        buyer.Send(Buy("a", series: series)).Expect("ack a");
        seller.Send(Sell("b", 4, series: series)).Expect("ack b", "fill b 4@1.00");
        buyer.Expect("fill a 4@1.00");

        gateway.Dispose();
        buyer.Expect("logout A: The gateway is stopping");
        Assert.True(gateway.Completion.IsCompletedSuccessfully);

        _venue.StartGateway();
        _venue.LogIn(0).Send(Cancel("a")).Send(new BoeLogoutRequest())
            .Expect("cancel rejected a O: No live order has this id", "logout U: Logout requested", "end");
    }

    [Fact]
    public void One_engine_stops_and_starts_again_while_the_other_trades()
    {
        var engine = _venue.StartEngine(1);
        _venue.StartEngine(2);
        _venue.StartGateway();
        var member = _venue.LogIn();
        member.Send(Buy("a", series: _venue.SeriesOn(1))).Expect("ack a");

        engine.Dispose();
        Wait.Until(() => _venue.Log.Lines.Any(line => line.StartsWith("engine 1 is unavailable", StringComparison.Ordinal)));
        member.Send(Buy("b", series: _venue.SeriesOn(1))).Expect("rejected b R: The matching unit is unavailable");
        member.Send(Buy("c", series: _venue.SeriesOn(2))).Expect("ack c");

        _venue.StartEngine(1);
        Wait.Until(() => _venue.Log.Lines.Count(line => line == "engine 1 is up") == 2);
        member.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Fact]
    public void Daemons_send_from_their_own_addresses_and_a_gateway_hears_no_other()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs several loopback addresses.");
        _venue.Spread();
        _venue.StartAll();
        var clock = new EngineClock(SystemClock.Instance);
        using var stranger = Publication.Open(_venue.Folder.Gateway(1).Link, LinkStreams.FromEngine(1), clock);

        Wait.Until(() => stranger.DoWork() == 0
            && _venue.Log.Lines.Any(line => line.EndsWith("another address", StringComparison.Ordinal)));

        Assert.False(stranger.IsConnected);
        _venue.LogIn().Send(Buy("a", series: _venue.SeriesOn(1))).Expect("ack a");
    }

    [Fact]
    public void A_burst_larger_than_every_buffer_is_answered_in_full_while_others_misbehave()
    {
        const int Orders = 40_000;
        _venue.StartEngine(1);
        _venue.StartEngine(2);
        _venue.StartGateway();
        var (member, garbler, crasher) = (_venue.LogIn(0), _venue.LogIn(1), _venue.LogIn(2));
        var order = Buy("a", series: _venue.SeriesOn(1)) with { TimeInForce = BoeTimeInForce.ImmediateOrCancel };

        member.Send([.. Enumerable.Repeat(BytesOf(order), Orders).SelectMany(bytes => bytes)]);
        garbler.Send(new byte[100_000]).Expect("logout !: StartOfMessage must be B0 E3", "end");
        crasher.Send(order).Dispose();

        var answers = Enumerable.Range(0, 2 * Orders).Select(i => i % 2 == 0 ? "ack a" : "cancelled a N");
        Assert.Equal(answers, member.Next(2 * Orders));
        Wait.Until(() => _venue.Log.Lines.Any(line => line.EndsWith("the member disconnected", StringComparison.Ordinal)));
        _venue.LogIn(2);
    }

    [Theory]
    [InlineData(ProtocolType.Tcp, "ports[1].listen")]
    [InlineData(ProtocolType.Udp, "gateways[0].link")]
    public void An_address_in_use_is_refused_by_the_name_of_its_setting_and_nothing_stays_bound(
        ProtocolType protocol, string setting)
    {
        var settings = _venue.Folder.Settings;
        var (address, type) = protocol == ProtocolType.Tcp
            ? (settings.Ports[1].Listen, SocketType.Stream)
            : (settings.Gateways[0].Link, SocketType.Dgram);
        using (var squatter = new Socket(AddressFamily.InterNetwork, type, protocol))
        {
            squatter.Bind(address);
            if (protocol == ProtocolType.Tcp)
                squatter.Listen();

            var error = Assert.Throws<BadInputException>(() => new GatewayDaemon(_venue.Folder, 1, _venue.Log));
            Assert.EndsWith($"{setting}: the address {address} is already in use", error.Message);
        }

        new GatewayDaemon(_venue.Folder, 1, _venue.Log).Dispose();
    }

    [Fact]
    public void The_rehearsal_plays_all_its_rounds() => Assert.Equal(600, Rehearsal.PlayBoe(90 * Nanos.PerSecond, rounds: 600));
}
