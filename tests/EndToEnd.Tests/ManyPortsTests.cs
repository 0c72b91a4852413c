using System.Diagnostics;
using System.Globalization;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Venue;

namespace Gavel.EndToEnd.Tests;

[Collection<Alone>]
public sealed class ManyPortsTests : IDisposable
{
    private const int Ports = 500;

    private readonly Workbench _bench = new();
    private readonly List<Socket> _members = [];
    private readonly Stopwatch _sinceHeartbeat = Stopwatch.StartNew();

    public void Dispose()
    {
        _members.ForEach(member => member.Dispose());
        _bench.Dispose();
    }

    [Fact]
    public void Five_hundred_added_ports_are_logged_in_to_one_gateway_at_once_and_each_has_its_order_taken()
    {
        Workbench.NeedsLinux();
        _bench.Init();
        for (var first = 0; first < Ports; first += 50)
            new NewPorts(Efid.From($"F{first}")) { Count = 50, FirstPort = FreePorts.FindBlock() }.AddTo(_bench.Venue);
        _bench.Up();

        foreach (var port in _bench.Access.Ports.TakeLast(Ports))
            LogIn(port);
        foreach (var member in _members)
        {
            Send(member, new BoeNewOrderShort
            {
                ClOrdID = ClOrdId.From("a"),
                Side = BoeSide.Buy,
                OrderQty = 1,
                Price = Price.Dollars(1),
                Symbol = BoeText.SymbolOf(1),
                Capacity = Capacity.Firm,
            });
        }

        Assert.Equal(Ports, _members.Select(member => Next<BoeOrderAcknowledgement>(member).OrderID).Distinct().Count());

        // All that the replay stores may grow to would be 2,000 MiB.
        var pages = File.ReadAllText($"/proc/{Assert.Single(_bench.Daemons("gateway"))}/statm").Split(' ')[1];
        Assert.InRange(long.Parse(pages, CultureInfo.InvariantCulture) * Environment.SystemPageSize, 1, 400 << 20);
    }

    private static void Send<T>(Socket member, T message) where T : unmanaged, IBoeMessage
    {
        var bytes = new byte[BoeFrame.SizeOf<T>()];
        BoeFrame.Write<T>(bytes);
        MemoryMarshal.AsBytes([message])[BoeFrame.HeaderLength..].CopyTo(bytes.AsSpan(BoeFrame.HeaderLength));
        member.Send(bytes);
    }

    private void LogIn(PortAccess port)
    {
        var member = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveTimeout = (int)Wait.Patience.TotalMilliseconds };
        member.Connect(port.Endpoint);
        Send(member, new BoeLoginRequest
        {
            SessionId = Text4.From(port.SessionId),
            SessionSubId = Text4.From(port.SessionSubId),
            Password = Text10.From(port.Password),
            ReplayInstruction = BoeReplayInstruction.Skip,
        });
        _members.Add(member);
        Assert.Equal(BoeLoginStatus.Accepted, Next<BoeLoginResponse>(member).LoginResponseStatus);
        Next<BoeReplayComplete>(member);
    }

    private T Next<T>(Socket member) where T : unmanaged, IBoeMessage
    {
        if (_sinceHeartbeat.Elapsed.TotalSeconds >= 1)
        {
            _members.ForEach(each => Send(each, new BoeClientHeartbeat()));
            _sinceHeartbeat.Restart();
        }

        using var stream = new NetworkStream(member);
        var bytes = new byte[256];
        stream.ReadExactly(bytes, 0, BoeFrame.HeaderLength);
        BoeFrame.Measure(bytes, out var length);
        stream.ReadExactly(bytes, BoeFrame.HeaderLength, length - BoeFrame.HeaderLength);
        if (BoeFrame.TypeOf(bytes) == BoeMessageType.ServerHeartbeat)
            return Next<T>(member);
        Assert.Equal(T.Type, BoeFrame.TypeOf(bytes));
        return BoeFrame.Read<T>(bytes);
    }
}
