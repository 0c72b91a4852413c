using System.Net;
using System.Net.Sockets;

namespace Gavel.Transport;

internal sealed record UdpSocketOptions
{
    /// <summary>Asked for; the system may grant less.</summary>
    public int ReceiveBufferBytes { get; init; } = 16 << 20;

    /// <summary>Uses only what .NET offers everywhere, as happens anyway off Linux. Datagrams then come unstamped.</summary>
    public bool Portable { get; init; }
}

/// <summary>A real, non-blocking UDP socket.</summary>
internal abstract class UdpSocket : IDatagramSocket
{
    private const int SendBufferBytes = 2 << 20;

    private readonly SocketAddress _destination;

    protected UdpSocket(Socket socket)
    {
        Waitable = socket;
        LocalEndPoint = (IPEndPoint)socket.LocalEndPoint!;
        IsV6 = socket.AddressFamily == AddressFamily.InterNetworkV6;
        _destination = LocalEndPoint.Serialize();
    }

    public IPEndPoint LocalEndPoint { get; }
    public TimestampSource TimestampSource { get; protected set; }
    public int ReceiveBufferBytes => Waitable.ReceiveBufferSize;
    public long ReceiveDrops { get; protected set; }
    public Socket Waitable { get; }

    protected bool IsV6 { get; }

    /// <exception cref="SocketException">The address is in use, or is not this machine's.</exception>
    public static UdpSocket Bind(IPEndPoint local, UdpSocketOptions? options = null)
    {
        options ??= new UdpSocketOptions();
        var socket = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
        try
        {
            AskForBuffer(socket, SocketOptionName.ReceiveBuffer, options.ReceiveBufferBytes);
            AskForBuffer(socket, SocketOptionName.SendBuffer, SendBufferBytes);
            socket.Bind(local);
            return Libc.IsAvailable && !options.Portable ? new LinuxUdpSocket(socket, options) : new PortableUdpSocket(socket);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>Binds any free port from which to reach a peer: on loopback alone, if that is where the peer is.</summary>
    public static UdpSocket BindToReach(IPEndPoint peer, UdpSocketOptions? options = null)
    {
        var (loopback, any) = peer.AddressFamily == AddressFamily.InterNetworkV6
            ? (IPAddress.IPv6Loopback, IPAddress.IPv6Any)
            : (IPAddress.Loopback, IPAddress.Any);
        return Bind(new IPEndPoint(IPAddress.IsLoopback(peer.Address) ? loopback : any, 0), options);
    }

    public abstract void Receive(DatagramBatch batch);

    public bool Send(ReadOnlySpan<byte> datagram, in UdpAddress to)
    {
        if (to.IsV6 != IsV6)
            throw new ArgumentException($"A socket bound to {LocalEndPoint} cannot send to {to}.", nameof(to));
        to.Write(_destination.Buffer.Span);
        return Send(datagram, _destination);
    }

    public void Dispose() => Waitable.Dispose();

    protected abstract bool Send(ReadOnlySpan<byte> datagram, SocketAddress to);

    /// <summary>Linux caps a request that is too large, but macOS refuses it.</summary>
    private static void AskForBuffer(Socket socket, SocketOptionName buffer, int bytes)
    {
        for (; bytes > 0; bytes /= 2)
        {
            try
            {
                socket.SetSocketOption(SocketOptionLevel.Socket, buffer, bytes);
                return;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.NoBufferSpaceAvailable)
            {
            }
        }
    }
}
