using System.Net;
using System.Net.Sockets;
using Gavel.Transport;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>The listening sockets and the members' sockets. One system call finds those of them that are ready.</summary>
internal sealed class TcpPorts(Switchboard switchboard, IClock clock, ILogger log) : IDisposable
{
    private const int Backlog = 64;

    /// <summary>A listener that cannot accept, for want of descriptors, stays ready and would keep the thread spinning.</summary>
    private const long AcceptRetryNs = Nanos.PerSecond;

    // A listener's token is the complement of its index; a connection's is not negative.
    private readonly List<(Socket Socket, Session Session)> _listeners = [];
    private readonly Dictionary<int, Connection> _connections = [];
    private int _lastToken;

    public SocketSet Sockets { get; } = new();

    public long NextDeadlineNs { get; private set; } = long.MaxValue;

    /// <summary>Returns the address that it listens on.</summary>
    /// <exception cref="SocketException">The address is in use, or is not this machine's.</exception>
    public IPEndPoint Listen(Session session)
    {
        var address = session.Settings.Listen;
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { Blocking = false };
        _listeners.Add((socket, session));
        socket.Bind(address);
        socket.Listen(Backlog);
        Sockets.Add(socket, ~(_listeners.Count - 1));
        return (IPEndPoint)socket.LocalEndPoint!;
    }

    public int Poll()
    {
        if (clock.NowNs >= NextDeadlineNs)
            RetryListeners();

        var ready = Sockets.Poll();
        foreach (var token in ready)
        {
            if (token < 0)
                Accept(_listeners[~token].Socket, _listeners[~token].Session);
            else if (_connections.TryGetValue(token, out var connection))
                connection.OnReady();
        }

        return ready.Length;
    }

    /// <summary>Call it after the connections have been closed.</summary>
    public void Dispose()
    {
        foreach (var (socket, _) in _listeners)
            socket.Dispose();
        Sockets.Dispose();
    }

    private void Accept(Socket listener, Session session)
    {
        Socket? socket = null;
        try
        {
            socket = listener.Accept();
            socket.Blocking = false;
            socket.NoDelay = true;
            var token = NextToken();
            var member = new TcpMemberSocket(socket, Sockets, closed: () => _connections.Remove(token));
            Sockets.Add(socket, token);
            _connections.Add(token, switchboard.Open(session, member));
        }
        catch (SocketException error)
        {
            socket?.Dispose();
            if (socket is null && error.SocketErrorCode is not (SocketError.WouldBlock or SocketError.ConnectionAborted))
                Rest(listener, session, error);
        }
    }

    private int NextToken()
    {
        do
            _lastToken = (_lastToken + 1) & int.MaxValue;
        while (_connections.ContainsKey(_lastToken));
        return _lastToken;
    }

    private void Rest(Socket listener, Session session, SocketException error)
    {
        log.AcceptFailed(session.Settings.Id, error.Message);
        Sockets.Watch(listener, reads: false, writes: false);
        NextDeadlineNs = Math.Min(NextDeadlineNs, clock.NowNs + AcceptRetryNs);
    }

    private void RetryListeners()
    {
        NextDeadlineNs = long.MaxValue;
        foreach (var (socket, _) in _listeners)
            Sockets.Watch(socket, reads: true, writes: false);
    }
}
