using System.Net;
using System.Net.Sockets;
using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>A socket on a <see cref="FakeNetwork"/>. The transport's own tests use it too, and work its switches.</summary>
internal sealed class FakeSocket(FakeNetwork network, IPEndPoint local) : IDatagramSocket
{
    private readonly Queue<Datagram> _waiting = [];

    public UdpAddress Address { get; } = UdpAddress.From(local);
    public IPEndPoint LocalEndPoint => local;
    public TimestampSource TimestampSource { get; set; } = TimestampSource.Kernel;
    public int ReceiveBufferBytes { get; set; } = 64 << 20;
    public long ReceiveDrops => 0;
    public Socket? Waitable => null;

    /// <summary>How many times it was read: each would have been a system call.</summary>
    public int Reads { get; private set; }
    public bool RefusesToSend { get; set; }
    public bool HasWaiting => _waiting.Count > 0;

    /// <summary>Sees each datagram as it arrives, and gives its stamp. Without one, that is the network's wall time.</summary>
    public Func<byte[], long>? Stamp { get; set; }

    public void Arrive(byte[] bytes, UdpAddress from, long stampNs)
    {
        stampNs = Stamp?.Invoke(bytes) ?? stampNs;
        _waiting.Enqueue(new Datagram(bytes, from, TimestampSource == TimestampSource.Clock ? 0 : stampNs, TimestampSource));
    }

    public void Receive(DatagramBatch batch)
    {
        Reads++;
        batch.Clear();
        while (batch.Count < batch.Capacity && _waiting.TryDequeue(out var datagram))
            batch.Add(datagram with { Bytes = datagram.Bytes[..Math.Min(datagram.Bytes.Length, batch.SlotLength)] });
        batch.IsDrained = batch.Count < batch.Capacity;
    }

    public bool Send(ReadOnlySpan<byte> datagram, in UdpAddress to)
    {
        if (!RefusesToSend)
            network.Send(datagram.ToArray(), Address, to);
        return !RefusesToSend;
    }

    /// <summary>Everything that has arrived since the last call.</summary>
    public byte[][] TakeAll()
    {
        var all = _waiting.Select(datagram => datagram.Bytes.ToArray()).ToArray();
        _waiting.Clear();
        return all;
    }

    public void Dispose() => _waiting.Clear();
}
