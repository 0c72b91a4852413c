using System.Net;
using System.Net.Sockets;

namespace Gavel.Transport;

/// <summary>UDP through the managed socket alone: no stamps, no count of drops, and two system calls a datagram.</summary>
internal sealed class PortableUdpSocket(Socket socket) : UdpSocket(socket)
{
    private readonly SocketAddress _source = new(socket.AddressFamily);

    public override void Receive(DatagramBatch batch)
    {
        batch.Clear();
        for (var index = 0; index < batch.Capacity; index++)
        {
            // Asking first avoids the exception with which an empty socket answers a read.
            batch.IsDrained = !Waitable.Poll(0, SelectMode.SelectRead);
            if (batch.IsDrained)
                return;

            try
            {
                var slot = batch.Slot(index);
                var length = Waitable.ReceiveFrom(slot.Span, SocketFlags.None, _source);
                batch.Add(new Datagram(slot[..length], UdpAddress.Read(_source.Buffer.Span, IsV6), 0, TimestampSource.Clock));
            }
            catch (SocketException error) when (ConcernsOneDatagram(error.SocketErrorCode))
            {
            }
        }
    }

    protected override bool Send(ReadOnlySpan<byte> datagram, SocketAddress to)
    {
        try
        {
            return Waitable.SendTo(datagram, SocketFlags.None, to) == datagram.Length;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>
    /// Windows reports an oversized datagram, and an earlier one that found no listener, as errors of the read.
    /// </summary>
    private static bool ConcernsOneDatagram(SocketError error) =>
        error is SocketError.WouldBlock or SocketError.MessageSize or SocketError.ConnectionReset or SocketError.NetworkReset;
}
