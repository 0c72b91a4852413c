using System.Net;
using System.Net.Sockets;
using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>Allow lists, TLS and the bounds on connections, on real sockets.</summary>
public sealed class AdmissionTests : IDisposable
{
    private static readonly TlsSettings Tls = new("cert.pem", "key.pem");

    private readonly LiveVenue _venue = new();
    private readonly List<Socket> _sockets = [];

    public void Dispose()
    {
        _sockets.ForEach(socket => socket.Dispose());
        _venue.Dispose();
    }

    [Fact]
    public void A_source_that_is_not_allowed_is_closed_without_a_word()
    {
        var closed = _venue.ChangePort(0, port => port with { Allow = [IPNetwork.Parse("127.0.0.2/31")] });
        _venue.ChangePort(1, port => port with { Allow = [IPNetwork.Parse("127.0.1.0/24"), IPNetwork.Parse("127.0.0.0/30")] });
        _venue.StartAll();

        Assert.Equal(0, Connect(closed).Receive(new byte[1]));
        AwaitLog("the address is not on the port's allow list");
        AwaitRefusals(closed, 1);
        _venue.LogIn(1);
    }

    [Fact]
    public void A_member_trades_over_TLS_in_bursts_while_other_handshakes_stall_or_fail()
    {
        const int Orders = 20_000;
        using var certificate = TestCertificate.WriteTo(_venue.Folder.Path);
        var port = _venue.ChangePort(0, port => port with { Tls = Tls });
        _venue.StartAll();
        var order = Buy("a", series: _venue.SeriesOn(1)) with { TimeInForce = BoeTimeInForce.ImmediateOrCancel };

        var (silent, halfway) = (Connect(port), Connect(port));
        halfway.Send([0x16, 3, 1, 2, 0, 1]);
        Connect(port).Send(LoginOf("BOTA", "inTheClear"));
        var member = _venue.LogIn(0, certificate);
        member.Send([.. Enumerable.Repeat(BytesOf(order), Orders).SelectMany(bytes => bytes)]);

        var answers = Enumerable.Range(0, 2 * Orders).Select(i => i % 2 == 0 ? "ack a" : "cancelled a N");
        Assert.Equal(answers, member.Next(2 * Orders));
        member.Send(new BoeLogoutRequest()).Expect("logout U: Logout requested", "end");
        Assert.Equal((0, 0), (silent.Receive(new byte[1]), halfway.Receive(new byte[1])));
        AwaitLog("the TLS handshake failed");
        AwaitRefusals(port, 3);
        Assert.DoesNotContain(_venue.Log.Lines, line => line.Contains("inTheClear", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("key.pem", null, "key.pem: no such file")]
    [InlineData("key.pem", "nonsense", "expected a PEM certificate and its unencrypted key")]
    [InlineData("cert.pem", "nonsense", "expected a PEM certificate and its unencrypted key")]
    public void A_gateway_does_not_start_without_its_certificate_and_key(string name, string? content, string message)
    {
        TestCertificate.WriteTo(_venue.Folder.Path).Dispose();
        var file = Path.Combine(_venue.Folder.Path, name);
        File.Delete(file);
        if (content is not null)
            File.WriteAllText(file, content);
        _venue.ChangePort(0, port => port with { Tls = Tls });

        Assert.Contains(message, Assert.Throws<BadInputException>(() => new GatewayDaemon(_venue.Folder, 1, _venue.Log)).Message);
    }

    [Fact]
    public void Members_that_stop_reading_flood_or_never_log_in_are_cut_off_while_another_trades()
    {
        using var certificate = TestCertificate.WriteTo(_venue.Folder.Path);
        var crowded = _venue.ChangePort(0, port => port);
        var secure = _venue.ChangePort(2, port => port with { Tls = Tls });
        _venue.ChangePort(3, port => port with { MessagesPerSecond = 10 });
        _venue.StartAll();
        var trader = _venue.LogIn(0);

        // The oldest of nine is closed at once, without the LoginResponse that a timeout would bring.
        Socket[] idle = [.. Enumerable.Range(0, 9).Select(_ => Connect(crowded))];
        Assert.Equal(0, idle[0].Receive(new byte[1]));

        SendUntilLogged(_venue.LogIn(1), BytesOf(Cancel("")), "port 102", "the member left over 16 MiB unread");
        SendUntilLogged(_venue.LogIn(2, certificate), BytesOf(Cancel("")), $"port {secure.Id}", "left over 16 MiB unread");
        SendUntilLogged(_venue.LogIn(3), BytesOf(new BoeClientHeartbeat()), "port 104", "Flood");

        void SendUntilLogged(LiveMember member, byte[] message, string port, string cause)
        {
            byte[] burst = [.. Enumerable.Repeat(message, 20_000).SelectMany(bytes => bytes)];
            Wait.Until(() =>
            {
                _ = Record.Exception(() => member.Send(burst)); // It fails once the connection is closed.
                trader.Send(Buy("a", series: _venue.SeriesOn(1))).Send(Cancel("a")).Expect("ack a", "cancelled a U");
                return HasLogged(port, cause);
            });
        }
    }

    private Socket Connect(PortSettings port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        _sockets.Add(socket);
        socket.ReceiveTimeout = (int)Wait.Patience.TotalMilliseconds;
        socket.Connect(port.Listen);
        return socket;
    }

    private void AwaitLog(string part) => Wait.Until(() => HasLogged(part));

    private void AwaitRefusals(PortSettings port, int count) =>
        Wait.Until(() => GatewayStatus.TryRead(_venue.Folder, 1)?.Ports.Single(one => one.Id == port.Id).Refusals == count);

    private bool HasLogged(params string[] parts) =>
        _venue.Log.Lines.Any(line => parts.All(part => line.Contains(part, StringComparison.Ordinal)));
}
