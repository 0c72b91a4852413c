using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Gavel.Protocol.Boe;

namespace Gavel.Client.Tests;

/// <summary>The client against a port that does what the venue's own cannot be made to.</summary>
public sealed class BoeClientTests : IDisposable
{
    private static readonly Order Buy = new("a", "000001", Side.Buy, 1, 1.00m, Capacity.Firm);
    private static readonly BoeClientOptions Patient = new() { Timeout = Wait.Patience };

    private readonly TcpListener _port = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _patience = new(Wait.Patience);
    private readonly BoeLogin _login;
    private Stream _peer = Stream.Null;

    public BoeClientTests()
    {
        _port.Start();
        _login = new BoeLogin("127.0.0.1", ((IPEndPoint)_port.LocalEndpoint).Port, "AAAA", "0001", "secret");
    }

    private CancellationToken Stop => _patience.Token;

    public void Dispose()
    {
        _peer.Dispose();
        _port.Dispose();
        _patience.Dispose();
    }

    [Theory]
    [InlineData("485454502F312E31", "is not BOE")]
    [InlineData("B0E30A00F501000000000000", "LoginResponse of only 12 bytes")]
    [InlineData("B0E34C00F501", "closed the connection")]
    public async Task A_login_answered_with_something_else_fails_with_the_cause(string answer, string cause)
    {
        var connecting = BoeClient.ConnectAsync(_login, Patient, Stop);
        await AcceptAsync();
        _peer.Write(Convert.FromHexString(answer));
        _peer.Dispose();

        Assert.Contains(cause, (await Assert.ThrowsAsync<BoeSessionException>(() => connecting))
            .Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_repeat_is_dropped_and_a_skipped_number_or_a_refused_replay_is_reported_as_lost()
    {
        using var client = await ConnectAsync(Patient);
        foreach (var sequence in new uint[] { 11, 11, 14 })
            Send(new BoeDoneForDay { Header = { MatchingUnit = 1, SequenceNumber = sequence } });
        Assert.Equal(11, (await NextAsync<DoneForDay>(client)).Sequence);
        Assert.Equal(new ReportsLost(After: 11) { Unit = 1, Sequence = 13 }, await NextAsync<ReportsLost>(client));
        Assert.Equal(14, (await NextAsync<DoneForDay>(client)).Sequence);

        await client.SendAsync(Buy, Stop);
        _peer.Dispose();
        await NextAsync<Disconnected>(client);
        Assert.False(client.TrySend(Buy));
        Assert.Equal([(1, 14), (2, 20)], await AcceptAsync());
        Answer(BoeLoginStatus.ReplayTooDeep, "Unit 2 cannot be replayed from 21", 0, 15, 29);
        Assert.Equal([(1, 14), (2, 29)], await AcceptAsync());

        // A gateway that has restarted says that it has read nothing, which proves nothing.
        Answer(BoeLoginStatus.Accepted, "", 0, 15, 29);
        Assert.Equal(new ReportsLost(After: 20) { Unit = 2, Sequence = 29 }, await NextAsync<ReportsLost>(client));
        Assert.Equal(new Unanswered(MayHaveActed: true) { Id = "a", Request = Buy }, await NextAsync<Unanswered>(client));
        await NextAsync<Reconnected>(client);
    }

    [Fact]
    public async Task A_password_that_is_no_longer_good_ends_the_session()
    {
        using var client = await ConnectAsync(Patient);
        _peer.Dispose();
        await AcceptAsync();
        Answer(BoeLoginStatus.NotAuthorized, "Wrong password", 0);

        await NextAsync<Disconnected>(client);
        Assert.Equal('N', (await Assert.ThrowsAsync<BoeSessionException>(() => client.Reports.Completion)).LoginStatus);
        Assert.Throws<BoeSessionException>(() => client.TrySend(Buy));
    }

    [Fact]
    public async Task Requests_wait_for_room_and_a_bad_one_sends_nothing_of_its_batch()
    {
        using var client = await ConnectAsync(Patient with { MaxInFlight = 2, ReportCapacity = 1 });
        var bad = Assert.Throws<ArgumentException>(() => client.TrySend(Buy, Buy with { Price = 1.00001m }));
        Assert.Contains("order.Price", bad.Message, StringComparison.Ordinal);
        Assert.True(client.TrySend(Buy, new Cancel("a")));
        var third = client.SendAsync(Buy with { Id = "b" }, Stop).AsTask();
        Assert.False(third.IsCompleted);

        Send(new BoeOrderAcknowledgement { ClOrdID = Protocol.ClOrdId.From("a"), RequestReceivedTime = 1_500 });
        await third;

        Assert.Equal(DateTimeOffset.UnixEpoch.AddTicks(15), (await NextAsync<Accepted>(client)).ReceiveTime);
        List<uint> numbers = [];
        while (numbers.Count < 3)
        {
            if (BoeFrame.HeaderOf(await ReadAsync()) is { MessageType: not BoeMessageType.ClientHeartbeat } header)
                numbers.Add(header.SequenceNumber);
        }

        Assert.Equal([8u, 9u, 10u], numbers);
        Assert.Equal(BoeMessageType.ClientHeartbeat, BoeFrame.TypeOf(await ReadAsync()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Tls_is_spoken_only_with_a_certificate_that_is_trusted(bool isTrusted)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { certificate } };
        policy.RevocationMode = X509RevocationMode.NoCheck;
        var login = _login with { Tls = new() { CertificateChainPolicy = isTrusted ? policy : null } };
        var connecting = BoeClient.ConnectAsync(login, Patient, Stop);
        var secure = new SslStream(new NetworkStream(await _port.AcceptSocketAsync(Stop), ownsSocket: true));
        var handshake = secure.AuthenticateAsServerAsync(new() { ServerCertificate = certificate }, Stop);
        _peer = secure;
        if (!isTrusted)
        {
            Assert.Contains("TLS", (await Assert.ThrowsAsync<BoeSessionException>(() => connecting))
                .Message, StringComparison.Ordinal);
            return;
        }

        await handshake;
        Assert.Equal("secret", BoeFrame.Read<BoeLoginRequest>(await ReadAsync()).Password.ToString());
        Answer(BoeLoginStatus.Accepted, "", 0);
        using var client = await connecting;
        Assert.True(client.IsConnected);
        Assert.Null(login.Tls.TargetHost); // Or a login to another host with these options would trust this host's certificate.
    }

    [Fact]
    public async Task A_correction_is_not_taken_for_a_bust()
    {
        using var client = await ConnectAsync(Patient);
        var bust = new BoeTradeCancelCorrect { ExecRefID = 7, Side = BoeSide.Buy, LastShares = 5 };
        Send(bust with { CorrectedSize = 4, CorrectedPrice = Protocol.Price.Cents(125) });
        Send(bust);

        Assert.Equal(new Corrected(7, "", Side.Buy, 4, 1.25m), await NextAsync<Corrected>(client));
        Assert.Equal(new Busted(7, "", Side.Buy, 5, 0), await NextAsync<Busted>(client));
    }

    /// <summary>The port has read 7 requests, and units 1 and 2 have reached 10 and 20.</summary>
    private async Task<BoeClient> ConnectAsync(BoeClientOptions options)
    {
        var connecting = BoeClient.ConnectAsync(_login, options, Stop);
        Assert.Empty(await AcceptAsync());
        Answer(BoeLoginStatus.Accepted, "", 7, 10, 20);
        return await connecting;
    }

    private async Task<T> NextAsync<T>(BoeClient client) => Assert.IsType<T>(await client.Reports.ReadAsync(Stop));

    /// <summary>Returns the units and numbers that the login lists.</summary>
    private async Task<(int, int)[]> AcceptAsync()
    {
        _peer = new NetworkStream(await _port.AcceptSocketAsync(Stop), ownsSocket: true);
        var units = BoeFrame.ReadEntries<BoeLoginRequest, BoeUnitSequence>(await ReadAsync()).ToArray();
        return [.. units.Select(unit => ((int)unit.UnitNumber, (int)unit.UnitSequence))];
    }

    private async Task<byte[]> ReadAsync()
    {
        var start = new byte[4];
        await _peer.ReadExactlyAsync(start, Stop);
        var rest = new byte[BitConverter.ToUInt16(start, 2) - 2];
        await _peer.ReadExactlyAsync(rest, Stop);
        return [.. start, .. rest];
    }

    private void Answer(BoeLoginStatus status, string text, uint lastRead, params uint[] lastByUnit)
    {
        var bytes = new byte[BoeFrame.SizeOf<BoeLoginResponse, BoeUnitSequence>(lastByUnit.Length)];
        ref var response = ref BoeFrame.Write<BoeLoginResponse, BoeUnitSequence>(bytes, lastByUnit.Length, out var units);
        (response.LoginResponseStatus, response.ClientSequence) = (status, lastRead);
        BoeText.Write(text, response.LoginResponseText);
        foreach (var last in lastByUnit)
            units[response.NumberOfUnits] = new() { UnitNumber = ++response.NumberOfUnits, UnitSequence = last };
        _peer.Write(bytes);
        if (status == BoeLoginStatus.Accepted)
            Send(default(BoeReplayComplete));
    }

    private void Send<T>(T message) where T : unmanaged, IBoeMessage
    {
        var bytes = new byte[BoeFrame.SizeOf<T>()];
        BoeFrame.Write<T>(bytes);
        System.Runtime.InteropServices.MemoryMarshal.AsBytes([message])[6..].CopyTo(bytes.AsSpan(6));
        _peer.Write(bytes);
    }
}
