using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Gavel.Transport;

namespace Gavel.Engine.Tests;

/// <summary>
/// A real socket on the way to the engine, whose stamps come from the test's clock instead of the kernel's. The sending end
/// appends the time to each datagram, and the engine's end takes it off again, however long it has lain in the socket.
/// </summary>
/// <param name="clock">Null leaves the datagrams, and the kernel's stamps, as they are.</param>
internal sealed class StampingSocket(IDatagramSocket socket, ISystemClock? clock, bool isEngine) : IDatagramSocket
{
    private long _datagrams;

    public IPEndPoint LocalEndPoint => socket.LocalEndPoint;
    public TimestampSource TimestampSource => socket.TimestampSource;
    public int ReceiveBufferBytes => socket.ReceiveBufferBytes;
    public long ReceiveDrops => socket.ReceiveDrops;
    public Socket? Waitable => socket.Waitable;

    /// <summary>How many datagrams have passed this end on the way to the engine.</summary>
    public long Datagrams => Volatile.Read(ref _datagrams);

    public bool LosesNext { get; set; }

    public void Receive(DatagramBatch batch)
    {
        socket.Receive(batch);
        if (!isEngine)
            return;
        for (var i = 0; i < batch.Count && clock is not null; i++)
        {
            var bytes = batch[i].Bytes;
            var stampNs = MemoryMarshal.Read<long>(bytes.Span[^sizeof(long)..]);
            batch[i] = new Datagram(bytes[..^sizeof(long)], batch[i].From, stampNs, TimestampSource.Kernel);
        }

        _datagrams += batch.Count;
    }

    public bool Send(ReadOnlySpan<byte> datagram, in UdpAddress to)
    {
        if (isEngine)
            return socket.Send(datagram, to);
        if (LosesNext)
        {
            LosesNext = false;
            return true;
        }

        var isSent = socket.Send(clock is null ? datagram : [.. datagram, .. BitConverter.GetBytes(clock.WallNs)], to);
        _datagrams += isSent ? 1 : 0;
        return isSent;
    }

    public void Dispose() => socket.Dispose();
}
