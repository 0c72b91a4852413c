using System.Net.Sockets;
using System.Text;
using Gavel.Client;

namespace Gavel.EndToEnd.Tests;

public sealed class UpTests : IDisposable
{
    private readonly Workbench _bench = new();

    public UpTests() => _bench.Init();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Ctrl_C_logs_members_out_and_leaves_no_child()
    {
        var up = _bench.StartJob("up", _bench.VenuePath);
        up.AwaitLine("ready");
        Assert.Equal(2, _bench.Daemons().Count);
        using var firm = new Firm(_bench.LoginOf("AAAA"));

        Signals.PressCtrlC(up);

        up.ExitsWith(0);
        Assert.Empty(_bench.Daemons());
        Assert.Contains("logged out", Assert.Throws<BoeSessionException>(() => firm.Next()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_children_do_not_outlive_a_killed_supervisor()
    {
        var up = _bench.Up();
        Assert.Equal(2, _bench.Daemons().Count);

        Signals.Kill(up.Id);

        Wait.Until(() => _bench.Daemons().Count == 0);
    }

    [Fact]
    public void A_daemon_that_dies_is_started_again_until_it_refuses()
    {
        var up = _bench.Up();
        var first = Assert.Single(_bench.Daemons("gateway"));

        Signals.Kill(first);

        Wait.Until(() => up.Errors.Count(line => line.Contains("up: started gateway 1 (pid ", StringComparison.Ordinal)) == 2);
        Assert.Contains($"up: gateway 1 (pid {first}) was killed by signal 9; starting it again", $"{up}");
        _bench.ChangeFirst("\"graceMs\": 900", "\"graceMs\": 901");

        Signals.Kill(Assert.Single(_bench.Daemons("engine")));

        Assert.Matches("^gavel: .* failed: .*graceMs.*; the venue has been stopped$", up.ExitsWith(1).Errors[^1]);
        Assert.Empty(_bench.Daemons());
    }

    [Theory]
    [InlineData("up")]
    [InlineData("engine", "--id", "1")]
    public void A_service_manager_hears_once_that_it_is_ready_and_once_that_it_stops(params string[] command)
    {
        Workbench.NeedsLinux();
        var path = Path.Combine(_bench.Temp, "notify");
        using var manager = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        manager.Bind(new UnixDomainSocketEndPoint(path));
        var service = _bench.StartService(path, [.. command, _bench.VenuePath]);
        service.AwaitLine("ready");

        Signals.Terminate(service.Id);
        service.ExitsWith(0);

        var (heard, datagram) = (new List<string>(), new byte[100]);
        while (manager.Available > 0)
            heard.Add(Encoding.ASCII.GetString(datagram, 0, manager.Receive(datagram)));
        Assert.Equal(["READY=1", "STOPPING=1"], heard);
    }

    [Fact]
    public void A_member_port_in_use_is_refused_by_name()
    {
        var address = _bench.Access.Ports.First(port => port.Firm == "BBBB").Endpoint;
        using var squatter = new TcpListener(address);
        squatter.Start();

        AssertRefused("gateway 1", "listen", $"{address.Port}");
    }

    [Fact]
    public void An_engine_link_in_use_is_refused_by_name()
    {
        var address = _bench.Venue.Engine(1).Link;
        using var squatter = new UdpClient(address);

        AssertRefused("engine 1", "link", $"{address.Port}");
    }

    [Theory]
    [InlineData("\"graceMs\": 900", "\"graceMs\": 901", "graceMs")]
    [InlineData("\"graceMs\": 900", "\"graceMs\": 900, \"gracePeriod\": 1", "gracePeriod")]
    public void A_bad_setting_is_refused_by_name(string good, string bad, string setting)
    {
        _bench.ChangeFirst(good, bad);

        AssertRefused(setting);
    }

    private void AssertRefused(params string[] words)
    {
        var up = _bench.Start("up", _bench.VenuePath).ExitsWith(2);

        Assert.Empty(up.Output);
        var message = Assert.Single(up.Errors);
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
        Assert.Empty(_bench.Daemons());
    }
}
