using System.Net;
using System.Net.Sockets;

namespace Gavel.Transport;

/// <summary>Who noted the time at which a datagram arrived.</summary>
internal enum TimestampSource
{
    /// <summary>Nobody: its reader takes the clock at the read.</summary>
    Clock,
    Kernel,
    Hardware,
}

/// <summary>The network, as the transport sees it. No call blocks. One thread owns a socket.</summary>
internal interface IDatagramSocket : IDisposable
{
    IPEndPoint LocalEndPoint { get; }

    /// <summary>The source of the latest datagram's stamp; before the first, the source to expect.</summary>
    TimestampSource TimestampSource { get; }

    /// <summary>How much the system holds for this socket before it drops datagrams, its own overhead included.</summary>
    int ReceiveBufferBytes { get; }

    /// <summary>Datagrams that the system dropped for want of room, where it tells.</summary>
    long ReceiveDrops { get; }

    /// <summary>What a thread blocks on to wait for a datagram; null if there is no real socket.</summary>
    Socket? Waitable { get; }

    /// <summary>Replaces the batch's contents with the oldest waiting datagrams, and says in it whether more may wait.</summary>
    void Receive(DatagramBatch batch);

    /// <summary>False if the system did not take the datagram.</summary>
    bool Send(ReadOnlySpan<byte> datagram, in UdpAddress to);
}
