using System.Net;
using System.Net.Sockets;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>The TCP side of an engine's <see cref="RecoveryDesk"/>s. It never blocks on a client. One thread owns it.</summary>
internal sealed class RecoveryServer(IClock clock) : IDisposable
{
    private const int IdleWaitUs = 100_000;
    private const int SpinWaitUs = 2_000;
    private const int AcceptsPerTurn = 16;

    private readonly Dictionary<Socket, RecoveryDesk> _listeners = [];
    private readonly Dictionary<Socket, RecoverySession> _connections = [];
    private readonly Queue<(IPEndPoint Address, RecoveryDesk Desk)> _unbound = [];
    private readonly List<Socket> _readable = [];
    private readonly List<Socket> _writable = [];
    private readonly byte[] _received = new byte[4096];

    public bool IsListening => _listeners.Count + _unbound.Count > 0;

    /// <summary>Whether an address that is taken, as by a frozen leader on this machine, is tried again at each turn.</summary>
    public bool WaitsForAddresses { get; set; }

    /// <exception cref="SocketException">The address is taken, or is not this machine's.</exception>
    public IPEndPoint Listen(IPEndPoint address, RecoveryDesk desk)
    {
        var listener = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { Blocking = false };
        try
        {
            listener.Bind(address);
            listener.Listen();
        }
        catch (SocketException failure)
        {
            listener.Dispose();
            if (!WaitsForAddresses || failure.SocketErrorCode != SocketError.AddressAlreadyInUse)
                throw;
            _unbound.Enqueue((address, desk));
            return address;
        }

        _listeners.Add(listener, desk);
        return (IPEndPoint)listener.LocalEndPoint!;
    }

    /// <summary>Waits for a tenth of a second at most, and gives each connection one turn.</summary>
    public void Poll()
    {
        for (var left = _unbound.Count; left > 0; left--)
        {
            var (address, desk) = _unbound.Dequeue();
            Listen(address, desk);
        }

        Wait();
        var nowNs = clock.NowNs;
        foreach (var socket in _readable)
        {
            if (_connections.TryGetValue(socket, out var session))
                Read(socket, session, nowNs);
        }

        foreach (var (listener, desk) in _listeners)
        {
            if (_readable.Contains(listener))
                Accept(listener, desk, nowNs);
            desk.Tend(nowNs);
        }

        foreach (var (socket, session) in _connections)
        {
            Write(socket, session);
            if (session.IsClosed && _connections.Remove(socket))
                socket.Dispose();
        }
    }

    public void Dispose()
    {
        foreach (var socket in _connections.Keys.Concat(_listeners.Keys))
            socket.Dispose();
    }

    private static void Write(Socket socket, RecoverySession session)
    {
        if (session.Output.IsEmpty)
            return;
        var sent = socket.Send(session.Output, SocketFlags.None, out var error);
        if (error == SocketError.Success)
            session.Sent(sent);
        else if (error != SocketError.WouldBlock)
            session.Close();
    }

    private void Wait()
    {
        _readable.Clear();
        _writable.Clear();
        _readable.AddRange(_listeners.Keys);
        var waitUs = IdleWaitUs;
        foreach (var (socket, session) in _connections)
        {
            _readable.Add(socket);
            if (session.AwaitsImage)
                waitUs = SpinWaitUs;
            if (!session.Output.IsEmpty || session is { IsSpinning: true, AwaitsImage: false })
                _writable.Add(socket);
        }

        if (_readable.Count == 0)
            Thread.Sleep(TimeSpan.FromMicroseconds(waitUs));
        else
            Socket.Select(_readable, _writable, checkError: null, waitUs);
    }

    private void Accept(Socket listener, RecoveryDesk desk, long nowNs)
    {
        for (var i = 0; i < AcceptsPerTurn && listener.Poll(0, SelectMode.SelectRead); i++)
        {
            Socket? socket = null;
            try
            {
                socket = listener.Accept();
                (socket.Blocking, socket.NoDelay) = (false, true);
                _connections.Add(socket, desk.Accept(((IPEndPoint)socket.RemoteEndPoint!).Address, nowNs));
            }
            catch (SocketException)
            {
                // The client gave up, or the process is short of descriptors. Neither is a reason to stop the market, or to spin.
                socket?.Dispose();
                Thread.Sleep(1);
            }
        }
    }

    private void Read(Socket socket, RecoverySession session, long nowNs)
    {
        var length = socket.Receive(_received, SocketFlags.None, out var error);
        if (length > 0)
            session.Receive(_received.AsSpan(0, length), nowNs);
        else if (error != SocketError.WouldBlock)
            session.Close();
    }
}
