using System.Net;
using System.Net.Sockets;

namespace Gavel.Client;

/// <summary>Opens the socket on which a feed's datagrams arrive.</summary>
internal static class FeedSocket
{
    /// <summary>The system may grant less. What overflows is a gap like any other.</summary>
    private const int BufferBytes = 8 * 1024 * 1024;

    public static Socket Open(IPEndPoint feed, IPAddress networkInterface)
    {
        var socket = new Socket(feed.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            // Linux caps a request that is too large, but macOS refuses it.
            socket.ReceiveBufferSize = OperatingSystem.IsMacOS() ? BufferBytes / 4 : BufferBytes;
            if (IPNetwork.Parse("224.0.0.0/4").Contains(feed.Address))
                Join(socket, feed, networkInterface);
            else
                socket.Bind(feed);
            return socket;
        }
        catch (SocketException failure)
        {
            socket.Dispose();
            throw new IOException($"Cannot listen to the feed at {feed}: {failure.Message}.", failure);
        }
    }

    private static void Join(Socket socket, IPEndPoint group, IPAddress networkInterface)
    {
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        // Bound to the group, the socket hears nothing else that comes to the port. Windows allows only a local address.
        socket.Bind(OperatingSystem.IsWindows() ? new IPEndPoint(networkInterface, group.Port) : group);
        var membership = new MulticastOption(group.Address, networkInterface);
        socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, membership);
    }
}
