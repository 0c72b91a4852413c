using System.Net;
using System.Net.Sockets;

namespace Gavel.Engine;

/// <summary>Where a feed's datagrams go. Any thread may send.</summary>
internal interface IFeedSink
{
    /// <summary>How many datagrams have gone out.</summary>
    long Sent { get; }

    void Send(ReadOnlySpan<byte> datagram);
}

/// <summary>
/// Sends to a multicast group or one listener. It waits, briefly, only if a burst such as the opening of a large class has filled
/// the socket's buffer. A failure is counted, and not retried.
/// </summary>
internal sealed class FeedSocket : IFeedSink, IDisposable
{
    private const int SendBufferBytes = 4 * 1024 * 1024;
    private const int MaxWaitForRoomUs = 5_000;

    private readonly Socket _socket;
    private readonly SocketAddress _destination;
    private long _sent;
    private long _failures;

    /// <exception cref="SocketException">No interface of this machine has that address.</exception>
    public FeedSocket(IPEndPoint destination, IPAddress localInterface)
    {
        _destination = destination.Serialize();
        _socket = new Socket(localInterface.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
        try
        {
            _socket.SendBufferSize = SendBufferBytes;
            _socket.Bind(new IPEndPoint(localInterface, 0));
            if (localInterface.AddressFamily == AddressFamily.InterNetwork)
            {
                var address = localInterface.GetAddressBytes();
                _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, address);
            }
        }
        catch (SocketException)
        {
            _socket.Dispose();
            throw;
        }
    }

    public long Sent => Volatile.Read(ref _sent);

    public long Failures => Volatile.Read(ref _failures);

    public void Send(ReadOnlySpan<byte> datagram)
    {
        try
        {
            SendWhenThereIsRoom(datagram);
            Interlocked.Increment(ref _sent);
        }
        catch (SocketException)
        {
            Interlocked.Increment(ref _failures);
        }
    }

    public void Dispose() => _socket.Dispose();

    private void SendWhenThereIsRoom(ReadOnlySpan<byte> datagram)
    {
        try
        {
            _socket.SendTo(datagram, SocketFlags.None, _destination);
        }
        catch (SocketException full) when (full.SocketErrorCode == SocketError.WouldBlock)
        {
            _socket.Poll(MaxWaitForRoomUs, SelectMode.SelectWrite);
            _socket.SendTo(datagram, SocketFlags.None, _destination);
        }
    }
}
