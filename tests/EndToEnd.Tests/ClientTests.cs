using System.Net;
using System.Net.Sockets;
using Gavel.Client;
using Gavel.Protocol;

namespace Gavel.EndToEnd.Tests;

/// <summary>The client against peers that the venue's own daemons cannot play.</summary>
public sealed class ClientTests
{
    [Fact]
    public void A_unicast_feed_gives_the_notice_and_passes_over_junk_and_unknown_messages()
    {
        using var feed = new AuctionFeedReader(new IPEndPoint(IPAddress.Loopback, 0), IPAddress.Loopback);
        using var exchange = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        exchange.Connect((IPEndPoint)feed.Socket.LocalEndPoint!);

        exchange.Send([0xFF, 0xFF, 0x01]);
        exchange.Send(Convert.FromHexString(string.Concat(
            "4400 03 01 00000000", // 68 bytes, three messages, unit 1, unsequenced
            "0A 20 00000000 3C000000", // Time: 60 s after 1970
            "03 77 00", // no such type
            "2F AD 0065CD1D 303030303130 0700000000000000", // at 500 ms, series "000010", auction 7
            "42 53 F82A000000000000 0A000000", // AIM, sell, 1.10, 10 contracts
            "43 20202020 0046C323 20202020").Replace(" ", "", StringComparison.Ordinal))); // ends at 600 ms

        AuctionNotice notice = default;
        Wait.Until(() => feed.TryReceive(out notice));
        var (period, end) = (TimeSpan.FromMilliseconds(100), DateTime.UnixEpoch.AddMilliseconds(60_600));
        Assert.Equal(new AuctionNotice(7, AuctionType.Aim, Series: 62, Side.Sell, 10, Price.Dollars(1.10m), period, end), notice);
    }

    [Theory]
    [InlineData("485454502F312E31", "is not BOE")]
    [InlineData("B0E30A00F501000000000000", "LoginResponse of only 12 bytes")]
    [InlineData("B0E34C00F501", "closed the connection")]
    public async Task A_login_answered_with_something_else_fails_with_the_cause(string answer, string cause)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var login = new BoeLogin((IPEndPoint)server.LocalEndpoint, "AAAA", "0001", "secret");
        var loggingIn = Task.Run(() => BoeClient.LogIn(login, cancellation), cancellation);

        using var peer = await server.AcceptSocketAsync(cancellation);
        peer.Send(Convert.FromHexString(answer));
        peer.Shutdown(SocketShutdown.Send);

        var failure = await Assert.ThrowsAsync<BoeSessionException>(() => loggingIn);
        Assert.Contains(cause, failure.Message, StringComparison.Ordinal);
    }
}
