using System.Net;
using System.Net.Sockets;
using Gavel.Client;

namespace Gavel.EndToEnd.Tests;

/// <summary>Stands between a member and its port, and loses bytes or the connection when told to.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private volatile Socket[] _ends = [];

    /// <param name="newSocket">Makes the socket with which it reaches the port, if an ordinary one will not do.</param>
    public Relay(BoeLogin port, Func<Socket>? newSocket = null)
    {
        _listener.Start();
        Login = port with { Port = ((IPEndPoint)_listener.LocalEndpoint).Port };
        _ = Task.Run(async () =>
        {
            while (true)
            {
                var member = await _listener.AcceptSocketAsync();
                var exchange = newSocket?.Invoke() ?? new Socket(SocketType.Stream, ProtocolType.Tcp);
                await exchange.ConnectAsync(port.Host, port.Port);
                (_ends, LosesRequests, LosesReports) = ([member, exchange], false, false);
                _ = CarryAsync(member, exchange, () => LosesRequests);
                _ = CarryAsync(exchange, member, () => LosesReports);
            }
        });
    }

    public BoeLogin Login { get; }

    /// <summary>Until the next connection.</summary>
    public bool LosesRequests { get; set; }

    public bool LosesReports { get; set; }

    public void Cut() => Array.ForEach(_ends, end => end.Dispose());

    public void Dispose()
    {
        _listener.Dispose();
        Cut();
    }

    private static async Task CarryAsync(Socket from, Socket to, Func<bool> isLost)
    {
        using var closedAfterwards = to;
        var bytes = new byte[4096];
        while (await from.ReceiveAsync(bytes) is var length and > 0)
        {
            if (!isLost())
                await to.SendAsync(bytes.AsMemory(0, length));
        }
    }
}
