using System.Net;
using System.Net.Sockets;

namespace Gavel.Venue;

/// <summary>Finds room for a temporary venue. Any thread may call it.</summary>
internal static class FreePorts
{
    // Linux hands out ports from 32768 to outgoing connections. A venue made by hand is at 30000.
    private const int First = 10_000;
    private const int End = PortPlan.DefaultBase;
    private const int MostMarkersHeld = 16;

    private static readonly Queue<Socket> Markers = [];

    /// <summary>
    /// The first of 100 loopback ports that are free for TCP and UDP. The block's last UDP port, which no venue uses, stays bound
    /// as a marker, so that another process that looks before the daemons have started does not choose the same block.
    /// </summary>
    public static int FindBlock()
    {
        var blocks = Enumerable.Range(0, (End - First) / PortPlan.Size).Select(block => First + (block * PortPlan.Size));
        foreach (var first in blocks.Shuffle())
        {
            if (TryBind(first + PortPlan.Size - 1, ProtocolType.Udp) is not { } marker)
                continue;

            if (Enumerable.Range(first, PortPlan.Size - 1).All(IsFree))
            {
                Hold(marker);
                return first;
            }

            marker.Dispose();
        }

        throw new IOException($"no block of {PortPlan.Size} loopback ports is free between {First} and {End}");
    }

    private static void Hold(Socket marker)
    {
        lock (Markers)
        {
            Markers.Enqueue(marker);
            if (Markers.Count > MostMarkersHeld)
                Markers.Dequeue().Dispose();
        }
    }

    private static bool IsFree(int port)
    {
        using var tcp = TryBind(port, ProtocolType.Tcp);
        using var udp = TryBind(port, ProtocolType.Udp);
        return tcp is not null && udp is not null;
    }

    private static Socket? TryBind(int port, ProtocolType protocol)
    {
        var type = protocol == ProtocolType.Tcp ? SocketType.Stream : SocketType.Dgram;
        var socket = new Socket(AddressFamily.InterNetwork, type, protocol);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return socket;
        }
        catch (SocketException)
        {
            socket.Dispose();
            return null;
        }
    }
}
