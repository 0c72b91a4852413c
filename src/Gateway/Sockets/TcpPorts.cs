using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Gateway;

/// <summary>
/// The listening sockets and the members' sockets, whatever they speak, with each port's allow list and TLS.
/// One system call finds those of them that are ready.
/// </summary>
internal sealed class TcpPorts(VenueFolder venue, Switchboard switchboard, IClock clock, ILogger log) : IDisposable
{
    private const int Backlog = 64;

    /// <summary>A listener that cannot accept, for want of descriptors, stays ready and would keep the thread spinning.</summary>
    private const long AcceptRetryNs = Nanos.PerSecond;

    // A listener's token is the complement of its index; a connection's is not negative.
    private readonly List<Listener> _listeners = [];
    private readonly Dictionary<int, (Connection Connection, TlsMemberSocket? Tls)> _connections = [];
    private readonly Dictionary<TlsSettings, SslStreamCertificateContext> _certificates = [];
    private readonly SocketSet _sockets = new();
    private readonly ConcurrentQueue<int> _visits = new();
    private readonly WakeSignal _visitAsked = new();
    private int _lastToken;

    public long NextDeadlineNs { get; private set; } = long.MaxValue;

    public void Attach(WaitSet waits)
    {
        waits.Add(_sockets);
        waits.Add(_visitAsked);
    }

    /// <summary>Returns the address that it listens on. A TLS handshake counts towards the time allowed for a login.</summary>
    /// <exception cref="SocketException">The address is in use, or is not this machine's.</exception>
    /// <exception cref="BadInputException">The port's certificate or key cannot be used.</exception>
    public IPEndPoint Listen(MemberSession session)
    {
        var port = session.Settings;
        var certificate = port.Tls is { } tls
            ? _certificates.GetValueOrDefault(tls) ?? (_certificates[tls] = tls.Load(venue.Path))
            : null;
        var socket = new Socket(port.Listen.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { Blocking = false };
        _listeners.Add(new Listener(socket, session, certificate));
        socket.Bind(port.Listen);
        socket.Listen(Backlog);
        _sockets.Add(socket, ~(_listeners.Count - 1));
        return (IPEndPoint)socket.LocalEndPoint!;
    }

    public int Poll()
    {
        if (clock.NowNs >= NextDeadlineNs)
            RetryListeners();

        var ready = _sockets.Poll();
        foreach (var token in ready)
        {
            if (token < 0)
                Accept(_listeners[~token]);
            else if (_connections.TryGetValue(token, out var member))
                member.Connection.OnReady();
        }

        return ready.Length + (_visits.IsEmpty ? 0 : Visit());
    }

    /// <summary>Call it after the connections have been closed.</summary>
    public void Dispose()
    {
        foreach (var listener in _listeners)
            listener.Socket.Dispose();
        _sockets.Dispose();
    }

    private int Visit()
    {
        var asked = _visits.Count;
        for (var left = asked; left > 0 && _visits.TryDequeue(out var token); left--)
        {
            if (_connections.TryGetValue(token, out var member) && member.Tls is { HasWork: true })
                member.Connection.OnReady();
        }

        return asked;
    }

    private void Accept(Listener listener)
    {
        Socket? socket = null;
        try
        {
            socket = listener.Socket.Accept();
            if (socket.RemoteEndPoint is IPEndPoint source && listener.Session.Settings.Allows(source.Address))
            {
                Open(listener, socket);
                return;
            }

            listener.Session.Log.Refused($"{socket.RemoteEndPoint}", "the address is not on the port's allow list");
            socket.Dispose();
        }
        catch (SocketException error)
        {
            socket?.Dispose();
            if (socket is null && error.SocketErrorCode is not (SocketError.WouldBlock or SocketError.ConnectionAborted))
                Rest(listener, error);
        }
    }

    private void Open(Listener listener, Socket socket)
    {
        socket.Blocking = false;
        socket.NoDelay = true;
        var (token, session) = (NextToken(), listener.Session);
        var tcp = new TcpMemberSocket(socket, _sockets, closed: () => _connections.Remove(token));
        var tls = listener.Certificate is { } certificate
            ? new TlsMemberSocket(tcp, certificate, () => AskForVisit(token), cause => session.Log.Refused(tcp.Peer, cause))
            : null;
        _sockets.Add(socket, token);
        _connections.Add(token, (switchboard.Open(session, tls is null ? tcp : tls), tls));
    }

    private void AskForVisit(int token)
    {
        _visits.Enqueue(token);
        _visitAsked.Set();
    }

    private int NextToken()
    {
        do
            _lastToken = (_lastToken + 1) & int.MaxValue;
        while (_connections.ContainsKey(_lastToken));
        return _lastToken;
    }

    private void Rest(Listener listener, SocketException error)
    {
        log.AcceptFailed(listener.Session.Settings.Id, error.Message);
        _sockets.Watch(listener.Socket, reads: false, writes: false);
        NextDeadlineNs = Math.Min(NextDeadlineNs, clock.NowNs + AcceptRetryNs);
    }

    private void RetryListeners()
    {
        NextDeadlineNs = long.MaxValue;
        foreach (var listener in _listeners)
            _sockets.Watch(listener.Socket, reads: true, writes: false);
    }

    private sealed record Listener(Socket Socket, MemberSession Session, SslStreamCertificateContext? Certificate);
}
